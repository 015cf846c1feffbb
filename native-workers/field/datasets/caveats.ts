// Where an answer is not quite to the question that was asked: another time, another place, or only a part of the data.
import { formatNumber } from "../../display/numbers.ts";
import { liesOnBorder } from "../grid/border.ts";
import { planeText, pointText } from "./describe.ts";
import type { TimeRange } from "../time/frames.ts";
import { covers, isFlat, meanStep, overlapOn, sampleIndex, toleranceOf } from "../grid/grid.ts";
import { someNeighbours } from "../grid/neighbours.ts";
import type { Block, Dataset, Field, Run, Vec3, Warning } from "../model.ts";
import type { FieldSelection } from "../parts/select.ts";

/** Times are typed with few digits. */
const TIME_ROUNDING = 1e-3;

/** The run's warnings, without those that bear only on datasets of other files. Ask after reading. */
export function warningsOn(run: Run, files: readonly string[]): Warning[] {
  const nameOf = (path: string): string => path.replace(/.*[\\/]/, "");
  const own = new Set(files.map(nameOf));
  const known = new Set(run.datasets.flatMap((dataset) => dataset.files.map(nameOf)));
  return run
    .warnings()
    .filter(({ file = "", concerns }) =>
      concerns ? concerns.some((each) => own.has(nameOf(each))) : own.has(nameOf(file)) || !known.has(nameOf(file)),
    );
}

/** Chosen times that lie further beyond the data than the next frame would. */
export function timeCaveats(dataset: Dataset, choice: { time?: number | number[]; times?: TimeRange }): string[] {
  if (choice.time === undefined && !choice.times) return [];
  const times = dataset.times();
  if (times.length === 0) return [];
  const [first, last] = [times[0], times[times.length - 1]];
  const reach = (end: number, next = end): number => Math.max(Math.abs(end - next), TIME_ROUNDING * Math.abs(end));
  const isOutside = (time: number | null): time is number =>
    time !== null && (time < first - reach(first, times[1]) || time > last + reach(last, times.at(-2)));
  const unit = dataset.shape === "table" && dataset.abscissa ? dataset.abscissa.unit : "s";
  const text = (time: number): string => `${formatNumber(time, 6)} ${unit}`.trimEnd();
  const extent = `"${dataset.title}" has data ${first < last ? `from ${text(first)} to ${text(last)}` : `at ${text(last)} only`}`;
  const beyond = choice.times?.filter(isOutside) ?? [];
  return [
    ...[choice.time ?? []]
      .flat()
      .filter(isOutside)
      .map(
        (time) => `${extent}: the values given for ${text(time)} are those of ${text(time < first ? first : last)}.`,
      ),
    ...(beyond.length > 0 ? [`${extent}: the result does not reach ${beyond.map(text).join(" or ")}.`] : []),
  ];
}

/** For figures over all times, which look the same whether or not the fire has had its course. */
export function unfinishedCaveats(run: Pick<Run, "name" | "progress">): string[] {
  const { state = "finished", endTime = null } = run.progress?.() ?? {};
  if (state === "finished") return [];
  const end = endTime === null ? "its end" : `its end at ${formatNumber(endTime, 6)} s`;
  return [`${run.name} has not reached ${end}, so later values are not counted.`];
}

const cellOf = ({ axes }: Block): number => Math.max(...axes.map(meanStep));

/** True if a point lies in what a sample stands for or, across a plane, within a cell of it. */
function standsFor(block: Block, sample: Vec3, point: Vec3): boolean {
  const tolerance = toleranceOf(block);
  return block.axes.every((axis, i) => {
    if (Number.isNaN(point[i])) return true;
    if (isFlat(axis)) return Math.abs(point[i] - sample[i]) <= cellOf(block) + tolerance[i];
    const index = sampleIndex(axis, sample[i], 0);
    return point[i] >= axis.edges[index] - tolerance[i] && point[i] <= axis.edges[index + 1] + tolerance[i];
  });
}

function windowCaveats({ title, axes }: Field): string[] {
  const moving = axes.find(({ inWindow }) => inWindow);
  return moving ? [`In "${title}", ${moving.name} is measured in the moving window, so a point moves with it.`] : [];
}

/** A probe that left its point: from a solid, a gap or a missing mesh, from outside, or from beside a plane. */
export function placeCaveats(field: Field, point: Vec3, sample: Vec3): string[] {
  const holds = (block: Block): boolean =>
    block.axes.every((axis, i) => covers(axis, sample[i], toleranceOf(block)[i]));
  const frames = field.movingGrid ? [...field.times().keys()] : [undefined];
  const isNear = (block: Block): boolean => holds(block) && standsFor(block, sample, point);
  if (frames.some((frame) => field.blocks(frame).some(isNear))) return windowCaveats(field);
  const distance = Math.hypot(...point.map((position, i) => position - sample[i] || 0));
  const away = `${formatNumber(distance, 3)} ${field.axes[field.spans[0] ?? 0].unit}`.trimEnd();
  return [
    `"${field.title}" has no data at ${pointText(point)}. The values are those at ${pointText(sample)}, ${away} away.`,
    ...windowCaveats(field),
  ];
}

/** Faces that do not lie in the plane that was asked for. */
export function planeCaveats(part: Field, { plane }: FieldSelection): string[] {
  const block = plane && part.blocks()[0];
  if (!plane || !part.plane || block?.facing === undefined) return [];
  if (Math.abs(plane.position - part.plane.position) <= cellOf(block)) return [];
  return [
    `"${part.title}" has no faces at ${planeText(part, plane)}. The values are those at ${planeText(part, part.plane)}.`,
  ];
}

/** For statistics and exports, which take one side of a plane that two meshes hold. */
export function sideCaveats(
  run: Pick<Run, "geometry">,
  part: Field,
  { side, raw }: FieldSelection & { raw?: boolean },
): string[] {
  if (side || raw || !part.plane) return [];
  const blocks = part.blocks();
  if (blocks[0]?.facing !== undefined) return [];
  // Only then is the geometry worth reading.
  const isDouble = someNeighbours(blocks, part.spans, (a, b) =>
    overlapOn(blocks[Math.max(a, b)], blocks[Math.min(a, b)], part.spans),
  );
  if (!isDouble || !liesOnBorder(part, run.geometry?.().meshes ?? [])) return [];
  return [
    `"${part.title}" lies on a mesh border, and the two sides may differ. Only that of the finer or first mesh is used; choose the side, lower or upper.`,
  ];
}
