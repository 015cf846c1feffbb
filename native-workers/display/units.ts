// Units as people write them, and as they choose to see them.
import type { Quantity } from "../field/model.ts";
import { formatCoordinate, formatNumber, powerOfTen, superscript } from "./numbers.ts";

export const UNIT_CHOICES = {
  temperature: ["C", "K", "F"],
  length: ["m", "ft"],
  power: ["kW", "MW"],
  gas: ["ppm", "%"],
} as const;

/** What is left out stays as the file has it. */
export type UnitChoice = { -readonly [Kind in keyof typeof UNIT_CHOICES]?: (typeof UNIT_CHOICES)[Kind][number] };

/** The value shown is `stored * factor + offset`, in `unit`, which is spelled for people. */
export interface Conversion {
  unit: string;
  factor: number;
  offset: number;
}

const FOOT = 0.3048;
const DEGREES = {
  C: { unit: "°C", perKelvin: 1, atFreezing: 0 },
  K: { unit: "K", perKelvin: 1, atFreezing: 273.15 },
  F: { unit: "°F", perKelvin: 1.8, atFreezing: 32 },
};
const KILOWATTS = { kW: 1, MW: 1000 };
const PARTS = { "mol/mol": 1, ppm: 1e6, "%": 100 };
const TEMPERATURE = /^(Δ?)(?:°|deg ?)?([CKF])(\/s|\/min)?$/;
const KINEMATIC = /^(?:m([²³]?)(\/s²?|\/min|\/h)?|1\/m)$/;
const PREFIXABLE = /^(m|s|J|W|V|A|T|Pa|Hz|eV|N)(\/.+)?$/;
const PREFIXES = ["a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E"];

/** "C" is also the coulomb, which only the name can tell. */
function temperatureIn({ name, unit }: Quantity): RegExpExecArray | null {
  return unit === "C" && /charge(?![a-z])|(^|\/)q(\/|$)/i.test(name.replace(/discharge/gi, ""))
    ? null
    : TEMPERATURE.exec(unit.trim());
}

const asQuantity = (given: Quantity | string): Quantity =>
  typeof given === "string" ? { name: "", unit: given } : given;

/** C → °C, kg/m3 → kg/m³, kg.m/s → kg·m/s. Give the whole quantity where you have it: a charge keeps its C. */
export function prettyUnit(given: Quantity | string): string {
  const quantity = asQuantity(given);
  const degrees = temperatureIn(quantity);
  if (degrees) return `${degrees[1]}${DEGREES[degrees[2] as "C"].unit}${degrees[3] ?? ""}`;
  return quantity.unit
    .trim()
    .replace(/\^(-?\d+)(?![.\d])/g, (_, power: string) => superscript(power))
    .replace(
      /(?<![A-Za-z])([cmk]?m|ft|s)([23])(?![.\d])/g,
      (_, base: string, power: string) => base + superscript(power),
    )
    .replace(/(?<=[A-Za-z²³])[.*](?=[A-Za-z])/g, "·")
    .replace(/^(mu-m|um)$/, "µm");
}

/** The unit for a dataset that holds differences: "C" → "ΔC", which is converted without an offset. */
export function differenceUnit(quantity: Quantity): string {
  const degrees = temperatureIn(quantity);
  return degrees && !degrees[1] && !degrees[3] ? `Δ${quantity.unit.trim()}` : quantity.unit;
}

/**
 * How to show a quantity in the chosen units. Length also turns areas, volumes, speeds, flows and 1/m. Mixed units
 * (kW/m², kg/m³) and %/m, which is not linear in length, stay. Set `difference` for a deviation or a rise.
 */
export function conversionFor(given: Quantity | string, choice: UnitChoice = {}, difference = false): Conversion {
  const quantity = asQuantity(given);
  const unit = prettyUnit(quantity);
  const degrees = temperatureIn(quantity);
  if (degrees && choice.temperature) {
    const [, delta, scale, rate = ""] = degrees;
    const [from, to] = [DEGREES[scale as "C"], DEGREES[choice.temperature]];
    const factor = to.perKelvin / from.perKelvin;
    const offset = difference || delta || rate ? 0 : to.atFreezing - from.atFreezing * factor;
    return { unit: `${delta}${to.unit}${rate}`, factor, offset };
  }
  const length = choice.length === "ft" ? KINEMATIC.exec(unit) : null;
  if (length) {
    const power = unit === "1/m" ? -1 : length[1] === "³" ? 3 : length[1] === "²" ? 2 : 1;
    return { unit: unit.replace("m", "ft"), factor: FOOT ** -power, offset: 0 };
  }
  if (choice.power && (unit === "kW" || unit === "MW")) {
    return { unit: choice.power, factor: KILOWATTS[unit] / KILOWATTS[choice.power], offset: 0 };
  }
  // A stored % may be a humidity or an obscuration, and ppm of a mass fraction would be read as by volume.
  if (choice.gas && (unit === "mol/mol" || unit === "ppm")) {
    return { unit: choice.gas, factor: PARTS[choice.gas] / PARTS[unit], offset: 0 };
  }
  return { unit, factor: 1, offset: 0 };
}

/**
 * As `conversionFor`, with an SI prefix that suits stored values up to `largest` in size: µm, fs, TV/m. Values from
 * 0.01 to 100,000 get none, so a room stays in metres and a fire in seconds.
 */
export function axisConversion(given: Quantity | string, largest: number, choice: UnitChoice = {}): Conversion {
  const size = Math.abs(largest);
  const everyday = !(size > 0 && Number.isFinite(size)) || (size >= 0.01 && size < 1e5);
  const plain = conversionFor(given);
  // The coordinates of a national grid are read in metres.
  const isOnMap = plain.unit === "m" && size > 1 && size < 1e8;
  if (everyday || isOnMap || !PREFIXABLE.test(plain.unit) || (plain.unit === "s" && size > 1))
    return conversionFor(given, choice);
  const thousands = Math.floor(Math.log10(size) / 3 + 1e-9);
  const prefix = PREFIXES[thousands + PREFIXES.indexOf("")] as string | undefined;
  return prefix ? { unit: prefix + plain.unit, factor: powerOfTen(-3 * thousands), offset: 0 } : plain;
}

export function convert(stored: number, { factor, offset }: Conversion): number {
  return stored * factor + offset;
}

/** From a value that the user typed to the stored unit. */
export function convertBack(shown: number, { factor, offset }: Conversion): number {
  return (shown - offset) / factor;
}

export function changesValues({ factor, offset }: Conversion): boolean {
  return factor !== 1 || offset !== 0;
}

/** "Temperature (°C)". */
export function labelWithUnit(name: string, unit: string): string {
  return unit === "" ? name : `${name} (${unit})`;
}

/** A stored coordinate as "5412340.7 m". */
export function formatPosition(stored: number, conversion: Conversion, digits = 5): string {
  return `${formatCoordinate(convert(stored, conversion), digits)} ${conversion.unit}`.trimEnd();
}

/** A stored value as "20.5 °C". */
export function formatValue(stored: number | null | undefined, conversion: Conversion, digits = 4): string {
  const shown = convert(stored ?? NaN, conversion);
  return Number.isNaN(shown) ? formatNumber(shown) : `${formatNumber(shown, digits)} ${conversion.unit}`.trimEnd();
}
