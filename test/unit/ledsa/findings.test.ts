// What is doubtful about a result stays with it, wherever its numbers go.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { extinctionFields, summariseExperiment } from "../../../native-workers/analysis/campaign/key-figures.ts";
import type { ExperimentComparison } from "../../../native-workers/analysis/compare/experiment/model.ts";
import type { InstrumentComparison } from "../../../native-workers/analysis/compare/instrument/model.ts";
import { presentInstrumentComparison } from "../../../native-workers/analysis/compare/instrument/present.ts";
import { writePresentation } from "../../../native-workers/analysis/write-presentation.ts";
import { exportDatasets, sourceIn } from "../../../native-workers/export/export.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import type { Field, Vec3 } from "../../../native-workers/field/model.ts";
import { extremes } from "../../../native-workers/field/statistics/extremes.ts";
import { compare, saveLedsaSettings } from "../../../native-workers/index.ts";
import { checkLedsa, runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { plumescope } from "../../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";
import { foreignCopy, newCase, snapshot, solvedCopy } from "./support.ts";

const ID = "extinction.linear.array0.channel0";
const home = () => ({ env: { PLUMESCOPE_HOME: scratchFolder() } });
const resultsOf = async (folder: string) =>
  (await readRun(folder)).datasets.filter(({ kind }) => kind === "extinction");

let saturated: string;
beforeAll(async () => {
  saturated = (await newCase({ tints: [[3, 3, 3]] })).folder;
  await runLedsa(saturated);
});

test("an overexposed array is marked, the other is not, and the mark outlasts the photos", async () => {
  const folder = scratchCopy(saturated);
  rmSync(join(folder, "images"), { recursive: true });
  expect((await runLedsa(folder, { overrides: { lambda_reg: 0.001 } })).findings[0]).toMatchObject({
    check: "saturation",
    severity: "error",
  });
  const [bad, good] = await resultsOf(folder);
  expect(bad.alert).toMatchObject({ severity: "error" });
  expect(bad.notes!.join()).toContain("overexposed");
  expect(good.alert).toBeUndefined();
});

test("files of numbers carry the findings in a last column, and clean results have none", async () => {
  const folder = scratchCopy(saturated);
  const exported = async (name: string, ids: string[], options: ExportOptions = {}) => {
    const [run, out] = [await readRun(folder), join(scratchFolder(), name)];
    await exportDatasets(
      ids.map((id) => sourceIn(run, id)),
      out,
      options,
    );
    return readFileSync(out, "utf8").trim().split("\n");
  };
  const CLEAN = "extinction.linear.array1.channel0";
  for (const options of [{}, { at: [[0, 0, 2]] }, { average: true }] as ExportOptions[]) {
    const [heading, first, ...rows] = await exported("a.csv", [ID], options);
    const [cleanHeading, ...cleanRows] = await exported("b.csv", [CLEAN], options);
    expect(heading).toBe(`${cleanHeading},Findings`);
    expect(first).toMatch(/^[-\d.e,]+,"?Error \(saturation\): .*overexposed/);
    expect(first).not.toMatch(/\P{ASCII}/u);
    expect(rows.map((row) => row.replace(/[-\d.]+(e-\d+)?,/g, ""))).toEqual(
      cleanRows.slice(1).map(() => "See the first row"),
    );
  }
  expect((await exported("both.csv", [CLEAN, ID]))[1]).toContain("Extinction, array 0, red (linear): Error");
  expect((await exported("a.npz", [ID])).join().replaceAll("\0", "")).toMatch(/"findings":\["Error \(saturation\)/);

  await saveLedsaSettings(folder, { lambda_reg: 0.7 });
  expect((await exported("stale.csv", [CLEAN]))[1]).toContain("Out of date: ");
  const laser = join(scratchFolder(), "laser.csv");
  writeFileSync(laser, "Time (s),k z2.0 (1/m)\n0,0.1\n10,0.2\n20,0.3\n30,0.3\n");
  const result = (await compare(folder, laser, { arrays: [0] })) as InstrumentComparison;
  const paths = await writePresentation({ ...presentInstrumentComparison(result), figures: [] }, scratchFolder(), "l");
  const tables = paths.filter((path) => path.endsWith(".csv"));
  expect(tables).toHaveLength(3);
  for (const path of tables) expect(readFileSync(path, "utf8")).toMatch(/,Findings\n.*Out of date: .*overexposed/);
});

test("a check leaves its findings beside LEDSA's own results", async () => {
  const folder = await foreignCopy(saturated);
  expect((await resultsOf(folder))[0].notes).toContain("The quality checks have not been run on it.");
  await checkLedsa(folder);
  expect((await resultsOf(folder))[0].alert?.severity).toBe("error");
});

test.each([
  ["run", (folder: string) => ["ledsa", "run", folder]],
  ["batch", (folder: string) => ["batch", folder]],
  ["report", (folder: string) => ["report", folder, "--out", join(scratchFolder(), "report.html")]],
])("%s says so and exits with 0, and with 1 if strict", async (_, command) => {
  const [words, options] = [command(scratchCopy(saturated)), home()];
  expect(plumescope(words, options)).toMatchObject({ status: 0, stderr: expect.stringContaining("overexposed") });
  expect(plumescope([...words, "--strict"], options)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("overexposed"),
  });
  expect(plumescope([...command(await solvedCopy()), "--strict"], options).status).toBe(0);
});

test("a report checks results that never were, writes nothing beside them, and says how they were solved", async () => {
  const [folder, out] = [await foreignCopy(saturated), join(scratchFolder(), "report.html")];
  await runLedsa(folder, { overrides: { solver: "robust", uncertainty_heat: 3.5, led_array_indices: [1] } });
  const before = snapshot(folder);
  plumescope(["report", folder, "--out", out], home());
  const text = readFileSync(out, "utf8")
    .replace(/<[^>]+>/g, " ")
    .replace(/\s+/g, " ");
  expect(text).toContain("overexposed");
  expect(text).toMatch(/red \(linear\) 0\.001 classic images 1, 2, 3/);
  expect(text).toMatch(/Hot LEDs 3\.5 %/);
  expect(snapshot(folder)).toEqual(before);
});

test("unmeasured layers are blank and lower bounds are marked, in probes, tables, pictures and ratios", async () => {
  // The top layer lies above every LED, and below it the smoke puts the LEDs out.
  const smoke = (time: number, points: Vec3[]) =>
    points.map(([, , z]) => 0.3 * Math.max(0, time) * Math.max(0.01, z - 1.4));
  const times = [-40, -30, -20, -10, 0, 5, 10, 15, 20, 25, 30];
  const { folder } = await newCase(
    { smoke, times, noise: 0.002 },
    { domain_bounds: [0.4, 2.92], num_layers: 6, extraction: "corrected" },
  );
  await runLedsa(folder);
  const options = home();
  const probed = JSON.parse(
    plumescope(["probe", folder, ID, "--at=0,0,2.2", "--at=0,0,2.7", "--json"], options).stdout,
  );
  expect([probed.series[0].atLeast[0], probed.series[0].atLeast.at(-1)]).toEqual([0, 1]);
  expect(probed.warnings.join()).toMatch(/has no data at 0, 0, 2.7[^]*only a lower bound/);
  const exported = (name: string, ...flags: string[]) => {
    const out = join(scratchFolder(), name);
    expect(plumescope(["export", folder, ID, "--out", out, ...flags], options).status).toBe(0);
    return readFileSync(out, "utf8");
  };
  const [heading, ...rows] = exported("all.csv").trim().split(/\r?\n/);
  expect(heading).toMatch(/Extinction coefficient.*crossed by a ray.*Only a lower bound,Findings$/i);
  expect(rows.slice(-2)).toEqual([
    expect.stringMatching(/^30,2.29,[\d.]+,[01],1,See the first row$/),
    "30,2.71,,0,0,See the first row",
  ]);
  expect(exported("point.csv", "--at=0,0,2.2").trim()).toMatch(/Only a lower bound[^]*,1,See the first row$/);
  for (const flags of [["--plot", "space-time"], ["--time", "30"], ["--at=0,0,2.2"]])
    expect(exported("picture.svg", ...flags), flags[0]).toMatch(/at least<\/text>/);

  expect(exported("line.csv", "--from=0,0,0.5", "--to=0,0,2.4", "--time", "30")).toMatch(
    /Only a lower bound[^]*,1,See the first row\s*$/,
  );
  expect(exported("mean.csv", "--average")).toMatch(/^2.29,[\d.]+,1,1,/m);
  const printed = (...args: string[]) => plumescope([args[0], folder, ID, ...args.slice(1)], options).stdout;
  expect(printed("stats")).toMatch(/Minimum +0 [^]*Maximum +at least [^]*Mean +at least /);
  expect(printed("stats", "--times=-40:0")).not.toContain("at least");
  expect(printed("profile", "--from=0,0,0.5", "--to=0,0,2.4", "--times=0:30").trim()).toMatch(/ at least [\d.]+$/);
  const smoothed = JSON.parse(printed("probe", "--at=0,0,2.2", "--smooth=12", "--json"));
  expect(smoothed.series[0].atLeast.indexOf(1)).toBeLessThan(probed.series[0].atLeast.indexOf(1));
  const [field] = extinctionFields(await readRun(folder));
  const { atLeast } = extremes(field);
  expect([atLeast?.[0], atLeast?.at(-1)]).toEqual([0, 1]);
  const { keyFigures } = summariseExperiment([field], [0.6, 2.2]);
  expect(keyFigures.filter(({ value }) => value === "a lower bound").map(({ name }) => name)).toEqual([
    "Peak extinction is",
    expect.stringMatching(/^Peak: Extinction at 2.2 m.* is$/),
  ]);
  // The line cites the table with the peak, and the table with the bounds if that is another.
  const plain = (value: number): Field => ({
    ...field,
    marks: undefined,
    files: ["plain.csv"],
    read: () => new Float64Array(6).fill(value),
  });
  const cited = (value: number) =>
    summariseExperiment([plain(value), field]).keyFigures.find(({ name }) => name === "Peak extinction is")?.files;
  expect([cited(0.01), cited(99)]).toEqual([field.files, ["plain.csv", ...field.files]]);
  expect((await compare(folder, folder)).warnings.join()).toContain("is at least the one given");

  const laser = join(scratchFolder(), "laser.csv");
  writeFileSync(
    laser,
    `Time (s),k z2.2 (1/m)\n${times.map((time) => `${time},${smoke(time, [[0, 0, 2.2]])}\n`).join("")}`,
  );
  const { comparisons } = (await compare(folder, laser)) as InstrumentComparison;
  expect(comparisons[0].peak).toMatchObject({ atLeast: true, instrument: expect.closeTo(7.2, 6) });
  expect(comparisons[0].peak.ratio).toBeLessThan(1);
});

test("a comparison with a simulation keeps lower bounds apart from what was measured", async () => {
  const smoke = (time: number, points: Vec3[]) => points.map(() => (time > 15 ? 9 : time > 0 ? 0.1 : 0));
  const { folder } = await newCase(
    { smoke, times: [-30, -20, -10, 0, 10, 20, 30], noise: 0.002 },
    { extraction: "corrected" },
  );
  const { findings } = await runLedsa(folder);
  expect(findings.find(({ check }) => check === "noise-floor")?.message).toContain("go dark at once");
  const result = await compare(join(EXAMPLE, "smoky_room"), folder, { offset: [3, 0.4, 0] });
  const [{ extinction }] = (result as ExperimentComparison).comparisons;
  expect(extinction.measured.at(-1)).toBeNaN();
  expect(extinction.atLeast!.at(-1)).toSatisfy((bound: number) => bound > 0.8 && bound < 9);
  expect(result.warnings.join()).toMatch(/reaches at least [\d.]+ 1\/m.*leave out 10 lower bounds/);
});
