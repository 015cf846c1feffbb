import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { SettingChanges } from "../../../native-workers/ledsa/config/settings.ts";
import { basisIn, stamped } from "../../../native-workers/ledsa/files/stamp.ts";
import { lightTable, readMeasuredCurve } from "../../../native-workers/ledsa/photos/corrected/tone-curve.ts";
import { openPhoto } from "../../../native-workers/ledsa/photos/photo.ts";
import { statedCurve } from "../../../native-workers/ledsa/photos/stated-curve.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { ledsaStatus } from "../../../native-workers/ledsa/pipeline/status.ts";
import { saveLedsaSettings } from "../../../native-workers/ledsa/setup/settings.ts";
import { type Faults, REFERENCES, srgb, writeFaultyCase } from "../../support/faulty-photos.ts";
import { scratchFolder } from "../../support/files.ts";
import { dngFile, jpegFile, SENSOR } from "../../support/photo-files.ts";
import { edit, messages, newCase, rowsOf, snapshot, textOf } from "./support.ts";

async function faultyCase(faults: Partial<Faults>, settings: SettingChanges = {}) {
  const folder = scratchFolder();
  const truth = await writeFaultyCase(folder, faults, { solver: "linear", lambda_reg: 1, ...settings });
  const run = async (overrides: SettingChanges = {}) => {
    const report = await runLedsa(folder, { threads: 1, overrides });
    const [{ file }] = report.results;
    const errors = rowsOf(file).flatMap(([, ...values], image) =>
      values.map((value) => Math.abs(value - truth[image])),
    );
    const found = report.findings.filter(({ severity }) => severity !== "skipped");
    return {
      report,
      file,
      found,
      error: Math.max(...errors),
      said: found.map(({ check, severity }) => `${severity} ${check}`),
    };
  };
  return { folder, truth, run };
}

const person = (led: number, image: number): number =>
  led >= 12 && led < 19 && image > 0 && image < REFERENCES ? 0 : 1;
const vented = (progress: number): number => Math.max(Math.min(progress, 0.9 - 1.3 * progress), 0);
const sooty: Partial<Faults> = { images: 16, smoke: vented, light: (_led, _image, progress) => 1 - 0.1 * progress };

