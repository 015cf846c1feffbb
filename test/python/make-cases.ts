// node make-cases.ts FOLDER: writes the cases that the Python tests need and no fixture has.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Vec3 } from "../../native-workers/index.ts";
import { float64, plainMesh, plainVariable, writeDump } from "../fixtures/sdf/writer.ts";
import { writeLedsaCase } from "../support/ledsa-case.ts";

const folder = process.argv[2];

// The window starts at x = 5 t, and Ex is t and -t in its two cells.
mkdirSync(join(folder, "window"));
for (const time of [1, 2, 3]) {
  const mesh = plainMesh("grid", "Grid/Grid", [{ values: float64(5 * time, 5 * time + 1, 5 * time + 2) }]);
  writeDump(join(folder, "window", `000${time}.sdf`), [plainVariable("ex", "Ex", float64(time, -time)), mesh], {
    time,
  });
}

// The top layer lies above every LED, and below it the smoke puts the LEDs out.
const smoke = (time: number, points: Vec3[]) =>
  points.map(([, , z]) => 0.3 * Math.max(0, time) * Math.max(0.01, z - 1.4));
mkdirSync(join(folder, "faded"));
await writeLedsaCase(
  join(folder, "faded"),
  { smoke, times: [-40, -30, -20, -10, 0, 5, 10, 15, 20, 25, 30], noise: 0.002 },
  { domain_bounds: [0.4, 2.92], num_layers: 6, extraction: "corrected" },
);
