import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readExif } from "../../../native-workers/ledsa/photos/exif.ts";
import { openPhoto } from "../../../native-workers/ledsa/photos/photo.ts";
import { clipBox } from "../../../native-workers/ledsa/photos/pixels.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { FIXTURES } from "../../support/files.ts";
import { cr3Metadata, dngFile, jpegFile, pngFile } from "../../support/photo-files.ts";
import { type FuzzTarget, readEverything } from "../target.ts";

const STORED = join(FIXTURES, "stored", "ledsa-1");
const STACK = `[DEFAULT]
num_layers = 3
domain_bounds = 0.4 2.4
num_ref_images = 1
reference_property = sum_col_val_cc
cc_channels = 0
reduction_file_channel_0 = hot.csv
[simulation_0]
path = camera
camera_position = 0 0 1.2
[led_arrays]
0 = 0:0
`;

/** A run writes, so it gets a copy. */
async function readAndRun(folder: string): Promise<void> {
  const copy = `${folder}-copy`;
  rmSync(copy, { recursive: true, force: true });
  cpSync(folder, copy, { recursive: true });
  await readEverything(copy);
  await runLedsa(copy, { threads: 1 });
}

export const targets: FuzzTarget[] = [
  {
    name: "ledsa-folder",
    prepare(folder) {
      cpSync(STORED, folder, { recursive: true });
      return globSync(["*.ini", "analysis/**/*.{csv,json}", "images/*2.png"], { cwd: folder }).sort();
    },
    exercise: readAndRun,
  },
  {
    name: "ledsa-stack",
    prepare(folder) {
      cpSync(STORED, join(folder, "camera"), { recursive: true });
      const files = {
        "config_stacked.ini": STACK,
        "hot.csv": "time,0,3\n0,1,1\n30,0.9,0.8\n",
        "camera/mean_all_cc_matrix_integral.csv": "0.9,0.1,0\n0,1,0\n0,0,1\n",
      };
      for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
      return Object.keys(files);
    },
    exercise: readAndRun,
  },
  {
    name: "ledsa-hdf5",
    prepare(folder) {
      cpSync(STORED, folder, { recursive: true });
      for (const name of globSync("analysis/channel0/*.csv", { cwd: folder })) rmSync(join(folder, name));
      return ["analysis/channel0/all_parameters.h5"];
    },
    exercise: (folder) => readEverything(folder),
  },
  {
    name: "ledsa-photos",
    prepare(folder) {
      const picture = { width: 32, height: 32, values: Array.from({ length: 3 * 32 * 32 }, (_, i) => i % 251) };
      const metadata = { time: "2024:05:14 10:30:05", subSeconds: "25", orientation: 6 };
      const made = {
        "a.jpg": jpegFile(picture, metadata),
        "a.png": pngFile(picture, 16, metadata),
        "a.dng": dngFile(picture, metadata),
        "a.cr3": cr3Metadata(metadata),
      };
      cpSync(join(FIXTURES, "ledsa"), folder, { recursive: true });
      for (const [name, bytes] of Object.entries(made)) writeFileSync(join(folder, name), bytes);
      return globSync("*.{jpg,png,tif,dng,cr3}", { cwd: folder }).sort();
    },
    async exercise(folder, file) {
      readExif(readFileSync(join(folder, file)));
      if (file.endsWith(".cr3")) return;
      const photo = await openPhoto(join(folder, file), { rotation: "auto" });
      photo.read("all", clipBox({ top: 0, left: 0, height: 64, width: 64 }, photo));
    },
  },
];