describe("the corrected extraction", () => {
  test("is what a new experiment has, and agrees with the classic one on clean photos", async () => {
    const { folder, run } = await faultyCase({});
    expect(textOf(folder, "config.ini")).toContain("extraction = corrected");
    for (const { error, said } of [await run(), await run({ extraction: "classic" })]) {
      expect(error).toBeLessThan(0.002);
      expect(said).toEqual([]);
    }
  });

  test.each<[string, Partial<Faults>, classic: string[], corrected: string[]]>([
    ["glow", { glow: (progress) => 0.01 * progress }, ["error background"], []],
    [
      "a drifting camera",
      { shift: (progress) => [3.7 * progress, -1.2 * progress] },
      ["warning movement"],
      ["note movement"],
    ],
    [
      "a knock of over half the LEDs' spacing",
      { shift: (progress) => (progress > 0.5 ? [11.4, 3.3] : [0, 0]) },
      ["error movement"],
      ["note movement"],
    ],
    ["overexposure", { peak: 2 }, ["error saturation"], ["note saturation"]],
    ["a sensor that clips below its white level", { peak: 1.5, clip: 0.86 }, ["error saturation"], ["note saturation"]],
    ["the sRGB curve", { curve: srgb, metadata: { colourSpace: 1 } }, ["error tone-curve"], ["note tone-curve"]],
    [
      "a person in four of five references",
      { light: (led, image) => 0.1 + 0.9 * person(led, image) },
      ["error blocked"],
      ["note blocked"],
    ],
    ["soot on the window", sooty, ["warning drift"], ["warning drift"]],
  ])("removes %s, which the checks name once", async (_, faults, ofClassic, ofCorrected) => {
    const { run } = await faultyCase(faults);
    const [corrected, classic] = [await run(), await run({ extraction: "classic" })];
    expect(corrected.error).toBeLessThan(0.003);
    expect(classic.error).toBeGreaterThan(0.006);
    expect(corrected.said).toEqual(ofCorrected);
    expect(classic.said).toEqual([...ofClassic, "note extraction"]);
  });

  test("removes them all at once", async () => {
    const { run } = await faultyCase({
      ...sooty,
      peak: 1.8,
      clip: 0.9,
      glow: (progress) => 0.05 * vented(progress),
      shift: (progress) => [4.3 * progress, progress > 0.3 ? 2.6 : 0],
      light: (led, image, progress) => person(led, image) * (1 - 0.1 * progress),
    });
    expect((await run()).error).toBeLessThan(0.008);
  });

  test("gives the same bytes channel by channel, and reads all photos again if the search photo changes", async () => {
    const [{ folder, run }, atOnce] = [
      await faultyCase({ peak: 2, images: 7 }),
      await faultyCase({ peak: 2, images: 7 }),
    ];
    await run();
    await run({ camera_channels: [0, 2] });
    await atOnce.run({ camera_channels: [0, 2] });
    expect(snapshot(join(folder, "analysis/channel2"))).toEqual(snapshot(join(atOnce.folder, "analysis/channel2")));
    copyFileSync(join(folder, "images/IMG_102.dng"), join(folder, "images/IMG_101.dng"));
    expect((await run()).report.photosRead).toBe(7);
    rmSync(join(folder, "images"), { recursive: true });
    expect((await ledsaStatus(folder)).map(({ state }) => state)).not.toContain("stale");
  });

  test("reads the photos again that an older version of it read, and solves again what has dark LEDs", async () => {
    const { folder, run } = await faultyCase({ smoke: (progress) => 3 * progress, images: 9 });
    const makeOlder = (names: RegExp): void => {
      for (const [name, text] of Object.entries(snapshot(folder))) {
        const [, before, after] = /^(.*)Method: 2 Plumescope stamp \S+(.*)$/s.exec(text) ?? [];
        if (after && names.test(name))
          edit(join(folder, name), () =>
            [...stamped(before, { ...basisIn(text)!, method: undefined }, after)()].join(""),
          );
      }
    };
    await run();
    makeOlder(/extinction_coefficients/);
    expect((await ledsaStatus(folder)).at(-1)).toMatchObject({
      state: "stale",
      reason: "the solver has been improved",
    });
    expect((await run()).report.steps).toEqual(["coefficients"]);
    makeOlder(/led_positions/);
    expect((await ledsaStatus(folder)).at(-1)?.reason).toBe("the corrected extraction has been improved");
    expect((await run()).report.photosRead).toBe(9);
  });

  test("reads a rim through the glow in an 8-bit photo, and tells the solver how well", async () => {
    const faults = { peak: 2.5, curve: srgb, bits: 8 as const, metadata: { colourSpace: 1 } };
    const { folder, run } = await faultyCase({ ...faults, glow: (progress) => 0.08 * progress });
    expect((await run()).error).toBeLessThan(0.004);
    expect(textOf(folder, "analysis/channel0/12_led_positions.csv")).toMatch(/background error = 0\.0[01]/);
  });

  test("does not take LEDSA's sums for its own when the setting is typed into LEDSA's folder", async () => {
    const { folder, run } = await faultyCase(
      { glow: (progress) => 0.01 * progress, images: 7 },
      { extraction: "classic" },
    );
    await run();
    rmSync(join(folder, "analysis/plumescope.json"));
    for (const name of Object.keys(snapshot(folder)).filter((each) => each.endsWith("_led_positions.csv")))
      edit(join(folder, name), (text) => text.replace(/Plumescope stamp \S+/, "LEDSA 0.9.8"));
    edit(join(folder, "config.ini"), (text) => text.replace("extraction = classic", "extraction = corrected"));
    expect((await run()).error).toBeLessThan(0.002);
  });
});

