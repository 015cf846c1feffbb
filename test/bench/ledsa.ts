import { cpSync, existsSync, linkSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import type { Vec3 } from "../../native-workers/field/model.ts";
import { SMALL_CASE, writeLedsaCase } from "../support/ledsa-case.ts";
import {
  alternate,
  answerOf,
  assertAgree,
  type Benchmarks,
  generator,
  growth,
  input,
  ledsa,
  type Measurement,
  ours,
  oursIn,
  race,
  remove,
  ROUNDS,
  WORK,
} from "./harness.ts";

const IMAGES = 1000;
/** Memory counts as flat if ten times the work takes no more than this many times as much. */
const FLAT = 1.5;
const LAYERS = 20;
/** One clear image and three smoky ones: LEDSA takes seconds for each. */
const FEW_IMAGES = 4;
const FEW = [`n_images=${FEW_IMAGES}`, "n_ref=1", "t_first=-1", "interval=300"];

const experiment = (name: string, preset: string, ...settings: string[]) =>
  join(
    input(name, (folder) => generator("make_ledsa_case.py", preset, folder, "--set", ...settings)),
    "input",
  );
const big = (images = IMAGES) => experiment(`ledsa-${images}`, "big", `n_images=${images}`);

/** A new copy with these settings, so that every round starts with nothing done. */
function fresh(
  source: string,
  name: "ours" | "peer",
  settings: Record<string, string | number> = {},
  filter?: (path: string) => boolean,
): string {
  const copy = join(WORK, name);
  remove(copy);
  cpSync(source, copy, { recursive: true, filter });
  for (const file of ["config.ini", "config_analysis.ini"].map((each) => join(copy, each))) {
    const set = (line: string, start: string, key: string) => (key in settings ? `${start}${settings[key]}` : line);
    writeFileSync(file, readFileSync(file, "utf8").replace(/^( *(\w+) = ).*$/gm, set));
  }
  return copy;
}

/** The numbers of every CSV file in a folder of a copy. */
function numbersIn(name: "ours" | "peer", folder: string, pattern: RegExp): number[] {
  const path = join(WORK, name, "analysis", folder);
  return readdirSync(path)
    .filter((file) => pattern.test(file))
    .sort()
    .flatMap((file) => readFileSync(join(path, file), "utf8").split("\n"))
    .filter((line) => /^\s*[-\d]/.test(line))
    .flatMap((line) => line.split(",").map(Number));
}

const coefficients = (name: "ours" | "peer", solver: string) =>
  numbersIn(name, join("extinction_coefficients", solver), /^extinction_coefficients_.*_\d+\.csv$/);
const solve = (source: string, solver: string) => () => ours("ledsa", "run", fresh(source, "ours"), "--solver", solver);
const perImage = (each: Measurement, images: number) => ({ ...each, wall: each.wall / images });
const quicker = (a: Measurement, b: Measurement) => (a.wall < b.wall ? a : b);

/** Uncompressed 24 MP DNG files of seven strips. Four are made, and the rest of the series repeats them. */
async function rawSeries(count: number): Promise<string> {
  const folder = join(WORK, "raw");
  const strips = [-1.5, -1, -0.5, 0, 0.5, 1, 1.5].map((x): [Vec3, Vec3, number] => [[x, 4.2, 3.3], [x, 4.2, 1], 143]);
  const camera = { width: 6000, height: 4000, focal: 6200, spot: 2.6, camera: [0, 0, 2.2] as Vec3 };
  const { firstNumber, times } = { ...SMALL_CASE, times: [-10, 0, 30, 60] };
  if (!existsSync(join(folder, "config_analysis.ini"))) {
    await writeLedsaCase(folder, { ...camera, format: "dng", strips, times }, { camera_channels: [0, 1, 2] });
  }
  const photo = (i: number) => join(folder, "images", `IMG_${String(firstNumber + i).padStart(4, "0")}.dng`);
  for (let i = times.length; i < count; i++) if (!existsSync(photo(i))) linkSync(photo(i % times.length), photo(i));
  return folder;
}

function extractRaw(source: string, count: number): Measurement {
  const copy = join(WORK, "ours");
  const last = SMALL_CASE.firstNumber + count - 1;
  const settings = {
    img_directory: `${join(source, "images")}/`,
    last_img_experiment_id: last,
    last_img_analysis_id: last,
  };
  fresh(source, "ours", settings, (path) => basename(path) !== "images");
  oursIn(copy, "ledsa", "-s1", "-s2");
  return oursIn(copy, "ledsa", "-s3_fast", "-rgb");
}

export const ledsaBenchmarks: Benchmarks = {
  linear() {
    const peerOn = (cores: number) => () => ledsa(fresh(big(), "peer", { num_cores: cores }), "-a");
    const [mine, allCores, oneCore] = alternate([solve(big(), "linear"), peerOn(availableParallelism()), peerOn(1)]);
    assertAgree("coefficients", coefficients("ours", "linear"), coefficients("peer", "linear"), 1e-6);
    return [race(`Linear solve of ${IMAGES} images`, [mine, quicker(allCores, oneCore)], 6)];
  },

  nonlinear() {
    const few = experiment("ledsa-few", "big", ...FEW);
    const peer = () => ledsa(fresh(few, "peer", { solver: "nonlinear" }), "-a");
    const [mine, theirs] = alternate([solve(big(), "nonlinear"), peer], Math.min(ROUNDS, 3));
    solve(few, "nonlinear")();
    // LEDSA stops short of its cost's minimum, so single layers differ. Each image's mean over the layers must agree.
    const means = (name: "ours" | "peer") =>
      Object.values(Object.groupBy(coefficients(name, "nonlinear"), (_, i) => Math.floor(i / (LAYERS + 1)))).map(
        (row) => row!.slice(1).reduce((sum, value) => sum + value) / LAYERS,
      );
    assertAgree("mean coefficients", means("ours"), means("peer"), 0.03);
    return [race("Nonlinear solve, for each image", [perImage(mine, IMAGES), perImage(theirs, FEW_IMAGES)], 1000)];
  },

  jpeg() {
    const found = input("jpeg-leds-found", (folder) => {
      cpSync(experiment("ledsa-photos", "big-photos"), folder, { recursive: true });
      // LEDSA's own search of such a photo takes minutes, and writes the same files.
      oursIn(folder, "ledsa", "-s1", "-s2");
    });
    const withCorrection = () => {
      const copy = fresh(found, "ours");
      const file = join(copy, "config.ini");
      writeFileSync(file, readFileSync(file, "utf8").replace("[analyse_photo]", "$&\n   extraction = corrected"));
      return copy;
    };
    const [corrected, ...both] = alternate([
      () => oursIn(withCorrection(), "ledsa", "-s3_fast", "-rgb"),
      () => oursIn(fresh(found, "ours"), "ledsa", "-s3_fast", "-rgb"),
      () => ledsa(fresh(found, "peer"), "-s3_fast", "-rgb"),
    ]);
    for (const channel of ["channel0", "channel1", "channel2"]) {
      assertAgree(
        channel,
        numbersIn("ours", channel, /_led_positions\.csv$/),
        numbersIn("peer", channel, /_led_positions\.csv$/),
        0,
      );
    }
    return [
      race("Three channels of five 24 MP JPEGs, CPU time", both, 3, "cpu"),
      race("The same with the corrected extraction", [corrected, both[1]], 3, "cpu"),
    ];
  },

  async raw() {
    const source = await rawSeries(40);
    return [
      growth(
        "Three channels of 24 MP DNG files, 4 → 40",
        alternate([() => extractRaw(source, 4), () => extractRaw(source, 40)]),
      ),
    ];
  },

  campaign() {
    const one = experiment("ledsa-one-of-many", "intensities", "channels=[0]");
    const batchOf = (count: number) => () => {
      const folder = join(WORK, "campaign");
      remove(folder);
      for (let i = 0; i < count; i++) cpSync(one, join(folder, `test_R${i + 1}`), { recursive: true });
      const measured = ours("batch", folder, "--json");
      assertAgree("experiments done", [answerOf(measured).done.length], [count], 0);
      return measured;
    };
    const sizes = alternate([batchOf(10), batchOf(100)], 1);
    return [growth("A batch of 10 → 100 experiments", sizes, Math.round(FLAT * sizes[0].megabytes))];
  },

  "ten-times-ledsa"() {
    return ["linear", "nonlinear", "robust"].map((solver) =>
      growth(
        `The ${solver} solver, ${IMAGES} → ${10 * IMAGES} images`,
        alternate([solve(big(), solver), solve(big(10 * IMAGES), solver)], Math.min(ROUNDS, 3)),
      ),
    );
  },
};
