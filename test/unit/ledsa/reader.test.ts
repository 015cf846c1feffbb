import { mkdirSync, readdirSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { discoverRuns } from "../../../native-workers/discover.ts";
import { findDataset } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Field, Table } from "../../../native-workers/field/model.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";
import { edit, messages, newCase, RESULT, rowsOf, snapshot, solvedCopy, textOf } from "./support.ts";

const ID = "extinction.linear.array0.channel0";
const tableOf = (field: Field) => Array.from(field.times(), (time, frame) => [time, ...field.read(0, frame)]);
const fieldIn = async (folder: string, id = ID) => findDataset(await readRun(folder), id) as Field;

function folderWith(files: Record<string, string>): string {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

describe("our own results", () => {
  test("coefficients are a field over height, with intervals, flags, intensities and geometry", async () => {
    const folder = await solvedCopy();
    const [{ file }] = (await runLedsa(folder, { overrides: { solver: "robust" } })).results;
    const run = await readRun(join(folder, "config.ini"));
    const field = findDataset(run, "extinction.robust.array0.channel0") as Field;
    expect(field).toMatchObject({
      unit: "1/m",
      spans: [2],
      details: { solver: "robust", array: 0, channel: 0, property: "sum_col_val", stale: null },
    });
    expect([...field.blocks()[0].axes[2].edges].map((z) => z.toFixed(1)).join()).toBe("0.4,0.8,1.2,1.6,2.0,2.4");
    expect(tableOf(field)).toEqual(rowsOf(file));
    const [lower, middle, upper] = [field.details!.lower, field.id, field.details!.upper].map(
      (id) => (findDataset(run, String(id)) as Field).readSeries(0, [3])[0][5],
    );
    expect(lower < middle && middle < upper).toBe(true);
    expect((findDataset(run, String(field.details!.flags)) as Table).columns()[19].name).toBe("LED 19");
    const intensities = findDataset(run, "intensity.array1.channel0") as Table;
    expect(intensities.columns()[0]).toMatchObject({ name: "LED 20", position: [0.3, 3.1, 2.4] });
    expect(intensities.read(0)[5]).toBe(
      rowsOf(folder, "analysis/channel0/6_led_positions.csv").find(([id]) => id === 20)![2],
    );
    expect(run.geometry!().markers).toHaveLength(41);
    expect(run.geometry!().bounds).toEqual({ min: [-0.3, 0, 0.4], max: [0.3, 3.1, 2.4] });
    expect(run.warnings()).toEqual([]);
  });

  test("the HDF5 file stands in for the intensity files", async () => {
    const folder = await solvedCopy();
    const before = rowsOf(folder, RESULT);
    for (const name of readdirSync(join(folder, "analysis/channel0")))
      if (name.endsWith(".csv")) rmSync(join(folder, "analysis/channel0", name));
    rmSync(join(folder, "images"), { recursive: true });
    rmSync(join(folder, RESULT));
    await runLedsa(folder);
    expect(rowsOf(folder, RESULT)).toEqual(before);
  });

  test("a folder that has one folder for each property keeps that layout", async () => {
    const folder = await solvedCopy();
    const nested = RESULT.replace("/linear/", "/linear/sum_col_val/");
    mkdirSync(dirname(join(folder, nested)));
    renameSync(join(folder, RESULT), join(folder, nested));
    expect((await runLedsa(folder)).results[0].file).toBe(join(folder, nested));
    expect((await fieldIn(folder)).files).toEqual([nested]);
  });

  test("tables saved again by a German spreadsheet, in other letter case, give the same numbers", async () => {
    const folder = await solvedCopy();
    const before = rowsOf(folder, RESULT);
    for (const name of Object.keys(snapshot(folder)).filter((each) => each.endsWith(".csv"))) {
      const german = (text: string) =>
        text
          .replaceAll(",", ";")
          .replace(/(?<=^|; *-?\d+|^-?\d+)\.(?=\d)/gm, ",")
          .replaceAll("\n", "\r\n");
      edit(join(folder, name), (text) => Buffer.from(`\uFEFFVersuch 3\r\n\r\n${german(text)}`, "utf16le"));
    }
    renameSync(join(folder, "analysis"), join(folder, "Analysis"));
    expect(tableOf(await fieldIn(folder))).toEqual(before);
    const { results, steps } = await runLedsa(folder);
    expect(steps).toEqual(["coefficients"]);
    expect(rowsOf(results[0].file)).toEqual(before);
  });
});

describe("results of LEDSA's releases", () => {
  const heading =
    "# channel: 0, led_array: 0\n# num_of_layers: 2, bottom_border: 1.0, top_border: 3.0\n# Camera: (0.2, 0.0, 2.3)\n# reference_property: sum_col_val, num_ref_imgs: 1";
  const images = {
    "analysis/image_infos_analysis.csv":
      "#ID,Name,Time[s],Experiment_Time[s]\n1,a.jpg,10:00:00,-5.0\n2,b.jpg,10:00:10,5.0\n",
  };
  const oldest = "analysis/AbsorptionCoefficients/absorption_coefs_numeric_channel_0_sum_col_val_led_array_0.csv";

  test.each([
    ["0.9.0", oldest, `${heading}\n# layer0,layer1\n0,0\n0.5,0.1\n`, false],
    ["0.9.5", RESULT, `${heading}\n# layer0,layer1\n0,0\n0.5,0.1\n`, true],
    ["0.9.6", RESULT, `${heading}\n# Experiment_Time[s],layer0,layer1\n-5,0,0\n5,0.5,0.1\n`, true],
    ["0.9.7", RESULT, `${heading}, LEDSA 0.9.7\n# Experiment_Time[s],layer0,layer1\n-5,0,0\n5,0.1,0.5\n`, false],
  ])("%s opens the right way up, with nothing but the tables", async (_, name, text, isDistorted) => {
    const run = await readRun(folderWith({ ...images, [name]: text }));
    expect(tableOf(run.datasets[0] as Field)).toEqual([
      [-5, 0, 0],
      [5, 0.1, 0.5],
    ]);
    expect(run.datasets[0].bounds).toMatchObject({ min: [0, 0, 1], max: [0, 0, 3] });
    expect(messages(run).includes("distorted")).toBe(isDistorted);
  });

  test("a result that disagrees with the configuration is marked", async () => {
    const run = await readRun(
      folderWith({ [oldest]: `${heading}\n0,0\n`, "config_analysis.ini": "[model_parameters]\nnum_of_layers = 8" }),
    );
    expect(run.datasets[0].notes).toEqual(["Out of date: num_layers changed."]);
    expect(() => run.datasets[0].times()).toThrow("image_infos_analysis.csv is missing");
  });
});

describe("bad input", () => {
  test("a damaged file costs only its own data", async () => {
    const folder = await solvedCopy();
    const before = rowsOf(folder, RESULT);
    truncateSync(join(folder, RESULT), textOf(folder, RESULT).length - 5);
    writeFileSync(join(folder, RESULT.replace("array_0", "array_1")), "");
    writeFileSync(join(folder, "analysis/channel0/2_led_positions.csv"), "");
    writeFileSync(join(folder, "config_analysis.ini"), "[DEFAULT]\nsolver\n");
    const run = await readRun(folder);
    expect(tableOf(findDataset(run, ID) as Field)).toEqual(before.slice(0, -1));
    expect([...findDataset(run, "intensity.array0.channel0").times()]).toEqual([-20, 0, 10, 20, 30]);
    expect(messages(run)).toMatch(
      /config_analysis.ini, line 2[^]*array_1.csv holds no[^]*array_0.csv is cut off[^]*2_led_positions.csv holds no/,
    );
  });

  test("a folder of photos and a configuration opens, and another program's config.ini is no run", async () => {
    const { folder } = await newCase({ times: [0, 1] });
    expect(await readRun(folder)).toMatchObject({
      kind: "ledsa",
      datasets: [],
      details: { solver: "linear", images: null },
    });
    expect([...discoverRuns(folderWith({ "config.ini": "[server]\nport = 1" }))]).toEqual([]);
  });
});

test("the example is extracted, up to date and not yet solved", async () => {
  const run = await readRun(join(EXAMPLE, "synthetic_ledsa"));
  expect(run.datasets.map(({ kind, details }) => [kind, details?.stale])).toEqual(
    Array(6).fill(["led-intensity", null]),
  );
});
