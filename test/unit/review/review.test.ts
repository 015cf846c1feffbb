import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { discoverRuns } from "../../../native-workers/discover.ts";
import { review, runBatch, writeReport } from "../../../native-workers/index.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, hasShared, scratchCopy, scratchFolder, SHARED } from "../../support/files.ts";

const fixture = (name: string) => join(FIXTURES, "review", name);
const warned = ({ findings }) => findings.filter(({ severity }) => severity !== "note");
const of = ({ findings }, check: string) => findings.filter((finding) => finding.check === check);
const edit = (path: string, change: (text: string) => string) =>
  writeFileSync(path, change(readFileSync(path, "utf8")));

function column(folder: string, name: string): number[] {
  const file = readdirSync(folder).find((each) => each.endsWith("_hrr.csv"));
  const [, names, ...rows] = readFileSync(join(folder, file), "utf8").trim().split("\n");
  return rows.map((row) => Number(row.split(",")[names.split(",").indexOf(name)]));
}

describe("runs of FDS", () => {
  test.each(["crib", "switched", "spread_round", "mass_flux"])(
    "%s: the intended curve is the fuel that FDS released",
    async (name) => {
      const result = await review(fixture(name));
      expect(warned(result)).toEqual([]);
      // The round vent's box snaps, and cuts the rim off its circle.
      const wanted = name === "spread_round" ? "Left by the grid" : "Intended";
      const intended = result.plots[0].curves.find((curve) => curve.name === wanted).values;
      const heat = Number(/HoC\s+1\s+([\d.]+)/.exec(readFileSync(join(fixture(name), `${name}.smv`), "utf8"))[1]);
      const released = column(fixture(name), "MLR_PROPANE").map((rate) => rate * heat);
      const lastRows = (values: number[]) => values.slice(-10).reduce((a, b) => a + b);
      expect(Math.abs(lastRows(intended) / lastRows(released) - 1)).toBeLessThan(0.02);
    },
  );

  test("each planted fault is found on its line, and nothing else", async () => {
    const result = await review(fixture("faults"));
    expect(warned(result).map(({ check, lines }) => `${check} ${lines}`)).toEqual([
      "burner-area 8",
      "lost-vent 22",
      "lost-obstruction 10",
      ...[14, 15, 16, 17, 19].map((line) => `ignored-line ${line}`),
      "device-in-solid 12",
      "device-outside 13",
      "device-outside 20",
    ]);
    // The lid covers a third of 1.44 m² at 900 kW/m².
    expect(result.findings[0].values.specified).toBeCloseTo(1296, 0);
    expect(result.findings[0].values.onGrid).toBeCloseTo(864, 0);
    // FDS itself wrote columns for none of the lines that are called ignored.
    const header = readFileSync(join(fixture("faults"), "faults_devc.csv"), "utf8").split("\n")[1];
    expect(header.replace(/[" ]/g, "")).toBe("Time,flush,first,early");
  });

  test("an instability is an error, with its time, place and log", async () => {
    const result = await review(fixture("instability"));
    expect(result.findings[0]).toMatchObject({
      check: "instability",
      severity: "error",
      time: 3.57525,
      plot: "time-step",
    });
    expect(result.progress).toMatchObject({ state: "stopped", failure: "instability" });
    // Cell (13, 7, 20) of 0.2 m.
    expect(result.findings[0].places[0].bounds.min.map((at) => +at.toFixed(3))).toEqual([2.5, 1.3, 3.9]);
    expect(of(result, "fds-warning")).toMatchObject([{ log: { file: "vault.err", count: 7 } }]);
    expect(result.checks.find(({ check }) => check === "time-step").state).not.toBe("passed");
  });

  test("a run that was only set up is not still going", async () => {
    const folder = scratchCopy(fixture("instability"));
    for (const name of ["vault.err", "vault.out"])
      edit(join(folder, name), (text) => text.replace(/^.*Numerical Instability.*$/gim, "STOP: Set-up only"));
    expect(of(await review(folder), "unfinished")[0].message).toMatch(/only set the model up/);
  });

  test("the solver's measures are datasets, without the overflow of the last step", async () => {
    const { datasets } = await readRun(fixture("instability"));
    const last = (id: string) => [
      ...datasets
        .find((each) => each.id === id)
        .read(0)
        .slice(-2),
    ];
    expect(last("health.time-step")).toEqual([0.487e-3, 0.173e-4]);
    expect(last("health.cfl")).toEqual([0.88, NaN]);
    expect(last("health.pressure-iterations")).toEqual([4, 10]);
    expect(last("health.velocity-error")).toEqual([0.74e-12, 0.85e-12]);
  });

  test.each([
    ["fds5_room", 6.38, 0.05301],
    ["mixed_612", 3.67, 0.0287],
  ])("the log of %s is read", async (name, time, size) => {
    const table = (await readRun(join(FIXTURES, "fds", name))).datasets.find(({ id }) => id === "health.time-step");
    expect(table.read(0)[table.times().indexOf(time)]).toBe(size);
  });

  test("fuel that does not burn is under-ventilation, with or without the input file", async () => {
    const folder = scratchCopy(fixture("under_ventilated"));
    const [finding] = of(await review(folder), "under-ventilated");
    expect(finding.values.supplied).toBeCloseTo(864, 0);
    expect(finding.time).toBeCloseTo(30, 0);
    expect(of(await review(folder, { tolerance: 0.95 }), "under-ventilated")).toEqual([]);
    rmSync(join(folder, "store.fds"));
    const bare = await review(folder);
    expect(of(bare, "under-ventilated")).toHaveLength(1);
    expect(bare.checks.find(({ check }) => check === "burner-area")).toMatchObject({
      state: "skipped",
      detail: expect.stringContaining("input file"),
    });
  });

  test("an input that was edited after the run does not match it", async () => {
    const folder = scratchCopy(fixture("crib"));
    edit(join(folder, "crib.fds"), (text) => text.replace("HRRPUA=450", "HRRPUA=600").replace("IJK=5,", "IJK=10,"));
    expect(warned(await review(folder)).map(({ check }) => check)).toEqual(["heat-release", "deck-changed"]);
  });

  test("a running case tells how long it still needs", async () => {
    const folder = scratchCopy(fixture("instability"));
    rmSync(join(folder, "vault.err"));
    const date = (step: number) =>
      new Date(Date.now() - (3 - step) * 60_000)
        .toUTCString()
        .replace(/\w+, (\d+) (\w+) (\d+) (\S+).*/, "$2 $1, $3  $4");
    const reports = [1, 2, 3].map(
      (step) => ` Time Step ${step}00   ${date(step)}\n Step Size: 0.1E-01 s, Total Time: ${step + 1}.00 s\n`,
    );
    edit(join(folder, "vault.out"), (text) => text.slice(0, text.search(/Time Step +1 /)) + reports.join("\n"));
    // A simulated second takes a minute, and 16 of them are left.
    expect((await review(folder)).progress).toMatchObject({ state: "running", secondsLeft: expect.closeTo(960, -2) });
  });
});

describe("an input that FDS refused", () => {
  test("is a run, whose error points at its line", async () => {
    expect([...discoverRuns(fixture("setup_error"))]).toMatchObject([{ kind: "fds", isRefused: true }]);
    expect((await review(fixture("setup_error"))).findings).toMatchObject([
      { check: "setup-error", severity: "error", lines: [12] },
    ]);
  });

  test.each([
    ["slurm-17.out", (text: string) => Buffer.from(text)],
    ["annex.log", (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("is known from %s", async (name, encode) => {
    const folder = scratchCopy(fixture("setup_error"));
    writeFileSync(join(folder, name), encode(readFileSync(join(folder, "annex.err"), "utf8")));
    rmSync(join(folder, "annex.err"));
    expect((await review(folder)).findings).toMatchObject([{ check: "setup-error", log: { file: name, line: 9 } }]);
  });

  test("does not hide the run beside it, nor lend it its error", async () => {
    const folder = scratchCopy(fixture("crib"));
    const refused = scratchCopy(fixture("setup_error"));
    for (const name of readdirSync(refused)) renameSync(join(refused, name), join(folder, name));
    for (const path of [folder, join(folder, "crib.fds")]) {
      const result = await review(path);
      expect([result.name, warned(result)]).toEqual(["crib", []]);
    }
  });
});

test("reports and batches have the review", async () => {
  const folder = scratchFolder();
  const page = readFileSync(await writeReport(fixture("switched"), join(folder, "run.html")), "utf8");
  expect(page).toContain("Review of switched");
  expect(page.match(/<caption>Activations/g)).toHaveLength(1);
  const campaign = scratchCopy(fixture("faults"));
  const { results } = await runBatch(campaign, { recipe: { studies: [{ id: "review" }] } });
  const tables = readdirSync(results).filter((name) => name.endsWith(".csv"));
  expect(tables.map((name) => readFileSync(join(results, name), "utf8")).join()).toContain("the grid gives 864 kW");
});

describe.skipIf(!hasShared)("reference cases", () => {
  const root = join(SHARED, "review");
  const cases = hasShared
    ? readdirSync(root).filter((name) => existsSync(join(root, name, "expected.json")))
    : ["none"];

  test.each(cases)("%s gives its fault", async (name) => {
    const { fault, facts } = JSON.parse(readFileSync(join(root, name, "expected.json"), "utf8"));
    const result = await review(join(root, name));
    const checks = warned(result).map(({ check }) => check);
    if (fault === null) expect(checks).toEqual([]);
    else expect(checks[0]).toBe(fault);
    const intended = result.plots[0].curves.find((curve) => curve.name === "Intended").values.at(-1);
    expect(intended / facts.intendedHrr).toBeCloseTo(1, 2);
  });

  test("published runs", async () => {
    const published = (name: string) => review(join(SHARED, "fds", name));
    const [burner] = of(await published("pub_steckler_675"), "burner-area");
    expect([burner.values.specified, burner.values.onGrid]).toEqual([expect.closeTo(62.9, 1), expect.closeTo(47.2, 1)]);
    const vismap = await published("pub_vismap_679");
    expect(vismap.fires[0].dStarOverDx).toBeCloseTo(4.5, 1);
    expect(warned(vismap)).toMatchObject([{ check: "material-values", lines: [26] }]);
    expect((await published("pub_demohaus_670")).fires[0].dStarOverDx).toBeCloseTo(1.3, 1);
    for (const name of ["bre_spray_691", "hfg_691", "ns2d_550", "sprinkler_670", "stretched_679"])
      expect(warned(await published(`pub_${name}`))).toEqual([]);
  });
});
