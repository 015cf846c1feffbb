import { describe, expect, it } from "vitest";
import type { Vec3 } from "../../../native-workers/field/model.ts";
import { checkBrightness } from "../../../native-workers/ledsa/checks/brightness.ts";
import { checkCameras } from "../../../native-workers/ledsa/checks/cameras.ts";
import type { Finding } from "../../../native-workers/ledsa/checks/finding.ts";
import { checkLeds, checkPedestal } from "../../../native-workers/ledsa/checks/leds.ts";
import { checkSaturation } from "../../../native-workers/ledsa/checks/saturation.ts";
import { type Strip, stripOf } from "../../../native-workers/ledsa/checks/strip.ts";
import { checkTimes } from "../../../native-workers/ledsa/checks/timing.ts";
import { meanReferences, rowOf } from "../../../native-workers/ledsa/solvers/readings.ts";
import { SCENES } from "../solvers/scenes.ts";
import {
  evenTimes,
  ROOM,
  type Scene,
  simulate,
  sinkingLayer,
  strip as ledStrip,
  TWO_CAMERAS,
} from "../solvers/simulate.ts";

const imagesAt = (times: number[]) => times.map((time, row) => ({ id: row + 1, name: `${row}.JPG`, time }));
const from = (first: number, end: number): number[] => Array.from({ length: end - first }, (_, k) => first + k);

/** The first `references` images serve as references; by default those before the smoke. */
function stripIn(changes: Partial<Scene>, seed = 1, references?: number): Strip {
  const scene = { ...ROOM, ...changes };
  const [{ intensities, reference }] = simulate(scene, seed).series.views;
  const count = references ?? reference.times.length;
  return stripOf({
    folder: "",
    array: 0,
    channel: 0,
    camera: scene.cameras[0].position as Vec3,
    paneDistance: 0,
    leds: scene.leds.map((position, id) => ({ id, row: 0, column: 0, position: position as Vec3 })),
    images: imagesAt(scene.times),
    intensities,
    referenceRows: from(0, count),
    reference: meanReferences(intensities.subarray(0, count * scene.leds.length), scene.leds.length),
  });
}

const findingsOf = (strip: Strip): Finding[] => [...checkLeds(strip), ...checkBrightness(strip)];
const alarms = (strip: Strip): Finding[] => findingsOf(strip).filter(({ severity }) => severity !== "skipped");

describe("clean intensities", () => {
  const clean = Object.entries(SCENES).filter(([name, { fault }]) => !fault && !name.startsWith("Dense"));
  it.each(clean)("raise no alarm: %s", (_, scene) => {
    for (const seed of [1, 2]) expect(alarms(stripIn(scene, seed))).toEqual([]);
  });

  it.each<[string, Scene["smoke"]]>([
    ["a bend in the smoke", (height, time) => time * Math.max(0.01, 0.3 * (height - 1.4))],
    ["a dense layer with a sharp edge", (height, time) => time * (height > 2.2 ? 3 : 0.005)],
  ])("of a coarse strip show only the noise floor under %s", (_, smoke) => {
    const strip = stripIn({
      smoke,
      times: evenTimes(16, 6, 2),
      layers: { count: 10, bottom: 0.1, top: 2.9 },
      leds: ledStrip(20, [4, 0], 2.9, 0.1),
      cameras: [{ position: [0, 0, 1.5] }],
    });
    expect(checkLeds(strip).map(({ check }) => check)).toEqual(["noise-floor"]);
  });

  it("say which checks could not be made", () => {
    const statuses = (scene: Partial<Scene>): string[] =>
      findingsOf(stripIn(scene)).map(({ check, severity }) => `${check} ${severity}`);
    expect(statuses({ times: [0, 100, 200] })).toEqual([
      "flicker skipped",
      "reference-smoke skipped",
      "exposure skipped",
      "drift skipped",
    ]);
    expect(statuses(SCENES["Sudden venting"])).toEqual([]);
  });
});

