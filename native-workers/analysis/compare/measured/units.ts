// Units as loggers and people spell them, and the way from one to another.
import type { Conversion } from "../../../display/units.ts";

/** Each spelling with its size in the kind's first unit, and for temperatures where its zero lies. */
const KINDS: Record<string, [spellings: string, size: number, zero?: number][]> = {
  temperature: [
    ["c degc gradc celsius oc", 1],
    ["k kelvin", 1, -273.15],
    ["f degf fahrenheit", 5 / 9, -160 / 9],
  ],
  fraction: [
    ["mol/mol m3/m3", 1],
    ["% vol% %vol vol-% vol.-% vol.% %v/v percent", 0.01],
    ["ppm ppmv", 1e-6],
  ],
  power: [
    ["kw", 1],
    ["w", 1e-3],
    ["mw", 1e3],
  ],
  flux: [
    ["kw/m2", 1],
    ["w/m2", 1e-3],
    ["w/cm2", 10],
  ],
  density: [
    ["kg/m3", 1],
    ["g/m3", 1e-3],
    ["mg/m3", 1e-6],
  ],
  length: [
    ["m", 1],
    ["cm", 0.01],
    ["mm", 1e-3],
    ["ft", 0.3048],
  ],
  speed: [
    ["m/s", 1],
    ["cm/s", 0.01],
    ["km/h", 1 / 3.6],
    ["ft/s", 0.3048],
  ],
  pressure: [
    ["pa", 1],
    ["hpa mbar", 100],
    ["kpa", 1e3],
    ["bar", 1e5],
  ],
  mass: [
    ["kg", 1],
    ["g", 1e-3],
  ],
  massFlow: [
    ["kg/s", 1],
    ["g/s", 1e-3],
  ],
  perLength: [["1/m m-1 /m", 1]],
  time: [
    ["s sec secs sek second seconds sekunde sekunden", 1],
    ["ms msec millisecond milliseconds", 1e-3],
    ["μs us", 1e-6],
    ["min mins minute minutes minuten", 60],
    ["h hr hrs hour hours std stunde stunden", 3600],
    ["d day days", 86400],
  ],
};

const UNITS = new Map(
  Object.entries(KINDS).flatMap(([kind, units]) =>
    units.flatMap(([spellings, size, zero = 0]) =>
      spellings.split(" ").map((name) => [name, { kind, size, zero }] as const),
    ),
  ),
);

/** Units that are told from names, though nothing is converted to them. */
const OTHER_UNITS =
  /^(-|1|m?v|m?a|%\/(m|ft)|%rh|db\/m|kg\/kg|m3\/[sh]|l\/min|[mk]?j|ts|rn|[hms]{1,2}(:[hms]{2}){1,2}(\.\w+)?)$/;

export const withoutBrackets = (text: string): string =>
  text
    .trim()
    .replace(/^[[({](.*)[\])}]$/, "$1")
    .trim();

// The degree sign arrives in many forms, depending on the code pages that it went through.
const fold = (unit: string): string =>
  withoutBrackets(unit)
    .replace(/Â?[°º˚ø¡\uFFFD]/g, "")
    .normalize("NFKC")
    .replace(/[\s^°]/g, "")
    .replaceAll("−", "-")
    .replace(/(?<=[a-z])\.$/i, "")
    .toLowerCase();

export function isUnit(text: string): boolean {
  return UNITS.has(fold(text)) || OTHER_UNITS.test(fold(text));
}

export function unitKind(unit: string): string | undefined {
  return UNITS.get(fold(unit))?.kind;
}

/** Null if the two do not measure the same kind of thing. */
export function conversionBetween(from: string, to: string): Conversion | null {
  const [source, target] = [UNITS.get(fold(from)), UNITS.get(fold(to))];
  const plain = (unit: string): string => fold(unit).replace(/^[-1]$/, "");
  if (plain(from) === plain(to)) return { unit: to, factor: 1, offset: 0 };
  if (!source || source.kind !== target?.kind) return null;
  return { unit: to, factor: source.size / target.size, offset: (source.zero - target.zero) / target.size };
}
