// The words on axes and above panels.
import { spelledName } from "../display/names.ts";
import { tidyNumber } from "../display/numbers.ts";
import { axisConversion, formatValue, prettyUnit } from "../display/units.ts";
import type { DatasetInfo, Quantity } from "../field/model.ts";

export const TIME: Quantity = { name: "Time", unit: "s" };

export const spelled = ({ name, unit }: Quantity): Quantity => ({ name: spelledName({ name }), unit });

/** What a field's values are, for an axis: not the ID of its device, nor the whole path that is an SDF block's name. */
export function quantityOf({
  name,
  quantity,
  title,
  unit,
}: Pick<DatasetInfo, "name" | "quantity" | "title" | "unit">): Quantity {
  const isPath = quantity === undefined && name.includes("/");
  return { name: isPath ? title : spelledName({ name: quantity ?? name, title }), unit };
}

/** The name of an axis that several quantities of one unit share. Null if they have nothing short in common. */
export function sharedName(quantities: readonly Quantity[]): string | null {
  const names = [...new Set(quantities.map(({ name }) => name))];
  if (names.length > 1 && /^(°.|K)$/.test(prettyUnit(quantities[0]))) return "Temperature";
  return names.length <= 2 ? names.join(", ") : null;
}

/** "12.5 s", "40 fs". */
export const timeText = (seconds: number): string => formatValue(tidyNumber(seconds), axisConversion(TIME, seconds), 5);

/** "t = 12.5 s", in one unit for all the times, and with the digits that tell it from its neighbours. */
export function timeLabel(times: ArrayLike<number>, frame: number): string {
  const unit = axisConversion(TIME, Math.max(-times[0], times[times.length - 1]));
  const gap = Math.min(times[frame] - (times[frame - 1] ?? -Infinity), (times[frame + 1] ?? Infinity) - times[frame]);
  const digits = Math.min(12, Math.max(4, Math.ceil(Math.log10(Math.abs(times[frame]) / gap)) + 1 || 0));
  return `t = ${formatValue(tidyNumber(times[frame]), unit, digits)}`;
}
