// Writes assets/example/synthetic_ledsa anew: node test/support/make-ledsa-example.ts
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findDataset } from "../../native-workers/field/datasets/find-dataset.ts";
import { samplePoints } from "../../native-workers/field/sampling/sample.ts";
import type { Field, Vec3 } from "../../native-workers/field/model.ts";
import { runLedsa } from "../../native-workers/ledsa/pipeline/run.ts";
import { readRun } from "../../native-workers/read-run.ts";
import { EXAMPLE } from "./files.ts";
import { writeLedsaCase } from "./ledsa-case.ts";

/** Thinner than simulated, so that comparing the two shows a difference. */
const SMOKE_SHARE = 0.85;
const NOTICE = `# Synthetic: no real experiment. The photos are drawn from ${SMOKE_SHARE} times the extinction in the simulation smoky_room.\n`;

const folder = join(EXAMPLE, "synthetic_ledsa");
const field = findDataset(await readRun(join(EXAMPLE, "smoky_room")), "slice.soot-extinction-coefficient.3d") as Field;

function smoke(time: number, points: Vec3[]): ArrayLike<number> {
  const times = field.times();
  const later = Math.max(1, times.findLastIndex((each) => each < time) + 1);
  const share = Math.max(0, (time - times[later - 1]) / (times[later] - times[later - 1]));
  const [before, after] = [later - 1, later].map((frame) => samplePoints(field, frame, points, { raw: true }));
  return before.map((value, i) => SMOKE_SHARE * (value + share * (after[i] - value)));
}

rmSync(folder, { recursive: true, force: true });
await writeLedsaCase(
  folder,
  {
    format: "png16",
    width: 480,
    height: 720,
    focal: 800,
    spot: 1.3,
    camera: [3.7, 0.3, 1.5],
    strips: [2.6, 3.6].map((x) => [[x, 3.8, 2.9], [x, 3.8, 0.1], 57]),
    times: Array.from({ length: 38 }, (_, i) => 3 * i - 21),
    firstNumber: 1,
    flicker: 0.006,
    smoke,
  },
  { num_layers: 14, camera_channels: [0, 1, 2], solver: "robust", lambda_reg: 0.05 },
);
for (const name of ["config.ini", "config_analysis.ini"])
  writeFileSync(join(folder, name), NOTICE + readFileSync(join(folder, name), "utf8"));
await runLedsa(folder, { until: "intensities" });