describe("a planted fault", () => {
  it("is a person in front of the lower LEDs", () => {
    const found = alarms(stripIn({ fault: ({ led, image }) => (led >= 100 && image >= 50 && image < 53 ? 0.3 : 1) }));
    expect(found).toMatchObject([
      { check: "blocked", severity: "warning", leds: from(100, 140), images: [51, 52, 53] },
    ]);
    expect(found[0].message).toBe("Something blocks or darkens LEDs 100–139 in images 51–53, from 205 s.");
    expect(found[0].evidence!.series[0].y.slice(49, 54)).toEqual([0, 40, 40, 40, 0]);
  });

  it("is a dead LED and a person, of whose LEDs only the dead one is to be excluded", () => {
    const fault: Scene["fault"] = ({ led, image }) =>
      led === 110 && image >= 30 ? 0 : led >= 100 && image === 50 ? 0.3 : 1;
    const [dead, person, ...rest] = alarms(stripIn({ fault }));
    expect(dead).toMatchObject({ check: "blocked", leds: [110], images: from(31, 121) });
    expect(person).toMatchObject({ cause: "passing", leds: [...from(100, 110), ...from(111, 140)], images: [51] });
    expect([dead, person].map(({ remedy }) => remedy.includes("excluded_leds"))).toEqual([true, false]);
    expect(rest).toEqual([]);
  });

  it("is lights that are off for a while, whose noise is no sign of dense smoke", () => {
    for (const seed of [1, 2, 3])
      expect(checkLeds(stripIn({ fault: ({ image }) => (image >= 50 && image < 56 ? 1e-9 : 1) }, seed))).toMatchObject([
        { check: "blocked", cause: "passing", images: from(51, 57) },
      ]);
  });

  it("is a person in a reference image", () => {
    const found = alarms(stripIn({ fault: ({ led, image }) => (led >= 90 && image === 9 ? 0.3 : 1) }));
    expect(found).toMatchObject([{ check: "blocked", severity: "error", images: [10] }]);
    expect(found[0].remedy).toContain("without reference image 10");
  });

  it("is LEDs that fail, or a whole strip", () => {
    expect(alarms(stripIn(SCENES["12 top LEDs fail"]))).toMatchObject([
      { check: "blocked", leds: from(0, 12), images: from(101, 121) },
    ]);
    expect(alarms(stripIn({ fault: ({ image }) => (image >= 117 ? 0 : 1) }))).toMatchObject([
      {
        check: "noise-floor",
        images: [118, 119, 120],
        message: expect.stringContaining("switched off would look the same"),
      },
    ]);
  });

  it("is two flickering LEDs", () => {
    const found = alarms(
      stripIn({ fault: ({ led, random }) => (led === 20 || led === 139 ? 1 + 0.15 * random.normal() : 1) }),
    );
    expect(found).toMatchObject([{ check: "flicker", leds: [20, 139] }]);
  });

  it.each<[string, Scene["fault"]]>([
    ["brighten under the smoke", ({ time }) => 1 + (0.08 * Math.max(time, 0)) / 550],
    ["brighten fast", ({ time }) => 1 + (0.3 * Math.max(time, 0)) / 550],
    ["dim as they warm up", ({ time }) => 1 + 0.02 * Math.exp(-time / 50)],
  ])("is LEDs that %s", (_, fault) => {
    expect(alarms(stripIn({ fault }))).toMatchObject([{ check: "drift", severity: "warning" }]);
  });

  it.each([30, 80])("is a third of a stop less exposure from image %i", (first) => {
    const found = alarms(stripIn({ fault: ({ image }) => (image + 1 >= first ? 0.8 : 1) }));
    expect(found).toMatchObject([{ check: "exposure", severity: "error", images: [first] }]);
    expect(found[0].message).toMatch(/−(19|20|21)%/);
  });

  it("is smoke in the last reference images", () => {
    expect(alarms(stripIn({}, 1, 18))).toContainEqual(
      expect.objectContaining({ check: "reference-smoke", severity: "error" }),
    );
  });

  it("is a steady haze in the references that clears later", () => {
    const fault: Scene["fault"] = ({ led, time }) => Math.exp(time > 0 ? 0 : -0.1 * Math.max(1 - led / 60, 0));
    expect(alarms(stripIn({ smoke: () => 0, fault }))).toMatchObject([{ check: "reference-smoke" }]);
  });

  it("is smoke so dense that LEDs sink into the noise", () => {
    const found = alarms(stripIn({ smoke: sinkingLayer({ peak: 3 }) }));
    expect(found).toMatchObject([{ check: "noise-floor" }]);
    // 19000·exp(−4.0·3·(1 − exp(−t/200))) falls to 3 times the noise at about 170 s.
    expect(ROOM.times[found[0].images![0] - 1]).toBeGreaterThan(140);
    expect(ROOM.times[found[0].images![0] - 1]).toBeLessThan(220);
  });

  it("is background light", () => {
    const strip = stripIn({});
    expect(
      checkPedestal(
        strip,
        strip.medians.map(() => 600),
      ),
    ).toMatchObject([{ check: "noise-floor" }]);
    expect(
      checkPedestal(
        strip,
        strip.medians.map(() => 100),
      ),
    ).toEqual([]);
  });

  it("is clipped LEDs, with or without a known white level", () => {
    const strip = stripIn({});
    const peaks = (white: number) =>
      from(0, 10).map((row) => rowOf(strip.intensities, row, 140).map((sum) => Math.min(Math.floor(sum / 5), white)));
    expect(checkSaturation(strip, peaks(16383), 16383)).toEqual([]);
    expect(checkSaturation(strip, peaks(16383), null)).toEqual([]);
    const [known] = checkSaturation(strip, peaks(4095), 4095);
    expect(known).toMatchObject({ check: "saturation", severity: "error" });
    expect(checkSaturation(strip, peaks(4095), null)).toEqual([known]);
    expect(checkSaturation(strip, null, 4095)).toMatchObject([{ severity: "skipped" }]);
  });

  it("is a gap, a missing image, a stray frame or a clock that runs backwards", () => {
    expect(checkTimes(imagesAt([0, 1, 3, 4, 4, 5, 6, 8]))).toEqual([]);
    expect(checkTimes(imagesAt([0, 5, 10, 70, 75]))).toMatchObject([{ severity: "warning", images: [4] }]);
    expect(checkTimes(imagesAt([0, 1, 2, 3, 4]).toSpliced(2, 1))).toMatchObject([{ severity: "note", images: [4] }]);
    expect(checkTimes(imagesAt([0, 5, 5.4, 10, 15]))).toMatchObject([{ severity: "note", images: [3] }]);
    expect(checkTimes(imagesAt([0, 5, 10, -60, -55]))).toMatchObject([{ severity: "error", images: [4] }]);
  });

  it("is a camera that sees more smoke than the other", () => {
    const compare = (fault?: Scene["fault"]) =>
      checkCameras(simulate({ cameras: TWO_CAMERAS, times: evenTimes(30, 6, 20), fault }, 1).series, ["low", "high"]);
    expect(compare()).toEqual([]);
    const found = compare(({ camera, time }) => (camera === 1 && time > 0 ? Math.exp(-0.4) : 1));
    expect(found).toMatchObject([{ check: "cameras", camera: "high" }]);
    expect(found[0].message).toMatch(/differ by 0\.09\d 1\/m/);
  });
});
