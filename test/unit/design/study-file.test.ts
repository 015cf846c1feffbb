import fs, { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { campaignOf } from "../../../native-workers/analysis/campaign/campaign.ts";
import { planCampaign } from "../../../native-workers/analysis/campaign/plan.ts";
import { runBatch } from "../../../native-workers/analysis/campaign/batch.ts";
import { checkStudy } from "../../../native-workers/analysis/design/check-study.ts";
import { readStudyFile } from "../../../native-workers/analysis/design/study-file.ts";
import {
  assessDesign,
  listPresets,
  readDesignStudy,
  saveDesignStudy,
  savePreset,
} from "../../../native-workers/index.ts";
import { designFolder } from "../../../native-workers/io/home.ts";
import { FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";
import { openInHost } from "../../support/host.ts";

const STORED = join(FIXTURES, "stored", "design-study-1.json");
const zone = (name: string, rset = 1) => ({ name, floor: 0, polygon: [], rset });

function project(name?: string): string {
  const folder = scratchCopy(join(FIXTURES, "design"), name);
  copyFileSync(STORED, join(folder, "plumescope-study.json"));
  return folder;
}

test.each(["design-study-1.json", "design-study-1-chapter.json"])("%s is read and saved whole", async (name) => {
  const stored = join(FIXTURES, "stored", name);
  const { file } = await saveDesignStudy(scratchFolder(), readStudyFile(stored));
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(JSON.parse(readFileSync(stored, "utf8")));
});

test.each([
  [{ shar: 0.1 }, /"shar"/],
  [{ share: 5 }, /share: give a share from 0 to 1/],
  [{ zones: [{ ...zone("Hall"), rset: { travle: 3, alarm: 1 } }] }, /zones, "Hall", rset: .*"travle"/],
  [{ criteria: [{ quantity: "visiblity", limit: 10 }] }, /criteria, entry 1: say whether/],
])("%j is refused", (study, message) => expect(() => checkStudy(study)).toThrow(message));

test("saving keeps what was changed in the file meanwhile, and refuses a clash", async () => {
  const folder = scratchFolder();
  const base = { zones: [zone("A"), zone("B"), zone("C")] };
  await saveDesignStudy(folder, { hold: 5, zones: [zone("A", 2), zone("B"), zone("C"), zone("D")] });
  const { study } = await saveDesignStudy(folder, { share: 0.1, zones: [zone("A"), zone("B", 3)] }, base);
  expect(study).toEqual({ hold: 5, share: 0.1, zones: [zone("A", 2), zone("B", 3), zone("D")] });
  await expect(saveDesignStudy(folder, { zones: [zone("A", 9), zone("B"), zone("C")] }, base)).rejects.toThrow(
    '"zones, A, rset" was changed',
  );
  expect((await readDesignStudy(folder)).study).toEqual(study);
});

test("a read-only project keeps its study in the data folder", async () => {
  const folder = scratchCopy(join(FIXTURES, "design"), "locked");
  // Permissions do not hold for every user that the tests may run as.
  const { accessSync } = fs;
  const access = vi.spyOn(fs, "accessSync").mockImplementation((path, mode) => {
    if (path === folder) throw Object.assign(new Error("read-only"), { code: "EROFS" });
    accessSync(path, mode);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    access.mockRestore();
    syncBuiltinESMExports();
  });
  const { keptIn, file } = await saveDesignStudy(folder, readStudyFile(STORED));
  expect([keptIn, file.startsWith(designFolder()), existsSync(join(folder, "plumescope-study.json"))]).toEqual([
    "data-folder",
    true,
    false,
  ]);
  expect((await assessDesign(join(folder, "library"))).rows[0]).toMatchObject({ scenario: "Base case", zone: "Store" });
});

test("a firm's presets are listed and used, and a broken one costs only itself", async () => {
  mkdirSync(join(designFolder(), "presets"), { recursive: true });
  copyFileSync(join(FIXTURES, "stored", "preset-1.json"), join(designFolder(), "presets", "offices.json"));
  writeFileSync(join(designFolder(), "presets", "broken.json"), "{");
  await savePreset({ name: "Shops", source: "", criteria: [{ quantity: "temperature", limit: 80 }] });
  const { presets, warnings } = await listPresets();
  expect([presets.flatMap(({ file, id }) => (file ? id : [])), warnings.length]).toEqual([["offices", "shops"], 1]);
  const { criteria, criteriaSources } = await assessDesign(project(), { study: { preset: "Our offices" } });
  expect(criteria.map(({ label }) => label)).toEqual(["Visibility below 12 m", "Heat dose above 0.3 (unclothed)"]);
  expect(criteriaSources).toEqual(["Our offices: The firm's handbook."]);
});

test("the campaign's table leads with the zones, and is out of date when the study changes", async () => {
  const folder = project();
  await runBatch(folder);
  const runOf = () => campaignOf(planCampaign(folder)).runs[0];
  expect(runOf().keyFigures.slice(0, 2)).toMatchObject([
    { name: "ASET against RSET", value: "fail" },
    { name: "ASET, Store" },
  ]);
  await saveDesignStudy(folder, { ...readStudyFile(STORED), title: "Another" });
  expect(runOf().state).toBe("done");
  await saveDesignStudy(folder, { ...readStudyFile(STORED), share: 0.5 });
  expect(runOf().state).toBe("out of date");
});

test("the app's methods give the plan, a room, the result and the presets", async () => {
  const folder = project();
  const { client } = await openInHost(folder);
  const run = join(folder, "library", "library.smv");
  expect(await client.call("design.plan", { run, floor: 0 })).toMatchObject({
    storey: { name: "Ground" },
    burners: [[0.5, 0.5, 1.5, 1.5]],
  });
  expect((await client.call("design.proposeZone", { run, floor: 0, at: [2, 2] })).area).toBe(21);
  expect((await client.call("design.assess", { path: folder })).rows.map(({ verdict }) => verdict)).toEqual([
    "fail",
    "pass",
  ]);
  const preset = await client.call("design.savePreset", {
    name: "Mine",
    source: "",
    criteria: [{ quantity: "co", limit: 1 }],
  });
  expect((await client.call("design.presets", {})).presets).toContainEqual(preset);
});
