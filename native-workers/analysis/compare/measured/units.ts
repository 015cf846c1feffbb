// Units as loggers and people spell them, and the way from one to another.
import type { Conversion } from "../../../display/units.ts";

interface Unit {
  /** Units of one kind convert to each other. */
  kind: string;
  size: number;
  zero: number;
}

/** Units that are no products of others: each spelling with its size, and for temperatures where its zero lies. */
const SCALES: Record<string, [spellings: string, size: number, zero?: number][]> = {
  temperature: [
    ["c degc deg.c degreec degreesc gradc celsius oc", 1],
    ["k degk deg.k kelvin", 1, -273.15],
    ["f degf deg.f degreef degreesf fahrenheit", 5 / 9, -160 / 9],
  ],
  fraction: [
    ["mol/mol m3/m3 molfrac molefraction volfrac", 1],
    ["% vol% %vol vol-% vol.-% vol.% %v/v percent", 0.01],
    ["ppm ppmv", 1e-6],
    ["ppb", 1e-9],
  ],
  massFraction: [
    ["kg/kg g/g", 1],
    ["g/kg mg/g", 1e-3],
    ["mg/kg", 1e-6],
  ],
};

/** The factors of all other units, by their powers of mass, length and time, with their sizes in SI units. */
const FACTORS: [powers: number[], sizes: Record<string, number>][] = [
  [[1, 0, 0], { kg: 1, g: 1e-3, mg: 1e-6, "μg ug": 1e-9, lb: 0.45359237 }],
  [[0, 1, 0], { m: 1, km: 1e3, cm: 0.01, mm: 1e-3, "μm um": 1e-6, ft: 0.3048, "in inch inches": 0.0254 }],
  [
    [0, 0, 1],
    {
      "s sec secs sek second seconds sekunde sekunden": 1,
      "ms msec millisecond milliseconds": 1e-3,
      "μs us": 1e-6,
      "min mins minute minutes minuten": 60,
      "h hr hrs hour hours std stunde stunden": 3600,
      "d day days": 86400,
    },
  ],
  [[0, 3, 0], { l: 1e-3 }],
  [[1, 2, -3], { w: 1, kw: 1e3, mw: 1e6, milliwatt: 1e-3 }],
  [[1, 2, -2], { j: 1, kj: 1e3, mj: 1e6 }],
  [[1, -1, -2], { pa: 1, "hpa mbar": 100, kpa: 1e3, bar: 1e5, atm: 101325, psi: 6894.757293168 }],
];
const KIND_NAMES: Record<string, string> = { "0,0,1": "time", "0,1,0": "length" };

const SCALE_BY_SPELLING = new Map(
  Object.entries(SCALES).flatMap(([kind, units]) =>
    units.flatMap(([spellings, size, zero = 0]) =>
      spellings.split(" ").map((name) => [name, { kind, size, zero }] as const),
    ),
  ),
);
const FACTOR_BY_SPELLING = new Map(
  FACTORS.flatMap(([powers, sizes]) =>
    Object.entries(sizes).flatMap(([spellings, size]) =>
      spellings.split(" ").map((name) => [name, { powers, size }] as const),
    ),
  ),
);

/** Units that are told from names, though nothing is converted to them. */
const OTHER_UNITS = /^(-|1|m?v|m?a|%\/(m|ft)|%rh|db\/m|ts|rn|[hms]{1,2}(:[hms]{2}){1,2}(\.\w+)?)$/;
/** "L", "in", "S2" and "H-1" could be read as units, but are nearly always names. */
const RATHER_A_NAME = /^(l|(?!(?:[cm]?m|ft)[23]$|[ms]-1$)[a-z]+-?\d)$/;
const LONGEST_UNIT = 40;

export const withoutBrackets = (text: string): string =>
  text
    .trim()
    .replace(/^[[({](.*)[\])}]$/, "$1")
    .trim();

// The degree sign arrives in many forms, depending on the code pages that it went through.
const normalised = (unit: string): string =>
  withoutBrackets(unit)
    .replace(/Â?[°º˚ø¡\uFFFD]|Â/g, "")
    .normalize("NFKC")
    .replace(/[\^°]|\*\*/g, "")
    .replaceAll("−", "-")
    .replace(/(?<=[a-z])\.$/i, "")
    .replace(/\bmW/, "milliwatt")
    .toLowerCase()
    .trim();

const fold = (unit: string): string => normalised(unit).replace(/\s/g, "");

/** "g/m2/s", "kg/(m² s)", "g/m2-s" and "kg m-2 s-1". Whatever follows a slash divides. */
function productOf(text: string): Unit | undefined {
  const parts = text
    .replace(/^1?\s*\//, "/")
    .replace(/(?<=[a-z])(?=[ms]-[123])/g, " ")
    .split("/");
  const total = [0, 0, 0];
  let size = 1;
  for (const [index, part] of parts.entries()) {
    const factors = part.split(/[\s()*·⋅.]+|-(?=[a-z])|(?<=\d)(?=[a-z])/).filter((factor) => factor !== "");
    if (factors.length === 0 && index > 0) return undefined;
    for (const factor of factors) {
      const [, name, exponent] = /^(\p{L}+)(-[123]|[23])?$/u.exec(factor) ?? [];
      const known = FACTOR_BY_SPELLING.get(name);
      if (!known) return undefined;
      const power = (index > 0 ? -1 : 1) * Number(exponent || 1);
      size *= known.size ** power;
      known.powers.forEach((each, i) => (total[i] += each * power));
    }
  }
  if (total.every((power) => power === 0)) return undefined;
  return { kind: KIND_NAMES[total.join()] ?? total.join(), size, zero: 0 };
}

function unitOf(text: string): Unit | undefined {
  if (text.length > LONGEST_UNIT) return undefined;
  return SCALE_BY_SPELLING.get(fold(text)) ?? productOf(normalised(text));
}

/** Whether a heading, or a part of one, reads as a unit. */
export function isUnit(text: string): boolean {
  if (RATHER_A_NAME.test(fold(text)) || fold(text) === "in") return false;
  return unitOf(text) !== undefined || OTHER_UNITS.test(fold(text));
}

/** `time`, `length`, `temperature`, or another key that units of one kind share. */
export function unitKind(unit: string): string | undefined {
  return unitOf(unit)?.kind;
}

/** Null if the two do not measure the same kind of thing. */
export function conversionBetween(from: string, to: string): Conversion | null {
  const plain = (unit: string): string => fold(unit).replace(/^([-1]|none)$/, "");
  if (plain(from) === plain(to)) return { unit: to, factor: 1, offset: 0 };
  const [source, target] = [unitOf(from), unitOf(to)];
  if (!source || source.kind !== target?.kind) return null;
  const factor = Number((source.size / target.size).toPrecision(15));
  return { unit: to, factor, offset: (source.zero - target.zero) / target.size };
}
