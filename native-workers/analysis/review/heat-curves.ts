// The heat release that was asked for, supplied as fuel, and released, on the same rows.
import type { Burner } from "./burners.ts";
import { hrrColumn, type Series, seriesOf, sum, tablesOf } from "./series.ts";
import type { Subject } from "./subject.ts";

const PLAN_ROWS = 400;
/** Samples of the intended curve in all; each row has 2 to 40 of them. */
const SAMPLES = 8000;

/** In kW. As in FDS's table, each value is the mean since the row before. */
export interface HeatCurves {
  times: Float64Array;
  actual: Float64Array | null;
  /** The fuel released, times its heat of combustion. */
  supplied: Float64Array | null;
  /** Of the burners whose course is known: with their areas as written, and as FDS has them. */
  specified: Float64Array | null;
  onGrid: Float64Array | null;
}

export const planTimes = ({ startTime, endTime }: Subject): Float64Array =>
  Float64Array.from({ length: PLAN_ROWS + 1 }, (_, row) => startTime + ((endTime - startTime) * row) / PLAN_ROWS);

function suppliedHeat(subject: Subject, rows: number): Float64Array | null {
  const { fuels } = subject.burners();
  const columns = new Map(tablesOf(subject.run, "hrr").map((table) => [table.name.toUpperCase(), table]));
  const general = fuels.length === 1 ? (columns.get("MLR_FUEL") ?? columns.get("BURN_RATE")) : undefined;
  // Without the input file the fuel's name is not known, but it is the one species beside air and the products.
  const others = [...columns].filter(([name]) => /^MLR_(?!AIR$|PRODUCTS$|TOTAL$|WATER VAPOR$)/.test(name));
  const unnamed = fuels[0].name === "" && others.length === 1 ? others[0][1] : undefined;
  const parts: [Series, number][] = [];
  for (const [name, heat] of new Map(fuels.map((fuel) => [fuel.name, fuel.heat]))) {
    const rates = seriesOf(columns.get(`MLR_${name}`) ?? general ?? unnamed);
    if (rates?.values.length !== rows || (heat === null && rates.values.some((rate) => rate > 0))) return null;
    parts.push([rates, heat ?? 0]);
  }
  const supplied = Float64Array.from({ length: rows }, (_, row) =>
    sum(parts.map(([{ values }, heat]) => values[row] * heat)),
  );
  return supplied.some((value) => value > 0) ? supplied : null;
}

function intendedHeat(burners: Burner[], times: Float64Array): Pick<HeatCurves, "specified" | "onGrid"> {
  if (burners.length === 0) return { specified: null, onGrid: null };
  const samples = Math.max(2, Math.min(40, Math.floor(SAMPLES / times.length / Math.sqrt(burners.length))));
  const specified = new Float64Array(times.length);
  const onGrid = new Float64Array(times.length);
  for (const { factor, surface, specifiedArea, gridArea } of burners) {
    times.forEach((time, row) => {
      const span = row === 0 ? 0 : time - times[row - 1];
      let flux = 0;
      for (let i = 0; i < samples; i++)
        flux += (surface.heatPerArea * factor(time - (span * (i + 0.5)) / samples)) / samples;
      specified[row] += flux * specifiedArea;
      onGrid[row] += flux * gridArea;
    });
  }
  return { specified, onGrid };
}

/** The integral of a curve of row means, in kJ, from its start to each row. */
export function energyUpTo(times: Float64Array, values: Float64Array): Float64Array {
  const energy = new Float64Array(times.length);
  for (let row = 1; row < times.length; row++)
    energy[row] = energy[row - 1] + (values[row] || 0) * (times[row] - times[row - 1]);
  return energy;
}

export const totalEnergy = (times: Float64Array, values: Float64Array): number => energyUpTo(times, values).at(-1) ?? 0;

export function heatCurves(subject: Subject): HeatCurves {
  const hrr = hrrColumn(subject.run, "HRR");
  const actual = hrr && hrr.times.length > 1 ? hrr : null;
  const times = actual?.times ?? planTimes(subject);
  const isCylindrical = Boolean(subject.run.details.cylindrical);
  const known = subject.deck.problem || isCylindrical ? [] : subject.burners().all.filter(({ doubt }) => !doubt);
  return {
    times,
    actual: actual?.values ?? null,
    supplied: actual && suppliedHeat(subject, times.length),
    ...intendedHeat(known, times),
  };
}
