import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { recipeSchema } from "../../../native-workers/analysis/campaign/recipe.ts";
import { chapterOf } from "../../../native-workers/analysis/chapter/chapter.ts";
import { momentsOf, roundTimes } from "../../../native-workers/analysis/chapter/maps/frames.ts";
import { assessDesign } from "../../../native-workers/analysis/design/assess.ts";
import type { MapPanel } from "../../../native-workers/figure/model.ts";
import { readCampaign, runBatch } from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, hasShared, scratchCopy, scratchFolder, SHARED } from "../../support/files.ts";

const STUDY = join(EXAMPLE, "two_storeys");

async function figuresOf(figures: object[] | undefined, changes = {}, folder = STUDY) {
  const study = {
    ...JSON.parse(readFileSync(join(STUDY, "plumescope-study.json"), "utf8")),
    chapter: { figures },
    ...changes,
  };
  const { blocks, warnings } = await chapterOf(await assessDesign(folder, { study }), readRun);
  const maps = blocks
    .filter((block) => block.type === "figure")
    .filter(({ name }) => !/^(aset|zones|heat|failed)/.test(name));
  const panels = await Promise.all(maps.map(async (each) => (await each.draw()).panels as MapPanel[]));
  return { maps, panels, warnings };
}

/** A slice of the example straight from its bytes. Cell (i, j) is entry (i + 1, j + 1). */
function rawSlice(scenario: string, number: number) {
  const bytes = readFileSync(join(STUDY, scenario, `${scenario}_1_${number}.sf`));
  const [i1, i2, j1, j2, k1, k2] = [0, 1, 2, 3, 4, 5].map((i) => bytes.readInt32LE(118 + 4 * i));
  const size = 20 + 4 * (i2 - i1 + 1) * (j2 - j1 + 1) * (k2 - k1 + 1);
  const frames = Array.from({ length: (bytes.length - 146) / size }, (_, frame) => 146 + frame * size);
  return {
    times: frames.map((at) => bytes.readFloatLE(at + 4)),
    cell: (i: number, j: number) =>
      frames.map((at) => bytes.readFloatLE(at + 16 + 4 * (i + 1 + (i2 - i1 + 1) * (j + 1)))),
  };
}

const valueAt = ({ picture }: MapPanel, i: number, j: number) => picture.blocks[0].values[i + 24 * j];

test("a map holds the slice's values on the walkable floor, and nothing in the void", async () => {
  const { maps, panels } = await figuresOf([
    { quantity: "temperature", storeys: ["First floor"], times: [100, 150], scenarios: ["door_open"] },
  ]);
  expect(maps.map(({ name, caption }) => [name, caption])).toEqual([
    ["temperature-1.8m-door-open-z3", "Door open: Temperature, First floor, 1.75 m above the floor"],
  ]);
  const raw = rawSlice("door_open", 7).cell(21, 3);
  expect(raw[30]).toBeGreaterThan(25);
  expect(panels[0].map((panel) => valueAt(panel, 21, 3))).toEqual([raw[20], raw[30]]);
  expect(valueAt(panels[0][1], 15, 7)).toBeNaN();
});

test("a mean is the integral over its window, and one time sets the scenarios side by side", async () => {
  const { maps, panels } = await figuresOf([{ quantity: "temperature", storeys: [0], times: [100], mean: 20 }]);
  expect(maps.map(({ name }) => name)).toEqual(["temperature-1.8m-mean20s-t100s-z0"]);
  expect(panels[0].map(({ title }) => title)).toEqual(
    ["Door open", "Roof fan", "Door closes"].map((name) => `${name}: Mean of 90 to 110 s`),
  );
  const { times, cell } = rawSlice("roof_fan", 2);
  const values = cell(5, 8);
  const samples = Array.from({ length: 2000 }, (_, step) => {
    const time = 90 + (step + 0.5) / 100;
    const i = times.findLastIndex((each) => each <= time);
    return values[i] + ((values[i + 1] - values[i]) * (time - times[i])) / (times[i + 1] - times[i]);
  });
  expect(valueAt(panels[0][1], 5, 8)).toBeCloseTo(samples.reduce((a, b) => a + b) / 2000, 2);
});

test("an upright plane is found by its quantity and place", async () => {
  const { maps, panels } = await figuresOf([
    { quantity: "extinction", plane: "y=3", times: [150], scenarios: ["Door open"] },
  ]);
  expect(maps[0].caption).toBe("Extinction coefficient, y = 2.75 m");
  expect(valueAt(panels[0][0], 15, 10)).toBeCloseTo(3 / rawSlice("door_open", 11).cell(15, 10)[30], 4);
});

