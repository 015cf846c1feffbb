// A result's maps as classes with names and colours, for figures and the page alike.
import { colourTable, tableColour } from "../../display/colour-maps.ts";
import { formatNumber } from "../../display/numbers.ts";
import { linearTicks } from "../../display/ticks.ts";
import { memoryField } from "../../field/build.ts";
import { type Picture, pictureOf } from "../../field/sampling/picture.ts";
import { seconds } from "../presenting.ts";
import { criterionColour, EXCEEDED, MET_COLOUR, NO_FLOOR, NOT_EXCEEDED } from "./criteria.ts";
import { blockStarts } from "./samples.ts";
import type { Outcome, Tenability } from "./model.ts";

export interface MapClass {
  label: string;
  colour: string;
}

export interface ClassMap {
  /** Its values count the classes from 0. */
  picture: Picture;
  classes: MapClass[];
}

const UNKNOWN = "#9cc7ef";
const TIME_BANDS = 8;
/** Early is dark. The palest end is left out, to stay apart from the two other classes. */
const BAND_COLOURS = [0.12, 0.88] as const;

function classMap(
  result: Tenability,
  outcome: Outcome,
  exceeded: MapClass[],
  classOf: (sample: number) => number,
): ClassMap {
  const values = Float32Array.from(outcome.map.states, (state, sample) =>
    state === NO_FLOOR
      ? NaN
      : state === EXCEEDED
        ? classOf(sample)
        : exceeded.length + (state === NOT_EXCEEDED ? 0 : 1),
  );
  const { blocks, times } = result;
  const starts = blockStarts(blocks);
  const field = memoryField({
    id: "",
    name: "",
    unit: "",
    times: [0],
    blocks,
    values: (i) => values.subarray(starts[i], starts[i + 1]),
  });
  const end = seconds(times[times.length - 1]);
  const met = { label: outcome === result.signs ? `In sight at ${end}` : `Not by ${end}`, colour: MET_COLOUR };
  return { picture: pictureOf(field, 0), classes: [...exceeded, met, { label: "Not known", colour: UNKNOWN }] };
}

/** When the limit is first exceeded, in bands of round times. All maps of a result have the same bands. */
export function timeClasses(result: Tenability, outcome: Outcome): ClassMap {
  const [start, end] = [result.times[0], result.times[result.times.length - 1]];
  const inner =
    end > start
      ? linearTicks(start, end, TIME_BANDS).values.filter((time) => time > start && time < end - 1e-3 * (end - start))
      : [];
  const edges = [start, ...inner, end];
  const table = colourTable("inferno", ...BAND_COLOURS);
  const bands = edges.slice(1).map((upper, i) => ({
    label: `${formatNumber(edges[i])} to ${seconds(upper)}`,
    colour: tableColour(table, i / Math.max(1, inner.length)),
  }));
  const { times } = outcome.map;
  const bandOf = (sample: number): number => inner.filter((edge) => times[sample] >= edge).length;
  if (outcome !== result.signs) return classMap(result, outcome, bands, bandOf);
  const hidden = { label: "Hidden at the start", colour: "#38689a" };
  return classMap(result, outcome, [hidden, ...bands], (sample) => (times[sample] === start ? 0 : 1 + bandOf(sample)));
}

export function whichFirstClasses(result: Tenability): ClassMap {
  const classes = result.criteria.map(({ label }, i) => ({ label, colour: criterionColour(i) }));
  return classMap(result, result.overall, classes, (sample) => result.overall.which[sample]);
}
