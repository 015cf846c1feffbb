// A quantity's maps in one run, from the same data that the ASET is judged on.
import { cutPlane } from "../../../field/parts/cut.ts";
import { sectionOf } from "../../../field/parts/section.ts";
import type { AxisIndex, Field, Quantity, Run, WorkOptions } from "../../../field/model.ts";
import { type Picture, pictureOf } from "../../../field/sampling/picture.ts";
import { dataRange } from "../../../display/colour-scale.ts";
import { type Overlay, overlaysOf } from "../../../figure/overlays/index.ts";
import { InputError } from "../../../io/errors.ts";
import { heightText, planPicture, wallsOverlay } from "../../design/figures.ts";
import { type Inquiry, lackText, Plane, rangeOf } from "../../design/plane.ts";
import { DEFAULT_RULE, percent } from "../../design/rule.ts";
import type { DesignCriterion } from "../../design/schema.ts";
import { DOORWAY, SEEN, StoreySamples } from "../../design/storey-samples.ts";
import { metres } from "../../presenting.ts";
import type { PlanRectangle } from "../../storeys/model.ts";
import { areaOf } from "../../storeys/storey-floor.ts";
import { type FoundStorey, planOf, storeyIndexAt } from "../../storeys/storeys.ts";
import { gapsIn } from "../../tenability/cautions.ts";
import { describeCriterion } from "../../tenability/criteria.ts";
import { type Evidence, unionOfTimes } from "../../tenability/evidence.ts";
import { findSources } from "../../tenability/sources.ts";
import { bracketTime } from "../../../field/time/frames.ts";
import type { MapChoice } from "./choice.ts";
import { meanOver, momentsOf } from "./frames.ts";

/** How far from an upright plane a slice may lie, in metres. */
const UPRIGHT_REACH = 0.5;
const EVERYWHERE: [number, number, number, number] = [-Infinity, -Infinity, Infinity, Infinity];

/** What a study adds to a choice. A recipe has none of it. */
export type MapContext = Partial<Omit<Inquiry, "run">>;

export interface QuantityMaps {
  quantity: Quantity;
  /** As the run wrote it, which is the name that a project's style goes by. */
  written: Quantity;
  /** Where the data really lie: "2.25 m above the floor", "y = 4.75 m". */
  place: string;
  frames: { label: string; picture: Picture; overlays: Overlay[] }[];
  notes: string[];
  files: string[];
}

export const criterionFor = ({ quantity }: MapChoice, { criteria = [] }: MapContext): DesignCriterion | undefined =>
  criteria.find((each) => each.quantity.toLowerCase() === quantity.toLowerCase());

export const heightOf = (choice: MapChoice, context: MapContext): number =>
  choice.above ?? criterionFor(choice, context)?.above ?? context.above ?? DEFAULT_RULE.above;

/** A quantity that the study does not judge gets a limit that it never passes, so only complete data are drawn. */
function inquiryFor(run: Run, choice: MapChoice, context: MapContext): Inquiry {
  const { quantity } = choice;
  const isLow = describeCriterion({ quantity, limit: 0 }).untenable === "below";
  const limit = quantity.toLowerCase() === "visibility" ? 10 : isLow ? -1e30 : 1e30;
  const criterion = { ...(criterionFor(choice, context) ?? { quantity, limit }), above: undefined, zones: undefined };
  return { ...context, run, criteria: [criterion], above: heightOf(choice, context) };
}

const writtenAs = ({ name, unit }: Field): Quantity => ({ name, unit });

const nameOf = ({ quantity }: MapChoice): string => describeCriterion({ quantity, limit: 0 }).name;

/** Throws if no plane has any. */
function evidenceIn(
  planes: readonly Plane[],
  choice: MapChoice,
): { all: Evidence[]; notes: string[]; files: string[] } {
  const found = planes.map(({ criteria: [own] }) => own);
  const all = found.flatMap(({ evidence }) => evidence ?? []);
  const lacks = found.flatMap(({ lack }) => (lack ? lackText(nameOf(choice), lack) : []));
  if (all.length === 0) throw new InputError(lacks[0] ?? "The storey has no walkable floor.");
  const notes = [...lacks, ...all.flatMap((each) => [...each.caveats, ...gapsIn(each)])];
  return { all, notes: [...new Set(notes)], files: all.flatMap(({ field }) => field.files) };
}

