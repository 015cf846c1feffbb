// An instrument's column as extinction coefficients, and what its heading tells of the instrument.
import { InputError } from "../../../io/errors.ts";
import type { MeasuredColumn } from "../measured/table.ts";
import { conversionBetween, withoutBrackets } from "../measured/units.ts";
import type { InstrumentColumn } from "./model.ts";

const FOOT = 0.3048;
const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
/** "z2.3", "z = 2.3 m", "h230cm", or a length alone: "2.3 m". */
const HEIGHTS = [
  new RegExp(String.raw`(?<![a-z])(?:z|h|height)[ =_]*(${NUMBER}) ?(cm|mm)?(?![\d.,]*\d| ?nm)`, "i"),
  new RegExp(String.raw`(?<![a-z\d.,])(${NUMBER}) ?(?:(cm|mm)|m)(?![a-z\d])`, "i"),
];
const METRES: Record<string, number> = { cm: 0.01, mm: 0.001 };

/** Programs that allow no brackets in a name write the unit at its end. */
function unitOf({ name, unit }: MeasuredColumn): string {
  if (unit !== "") return withoutBrackets(unit);
  if (/(pct|percent)_per_m$/i.test(name)) return "%/m";
  if (/db_per_m$/i.test(name)) return "dB/m";
  return /_per_m$/i.test(name) ? "1/m" : /_(pct|percent)$/i.test(name) ? "%" : "";
}

/** To a natural extinction coefficient in 1/m. Null for a unit of something else. */
function toExtinction(unit: string): ((value: number) => number) | null {
  const plain = unit.toLowerCase().replace(/\s|obs\.?/g, "");
  if (plain === "db/m") return (value) => (value * Math.LN10) / 10;
  if (plain === "%/m" || plain === "%/ft") return (value) => -Math.log(1 - value / 100) / (plain === "%/m" ? 1 : FOOT);
  const factor = conversionBetween(unit, "1/m")?.factor;
  return factor === undefined ? null : (value) => factor * value;
}

export function describeColumn(column: MeasuredColumn): InstrumentColumn {
  const { id, name } = column;
  const unit = unitOf(column);
  const [, height, lengthUnit = ""] = HEIGHTS.map((pattern) => pattern.exec(name)).find(Boolean) ?? [];
  const wavelength = /(?<![\d.,])(\d{3,4}(?:[.,]\d+)?) ?nm(?![a-z])/i.exec(`${name} ${column.aliases.join(" ")}`)?.[1];
  const numberOf = (text: string): number => Number(text.replace(",", "."));
  return {
    id,
    unit,
    isExtinction: toExtinction(unit) !== null,
    height: height ? Number((numberOf(height) * (METRES[lengthUnit.toLowerCase()] ?? 1)).toFixed(6)) : null,
    wavelength: wavelength ? numberOf(wavelength) : null,
  };
}

/** In 1/m. A beam that is wholly blocked gives no value. */
export function extinctionOf(column: MeasuredColumn, pathLength: number | undefined, warnings: string[]): Float64Array {
  const { id, values, problem, along } = column;
  if (problem || along)
    throw new InputError(`The column "${id}" cannot be used: ${problem ?? "it does not run over time"}.`);
  const unit = unitOf(column);
  const convert = toExtinction(unit) ?? fromTransmission(column, unit, pathLength, warnings);
  const converted = values.map(convert);
  if (converted.some((value, row) => !Number.isFinite(value) && Number.isFinite(values[row])))
    warnings.push(`At times "${id}" lets no light through. These are left out, so the instrument's peak is too low.`);
  return converted.map((value) => (Number.isFinite(value) ? value : NaN));
}

function fromTransmission(
  { id, values }: MeasuredColumn,
  unit: string,
  pathLength: number | undefined,
  warnings: string[],
): (value: number) => number {
  if (unit === "" && pathLength === undefined) {
    warnings.push(`"${id}" states no unit, and is taken to be an extinction coefficient in 1/m.`);
    return (value) => value;
  }
  if (!["", "-", "1", "%"].includes(unit))
    throw new InputError(
      `The column "${id}" is in ${unit}, which is no extinction (1/m, dB/m, %/m) and no transmission.`,
    );
  if (pathLength === undefined)
    throw new InputError(
      `The column "${id}" is in ${unit}. If it is a transmission, give the length of the beam's path.`,
    );
  const isPercent = unit === "%" || values.some((value) => value > 2);
  warnings.push(`"${id}" is taken to be a transmission${isPercent ? " in %" : ""} over ${pathLength} m.`);
  return (value) => -Math.log(isPercent ? value / 100 : value) / pathLength;
}
