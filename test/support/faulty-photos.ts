// A small series of one strip, whose photos have the faults of real campaigns. The truth is a smoke that is even in
// height, so every ray's optical depth is its length times `smoke(time)`.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Vec3 } from "../../native-workers/field/model.ts";
import type { SettingChanges } from "../../native-workers/ledsa/config/settings.ts";
import { initLedsa } from "../../native-workers/ledsa/setup/init.ts";
import { setLedArrays } from "../../native-workers/ledsa/setup/leds.ts";
import { seededRandom } from "../unit/solvers/simulate.ts";
import { dngFile, type Metadata, type Picture, pngFile, SENSOR } from "./photo-files.ts";

export const LEDS = 24;
export const REFERENCES = 5;
const [PITCH, MARGIN, WIDTH] = [18, 36, 96];
const HEIGHT = 2 * MARGIN + PITCH * (LEDS - 1);
const CAMERA: Vec3 = [0, 0, 1.2];
const positionOf = (led: number): Vec3 => [0, 4, 2.4 - (2 * led) / (LEDS - 1)];

const NO_FAULTS = {
  images: 12,
  /** Extinction in 1/m, by the share of the fire that has passed. */
  smoke: (progress: number): number => 0.4 * progress,
  /** A typical LED's brightest pixel, as a share of white. */
  peak: 0.5,
  /** Rows and columns. */
  shift: (_progress: number): [number, number] => [0, 0],
  /** Even background light, as a share of white. */
  glow: (_progress: number): number => 0,
  /** A factor on an LED's light. LEDs count from the top, and images from 0. */
  light: (_led: number, _image: number, _progress: number): number => 1,
  /** The sensor clips at this share of white. */
  clip: 1,
  /** With a curve, the photos are PNG files of so many bits instead of DNG. */
  bits: 16 as 8 | 16,
  curve: null as ((light: number) => number) | null,
  metadata: {} as Metadata,
};

export type Faults = typeof NO_FAULTS;

export const srgb = (light: number): number => (light < 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

const progressOf = (image: number, { images }: Faults): number =>
  Math.max(image - REFERENCES + 1, 0) / (images - REFERENCES);

function photograph(faults: Faults, image: number, levels: number[], normal: () => number): Picture {
  const progress = progressOf(image, faults);
  const [down, across] = faults.shift(progress);
  const light = new Float64Array(WIDTH * HEIGHT).fill(faults.glow(progress));
  levels.forEach((level, led) => {
    const length = Math.hypot(...positionOf(led).map((value, axis) => value - CAMERA[axis]));
    const peak = faults.peak * level * faults.light(led, image, progress) * Math.exp(-length * faults.smoke(progress));
    const [row, column] = [MARGIN + PITCH * led + 0.07 * led + down, 40.3 + 0.11 * led + across];
    for (let y = Math.round(row) - 14; y <= row + 14; y++) {
      for (let x = Math.round(column) - 14; x <= column + 14; x++) {
        const square = (y - row) ** 2 + (x - column) ** 2;
        light[y * WIDTH + x] += peak * (0.94 * Math.exp(-square / 8) + 0.06 * Math.exp(-square / 36));
      }
    }
  });
  const values = new Float32Array(3 * light.length);
  light.forEach((each, at) => {
    const sensed = Math.min(each + 2e-4 * normal(), faults.clip);
    const value = faults.curve
      ? (2 ** faults.bits - 1) * faults.curve(Math.max(sensed, 0))
      : sensed * (SENSOR.white - SENSOR.blacks[0]);
    values.fill(value, 3 * at, 3 * at + 3);
  });
  return { width: WIDTH, height: HEIGHT, values };
}

/** Writes the experiment, with the settings that `ledsa init` gives. Answers with the true extinction in each image. */
export async function writeFaultyCase(
  folder: string,
  changes: Partial<Faults> = {},
  settings: SettingChanges = {},
): Promise<number[]> {
  const faults = { ...NO_FAULTS, ...changes };
  const { normal, uniform } = seededRandom(7);
  const levels = Array.from({ length: LEDS }, () => 0.85 + 0.3 * uniform());
  mkdirSync(join(folder, "images"), { recursive: true });
  for (let image = 0; image < faults.images; image++) {
    const picture = photograph(faults, image, levels, normal);
    const metadata = { ...faults.metadata, time: `2024:05:14 10:${10 + image}:00` };
    const path = join(folder, "images", `IMG_${101 + image}.${faults.curve ? "png" : "dng"}`);
    writeFileSync(path, faults.curve ? pngFile(picture, faults.bits, metadata) : dngFile(picture, metadata));
  }
  const known = { camera_position: CAMERA, domain_bounds: [0.4, 2.4], num_layers: 4, num_ref_images: REFERENCES };
  await initLedsa(folder, { settings: { ...known, camera_channels: [0], search_area_radius: 8, ...settings } });
  const end = (led: number) => ({ pixel: { row: MARGIN + PITCH * led, column: 41 }, position: positionOf(led) });
  await setLedArrays(folder, [[end(0), end(LEDS - 1)]]);
  return Array.from({ length: faults.images }, (_, image) => faults.smoke(progressOf(image, faults)));
}
