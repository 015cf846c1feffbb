import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { describe, expect, test } from "vitest";
import { addFlags, flagValues } from "../../../main/cli/studies.ts";
import { studyArguments } from "../../../native-workers/analysis/flags.ts";
import { STUDY_IDS } from "../../../native-workers/analysis/registry.ts";
import { loadStudy } from "../../../native-workers/analysis/run-study.ts";
import * as library from "../../../native-workers/index.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";
import { openInHost } from "../../support/host.ts";

const smoky = join(EXAMPLE, "smoky_room", "smoky_room.smv");
const twoMesh = join(EXAMPLE, "two_mesh_room", "two_mesh_room.smv");
const table = join(EXAMPLE, "synthetic_measurements.csv");
const line = {
  dataset: "slice.soot-density.3d",
  from: [0.1, 2.5, 2.1],
  to: [3.9, 2.5, 2.1],
} satisfies library.SightSettings;

/** The settings that the command line makes of these words. */
async function settingsFrom(id: string, words: string[]): Promise<unknown> {
  const study = await loadStudy(id);
  const command = new Command().exitOverride().configureOutput({ writeErr: () => {} });
  for (const name of Object.keys(study.inputs)) command.argument(`<${name}>`);
  addFlags(command, study);
  const flags = flagValues(command.parse(words, { from: "user" }), study);
  return study.command.toSettings?.(flags) ?? flags;
}

test.each(STUDY_IDS)("%s is registered under its own ID", async (id) => {
  expect((await loadStudy(id)).id).toBe(id);
});

describe("settings as flags", () => {
  const walk = [
    [0, -1],
    [2.5, 3],
  ];
  const CASES: Record<string, Record<string, unknown>[]> = {
    sight: [{ ...line, from: [-1, 0, 2], massExtinction: 7000, visibilityFactor: 8 }],
    tenability: [
      {
        height: -1.5,
        criteria: [
          { quantity: "temperature", limit: 50 },
          { quantity: "temperature", limit: 200, height: 2.4 },
          { quantity: "U-VELOCITY", limit: -2, untenable: "below" },
        ],
        tolerance: 0,
        visibilityFactor: 8,
        activity: "heavy",
        region: [-1, 4, 0, 3.5],
        routes: [{ points: walk }, { points: walk, start: 30, speed: 0.8 }],
        signs: [{ at: [1, 2] }, { at: [1, 2], factor: 8 }, { at: [1, 2], factor: 3, facing: 0 }],
      },
      { criteria: [{ quantity: "Visibility", limit: 5 }], route: { points: walk, start: 0 } },
    ],
    "compare.runs": [{ timeShift: -2, fields: "flat", shown: 0 }, { fields: [] }, { fields: ["all", "a,b"] }],
    "compare.measurement": [
      {
        pairs: [
          { column: "T z=2", device: "TC, top" },
          { column: "Remark", device: null },
        ],
        columnUnits: [
          { column: "T", unit: "K" },
          { column: "Q", unit: "" },
        ],
        ...{ metric: "peak", average: 0, uncertainty: 0.1, weighted: true, sheet: "2", namesLine: 3, decimalMark: "," },
        ...{ timeColumn: "t", positionColumn: "z", timeUnit: "min", start: "14:05:30" },
      },
      { start: -5 },
    ],
    "compare.experiment": [
      {
        ...{ dataset: "smoke", rotation: -90, offset: [0, -0.1, 0], timeShift: 2, solver: "robust" },
        ...{ massExtinction: [7000, 8000, 9000], arrays: [0, 2], channels: [0] },
      },
    ],
  };

  test.each(Object.entries(CASES))("%s: every setting survives the copied command", async (id, cases) => {
    const study = await loadStudy(id);
    expect(new Set(cases.flatMap(Object.keys))).toEqual(new Set(Object.keys(study.schema.shape)));
    const inputs = Object.fromEntries(Object.keys(study.inputs).map((name) => [name, "path"]));
    for (const settings of cases) {
      expect(await settingsFrom(id, studyArguments(study, inputs, settings).slice(1))).toEqual(settings);
    }
  });

  test.each([
    ["sight", "run id --to=1,1,1", "required option '--from"],
    ["sight", "run id --from=1,1 --to=1,1,1", "Give 3 numbers"],
    ["tenability", "run --visibility-factor=0", "Give a number above 0."],
    ["tenability", "run --height=2,5", "with a point as its decimal mark"],
    ["compare.measurement", "a b --metric=Peak", "Allowed choices are rise, peak."],
    ["compare.measurement", "a b --average=-1", "Give a number, 0 or more."],
    ["compare.experiment", "a b --array=1.5", "Give a whole number."],
    ["compare.runs", "a b --fields=all --field=x", "cannot be used with"],
  ])("%s %s is refused", async (id, words, message) => {
    await expect(settingsFrom(id, words.split(" "))).rejects.toThrow(message);
  });
});