describe("references", () => {
  test("the remedy for a person keeps the only clean one", async () => {
    const { run } = await faultyCase({ light: person }, { extraction: "classic" });
    expect((await run()).found[0].remedy).toContain("without reference images 2–5.");
  });

  test("a soft shadow in all of them is not called drift", async () => {
    const light: Faults["light"] = (led, image) =>
      image < REFERENCES ? 1 - 0.3 * Math.exp(-((led - 14) ** 2) / 18) : 1;
    expect((await (await faultyCase({ light, smoke: (progress) => 0.02 * progress })).run()).said).toEqual([
      "error blocked",
    ]);
  });

  test("closing ones can be named, also where soot differs with height, or refused", async () => {
    const { run } = await faultyCase({ ...sooty, light: (led, _, progress) => 1 - (0.15 - 0.005 * led) * progress });
    const unnamed = await run();
    expect(unnamed.error).toBeGreaterThan(0.02);
    expect(unnamed.found[0].remedy).toContain("closing_ref_img_indices");
    const named = await run({ closing_ref_img_indices: [15, 16] });
    expect(named.error).toBeLessThan(0.003);
    expect(named.said).toEqual(["note drift"]);
    expect((await run({ closing_ref_img_indices: [9] })).said).toContain("error drift");
    await expect(run({ closing_ref_img_indices: [3] })).rejects.toThrow("after the last reference image, 5");
    await expect(run({ closing_ref_img_indices: [17] })).rejects.toThrow("names image 17");
    expect((await (await faultyCase(sooty)).run({ find_closing_refs: false })).error).toBeGreaterThan(0.02);
  });

  test.each<[string, Faults["smoke"]]>([
    ["is still thinning", (progress) => Math.min(2 * progress, 0.5 * Math.exp(-3.5 * (progress - 0.25)))],
    ["stays", (progress) => Math.min(0.2 * progress, 0.04)],
  ])("smoke that %s at the end is not taken for soot", async (_, smoke) => {
    const { error, said } = await (await faultyCase({ images: 20, smoke })).run();
    expect(error).toBeLessThan(0.002);
    expect(said).toEqual([]);
  });
});

describe("LEDs that go dark", () => {
  test.each(["classic", "corrected"] as const)("give a lower bound with the %s extraction", async (extraction) => {
    const { run, truth } = await faultyCase(
      { smoke: (progress) => 3 * progress, images: 17 },
      { extraction, solver: "robust" },
    );
    const { file, report } = await run();
    const beside = (part: string) => file.replace(/extinction_coefficients_/, `${part}_`);
    const [values, atLeast] = [rowsOf(file), rowsOf(beside("at_least"))];
    expect(atLeast.slice(0, 8).flatMap((row) => row.slice(1))).not.toContain(1);
    expect(atLeast[16].slice(1)).toEqual([1, 1, 1, 1]);
    for (const value of values[16].slice(1)) {
      expect(value).toBeGreaterThan(1.2);
      expect(value).toBeLessThan(truth[16]);
    }
    for (const part of ["intervals", "total_intervals"])
      expect(readFileSync(beside(part), "utf8")).toMatch(/(,inf){4}\n$/);
    expect(messages(report)).toContain("at least");
  });
});

