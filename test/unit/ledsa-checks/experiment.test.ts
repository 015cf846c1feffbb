import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import type { CheckReport } from "../../../native-workers/ledsa/checks/finding.ts";
import { checkExperiment } from "../../../native-workers/ledsa/checks/index.ts";
import { checkExposures } from "../../../native-workers/ledsa/checks/photos.ts";
import { Session } from "../../../native-workers/ledsa/pipeline/run.ts";
import { hasShared, scratchCopy, scratchFolder, SHARED } from "../../support/files.ts";
import { type LedsaCase, writeLedsaCase, writeLedsaPhotos } from "../../support/ledsa-case.ts";

const CASE: Partial<LedsaCase> = { times: [-30, -20, -10, 0, 10, 20, 30, 40], noise: 0.002, flicker: 0.002 };

async function check(folder: string): Promise<CheckReport> {
  const session = new Session(folder, { threads: 1 });
  await session.advance("intensities");
  session.finish();
  return checkExperiment(session.experiment);
}

const alarms = ({ findings }: CheckReport) => findings.filter(({ severity }) => severity !== "skipped");
const statusOf = ({ checks }: CheckReport) => Object.fromEntries(checks.map(({ check, status }) => [check, status]));

describe("the checks of an experiment", () => {
  it("pass on clean photos, and say what they cannot do once the photos are gone", async () => {
    const folder = scratchFolder();
    await writeLedsaCase(folder, CASE);
    const report = await check(folder);
    // These photos state no tone curve, and their noise is clipped at black.
    expect(alarms(report)).toMatchObject([
      { check: "tone-curve", severity: "note" },
      { check: "extraction", severity: "note" },
    ]);
    expect(statusOf(report)).toMatchObject({ movement: "passed", saturation: "passed", cameras: "skipped" });
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    rmSync(join(folder, "images"), { recursive: true });
    expect(statusOf(await check(folder))).toMatchObject({ movement: "skipped", blocked: "passed" });
  });

  it.each(["tiff8", "dng"] as const)("measure how far the camera has moved in %s photos", async (format) => {
    const folder = scratchFolder();
    const { photos } = await writeLedsaCase(folder, { ...CASE, format });
    // The middle of a wider picture lies 2 pixels further right.
    const shifted = writeLedsaPhotos(scratchFolder(), { ...CASE, format, width: 124 }).photos;
    for (const k of [6, 7]) copyFileSync(shifted[k], photos[k]);
    const moved = (await check(folder)).findings.find((finding) => finding.check === "movement")!;
    expect(moved.images).toEqual([7, 8]);
    expect(moved.evidence!.series[0].y.map(Math.round)).toEqual([0, 0, 0, 0, 0, 0, 2, 2]);
  });

  it("find overexposure in all channels, and the gap that a damaged photo leaves", async () => {
    const folder = scratchFolder();
    const { photos } = await writeLedsaCase(folder, CASE, { camera_channels: [0, 1] });
    const bright = writeLedsaPhotos(scratchFolder(), { ...CASE, background: 0.6 }).photos;
    // The LEDs were found in the first photo, so it stays.
    for (let k = 1; k < photos.length; k++) copyFileSync(bright[k], photos[k]);
    writeFileSync(photos[5], "damaged");
    const found = alarms(await check(folder));
    expect(found[0]).toMatchObject({ check: "saturation", severity: "error", array: 0, channels: [0, 1] });
    expect(found.find(({ check }) => check === "time-gaps")).toMatchObject({ images: [7] });
  });

  it("find a changed exposure in what the camera recorded", () => {
    const exposure = { seconds: 0.01, fNumber: 8, iso: null };
    const photos = [0.01, 0.01, 0.02].map((seconds, k) => ({
      id: k + 1,
      name: "",
      time: k,
      exposure: { ...exposure, seconds },
    }));
    expect(checkExposures(photos.slice(0, 2), exposure)).toEqual([]);
    expect(checkExposures(photos, exposure)).toMatchObject([{ images: [3], evidence: { series: [{ y: [1, 1, 2] }] } }]);
  });
});

describe.skipIf(!hasShared)("the checks of the reference cases", () => {
  const checkCase = (name: string) => check(scratchCopy(join(SHARED, "ledsa", name, "input")));

  it("find the LEDs that go dark, once for all channels", async () => {
    expect(alarms(await checkCase("intensities"))).toMatchObject([{ check: "blocked", array: 1, channels: [0, 1, 2] }]);
  });

  it("take a JPEG's rounding for no background light", async () => {
    expect(alarms(await checkCase("photos")).map(({ severity }) => severity)).toEqual(["note", "note", "note"]);
  });

  it("find nothing in a clean stack", async () => {
    const report = await checkCase("stacked");
    expect(alarms(report)).toEqual([]);
    expect(statusOf(report).cameras).toBe("passed");
  });
});
