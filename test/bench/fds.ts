import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  alternate,
  answerOf,
  assertAgree,
  type Benchmarks,
  cost,
  emptyNode,
  fdsreader,
  generator,
  growth,
  input,
  ours,
  oursAgain,
  race,
  REFERENCE,
  WORK,
} from "./harness.ts";

const FRAMES = 700;
const MOST_MEGABYTES = 200;
const RUNS = 200;

export const largeCase = (frames = FRAMES) =>
  input(`fds-${frames}`, (folder) => generator("make_large_fds.py", folder, `${frames}`));

function temperatureId(folder: string, dimensions: number): string {
  const { datasets } = answerOf(ours("info", folder, "--json"));
  return datasets.find(
    (each: { name: string; spans?: number[] }) => each.name === "TEMPERATURE" && each.spans?.length === dimensions,
  ).id;
}

/** The three commands on one case. `--raw` makes them do the peer's work, which masks nothing. */
function commands(folder: string) {
  const [plane, volume] = [temperatureId(folder, 2), temperatureId(folder, 3)];
  return {
    probe: () => ours("probe", folder, plane, "--at=14,7,4.4", "--json"),
    statistics: () => ours("stats", folder, volume, "--raw", "--json"),
    masked: () => ours("stats", folder, volume, "--json"),
    frame: () => ours("export", folder, volume, "--frame", "350", "--raw", "--out", join(WORK, "ours.npy")),
  };
}

/** Copies of the reference cases that fdsreader can open, in turn. */
function manyRuns(): string {
  return input("many-runs", (folder) => {
    const root = join(REFERENCE, "data", "fds");
    const all = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    const cases: string[] = answerOf(fdsreader("can_open", ...all.map(({ name }) => join(root, name))));
    for (let i = 0; i < RUNS; i++)
      cpSync(cases[i % cases.length], join(folder, `run-${String(i).padStart(3, "0")}`), { recursive: true });
  });
}

export const fdsBenchmarks: Benchmarks = {
  "start-up"() {
    const [bare] = alternate([emptyNode]);
    return [{ work: "Node with an empty script: the floor of every command", ours: cost(bare, "wall"), met: null }];
  },

  probe() {
    const peer = (work: string) => () => fdsreader(work, largeCase(), "14", "7");
    const [mine, merged, oneMesh] = alternate([commands(largeCase()).probe, peer("probe_merged"), peer("probe")]);
    for (const each of [merged, oneMesh]) assertAgree("series", answerOf(mine).series[0].values, answerOf(each), 1e-6);
    return [
      race("Time series at a point of a 2D slice (fdsreader: `to_global`)", [mine, merged], 4),
      race("The same (fdsreader loads only that mesh)", [mine, oneMesh], 4),
    ];
  },

  statistics() {
    const { statistics, masked } = commands(largeCase());
    const [raw, peer, inGas] = alternate([statistics, () => fdsreader("statistics", largeCase()), masked]);
    const [mine, peers] = [raw, peer].map((each) =>
      ["count", "min", "max", "mean", "std"].map((key) => answerOf(each)[key]),
    );
    assertAgree("statistics", mine, peers, 1e-4);
    return [
      race("Statistics of a 3D slice, all frames", [raw, peer], 3),
      race("The same with solids masked (ours only)", [inGas, peer], 3),
    ];
  },

  frame() {
    const theirs = join(WORK, "peer.npy");
    const both = alternate([commands(largeCase()).frame, () => fdsreader("frame", largeCase(), "350", theirs)]);
    const difference = answerOf(fdsreader("largest_difference", join(WORK, "ours.npy"), theirs));
    assertAgree("merged frame", [difference ?? NaN], [0], 0);
    return [race("One merged 3D frame to `.npy` (fdsreader must merge all frames)", both, 10)];
  },

  "ten-times-fds"() {
    const [small, large] = [commands(largeCase()), commands(largeCase(10 * FRAMES))];
    const names = { probe: "Time series", masked: "Statistics", frame: "Merged frame" } as const;
    return (["probe", "masked", "frame"] as const).map((key) =>
      growth(`${names[key]}, ten times the frames`, alternate([small[key], large[key]]), MOST_MEGABYTES),
    );
  },

  index() {
    const folder = manyRuns();
    const [first, again, peer] = alternate([
      () => ours("index", folder, "--json"),
      () => oursAgain("index", folder, "--json"),
      () => fdsreader("open_all", folder),
    ]);
    const counts = [answerOf(first).read, answerOf(again).runs.length, answerOf(peer).length, answerOf(again).read];
    assertAgree("runs", counts, [RUNS, RUNS, RUNS, 0], 0);
    return [race(`Index ${RUNS} runs`, [first, peer], null), race("Scan them again, unchanged", [again, peer], null)];
  },
};