describe("tone curves", () => {
  const picture = { width: 32, height: 32, values: new Float32Array(3072).fill(100) };

  test("one that was measured is undone, and a change to its table is noticed", async () => {
    const curve = (light: number): number => Math.log1p(20 * light) / Math.log(21);
    const { folder, run } = await faultyCase({ curve, images: 8 });
    const guessed = await run();
    expect(guessed.error).toBeGreaterThan(0.05);
    expect(guessed.found[0].message).toContain("state no tone curve, and a linear one is assumed");
    const rows = Array.from(
      { length: 30 },
      (_, k) => `${Math.round(65535 * curve(0.75 ** k))};${String(50 * 0.75 ** k).replace(".", ",")}`,
    );
    writeFileSync(join(folder, "curve.csv"), `value;light\r\n${rows.join("\r\n")}\r\n`);
    await saveLedsaSettings(folder, { tone_curve_file: "curve.csv" });
    expect((await run()).error).toBeLessThan(0.003);
    edit(join(folder, "curve.csv"), (text) => text.replace(";50\r", ";55\r"));
    expect(await ledsaStatus(folder)).toContainEqual(expect.objectContaining({ step: "intensities", state: "stale" }));
  });

  test("a table that is no curve, or is for other photos, is refused", () => {
    const path = join(scratchFolder(), "curve.csv");
    writeFileSync(path, "0,0\n100,5\n200,4\n");
    expect(() => readMeasuredCurve(path)).toThrow("must rise");
    writeFileSync(path, "0,0\n100,5\n255,40\n");
    expect(() => lightTable({ file: path, ...readMeasuredCurve(path) }, 0, 65535)).toThrow("white is 65535");
  });

  test("sRGB's middle grey is 21.6% of white", () => {
    expect(lightTable("srgb", 0, 255)![128] / 255).toBeCloseTo(0.2159, 4);
  });

  test("a colour profile wins over the EXIF entry", () => {
    const withProfile = (curve: string): Buffer => {
      const profile = Buffer.alloc(200);
      profile.write("RGB ", 16);
      profile.write("acsp", 36);
      profile.write("\0\0\0\x01rTRC\0\0\0\x90", 128, "latin1");
      profile.write(curve, 144, "latin1");
      const plain = jpegFile(picture, { colourSpace: 1 });
      const segment = Buffer.from("\xff\xe2\0\xd8ICC_PROFILE\0\x01\x01", "latin1");
      return Buffer.concat([plain.subarray(0, 2), segment, profile, plain.subarray(2)]);
    };
    expect([1, 65535, undefined].map((colourSpace) => statedCurve(jpegFile(picture, { colourSpace })))).toEqual([
      "srgb",
      null,
      null,
    ]);
    expect(statedCurve(withProfile("curv\0\0\0\0\0\0\0\0"))).toBe(1);
    expect(statedCurve(withProfile("curv\0\0\0\0\0\0\0\x01\x02\x33"))).toBe(2.2);
    expect(statedCurve(withProfile("para\0\0\0\0\0\x03\0\0\0\x02\x66\x66"))).toBe("srgb");
  });

  test("a RAW file's own limit of linearity is its white", async () => {
    const path = join(scratchFolder(), "limit.dng");
    writeFileSync(path, dngFile(picture, {}, { ...SENSOR, linearShare: [7, 8] }));
    const { whiteLevel, clipLevel } = await openPhoto(path);
    expect(whiteLevel).toBe(16383);
    expect(clipLevel! / whiteLevel).toBeCloseTo(7 / 8, 2);
  });
});

test("the robust solver corrects heights that a tilted camera distorts, unless led_spacing asks for them", async () => {
  const strips: [[number, number, number], [number, number, number], number][] = [[[0, 2.5, 2.9], [0, 2.5, 0.4], 24]];
  const { folder } = await newCase(
    { camera: [0, 0, 0.5], strips, focal: 250 },
    { led_spacing: "pixels", solver: "robust" },
  );
  const errorOfRun = async (): Promise<number> => {
    const { results, findings } = await runLedsa(folder);
    expect(findings).toContainEqual(expect.objectContaining({ check: "positions", severity: "warning" }));
    const last = rowsOf(results[0].file).at(-1)!.slice(1);
    return Math.max(...last.map((value, layer) => Math.abs(value - 0.3 * (0.5 + (0.65 + 0.5 * layer) / 2))));
  };
  expect(await errorOfRun()).toBeGreaterThan(0.03);
  edit(join(folder, "config.ini"), (text) => text.replace(/ *led_spacing = pixels\n/, ""));
  expect(await errorOfRun()).toBeLessThan(0.01);
});
