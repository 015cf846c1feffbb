import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { InstrumentComparison } from "../../../native-workers/analysis/compare/instrument/model.ts";
import { presentInstrumentComparison } from "../../../native-workers/analysis/compare/instrument/present.ts";
import { study } from "../../../native-workers/analysis/compare/instrument/study.ts";
import { readFlag, studyArguments } from "../../../native-workers/analysis/flags.ts";
import { csvText } from "../../../native-workers/export/csv.ts";
import { compare, type ComparisonSettings, runLedsa, saveLedsaSettings } from "../../../native-workers/index.ts";
import { hasShared, scratchFolder, SHARED } from "../../support/files.ts";
import { writeLedsaCase } from "../../support/ledsa-case.ts";
import { rowsOf } from "../ledsa/support.ts";

const TIMES = Array.from({ length: 11 }, (_, i) => 10 * i);
/** Rises to 1 at 40 s, stays until 80 s, and falls. */
const shape = (time: number) => Math.max(0, Math.min(time / 40, 1, (100 - time) / 20));

/** Two layers of blue light between 1 and 3 m: 0.1 and 0.6 1/m at the most. */
function experiment(): string {
  const folder = scratchFolder();
  const results = join(folder, "analysis/extinction_coefficients/linear");
  mkdirSync(results, { recursive: true });
  const rows = TIMES.map((time) => `${time},${0.1 * shape(time)},${0.6 * shape(time)}\n`);
  writeFileSync(
    join(results, "extinction_coefficients_linear_channel_2_sum_col_val_led_array_0.csv"),
    `# num_of_layers: 2, bottom_border: 1.0, top_border: 3.0\n# Experiment_Time[s],layer0,layer1\n${rows.join("")}`,
  );
  return folder;
}

function table(headings: string, cells: (time: number) => number[], separator = ","): string {
  const path = join(scratchFolder(), "laser.csv");
  const rows = Array.from({ length: 101 }, (_, time) => [time, ...cells(time)].join(separator));
  writeFileSync(
    path,
    `Time (s)${separator}${headings}\n${rows.join("\n")}\n`.replace(
      /(?<=\d)\.(?=\d+(;|\n))/g,
      separator === ";" ? "," : ".",
    ),
  );
  return path;
}

const against = async (path: string, settings?: ComparisonSettings) =>
  (await compare(experiment(), path, settings)) as InstrumentComparison;
const FACTOR = (638 / 468) ** -1.0088;

test("the layer at the height in a column's name is converted to its wavelength", async () => {
  const { comparisons, warnings } = await against(
    table("k z=2.3 m 638 nm (1/m),T (C)", (time) => [0.4 * shape(time), 20]),
  );
  expect(comparisons).toMatchObject([{ layer: 1, height: 2.3, wavelengths: { led: 468, instrument: 638 } }]);
  const [{ peak, plateau, meanDeviation }] = comparisons;
  for (const ratio of [peak.ratio, plateau.ratio, meanDeviation + 1]) expect(ratio).toBeCloseTo(1.5 * FACTOR, 9);
  expect([plateau.from, plateau.to].map((time, i) => Math.abs(time - [32, 84][i]) <= 1)).toEqual([true, true]);
  expect(warnings).toEqual([]);
});

test("a plateau and a peak differ, and a baseline is taken off", async () => {
  const path = table("Laser (1/m)", (time) => [0.05 + 0.6 * shape(time) + (time === 45 ? 0.6 : 0)]);
  const { comparisons, warnings } = await against(path, {
    layers: [{ column: "laser", height: 3 }],
    plateau: [50, 80],
    baseline: [-5, 0],
  });
  expect(comparisons[0].peak).toMatchObject({ ratio: expect.closeTo(0.5, 9), instrumentTime: 45 });
  expect(comparisons[0].plateau.ratio).toBeCloseTo(1, 9);
  expect(warnings.join()).toContain("not converted");
});

test.each<[string, (k: number) => number, ComparisonSettings?, string?]>([
  ["Laser (dB/m)", (k) => 4.342944819 * k],
  ["Laser (%/m)", (k) => 100 * (1 - Math.exp(-k))],
  ["Laser (1/ft)", (k) => 0.3048 * k, {}, ";"],
  ["Laser (%)", (k) => 100 * Math.exp(-0.81 * k), { pathLength: 0.81 }],
  ["Laser", (k) => Math.exp(-2 * k), { pathLength: 2 }],
])("%s becomes an extinction coefficient", async (heading, reading, settings, separator) => {
  const path = table(heading, (time) => [reading(0.1 * shape(time))], separator);
  const { comparisons } = await against(path, {
    layers: [{ column: "Laser", height: 1.5 }],
    wavelength: 468,
    ...settings,
  });
  expect(comparisons[0].peak.ratio).toBeCloseTo(1, 6);
});

