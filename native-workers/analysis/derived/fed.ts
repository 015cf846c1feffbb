// The dose of someone who stands still, as a field: the rate of each frame, summed by the trapezoidal rule.
import { alignField } from "../../field/derive/align.ts";
import { blockSize } from "../../field/grid/axis.ts";
import { lazyField, once } from "../../field/build.ts";
import type { Field, Run, Values } from "../../field/model.ts";
import { declaredSpecies } from "../deck/species.ts";
import { listed } from "../presenting.ts";
import { type Activity, doseNote, doseRates, GAS_NAMES, isToxic, lethalDoses, MAIN_GASES } from "./dose.ts";
import { DERIVED, gasOf, type GasReading, placeKey, placeName } from "./quantities.ts";

export interface GasField extends GasReading {
  field: Field;
}

/** The sum up to a frame. */
interface Tally {
  frame: number;
  rates: Float64Array;
  doses: Float64Array;
}

/** Sums are kept at intervals, so that going back in time does not start from the first frame. */
const MOST_KEPT_VALUES = 2 ** 21;
const SHORTEST_INTERVAL = 8;

/** The gases of each place that has a toxic one, by volume where there is a choice. */
export function gasesByPlace(run: Run, fields: Field[]): GasField[][] {
  const readings = fields.flatMap((field) => {
    const reading = gasOf(field, run);
    return reading ? [{ ...reading, field }] : [];
  });
  readings.sort((a, b) => Number(a.byMass) - Number(b.byMass));
  const names = [...new Set([...GAS_NAMES, ...readings.map(({ gas }) => gas)])];
  return [...Map.groupBy(readings, ({ field }) => placeKey(field)).values()]
    .map((here) => names.flatMap((name) => here.find(({ gas }) => gas === name) ?? []))
    .filter((here) => here.some(({ gas }) => isToxic(gas)));
}

function notesOn(gases: GasField[], activity: Activity): string[] {
  const names = gases.map(({ gas }) => gas);
  const lacking = MAIN_GASES.filter((gas) => !names.includes(gas));
  const byMass = gases.filter((each) => each.byMass).map(({ gas }) => gas);
  return [
    doseNote(names, activity),
    ...(gases[0].field.kind === "plot3d" ? ["The dose counts from the first Plot3D output, and so is too low."] : []),
    ...(lacking.length > 0 ? [`Without ${listed(lacking)}, the dose is too low.`] : []),
    ...(byMass.length > 0
      ? [`${listed(byMass)}: from mass fractions, with the molar mass of air for the mixture.`]
      : []),
  ];
}

export function fedField(run: Run, gases: GasField[], activity: Activity = "light"): Field {
  const [{ field: first }] = gases;
  const inputs = gases.map(({ field }) => (field === first ? field : alignField(field, first)));
  const lethal = once(() => lethalDoses(declaredSpecies(run)));
  const ratesOf = (values: Values[]): Float64Array => {
    const fractions: Record<string, Values> = {};
    gases.forEach(
      ({ gas, factor }, i) => (fractions[gas] = factor === 1 ? values[i] : values[i].map((value) => value * factor)),
    );
    return doseRates(fractions, values[0].length, activity, lethal());
  };
  const stepTo = (frame: number): number => (frame === 0 ? 0 : first.times()[frame] - first.times()[frame - 1]);

  const advance = (block: number, before?: Tally): Tally => {
    const frame = before ? before.frame + 1 : 0;
    const rates = ratesOf(inputs.map((input) => input.read(block, frame)));
    first.solid(block, frame)?.forEach((solid, i) => solid && (rates[i] = 0));
    const half = stepTo(frame) / 2;
    return {
      frame,
      rates,
      doses: rates.map((rate, i) => (before ? before.doses[i] + half * (before.rates[i] + rate) : 0 * rate)),
    };
  };

  const kept = new Map<number, { latest?: Tally; marks: Tally[] }>();
  const dosesAt = (block: number, frame: number): Float64Array => {
    const size = first.blocks().reduce((sum, each) => sum + blockSize(each), 0);
    const interval = Math.max(SHORTEST_INTERVAL, Math.ceil((size * first.times().length) / MOST_KEPT_VALUES));
    const own = kept.get(block) ?? { marks: [] };
    kept.set(block, own);
    const mark = own.marks.findLast((each) => each.frame <= frame);
    const { latest } = own;
    let tally =
      latest && latest.frame <= frame && latest.frame >= (mark?.frame ?? 0) ? latest : (mark ?? advance(block));
    while (tally.frame < frame) {
      tally = advance(block, tally);
      if (tally.frame === (own.marks.length + 1) * interval) own.marks.push(tally);
    }
    return (own.latest = tally).doses;
  };

  return lazyField({
    ...DERIVED,
    id: `fed-of-${first.id}`,
    name: "Fractional effective dose (FED)",
    unit: "",
    title: `FED, ${placeName(first)}`,
    files: gases.flatMap(({ field }) => field.files),
    bounds: first.bounds,
    plane: first.plane,
    cellCentered: first.cellCentered,
    notes: notesOn(gases, activity),
    details: { from: gases.map(({ field }) => field.id), gases: gases.map(({ gas }) => gas) },
    spans: first.spans,
    times: () => first.times(),
    blocks: () => first.blocks(),
    solid: (block, frame) => first.solid(block, frame),
    read: (block, frame, { span } = {}) => Float32Array.from(dosesAt(block, frame).subarray(...(span ?? []))),
    readSeries(block, offsets) {
      const series = inputs.map((input) => input.readSeries(block, offsets));
      const solids = Array.from(first.times(), (_, frame) => first.solid(block, frame));
      return offsets.map((offset, i) => {
        const rates = ratesOf(series.map((each) => each[i])).map((rate, frame) => (solids[frame]?.[offset] ? 0 : rate));
        let dose = 0;
        return Float32Array.from(
          rates,
          (rate, frame) => (dose += (stepTo(frame) * (rate + (rates[frame - 1] ?? 0))) / 2),
        );
      });
    },
  });
}