/** The values of all blocks in turn, at the frame that is at a time or between the two around it. */
function valuesAt({ field, floor, times }: Evidence, time: number): Float32Array {
  const values = new Float32Array(floor.size);
  const at = bracketTime(times, time);
  if (!at) return values.fill(NaN);
  for (const [frame, weight] of [
    [at.frame, 1 - at.share],
    [at.frame + 1, at.share],
  ]) {
    if (weight === 0) continue;
    floor.blocks.forEach((_, block) =>
      field.read(block, frame).forEach((value, i) => (values[floor.starts[block] + i] += weight * value)),
    );
  }
  return values;
}

/** The walkable floor of a storey, at a height above it. */
export function storeyMaps(
  run: Run,
  found: FoundStorey,
  choice: MapChoice,
  context: MapContext,
  { onProgress }: WorkOptions = {},
): QuantityMaps {
  const floor = found.floor();
  const storey = new StoreySamples(inquiryFor(run, choice, context), found.storey, floor);
  const { all, notes, files } = evidenceIn(storey.planes, choice);
  const times = unionOfTimes(all.map((each) => each.times));
  const { moments, notes: onTimes } = momentsOf(times, choice);
  const plan = planOf(run, found, floor);

  const heights = new Set<number>();
  let mostLacking = 0;
  const frames = moments.map((moment, done) => {
    const planes = storey.planes.map(({ criteria: [{ evidence }] }) =>
      meanOver(moment, (frame) => {
        onProgress?.({ done, total: moments.length });
        return evidence ? valuesAt(evidence, times[frame]) : [];
      }),
    );
    const values = new Float32Array(floor.levels.length).fill(NaN);
    const open = storey.planes.map((plane) => plane.floor?.at(moment.time).open);
    // Obstructions that have appeared since the start, such as a door that closed.
    const closed: PlanRectangle[] = [];
    let [whole, lacking] = [0, 0];
    floor.forEach((cell, outline) => {
      if (storey.sight[cell] === DOORWAY) return;
      const plane = storey.planeOf[cell];
      let [sum, area, solid] = [0, 0, 0];
      const take = (sample: number, part: number): void => {
        if (open[plane]?.[sample] === 0) solid += part;
        if (!Number.isFinite(planes[plane][sample])) return;
        sum += part * planes[plane][sample];
        area += part;
        heights.add(storey.planes[plane].criteria[0].heights[sample] - floor.levels[cell]);
      };
      if (storey.sight[cell] === SEEN) storey.share(cell, outline, take);
      values[cell] = sum / area;
      whole += areaOf(outline);
      if (area > 0) return;
      if (solid > 0.999 * areaOf(outline)) closed.push([...outline]);
      else lacking += areaOf(outline);
    });
    mostLacking = Math.max(mostLacking, lacking / whole);
    const overlays = [wallsOverlay({ ...plan, walls: [...plan.walls, ...closed] })];
    return { label: moment.label, picture: { ...planPicture(plan, values), time: moment.time }, overlays };
  });
  if (mostLacking > 0) notes.push(`Up to ${percent(mostLacking)} of the floor has no data and is blank.`);
  const above = rangeOf(heights);
  const { name, unit } = all[0].field;
  const place = above ? `${heightText(above)} above the floor` : "";
  return {
    quantity: { name, unit },
    written: writtenAs(all[0].used[0]),
    place,
    frames,
    notes: [...onTimes, ...notes],
    files,
  };
}

function fieldMaps(
  run: Run,
  field: Field,
  choice: MapChoice,
  shown: (value: number) => number,
  { onProgress }: WorkOptions,
): Pick<QuantityMaps, "frames" | "notes"> {
  const { moments, notes } = momentsOf(field.times(), choice);
  const section = sectionOf(run.geometry?.(), field);
  const frames = moments.map((moment, done) => {
    const first = pictureOf(field, moment.frames[0]);
    const values = meanOver(moment, (frame) => {
      onProgress?.({ done, total: moments.length });
      return pictureOf(field, frame).blocks.flatMap((block) => Array.from(block.values, shown));
    });
    let start = 0;
    const blocks = first.blocks.map((block) => ({
      ...block,
      values: values.subarray(start, (start += block.values.length)),
    }));
    const picture = { ...first, time: moment.time, blocks, range: dataRange(values) };
    return { label: moment.label, picture, overlays: overlaysOf({ picture, section, quantity: field }, {}) };
  });
  return { frames, notes };
}