test.each<[ComparisonSettings, string]>([
  [{ layers: [{ column: "A z1.5", height: 3.2 }] }, "lies outside the layers"],
  [{ layers: [{ column: "B" }] }, "tells no height"],
  [{ layers: [{ column: "C", height: 2 }] }, "no column"],
  [{ layers: [{ column: "T", height: 2 }] }, "no extinction"],
  [{ layers: [{ column: "A z1.5" }], timeShift: 500 }, "share no time"],
  [{ layers: [{ column: "A z1.5" }], channels: [0] }, "no such result"],
  [{ pairs: [] }, "--layer"],
])("%j is refused", async (settings, cause) => {
  await expect(
    against(
      table("A z1.5 (1/m),B (1/m),T (C)", () => [1, 1, 1]),
      settings,
    ),
  ).rejects.toThrow(cause);
});

test("every table says what is a lower bound, and what is out of date", async () => {
  const folder = scratchFolder();
  const smoke = (time: number, points: number[][]) =>
    points.map(([, , z]) => 0.3 * Math.max(0, time) * Math.max(0.01, z - 1.4));
  const times = [-40, -30, -20, -10, 0, 5, 10, 15, 20, 25, 30];
  await writeLedsaCase(
    folder,
    { smoke, times, noise: 0.002 },
    { extraction: "corrected", domain_bounds: [0.4, 2.92], num_layers: 6 },
  );
  await runLedsa(folder, { threads: 1 });
  await saveLedsaSettings(folder, { lambda_reg: 0.7 });
  const path = table("k z=2.3 m 638 nm (1/m)", (time) => [0.27 * time]);
  const result = (await compare(folder, path, { arrays: [0], channels: [0] })) as InstrumentComparison;
  const texts = presentInstrumentComparison(result).tables.map(({ columns }) => csvText(columns));
  expect(texts).toHaveLength(3);
  for (const text of texts) {
    expect(text).toMatch(/At least[^]*peak and plateau|Only a lower bound/);
    expect(text).toContain("out of date");
  }
});

test("of several columns none is guessed", async () => {
  const { comparisons, columns } = await against(table("A z1.5 (1/m),B 230 cm (1/m)", () => [1, 1]));
  expect(comparisons).toEqual([]);
  expect(columns.map(({ height }) => height)).toEqual([1.5, 2.3]);
});

test("pairings and spans survive a copied command", () => {
  const layers = [
    { column: "k z=2.3" },
    { column: "a=b", height: 2, wavelength: 880 },
    { column: "c", wavelength: 638 },
  ];
  const words = studyArguments(study as never, { experiment: "e", table: "t" }, { layers, plateau: [-5, 20] }).slice(3);
  const values = words.map((word) => {
    const [, name, text] = /^--(\w+)=(.*)$/.exec(word)!;
    const key = name === "layer" ? "layers" : "plateau";
    return readFlag(study.flags[key], study.schema.shape[key], text);
  });
  expect(values).toEqual([...layers, [-5, 20]]);
});

describe.skipIf(!hasShared)("the Hasenheide campaign", () => {
  const TEST = join(SHARED, "ledsa-hasenheide/Hep_160_S2_R2");
  const TABLE = join(TEST, "results/measurement/timeseries/Hep_160_S2_R2.csv");

  test.each(["F3L_C3", "stacked_F3"])("%s against the laser in its room", async (name) => {
    const result = (await compare(TABLE, join(TEST, name), {
      layers: [{ column: "k_LEM2_F3_z2.3_638nm_per_m" }],
    })) as InstrumentComparison;
    const [{ layer, times, ledsa, peak }] = result.comparisons;
    expect([layer, times[0], times.at(-1)]).toEqual([22, 210, 232]);
    const row = rowsOf(TEST, name, result.sources[0].files[0]).find(([time]) => time > 215)!;
    expect(ledsa[times.findIndex((time) => time === row[0])]).toBeCloseTo(row[23] * (638 / 628) ** -1.0088, 12);
    expect(peak.instrument).toBeCloseTo(Math.max(...rowsOf(TABLE).map((cells) => cells[26])), 12);
  });
});
