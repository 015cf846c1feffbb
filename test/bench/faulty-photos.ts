// The tables of docs/ledsa-photos.md: both extractions on photos with the faults of real campaigns.
//   node test/bench/faulty-photos.ts [--seeds 3] [--first-seed 200] [--mixtures 6] [--only PATTERN]
//                                    [--generator make_hard_ledsa.py] [--work FOLDER] [--python PATH]
// Each case is made once and kept in the work folder. It takes 35 MB.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { solveObservations } from "../../native-workers/ledsa/analysis/solve.ts";
import { openExperiment } from "../../native-workers/ledsa/experiment.ts";
import { runLedsa } from "../../native-workers/ledsa/pipeline/run.ts";
import type { Interval } from "../../native-workers/ledsa/solvers/series.ts";
import { mean } from "../../native-workers/ledsa/solvers/statistics.ts";
import { ROOT } from "../support/files.ts";
import { table } from "../unit/solvers/shared-cases.ts";
import { seededRandom } from "../unit/solvers/simulate.ts";

const { values: options } = parseArgs({
  options: {
    seeds: { type: "string", default: "3" },
    "first-seed": { type: "string", default: "200" },
    mixtures: { type: "string", default: "6" },
    only: { type: "string", default: "" },
    generator: { type: "string", default: join(ROOT, "..", "shared", "tools", "make_hard_ledsa.py") },
    work: { type: "string", default: join(tmpdir(), "plumescope-bench", "faulty-photos") },
    python: { type: "string", default: existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3" },
  },
});

/** The generator's switches, and the error in 1/m that the corrected extraction should not exceed. */
const FAULTS: [switches: string, target: number][] = [
  ["", 0.002],
  ["--glow 0.02", 0.003],
  ["--scatter 0.15", 0.005],
  ["--format jpg --gamma 1", 0.004],
  ["--drift 4", 0.002],
  ["--bump 5", 0.002],
  ["--overexpose 2", 0.003],
  ["--overexpose 2 --clip 0.875", 0.003],
  ["--person 5", 0.003],
  ["--person 7", 0.003],
  ["--soot 0.1 --vent 220", 0.003],
  ["--peak 1.5", 0.025],
];
const LEAST_COVERAGE = 0.85;
const UNSEEN = ["--uneven 0.3", "--thermal 0.05", "--slope 0.2", "--survey 0.03", "--pwm 0.02"];
const DARK = "--peak 3";

const firstSeed = Number(options["first-seed"]);
const seeds = Array.from({ length: Number(options.seeds) }, (_, k) => firstSeed + k);
const isChosen = (switches: string): boolean => new RegExp(options.only).test(switches);

/** Each fault with a chance of a half, at 0.5 to 1.5 times its strength above. */
function mixture(seed: number): string {
  const { uniform } = seededRandom(seed);
  const about = (value: number): number => Number((value * (0.5 + uniform())).toPrecision(2));
  const isJpeg = uniform() < 1 / 3;
  const faults = [
    `--glow ${about(0.02)}`,
    `--scatter ${about(0.15)}`,
    `--drift ${about(4)}`,
    `--bump ${about(5)}`,
    `--overexpose ${(1 + about(1)).toFixed(2)}${isJpeg ? "" : " --clip 0.875"}`,
    `--person ${Math.round(about(5))}`,
    `--soot ${about(0.1)} --vent 220`,
  ];
  return [...(isJpeg ? ["--format jpg --gamma 1"] : []), ...faults.filter(() => uniform() < 0.5)].join(" ");
}

function caseFolder(switches: string, seed: number): string {
  const args = [...switches.split(" ").filter(Boolean), "--seed", String(seed)];
  const generator = createHash("sha1").update(readFileSync(options.generator)).digest("hex").slice(0, 6);
  const folder = join(options.work, `${generator}${args.join("_")}`);
  if (!existsSync(join(folder, "case.json"))) execFileSync(options.python, [options.generator, folder, ...args]);
  return folder;
}

interface Cell {
  value: number;
  truth: number;
  isInformed: boolean;
  isAtLeast: boolean;
  isCovered: boolean;
  isInTotal: boolean;
}

/** As the generator scores: the photos after the references, without the lowest layer, which the strip does not span. */
async function solved(switches: string, seed: number, extraction: string): Promise<Cell[]> {
  const folder = caseFolder(switches, seed);
  const input = join(folder, "input");
  rmSync(join(input, "analysis", "channel0"), { recursive: true, force: true });
  const overrides = { extraction, solver: "robust" };
  await runLedsa(input, { threads: 1, overrides, until: "intensities" });
  const experiment = await openExperiment(input, { overrides });
  const solution = solveObservations(experiment.observations(experiment.selections[0]), experiment.settings);
  return table(folder, "truth.csv").flatMap(([time, ...truths], row) => {
    const cells = truths.map((truth, layer): Cell => {
      const at = row * truths.length + layer;
      const holds = (interval?: Interval): boolean => interval!.lower[at] <= truth && truth <= interval!.upper[at];
      return {
        value: solution.coefficients[at],
        truth,
        isInformed: solution.informed[at] > 0,
        isAtLeast: solution.atLeast[at] > 0,
        isCovered: holds(solution.interval),
        isInTotal: holds(solution.totalInterval),
      };
    });
    return time > 0 ? cells.slice(1) : [];
  });
}

async function onSeeds(switches: string, some: number[], extraction: string): Promise<Cell[][]> {
  const runs: Cell[][] = [];
  for (const seed of some) runs.push(await solved(switches, seed, extraction));
  return runs;
}

const informedOf = (cells: Cell[]): Cell[] => cells.filter(({ isInformed }) => isInformed);
const errorOf = (cells: Cell[]): number =>
  Math.sqrt(mean(informedOf(cells).map(({ value, truth }) => (value - truth) ** 2)));
const shareOf = (cells: Cell[], test: (cell: Cell) => boolean): number => cells.filter(test).length / cells.length;
const coverageOf = (cells: Cell[]): number => shareOf(informedOf(cells), ({ isCovered }) => isCovered);
const percent = (share: number): string => `${Math.round(100 * share)}%`;
const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const named = (switches: string): string => (switches ? `\`${switches}\`` : "none");

function heading(...names: string[]): void {
  console.log();
  row(...names);
  row(...names.map(() => "---"));
}

heading("Switches", "Classic", "Corrected", "Worst seed", "Coverage", "Target", "Met");
for (const [switches, target] of FAULTS.filter(([each]) => isChosen(each))) {
  const [classic, corrected] = [await onSeeds(switches, seeds, "classic"), await onSeeds(switches, seeds, "corrected")];
  const [error, coverage] = [errorOf(corrected.flat()), coverageOf(corrected.flat())];
  const errors = [errorOf(classic.flat()), error, Math.max(...corrected.map(errorOf))].map((each) => each.toFixed(4));
  row(
    named(switches),
    ...errors,
    percent(coverage),
    String(target),
    error <= target && coverage >= LEAST_COVERAGE ? "yes" : "no",
  );
}

heading("Mixture", "Classic", "Corrected", "Coverage");
for (let seed = firstSeed; seed < firstSeed + Number(options.mixtures); seed++) {
  const switches = mixture(seed);
  if (!isChosen(switches)) continue;
  const [classic, corrected] = [await solved(switches, seed, "classic"), await solved(switches, seed, "corrected")];
  row(named(switches), errorOf(classic).toFixed(4), errorOf(corrected).toFixed(4), percent(coverageOf(corrected)));
}

heading("Switches", "Corrected", "Statistical interval", "Total interval");
for (const switches of UNSEEN.filter(isChosen)) {
  const cells = informedOf((await onSeeds(switches, seeds, "corrected")).flat());
  row(
    named(switches),
    errorOf(cells).toFixed(4),
    percent(coverageOf(cells)),
    percent(shareOf(cells, ({ isInTotal }) => isInTotal)),
  );
}

heading(named(DARK), "Marked “at least”", "Of those, true", "Error of the others", "Their coverage");
for (const extraction of isChosen(DARK) ? ["classic", "corrected"] : []) {
  const cells = (await onSeeds(DARK, seeds, extraction)).flat();
  const [bounds, others] = [true, false].map((wanted) => cells.filter(({ isAtLeast }) => isAtLeast === wanted));
  const holding = shareOf(bounds, ({ value, truth }) => value <= truth);
  row(
    extraction,
    percent(bounds.length / cells.length),
    percent(holding),
    errorOf(others).toFixed(4),
    percent(coverageOf(others)),
  );
}