const positionText = (axis: AxisIndex, positions: Iterable<number>): string =>
  `${"xyz"[axis]} = ${heightText(rangeOf(positions))}`;

function uprightMaps(
  inquiry: Inquiry,
  choice: MapChoice,
  axis: AxisIndex,
  position: number,
  work: WorkOptions,
): QuantityMaps {
  const {
    run,
    criteria: [criterion],
    visibilityFactor,
    tolerance = UPRIGHT_REACH,
  } = inquiry;
  const { kind, ingredients, shown, caveats } = findSources(run, criterion, { height: 0, visibilityFactor });
  const written = ingredients.filter(({ candidates }) => candidates.length > 0);
  if ((kind !== "plain" && kind !== "smoke") || written.length > 1)
    throw new InputError(
      `${nameOf(choice)} is made from several outputs here, and can be drawn only on a level plane.`,
    );
  // A slice comes before a cut through 3D output, which has fewer frames.
  const distance = ({ plane, spans, bounds }: Field): number => {
    if (plane) return plane.axis === axis ? Math.abs(plane.position - position) : Infinity;
    return spans.length === 3 && bounds && position >= bounds.min[axis] && position <= bounds.max[axis]
      ? tolerance
      : Infinity;
  };
  const [source] = (written[0]?.candidates ?? [])
    .filter(({ field }) => distance(field) <= tolerance && field.times().length > 0)
    .sort(
      (a, b) =>
        distance(a.field) - distance(b.field) || Number(a.isSecondBest ?? false) - Number(b.isSecondBest ?? false),
    );
  if (!source)
    throw new InputError(
      `${nameOf(choice)}: the run has no slice within ${metres(tolerance)} of ${positionText(axis, [position])}.`,
    );
  const field = source.field.plane ? source.field : cutPlane(source.field, { axis, position });
  const { frames, notes } = fieldMaps(run, field, choice, (value) => shown(source.load(value)), work);
  const { name, unit } = describeCriterion(criterion, field.unit);
  return {
    quantity: { name, unit },
    written: writtenAs(field),
    place: positionText(
      axis,
      field.blocks().map(({ axes }) => axes[axis].coordinates[0]),
    ),
    frames,
    notes: [...notes, ...caveats, ...(source.caveats ?? []), ...gapsIn({ used: [field] })],
    files: field.files,
  };
}

/** A plane through the whole model, such as "y=4.75". */
export function planeMaps(
  run: Run,
  plane: string,
  choice: MapChoice,
  context: MapContext,
  work: WorkOptions = {},
): QuantityMaps {
  const [axis, position] = ["xyz".indexOf(plane[0]) as AxisIndex, Number(plane.slice(2))];
  const inquiry = inquiryFor(run, choice, context);
  if (axis !== 2) return uprightMaps(inquiry, choice, axis, position, work);
  const level = new Plane({ ...inquiry, above: 0 }, position, [EVERYWHERE]);
  const {
    all: [{ field, used }],
    notes,
    files,
  } = evidenceIn([level], choice);
  const own = fieldMaps(run, field, choice, (value) => value, work);
  const heights = level.criteria[0].heights.filter(Number.isFinite);
  const place = positionText(axis, heights.length > 0 ? heights : [position]);
  return {
    quantity: { name: field.name, unit: field.unit },
    written: writtenAs(used[0]),
    place,
    frames: own.frames,
    notes: [...own.notes, ...notes],
    files,
  };
}

/** The storeys that a choice names, lowest first, and a sentence on each name that fits none. */
export function chosenStoreys(
  all: readonly FoundStorey[],
  { storeys }: MapChoice,
): { found: FoundStorey[]; notes: string[] } {
  const floors = all.filter(({ storey }) => storey.area > 0);
  if (!storeys) return { found: floors, notes: floors.length > 0 ? [] : ["The run has no storey."] };
  const named = storeys.map((each) =>
    typeof each === "number" ? all[storeyIndexAt(all, each)] : floors.find(({ storey }) => storey.name === each),
  );
  const called = (each: number | string): string =>
    typeof each === "number" ? `at z = ${metres(each)}` : `named "${each}"`;
  return {
    found: floors.filter((each) => named.includes(each)),
    notes: storeys.flatMap((each, i) => (named[i] ? [] : `The run has no storey ${called(each)}.`)),
  };
}
