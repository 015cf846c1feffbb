// The tenability maps for the default criteria, as fields of one frame at each height that has a slice for them.
import { formatNumber } from "../../display/numbers.ts";
import { lazyField, once } from "../../field/build.ts";
import type { Field, Run } from "../../field/model.ts";
import { assess } from "../tenability/assess.ts";
import {
  criterionColour,
  DEFAULT_CRITERIA,
  describeCriterion,
  EXCEEDED,
  HEAD_HEIGHT,
  MET_COLOUR,
  NO_FLOOR,
  NOT_EXCEEDED,
} from "../tenability/criteria.ts";
import { blockStarts } from "../tenability/samples.ts";
import { DERIVED, smokeMeasureOf } from "./quantities.ts";
import type { Outcome, Tenability } from "../tenability/model.ts";

interface MapKind {
  id: string;
  name: string;
  unit: string;
  notes: string[];
  details?: Field["details"];
  outcome(result: Tenability): Outcome;
  value(result: Tenability, sample: number): number;
}

const LABELS = DEFAULT_CRITERIA.map((criterion) => describeCriterion(criterion).label);
const TIME_NOTE = "Where the limit is not exceeded, the map holds the end time of the data.";
const CUT_NOTE = "A quantity without a slice in this plane comes from the nearest layer of 3D output, if there is any.";
const WALL_NOTE = "3D smoke is too thin on walls and obstructions, so the visibility there is lost earlier than shown.";
const BLANK_NOTE = "Blank places could not be evaluated: there it is not known whether the limits are met.";

function criterionOf(run: Run, field: Field): string | null {
  if (field.kind !== "slice" && field.kind !== "derived") return null;
  if (smokeMeasureOf(field, run)) return "visibility";
  return field.name === "TEMPERATURE" ? "temperature" : field.details?.gases ? "fed" : null;
}

function timeMap(id: string, name: string, outcome: MapKind["outcome"], notes: string[] = []): MapKind {
  const value: MapKind["value"] = (result, sample) => {
    const { states, times } = outcome(result).map;
    return states[sample] === NOT_EXCEEDED ? result.times[result.times.length - 1] : times[sample];
  };
  return { id, name, unit: "s", notes: [...notes, TIME_NOTE, BLANK_NOTE], outcome, value };
}

const WHICH_FIRST: MapKind = {
  id: "first-criterion",
  name: "First limit exceeded",
  details: {
    classes: [
      { label: "None by the end", colour: MET_COLOUR },
      ...LABELS.map((label, i) => ({ label, colour: criterionColour(i) })),
    ],
  },
  unit: "",
  notes: [`0: none by the end of the data; ${LABELS.map((label, i) => `${i + 1}: ${label}`).join("; ")}.`, BLANK_NOTE],
  outcome: ({ overall }) => overall,
  value: ({ overall: { map, which } }, sample) =>
    map.states[sample] === EXCEEDED || map.states[sample] === NOT_EXCEEDED ? which[sample] + 1 : NaN,
};

function mapsAt(run: Run, height: number, sources: Field[]): Field[] {
  const result = once(() => assess(run, { height, tolerance: 0 }));
  const starts = once(() => blockStarts(result().blocks));
  const known = DEFAULT_CRITERIA.map(({ quantity }) => sources.some((field) => criterionOf(run, field) === quantity));
  const caveat = "A limit whose slices the run lacks at this height is left out, so the true time may be earlier.";
  const kinds = [
    timeMap("untenable", "Time until untenable", ({ overall }) => overall, [
      `The first of: ${LABELS.join("; ")}.`,
      ...(known.includes(false) ? [caveat] : []),
    ]),
    WHICH_FIRST,
    ...DEFAULT_CRITERIA.flatMap(({ quantity }, i) =>
      known[i]
        ? [
            timeMap(
              quantity,
              `Time of ${LABELS[i].replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`,
              ({ criteria }) => criteria[i],
            ),
          ]
        : [],
    ),
  ];
  const mayUseSmoke3d =
    !sources.some((field) => criterionOf(run, field) === "visibility") &&
    run.datasets.some(({ kind }) => kind === "smoke3d");
  const z = formatNumber(height, 6);
  const files = [...new Set(sources.flatMap((source) => source.files))];
  return kinds.map(({ id, name, unit, notes, details, outcome, value }) => {
    const solids = once(() =>
      result().blocks.map((_, block) =>
        outcome(result())
          .map.states.slice(starts()[block], starts()[block + 1])
          .map((state) => Number(state === NO_FLOOR)),
      ),
    );
    return lazyField({
      ...DERIVED,
      group: ["Tenability maps"],
      id: `tenability-${id}-z${z}`,
      // The name heads a CSV column and a colour bar, where the notes do not reach.
      name: unit === "s" ? `${name} (end time if never)` : name,
      unit,
      title: `${name}, z = ${Number.isInteger(height) ? height.toFixed(1) : z} m`,
      files,
      plane: { axis: 2, position: height },
      spans: [0, 1],
      details,
      notes: [...notes, CUT_NOTE, ...(mayUseSmoke3d && id !== "temperature" && id !== "fed" ? [WALL_NOTE] : [])],
      times: once(() => endOf(sources)),
      blocks: () => result().blocks,
      solid: (block) => solids()[block],
      read(block, _frame, { span } = {}) {
        const [start, end] = span ?? [0, starts()[block + 1] - starts()[block]];
        return new Float64Array(end - start).map((_, i) => value(result(), starts()[block] + start + i));
      },
    });
  });
}

/** Cheaper than the study itself, since `info` asks every dataset for its times. */
function endOf(sources: Field[]): Float64Array {
  return Float64Array.from(sources.flatMap((field) => field.times().at(-1) ?? []))
    .sort()
    .slice(-1);
}

export function tenabilityMaps(run: Run, fields: Field[]): Field[] {
  const relevant = fields.filter((field) => criterionOf(run, field));
  const heightOf = ({ plane }: Field): number | null => (plane?.axis === 2 ? Number(plane.position.toFixed(4)) : null);
  const volumes = relevant.filter(({ spans }) => spans.length === 3);
  const heights = new Set(relevant.flatMap((field) => heightOf(field) ?? []));
  if (heights.size === 0 && volumes[0]?.bounds)
    heights.add(Number((volumes[0].bounds.min[2] + HEAD_HEIGHT).toFixed(4)));
  return [...heights]
    .sort((a, b) => a - b)
    .flatMap((height) => {
      const sources = relevant.filter((field) => heightOf(field) === height);
      sources.push(...volumes.filter(({ bounds }) => bounds && bounds.min[2] <= height && bounds.max[2] >= height));
      return sources.length > 0 ? mapsAt(run, height, sources) : [];
    });
}
