import { spawn } from "node:child_process";
import { Hash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { overlayOf } from "../../../native-workers/analysis/campaign/campaign.ts";
import { planCampaign } from "../../../native-workers/analysis/campaign/plan.ts";
import { repeatsOf } from "../../../native-workers/analysis/campaign/present.ts";
import { readRecipe } from "../../../native-workers/analysis/campaign/recipe-file.ts";
import { readRecord } from "../../../native-workers/analysis/campaign/record.ts";
import { readCampaign, runBatch } from "../../../native-workers/index.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { digestsBelow, writeEvenSmoke } from "../../support/campaign.ts";
import { CLI, plumescope } from "../../support/cli.ts";
import { EXAMPLE, FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";

const PEAKS = [0.2, 0.3, 0.4];
const REPEATS = ["pool_R1", "pool_R2", "pool_R3"];
const ROOM = "room/smoky_room.smv";
const source = join(scratchFolder(), "campaign");
const RECIPE = join(FIXTURES, "stored", "recipe-1.json");
const results = (folder: string, ...path: string[]) => join(folder, "plumescope-results", ...path);
const batch = (folder: string, options = {}) => runBatch(folder, { threads: 1, ...options });

async function figuresOf(folder: string, path: string, options = {}) {
  const run = (await readCampaign(folder, options)).runs.find((each) => each.path === path)!;
  return Object.fromEntries(run.keyFigures.map(({ name, value }) => [name, value as number]));
}

let finished: string;
let outcome: Awaited<ReturnType<typeof runBatch>>;

beforeAll(async () => {
  for (const [i, name] of REPEATS.entries()) await writeEvenSmoke(join(source, name), PEAKS[i]);
  cpSync(join(EXAMPLE, "smoky_room"), join(source, "room"), { recursive: true });
  writeFileSync(join(source, "broken.smv"), "");
  finished = scratchCopy(source);
  outcome = await batch(finished);
});

test("every run is analysed, and one that fails stops no other", async () => {
  expect(outcome).toMatchObject({
    done: [...REPEATS, ROOM],
    skipped: [],
    failed: [{ path: "broken.smv", error: expect.stringMatching(/broken\.smv.*empty/) }],
  });
  for (const [i, name] of REPEATS.entries())
    expect((await figuresOf(finished, name))["Peak extinction"]).toBeCloseTo(PEAKS[i], 2);
  expect(existsSync(join(finished, "pool_R1", "analysis", "extinction_coefficients", "linear"))).toBe(true);
  expect(readFileSync(results(finished, "campaign.csv"), "utf8")).toMatch(/^broken\.smv,FDS,failed,/m);
});

test("a batch can be cancelled within an experiment, which has not failed then", async () => {
  const folder = scratchFolder();
  await writeEvenSmoke(join(folder, "pool"), 0.2);
  let reports = 0;
  const onProgress = ({ done }: { done: number }) => {
    if (done === 0 && ++reports > 2) throw new Cancelled();
  };
  await expect(batch(folder, { onProgress })).rejects.toBeInstanceOf(Cancelled);
  expect((await readCampaign(folder)).runs.map(({ state }) => state)).toEqual(["not run"]);
});

test("a simulation's key figures follow from its deck", async () => {
  // 250 kW/m² on 0.4 × 0.4 m, reached after 40 s by a t² ramp: 40 kW × (40/3 + 50) s.
  const figures = await figuresOf(finished, ROOM);
  expect(figures).toMatchObject({ "End time": 90, Cells: 6000 });
  expect(figures["Heat released"]).toBeCloseTo(2.533, 1);
  const rows = readFileSync(join(source, "room", "smoky_room_hrr.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(2);
  expect(figures["Peak HRR"]).toBe(Math.max(...rows.map((row) => Number(row.split(",")[1]))));
});

test("repeats are overlaid with their mean and sample deviation", async () => {
  const groups = repeatsOf((await readCampaign(finished)).runs);
  expect([...groups].map(([name, runs]) => [name, runs.length])).toEqual([["pool", 3]]);
  const { times, mean, spread } = overlayOf(planCampaign(finished), REPEATS, "Mean extinction, array 0, channel 0");
  expect(times.at(-1)).toBe(30);
  expect(mean.at(-1)).toBeCloseTo(0.3, 2);
  expect(spread.at(-1)).toBeCloseTo(0.1, 2);
});

test("what is up to date is skipped, also in a copy, and what changed is not shown as current", async () => {
  const copy = scratchCopy(finished);
  expect(await batch(copy)).toMatchObject({ done: [], skipped: [...REPEATS, ROOM] });
  const hrr = join(copy, "room", "smoky_room_hrr.csv");
  writeFileSync(hrr, readFileSync(hrr, "utf8").replace(/^( *9\.0+E\+0+1, *)\d/m, "$19"));
  const config = join(copy, "pool_R2", "config_analysis.ini");
  writeFileSync(config, readFileSync(config, "utf8").replace(/num_layers = 5/, "num_layers = 4"));
  const stale = (await readCampaign(copy)).runs.filter(({ state }) => state === "out of date");
  expect(stale).toMatchObject([
    { path: "pool_R2", keyFigures: [] },
    { path: ROOM, keyFigures: [] },
  ]);
  expect((await batch(copy)).done).toEqual(["pool_R2", ROOM]);
  expect((await figuresOf(copy, ROOM))["Peak HRR"]).toBeGreaterThan(90);
});

test("three shards give the same files as one batch", async () => {
  const copy = scratchCopy(source);
  const shards = [1, 2, 3].map((i) =>
    spawn(process.execPath, [CLI, "batch", copy, "--shard", `${i}/3`, "--threads", "1"], { stdio: "ignore" }),
  );
  const codes = await Promise.all(shards.map(async (child) => (await once(child, "exit"))[0]));
  expect(codes).toEqual([1, 0, 0]);
  expect(digestsBelow(copy)).toEqual(digestsBelow(finished));
});

test("a run's files are read once to tell whether it changed, and by no other shard unless that has news", async () => {
  const copy = scratchCopy(finished);
  const hashed = vi.spyOn(Hash.prototype, "update");
  onTestFinished(() => hashed.mockRestore());
  onTestFinished(() => void vi.unstubAllEnvs());
  // A fingerprint names each file before its content.
  const fingerprinted = async (index?: number, home = scratchFolder()) => {
    // Shards run on several machines, so by default none has the fingerprints of another.
    vi.stubEnv("PLUMESCOPE_HOME", home);
    hashed.mockClear();
    await batch(copy, { shard: index && { index, count: 5 } });
    return hashed.mock.calls.flatMap(
      ([text]) => (typeof text === "string" && /^\["(.*\.smv|\w+(?=\/config_analysis))/.exec(text)?.[1]) || [],
    );
  };
  const table = () => readFileSync(results(copy, "campaign.csv"), "utf8");
  const { runs } = planCampaign(copy);
  const [pool, room] = ["pool_R1", ROOM].map((name) => runs.findIndex(({ label }) => label === name) + 1);
  const [all, before] = [runs.map(({ label }) => label), table()];
  expect(await fingerprinted(pool)).toEqual(["pool_R1"]);

  const hrr = join(copy, "room", "smoky_room_hrr.csv");
  const text = readFileSync(hrr, "utf8");
  writeFileSync(hrr, text.replace(/^( *9\.0+E\+0+1, *)\d/m, "$19"));
  expect(await fingerprinted()).toEqual(all);
  const changed = table();
  expect(changed).not.toBe(before);

  // A shard with news is not the last while another's record is an old one.
  writeFileSync(hrr, text);
  rmSync(results(copy, "campaign.csv"));
  expect(await fingerprinted(pool)).toEqual(["pool_R1", ROOM]);
  expect(existsSync(results(copy, "campaign.csv"))).toBe(false);
  await fingerprinted(room);
  expect(table()).toBe(before);

  // One machine reads a run again only when a file of it has changed, even if only in a digit.
  const home = scratchFolder();
  await setTimeout(50);
  expect(await fingerprinted(undefined, home)).toEqual(all);
  expect(await fingerprinted(undefined, home)).toEqual([]);
  writeFileSync(hrr, text.replace(/^( *9\.0+E\+0+1, *)\d/m, "$19"));
  expect(await fingerprinted(undefined, home)).toEqual([ROOM]);
  expect(table()).toBe(changed);
});

test("a batch that is killed again and again ends with the same bytes", async () => {
  const copy = scratchCopy(source);
  const countFiles = () => readdirSync(copy, { recursive: true }).length;
  let kills = 0;
  for (const step of [2, 9, 14, 17]) {
    const enough = countFiles() + step;
    const child = spawn(process.execPath, [CLI, "batch", copy], { stdio: "ignore" });
    const exited = once(child, "exit");
    while (child.exitCode === null && countFiles() < enough) await setTimeout(2);
    child.kill("SIGKILL");
    if ((await exited)[1] === "SIGKILL") kills++;
  }
  expect(kills).toBeGreaterThan(0);
  await batch(copy);
  expect(digestsBelow(copy)).toEqual(digestsBelow(finished));
});

test("collecting names the runs that no shard finished", () => {
  const copy = scratchCopy(finished);
  const lost = readdirSync(results(copy, "runs")).find((name) => name.startsWith("pool-r2"))!;
  rmSync(results(copy, "runs", lost), { recursive: true });
  const { status, stdout } = plumescope(["batch", copy, "--collect", "--json"]);
  expect([status, JSON.parse(stdout).failed.map(({ path }: { path: string }) => path)]).toEqual([
    1,
    ["broken.smv", "pool_R2"],
  ]);
});

describe("a recipe", () => {
  test("of release 0.1 adds its steps, and leaves the experiments' own results alone", async () => {
    const copy = scratchCopy(finished);
    for (const name of REPEATS.slice(1)) rmSync(join(copy, name), { recursive: true });
    const own = digestsBelow(join(copy, "pool_R1"));
    expect((await batch(copy, { recipe: RECIPE })).done).toEqual(["pool_R1", ROOM]);
    expect(digestsBelow(join(copy, "pool_R1"))).toEqual(own);

    const pool = await figuresOf(copy, "pool_R1", { recipe: RECIPE });
    for (const lambda of [0.001, 0.5])
      expect(pool[`Peak: Extinction at 1.5 m, array 1, channel 0 (lambda_reg = ${lambda})`]).toBeCloseTo(0.2, 2);
    const room = await figuresOf(copy, ROOM, { recipe: RECIPE });
    expect(room["Lowest: slice.temperature.z2 at (3, 3, 2)"]).toBeCloseTo(20, 1);
    expect(room.Tenability).toMatch(/^exceeded from/);
    const files = Object.keys(digestsBelow(results(copy))).join("\n");
    for (const name of [/figure-1-.*\.png/, /tenability-summary\.txt/, /pool-r1-\w+.report\.html/, /campaign\.html/])
      expect(files).toMatch(name);
    expect((await batch(copy, { recipe: RECIPE })).skipped).toEqual(["pool_R1", ROOM]);
  });

  test("figure goes to the runs that have its dataset, and is a finding where it is missed", async () => {
    const copy = scratchCopy(finished);
    for (const name of [...REPEATS.slice(1), "broken.smv"]) rmSync(join(copy, name), { recursive: true });
    cpSync(join(EXAMPLE, "two_mesh_room"), join(copy, "two"), { recursive: true });
    const datasets = ["intensity.array0.channel0", "informed.linear.array0.channel0", "K 2.1m", "misspelt"];
    const recipe = { settings: { lambda_reg: 0.5 }, figures: datasets.map((dataset) => ({ dataset })) };
    await batch(copy, { recipe });
    const drawn = planCampaign(copy).runs.map(({ output }) =>
      readdirSync(output).filter((name) => name.endsWith(".png")),
    );
    expect(drawn).toEqual([
      [`figure-1-${datasets[0]}.png`, `figure-2-${datasets[1]}.png`],
      ["figure-3-k-2.1m.png"],
      [],
    ]);
    const nowhere = 'Figure: the run has no dataset "misspelt", nor has any other that is done.';
    const { runs } = await readCampaign(copy, { recipe });
    expect(
      runs.map(({ findings }) => findings.map(({ message }) => message).filter((text) => text.startsWith("Figure"))),
    ).toEqual([[nowhere], [nowhere], ['Figure: the run has no dataset "K 2.1m".', nowhere]]);
    expect(readFileSync(results(copy, "campaign-findings.csv"), "utf8").match(/misspelt/g)).toHaveLength(3);
  });

  test("step that does not fit a run is a finding of that run", async () => {
    const recipe = { probes: [{ dataset: "no such device" }] };
    const folder = scratchCopy(join(source, "room"));
    await batch(folder, { recipe });
    expect((await readCampaign(folder, { recipe })).runs).toMatchObject([
      {
        state: "done",
        findings: [{ severity: "skipped", message: expect.stringContaining('no dataset "no such device"') }],
      },
    ]);
  });

  test.each([
    ['{ "sweep": { "lamda_reg": [1] } }', /"lamda_reg" is no setting/],
    ['{ "probes": [{ "dataset": "T", "at": [1, 2] }] }', /recipe\.json, probes, entry 1, at/],
    ['{ "sweep": { "lambda_reg": [1, "n/a"] } }', /recipe\.json, lambda_reg: .*number/],
    ['{ "report": true }', /recipe\.json.*"report"/],
    ['{ "version": 2 }', /has version 2/],
    ["{ checks: true }", /is not valid JSON/],
  ])("%s is refused with the cause", (text, cause) => {
    const path = join(scratchFolder(), "recipe.json");
    writeFileSync(path, text);
    expect(() => readRecipe(path)).toThrow(cause);
  });

  test("saved by Notepad as UTF-16 reads the same", () => {
    const path = join(scratchFolder(), "recipe.json");
    writeFileSync(path, `\uFEFF${readFileSync(RECIPE, "utf8").replaceAll("\n", "\r\n")}`, "utf16le");
    expect(readRecipe(path)).toEqual(readRecipe(RECIPE));
  });
});

test("a stack and its cameras stay in one shard, and are up to date after it", async () => {
  const copy = scratchCopy(source);
  const cameras = [1, 3].map((n, i) => `[simulation_${i}]\npath = pool_R${n}\ncamera_position = 0 0 1.2`);
  writeFileSync(
    join(copy, "config_stacked.ini"),
    `[DEFAULT]\ndomain_bounds = 0.4 2.4\n${cameras.join("\n")}\n[led_arrays]\n0 = 0:0 1:0\n`,
  );
  const groups = planCampaign(copy).groups.map((runs) => runs.map(({ label }) => label).sort());
  expect(groups).toContainEqual([".", "pool_R1", "pool_R3"]);
  expect(groups).toHaveLength(4);
  await batch(copy);
  expect((await readCampaign(copy)).runs.find(({ path }) => path === ".")).toMatchObject({ state: "done" });
});

async function runOf(folder: string, path = ".", options = {}) {
  return (await readCampaign(folder, options)).runs.find((each) => each.path === path)!;
}

describe("an experiment without photos or intensities", () => {
  const remove = (folder: string, ...names: string[]) =>
    names.forEach((name) => rmSync(join(folder, name), { recursive: true }));

  test("has its results summarised as they are, with a finding, until it can be solved again", async () => {
    const folder = scratchCopy(join(finished, "pool_R2"));
    remove(folder, "images", "analysis/channel0");
    const recipe = { settings: { lambda_reg: 0.5 }, checks: true };
    await batch(folder, { recipe });
    expect((await runOf(folder, ".", { recipe })).findings).toMatchObject([
      { severity: "warning", message: expect.stringMatching(/not solved.*without the recipe's.*neither its photos/) },
      { severity: "note", message: expect.stringContaining("no tone curve") },
      { severity: "skipped", message: expect.stringMatching(/^Quality checks/) },
    ]);
    expect((await batch(folder)).done).toEqual(["."]);
    expect((await figuresOf(folder, "."))["Peak extinction"]).toBeCloseTo(PEAKS[1], 2);
    expect((await batch(folder)).skipped).toEqual(["."]);
    const summary = join(planCampaign(folder).runs[0].output, "summary.json");
    const { unsolved, figures, ...asFirstReleased } = JSON.parse(readFileSync(summary, "utf8"));
    expect([unsolved, figures]).toEqual([true, []]);
    writeFileSync(summary, JSON.stringify(asFirstReleased));
    expect((await batch(folder)).skipped).toEqual(["."]);
    cpSync(join(finished, "pool_R2"), folder, { recursive: true });
    await batch(folder);
    expect((await runOf(folder)).findings).toEqual([
      { severity: "note", message: expect.stringContaining("no tone curve") },
    ]);
  });

  test("fails if its results are of other settings, or if it has none", async () => {
    const folder = scratchCopy(join(finished, "pool_R2"));
    remove(folder, "images", "analysis/channel0");
    const config = join(folder, "config_analysis.ini");
    writeFileSync(config, readFileSync(config, "utf8").replace(/num_layers = 5/, "num_layers = 4"));
    expect((await batch(folder)).failed).toMatchObject([{ error: expect.stringContaining("needs its photos") }]);
    remove(folder, "analysis/extinction_coefficients");
    expect((await batch(folder)).failed).toHaveLength(1);
  });
});

test("a change to a camera, colour matrix or reduction file outside its folder leaves no stack looking current", async () => {
  const folder = scratchFolder();
  for (const name of ["pool_R1", "pool_R3"]) {
    cpSync(join(source, name), join(folder, name), { recursive: true });
    rmSync(join(folder, name, "config_analysis.ini"));
  }
  const cameras = [1, 3].map((n, i) => `[simulation_${i}]\npath = ../pool_R${n}\ncamera_position = 0 0 1.2`);
  const factors = (last: number) => `time,height,reduction\n-99,0,1\n-99,9,1\n99,0,1\n99,9,${last}\n`;
  mkdirSync(join(folder, "stack"));
  writeFileSync(join(folder, "heat.csv"), factors(1));
  writeFileSync(
    join(folder, "stack", "config_stacked.ini"),
    `[DEFAULT]\ndomain_bounds = 0.4 2.4\nsolver = linear\nreduction_file_channel_0 = ../heat.csv\n${cameras.join("\n")}\n[led_arrays]\n0 = 0:0 1:0\n`,
  );
  expect((await batch(folder)).failed).toEqual([]);
  expect((await readCampaign(folder)).runs.map(({ state }) => state)).toEqual(["done", "done", "done"]);
  const changes = {
    "heat.csv": factors(0.9),
    "pool_R1/mean_all_cc_matrix_integral.csv": "1,0,0\n0,1,0\n0,0,1\n",
    "pool_R3/config.ini": readFileSync(join(folder, "pool_R3", "config.ini"), "utf8").replace("10:30:00", "10:29:59"),
  };
  for (const [name, text] of Object.entries(changes)) {
    const copy = scratchCopy(folder);
    expect((await runOf(copy, "stack")).state).toBe("done");
    writeFileSync(join(copy, name), text);
    expect((await runOf(copy, "stack")).state, name).toBe("out of date");
  }
});

test("a solve's warnings are findings, whether the batch solved it or found it solved", async () => {
  const folder = scratchCopy(source);
  for (const name of ["room", "broken.smv", "pool_R2", "pool_R1/images/IMG_0102.TIFF"])
    rmSync(join(folder, name), { recursive: true });
  const config = join(folder, "pool_R3", "config.ini");
  writeFileSync(config, readFileSync(config, "utf8").replace("10:30:00", "10:29:50"));
  const cameras = [1, 3].map((n, i) => `[simulation_${i}]\npath = pool_R${n}\ncamera_position = 0 0 1.2`);
  writeFileSync(
    join(folder, "config_stacked.ini"),
    `[DEFAULT]\ndomain_bounds = 0.4 2.4\n${cameras.join("\n")}\n[led_arrays]\n0 = 0:0 1:0\n`,
  );
  await batch(folder);
  const said = async (path: string) => (await runOf(folder, path)).findings.map(({ message }) => message).join("\n");
  expect(await said("pool_R1")).toContain("no intensities of reference image 2");
  expect(await said(".")).toContain("share no start_time (pool_R1: 10:30:00, pool_R3: 10:29:50)");
  const first = digestsBelow(results(folder));
  rmSync(results(folder), { recursive: true });
  await batch(folder);
  expect(digestsBelow(results(folder))).toEqual(first);
});

test("a swept setting that the solver does not use is a finding", async () => {
  const folder = scratchCopy(join(finished, "pool_R1"));
  const recipe = { sweep: { weighting_curvature: [0.1, 1] } };
  await batch(folder, { recipe });
  expect((await runOf(folder, ".", { recipe })).findings).toMatchObject([
    { message: expect.stringContaining("weighting_curvature has no effect") },
    { severity: "note", message: expect.stringContaining("no tone curve") },
  ]);
});

test("the results of release 0.1 open", async () => {
  const folder = scratchCopy(join(source, "room"));
  const { output } = planCampaign(folder).runs[0];
  cpSync(join(FIXTURES, "stored", "campaign-run-1"), output, { recursive: true });
  const { members } = overlayOf(planCampaign(folder), ["smoky_room.smv"], "Heat release rate");
  expect([...(members[0].values as Float64Array)]).toEqual([0, 12.5]);
});

test.each([
  ["campaign-run-1", false],
  ["campaign-run-1-unsolved", true],
])("%s of release 0.1 tells whether it was unsolved", (name, unsolved) => {
  const [run] = planCampaign(join(source, "room")).runs;
  expect(readRecord({ ...run, output: join(FIXTURES, "stored", name) })).toMatchObject({ unsolved, figures: [] });
});