test("with none listed, smoke and heat are drawn for every scenario and storey, each on one scale", async () => {
  const { maps, panels } = await figuresOf(undefined);
  expect(maps).toHaveLength(12);
  expect(maps.slice(0, 4).map(({ name }) => name)).toEqual(
    ["visibility", "temperature"].flatMap((quantity) =>
      ["z0", "z3"].map((storey) => `${quantity}-1.8m-door-open-${storey}`),
    ),
  );
  expect(new Set(panels.flat().map(({ colours }) => JSON.stringify(colours))).size).toBe(2);
});

test("the colours are the project's, and turn at the study's own limit", async () => {
  const folder = scratchCopy(STUDY);
  const styles = {
    "visibility (m)": { bands: [2, 15], colourMap: "hazard" },
    "carbon monoxide volume fraction (mol/mol)": { bands: [1e-4, 5e-4] },
  };
  writeFileSync(join(folder, "plumescope-styles.json"), JSON.stringify({ version: 1, styles }));
  const figures = ["visibility", "co"].map((quantity) => ({ quantity, times: [100], storeys: [0] }));
  const { panels } = await figuresOf(figures, { criteria: [{ quantity: "visibility", limit: 7 }] }, folder);
  expect(panels[0][0].colours).toMatchObject({ bands: [2, 7, 15], limit: 7, dangerousWhenLow: true });
  expect(panels[1][0].colours).toMatchObject({ unit: "ppm", bands: [100, 500] });
});

test("what cannot be drawn is named, and costs only its own figure", async () => {
  const { maps, warnings } = await figuresOf([
    { quantity: "radiation", storeys: [0], scenarios: ["Door open"] },
    { quantity: "visibility", storeys: [0, 9], scenarios: ["Door open", "Sprinklers"], times: [100, 600] },
  ]);
  expect(maps.map(({ notes }) => notes)).toEqual([["There is no map at 600 s: the data run from 0 s to 150 s."]]);
  expect(warnings.join("\n")).toMatch(
    /"Sprinklers"[^]*no storey at z = 9 m[^]*Radiation is not drawn for Door open, Ground floor/,
  );
});

test("times are round, and a frame that lies far from its time is pointed out", () => {
  expect(roundTimes(Float64Array.of(0, 240.02))).toEqual([60, 120, 180, 240]);
  expect(roundTimes(Float64Array.of(0, 1000))).toEqual([240, 480, 720, 1000]);
  expect(momentsOf(Float64Array.of(0, 60, 120), { times: [80] }).notes).toEqual([
    "The frame nearest to 80 s is at 60 s.",
  ]);
  expect(momentsOf(Float64Array.of(0, 60, 120), { times: [120], mean: 40 }).notes[0]).toMatch(/over only 20 s/);
});

describe("a recipe", () => {
  async function drawn(folder: string, figure: object) {
    const [recipe, results] = [join(scratchFolder(), "recipe.json"), scratchFolder()];
    writeFileSync(recipe, JSON.stringify({ figures: [{ ...figure, dpi: 40 }] }));
    await runBatch(folder, { recipe, results, threads: 1 });
    const { runs } = await readCampaign(folder, { recipe, results });
    return {
      files: readdirSync(join(results, "runs")).map((run) =>
        readdirSync(join(results, "runs", run)).filter((name) => /^(vis|rad)/.test(name)),
      ),
      findings: runs
        .flatMap(({ findings }) => findings.map(({ message }) => message))
        .filter((text) => text.startsWith("Figure")),
    };
  }

  test("draws each storey of each scenario under the same names", async () => {
    expect(await drawn(STUDY, { quantity: "visibility", above: 1.8, time: 100 })).toEqual({
      files: Array(3).fill(["visibility-1.8m-t100s-z0.png", "visibility-1.8m-t100s-z3.png"]),
      findings: [],
    });
  });

  test.skipIf(!hasShared)("draws visibility at 2 m on all the office's grids", async () => {
    expect((await drawn(join(SHARED, "office"), { quantity: "visibility", above: 2, time: 120 })).files).toEqual(
      Array(3).fill(["visibility-2m-t120s-z0.png", "visibility-2m-t120s-z3.5.png"]),
    );
  });

  test("says which quantity a run lacks", async () => {
    const { files, findings } = await drawn(join(STUDY, "door_open"), { quantity: "radiation", storeys: [0] });
    expect([files, findings]).toEqual([[[]], [expect.stringMatching(/not drawn\. Radiation: .*INTEGRATED INTENSITY/)]]);
  });

  test.each([
    {},
    { dataset: "HRR", quantity: "co" },
    { dataset: "HRR", above: 2 },
    { quantity: "co", plane: "z=2", above: 2 },
  ])("refuses the figure %j", (figure) => expect(recipeSchema.safeParse({ figures: [figure] }).success).toBe(false));
});