describe("the library", () => {
  test.each([
    [() => library.compare(twoMesh, table, { metric: "Peak" as never }), /metric: .*"rise"\|"peak"/],
    [() => library.compare(twoMesh, table, { average: NaN }), /average: /],
    [() => library.compare(twoMesh, twoMesh, { fields: "Flat" as never }), /fields: give "flat", "all"/],
    [() => library.compare(smoky, join(EXAMPLE, "synthetic_ledsa"), { offset: [1, 2] as never }), /offset/],
    [() => library.lineOfSight(smoky, { ...line, to: ["1", 2, 3] as never }), /to, entry 1: /],
    [() => library.runStudy("Sight" as never, {} as never), /no study "Sight". There are: .*sight/],
    [() => library.runStudy("compare.measurement", { run: twoMesh } as never), /needs the input "table"/],
  ])("refuses a request that is not valid (%#)", async (ask, message) => {
    const error = await ask().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(library.InputError);
    expect(error.message).toMatch(message);
  });

  test("a misspelt setting is not passed over in silence", async () => {
    const { warnings } = await library.lineOfSight(smoky, { ...line, visibilityfactor: 8 } as never);
    expect(warnings[0]).toBe('There is no setting "visibilityfactor", so it is not used.');
  });

  test("a result's settings can be given again", async () => {
    const first = await library.runStudy("compare.measurement", { run: twoMesh, table }, { metric: "peak" });
    expect(await library.compare(table, twoMesh, first.settings)).toEqual(first);
  });

  test("a result that does not name its study is saved all the same", async () => {
    const { study, ...older } = await library.lineOfSight(smoky, line);
    expect(study).toBe("sight");
    const paths = await library.saveStudy(older, scratchFolder(), { format: "svg" });
    expect(paths[0]).toMatch(/sight-summary\.txt$/);
  });
});

test("the service runs a study by its ID, and checks it with the same schema", async () => {
  const { client } = await openInHost(EXAMPLE);
  const request = { id: "sight", inputs: { run: smoky }, settings: line };
  expect(await client.call("studies.run", request)).toEqual(await library.lineOfSight(smoky, line));
  await expect(client.call("studies.run", { ...request, settings: { ...line, massExtinction: 0 } })).rejects.toThrow(
    "The sight settings, massExtinction",
  );
});

describe("recipes and reports", () => {
  const studies = [{ id: "sight", settings: line }];
  const verdict = async (): Promise<string> =>
    `Smoke hides a sign at its end (C = 3) from ${(await library.lineOfSight(smoky, line)).lostAt!.toPrecision(3).slice(0, 2)}`;

  test("a batch runs the recipe's studies, and names the one that does not fit", async () => {
    const folder = scratchCopy(join(EXAMPLE, "smoky_room"));
    const recipe = { studies: [...studies, { id: "sight", settings: { ...line, dataset: "absent" } }] };
    const { results } = await library.runBatch(folder, { recipe, threads: 1 });
    const [{ keyFigures }] = (await library.readCampaign(folder, { recipe, results })).runs;
    expect(keyFigures.slice(-2).map(({ name, value }) => [name, value])).toEqual([
      ["Study 1, sight", expect.stringContaining(await verdict())],
      ["Study 2, sight", "not evaluated"],
    ]);
  });

  test.each([
    [{ id: "sight", settings: { ...line, from: [1] } }, "The sight settings, from"],
    [{ id: "sight", settings: { ...line, factor: 8 } }, 'has no setting "factor"'],
    [{ id: "compare.runs" }, "not of one run alone"],
    [{ id: "tenability" }, "under its own key"],
  ])("a batch does not start with a bad study (%#)", async (study, message) => {
    const options = { recipe: { studies: [study] }, results: scratchFolder() };
    await expect(library.runBatch(join(EXAMPLE, "smoky_room"), options)).rejects.toThrow(message);
  });

  test("a run's report holds the studies that are added", async () => {
    const page = await library.writeReport(smoky, join(scratchFolder(), "run.html"), { datasets: [], studies });
    expect(readFileSync(page, "utf8")).toContain(await verdict());
  });
});
