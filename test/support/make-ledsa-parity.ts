// Writes the input of test/fixtures/ledsa-parity into a folder: node test/support/make-ledsa-parity.ts FOLDER
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeLedsaCase } from "./ledsa-case.ts";

const [folder] = process.argv.slice(2);
await writeLedsaCase(
  folder,
  {
    format: "jpeg",
    width: 96,
    height: 208,
    focal: 260,
    times: [-10, 0, 10, 20, 30],
    flicker: 0.005,
    strips: [
      [[-0.3, 3, 2.4], [-0.25, 3, 0.4], 14],
      [[0.3, 3.1, 2.4], [0.3, 3.1, 0.4], 14],
    ],
  },
  { led_spacing: "pixels", channel: "0", camera_channels: [0, 2], lambda_reg: 0.05, led_array_indices: [0, 1] },
);
for (const name of ["analysis", "plots"]) rmSync(join(folder, name), { recursive: true, force: true });
