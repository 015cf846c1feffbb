// A campaign never looks better than its runs are.
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { changeRecipe, checkRecipe, recipeOf } from "../../../native-workers/analysis/campaign/recipe-file.ts";
import { EDITIONS } from "../../../native-workers/editions.ts";
import { readCampaign, runBatch, writeReport } from "../../../native-workers/index.ts";
import { writeEvenSmoke } from "../../support/campaign.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";

const ROOM = join(EXAMPLE, "smoky_room");
const batch = (folder: string, options = {}) => runBatch(folder, { threads: 1, ...options });
const statesOf = async (folder: string) => (await readCampaign(folder)).runs.map(({ state }) => state);
const table = (folder: string, name: string) => readFileSync(join(folder, "plumescope-results", name), "utf8");

function write(folder: string, files: Record<string, string | Buffer>): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

test.each(["readers", "analyses"] as const)("a new edition of the %s has a batch redo its records", async (name) => {
  const folder = write(scratchCopy(ROOM), { "broken.smv": "" });
  await batch(folder);
  expect(await statesOf(folder)).toEqual(["failed", "done"]);
  EDITIONS[name]++;
  onTestFinished(() => void EDITIONS[name]--);
  expect(await statesOf(folder)).toEqual(["out of date", "out of date"]);
  expect((await batch(folder)).done).toEqual(["smoky_room.smv"]);
});

test("a route that fails is in the table and the findings, beside one that passes", async () => {
  const folder = scratchCopy(ROOM);
  const points: [number, number][] = [
    [0.4, 2],
    [3.9, 3],
  ];
  // The fire has hardly begun in the first seconds, and the room is full of smoke after a minute.
  const routes = [0, 60].map((start) => ({ points, start }));
  const recipe = { tenability: { height: 2, criteria: [{ quantity: "visibility", limit: 10 }], routes } };
  await batch(folder, { recipe });
  const [{ keyFigures, findings }] = (await readCampaign(folder, { recipe })).runs;
  const figures = Object.fromEntries(keyFigures.map(({ name, value }) => [name, value]));
  expect(figures).toMatchObject({ "Escape route": "fails", "Escape route 1": "passes", "Escape route 2": "fails" });
  expect(findings.filter(({ severity }) => severity === "error")).toHaveLength(1);
  expect(table(folder, "campaign.csv")).toMatch(/Escape route.*\n.*1 error.*,fails,passes,/);
  expect(table(folder, "campaign-findings.csv")).toMatch(/smoky_room\.smv,error,.*oute 2.*fails/);
});

describe("a run without data files", () => {
  const isData = (name: string) => !/\.(smv|out|fds)$|_(steps|cpu)\.csv$/.test(name);

  test("fails, and is out of date once they are back", async () => {
    const folder = scratchCopy(ROOM);
    for (const name of readdirSync(folder).filter(isData)) rmSync(join(folder, name));
    expect((await batch(folder)).failed).toMatchObject([{ error: expect.stringContaining("has no results") }]);
    expect(await statesOf(scratchCopy(folder))).toEqual(["failed"]);
    cpSync(ROOM, folder, { recursive: true });
    expect((await readCampaign(folder)).runs).toMatchObject([{ state: "out of date", error: null }]);
    expect((await batch(folder)).done).toEqual(["smoky_room.smv"]);
  });

  test("names FDS's error, as does one that stopped on the way", async () => {
    const folder = scratchCopy(ROOM);
    const log = " Time Step 9\nERROR(374): Numerical Instability - FDS stopped (CHID: smoky_room)\n";
    write(folder, { "smoky_room.out": log });
    for (const name of readdirSync(folder).filter((each) => each.endsWith(".csv")))
      write(folder, { [name]: `${readFileSync(join(folder, name), "utf8").split("\n").slice(0, 6).join("\n")}\n` });
    await batch(folder);
    const cause = "FDS stopped with ERROR(374): Numerical Instability - FDS stopped. See smoky_room.out.";
    expect((await readCampaign(folder)).runs[0].findings).toContainEqual({ severity: "error", message: cause });
    for (const name of readdirSync(folder).filter((each) => isData(each) && each.includes(".")))
      rmSync(join(folder, name));
    expect((await batch(folder)).failed[0].error).toContain(cause);
  });
});

