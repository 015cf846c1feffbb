// The commands on buildings of 200 meshes and 32,000 obstructions, beside fdsreader and beside one of a tenth the size.
import { againstOpening, type Building, building } from "./building-cases.ts";
import { type Job, JOBS } from "./building-jobs.ts";
import { alternate, type Benchmarks, CLOCK, cost, type Measurement, ours, ROUNDS, type Row } from "./harness.ts";

const MOST_GROWTH = 12;

/** The next command may overwrite this one's file, so the answer is checked at once. */
const checked = (job: Job, name: Building) => (): Measurement => {
  const run = ours(...job.args(name));
  job.check?.(name, run);
  return run;
};

function growthOf(job: Job): Row[] {
  const names = ["floor", "tower", "tunnel"] as const;
  const all = alternate(
    names.map((name) => checked(job, name)),
    Math.min(ROUNDS, 3),
  );
  const ratios = all.slice(1).map((each) => each[CLOCK] / all[0][CLOCK]);
  return [
    {
      work: `${job.title}: floor → tower → tunnel`,
      ours: all.map((each) => cost(each, CLOCK)).join(" → "),
      result: ratios.map((ratio) => `${ratio.toFixed(1)}×`).join(", "),
      target: `≤ ${MOST_GROWTH}×`,
      met: Math.max(...ratios) <= MOST_GROWTH,
    },
  ];
}

export const buildingBenchmarks: Benchmarks = {
  tower() {
    const [info, walls, tenability] = alternate([
      () => ours("info", building("tower")),
      checked(JOBS["stats-walls"], "tower"),
      checked(JOBS.tenability, "tower"),
    ]);
    if (!/^ +boundary\.wall-temperature .* 13 +0 to 1200$/m.test(info.stdout))
      throw new Error("info does not list the 13 frames of the wall temperature");
    return [
      againstOpening("`info`", info, 30, 200),
      againstOpening("`stats` of the wall temperature at one time", walls, 15, 300),
      againstOpening("`tenability --height 2`", tenability, 15, 300),
    ];
  },
  ...Object.fromEntries(Object.entries(JOBS).map(([key, job]) => [`meshes:${key}`, () => growthOf(job)])),
};
