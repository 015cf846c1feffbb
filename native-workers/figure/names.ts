// The words on axes and above panels.
import { spelledName } from "../display/names.ts";
import { formatCoordinate, tidyNumber } from "../display/numbers.ts";
import { axisConversion, formatPosition, formatValue, prettyUnit, type UnitChoice } from "../display/units.ts";
import type { DatasetInfo, Quantity, Vec3 } from "../field/model.ts";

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
  return { name: isPath ? title : spelledName({ name: quantity ?? name }), unit };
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

/** A point of a field in a legend: "x = 2 m, y = 0 m, z = 1.2 m". */
export function pointName(
  { spans = [], plane }: Pick<DatasetInfo, "spans" | "plane">,
  axes: readonly Quantity[],
  at: Vec3,
  units?: UnitChoice,
): string {
  const named = [...axes.keys()].filter((i) => spans.some((axis) => axis === i) || plane?.axis === i);
  const coordinates = named.map((i) => {
    const reach = Math.max(...named.map((other) => (axes[other].unit === axes[i].unit ? Math.abs(at[other]) : 0)));
    const position = Math.abs(at[i]) < 1e-7 * Math.min(reach, 1000) ? 0 : tidyNumber(at[i]);
    return `${axes[i].name} = ${formatPosition(position, axisConversion(axes[i], reach, units))}`;
  });
  return coordinates.join(", ");
}

/** A name for each column in a legend that no other has: its own, then with its run, its table or its number. */
export function legendNames(columns: readonly { name: string; run?: string; table?: string }[]): string[] {
  const distinct = (names: string[], addition: (index: number) => string | undefined): string[] =>
    names.map((name, index) =>
      names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${addition(index)})`,
    );
  const withRun = columns.map(({ name, run }) => (run ? `${name}, ${run}` : name));
  return distinct(
    distinct(withRun, (index) => columns[index].table),
    (index) => `${index + 1}`,
  );
}

/** What tells maps in one figure apart: their runs, and their places where these differ. Empty for a single map. */
export function mapNames(
  maps: readonly { run?: string; dataset: Pick<DatasetInfo, "title" | "place" | "plane"> }[],
): string[] {
  const isPlaced = maps.some(({ dataset }) => dataset.title !== maps[0].dataset.title);
  const planes = maps.map(
    ({ dataset: { plane } }) => plane && `${"xyz"[plane.axis]} = ${formatCoordinate(plane.position)} m`,
  );
  const byPlane = maps.every(({ dataset }) => dataset.place && dataset.plane) && new Set(planes).size > 1;
  return maps.map(({ run, dataset: { title, place = title } }, i) =>
    [run, isPlaced && (byPlane ? planes[i] : place)].filter(Boolean).join(", "),
  );
}
