// Whole Python scripts: ours beside fdsreader's. The time of the imports that both need is taken off each.
import { join } from "node:path";
import { CLI } from "../support/cli.ts";
import { ROOT } from "../support/files.ts";
import { largeCase } from "./fds.ts";
import {
  alternate,
  answerOf,
  assertAgree,
  type Benchmarks,
  fdsreader,
  type Measurement,
  pythonScript,
  race,
  WORK,
} from "./harness.ts";

const TARGET = 2;

const ours = (...args: string[]) =>
  pythonScript("plumescope_work.py", args, {
    PLUMESCOPE: [process.execPath, CLI].map((word) => JSON.stringify(word)).join(" "),
    PYTHONPATH: join(ROOT, "assets", "python"),
  });

/** Both scripts need Python itself, NumPy and the few modules with which they print their answers. */
const commonImports = () => pythonScript("common_imports.py", []);

const less = (floor: Measurement, ...all: Measurement[]) =>
  all.map((each) => ({ ...each, wall: each.wall - floor.wall, cpu: each.cpu - floor.cpu }));

export const pythonBenchmarks: Benchmarks = {
  "python-series"() {
    const args = [largeCase(), "14", "7"];
    const [floor, mine, merged, oneMesh] = alternate([
      commonImports,
      () => ours("probe", ...args),
      () => fdsreader("probe_merged", ...args),
      () => fdsreader("probe", ...args),
    ]);
    for (const each of [merged, oneMesh]) assertAgree("series", answerOf(mine), answerOf(each), 1e-6);
    return [
      race("Python: time series at a point (fdsreader: `to_global`)", less(floor, mine, merged), TARGET),
      race("Python: the same (fdsreader loads only that mesh)", less(floor, mine, oneMesh), TARGET),
    ];
  },

  "python-frame"() {
    const [myFile, peerFile] = ["ours.npy", "peer.npy"].map((name) => join(WORK, name));
    const [floor, mine, peer] = alternate([
      commonImports,
      () => ours("frame", largeCase(), "350", myFile),
      () => fdsreader("frame", largeCase(), "350", peerFile),
    ]);
    assertAgree("merged frame", [answerOf(fdsreader("largest_difference", myFile, peerFile)) ?? NaN], [0], 0);
    return [race("Python: one merged 3D frame", less(floor, mine, peer), TARGET)];
  },
};