test("an experiment that failed is out of date once its photos are back", async () => {
  const [folder, away] = [scratchFolder(), join(scratchFolder(), "images")];
  await writeEvenSmoke(join(folder, "pool"), 0.2);
  renameSync(join(folder, "pool", "images"), away);
  expect((await batch(folder)).failed).toHaveLength(1);
  expect(await statesOf(folder)).toEqual(["failed"]);
  renameSync(away, join(folder, "pool", "images"));
  expect(await statesOf(folder)).toEqual(["out of date"]);
});

describe("an input file without output", () => {
  const deck = (chid: string, more = "") => `&HEAD CHID='${chid}' /\n${more}\n&TAIL /\n`;
  const refusal = (chid: string) =>
    ` Reading FDS input file ...\n\nERROR(812): VENT 1 SURF_ID NOPE not found. (MPI Process: 0, CHID: ${chid})\n\nERROR: FDS was improperly set-up - FDS stopped (CHID: ${chid})\n`;

  test.each([
    ["b.err", refusal("Case_B"), {}],
    ["slurm-17.out", refusal("Case_B").replaceAll("\n", "\r\n"), { "slurm-18.out": refusal("other") }],
    ["log.txt", Buffer.from(`\uFEFF${refusal("Case_B")}`, "utf16le"), {}],
    [
      "job.e17",
      refusal("Case_B_cat"),
      {
        "b.fds": deck("Case_B", "&CATF OTHER_FILES='part.fds' /"),
        "part.fds": deck("part"),
        "Case_B_cat.fds": deck("Case_B_cat"),
      },
    ],
  ])("has failed if %s holds FDS's refusal", async (log, text, others) => {
    const folder = write(scratchFolder(), { "b.fds": deck("Case_B"), [log]: text, ...others });
    const error = `FDS refused it at set-up: ERROR(812): VENT 1 SURF_ID NOPE not found. See ${log}.`;
    expect((await batch(folder)).failed).toEqual([{ path: "b.fds", error }]);
    expect(table(folder, "campaign.csv")).toMatch(/^b\.fds,FDS,failed,/m);
  });

  test("is listed without a log too, and gives way to its run whatever an old log says", async () => {
    const folder = scratchFolder();
    cpSync(ROOM, join(folder, "a"), { recursive: true });
    write(join(folder, "b"), { "input.fds": deck("smoky_room"), "walls.fds": "&OBST XB=0,1,0,1,0,1 /\n" });
    expect(await batch(folder, { shard: { index: 1, count: 1 } })).toMatchObject({
      failed: [],
      warnings: [expect.stringContaining("b/input.fds has no output")],
    });
    expect(table(folder, "campaign.csv")).toMatch(/^b\/input\.fds,FDS,not run,1 warning/m);
    const report = await writeReport(folder, join(scratchFolder(), "a.html"));
    expect(readFileSync(report, "utf8")).toContain("2 runs: 1 done and 1 not run");

    cpSync(ROOM, write(join(folder, "b"), { "input.err": refusal("smoky_room") }), { recursive: true });
    expect(await batch(folder)).toMatchObject({ done: ["b/smoky_room.smv"], failed: [], warnings: [] });
  });
});

describe("a change to the recipe", () => {
  const base = checkRecipe({ tenability: { height: 2, activity: "light" } });
  const withFile = (text: string) => write(scratchFolder(), { "plumescope-recipe.json": text });

  test("keeps what was written to the file meanwhile", () => {
    const folder = withFile('{ "heights": [1], "tenability": { "height": 2, "activity": "light", "tolerance": 0.3 } }');
    changeRecipe(folder, base, { ...base, reports: true, tenability: { height: 1.8, activity: undefined } });
    expect(recipeOf(folder)).toEqual(
      checkRecipe({ heights: [1], reports: true, tenability: { height: 1.8, tolerance: 0.3 } }),
    );
  });

  test.each([
    ['{ "tenability": { "height": 2.5 } }', /"tenability, height" was changed/],
    ['{ "tenability": { "height": 2, ', /not valid JSON/],
  ])("leaves %s alone", (text, cause) => {
    const folder = withFile(text);
    expect(() => changeRecipe(folder, base, { ...base, tenability: { height: 1.8 } })).toThrow(cause);
    expect(readFileSync(join(folder, "plumescope-recipe.json"), "utf8")).toBe(text);
  });
});
