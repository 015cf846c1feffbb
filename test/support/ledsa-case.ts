// Synthetic LEDSA experiments with known truth: a pinhole camera photographs strips of LEDs through layered smoke.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Vec3 } from "../../native-workers/field/model.ts";
import type { SettingChanges } from "../../native-workers/ledsa/config/settings.ts";
import type { Pixel } from "../../native-workers/ledsa/model.ts";
import { photoName } from "../../native-workers/ledsa/photos/numbering.ts";
import { initLedsa } from "../../native-workers/ledsa/setup/init.ts";
import { type ArrayEnd, setLedArrays } from "../../native-workers/ledsa/setup/leds.ts";
import { dngFile, jpegFile, type Metadata, type Picture, pngFile, tiffFile } from "./photo-files.ts";

const FORMATS = {
  jpeg: { extension: "JPG", peak: 205, write: jpegFile },
  png8: { extension: "png", peak: 205, write: (picture: Picture, metadata: Metadata) => pngFile(picture, 8, metadata) },
  png16: {
    extension: "png",
    peak: 50000,
    write: (picture: Picture, metadata: Metadata) => pngFile(picture, 16, metadata),
  },
  tiff8: {
    extension: "tif",
    peak: 205,
    write: (picture: Picture, metadata: Metadata) => tiffFile(picture, 8, metadata),
  },
  tiff16: {
    extension: "TIFF",
    peak: 50000,
    write: (picture: Picture, metadata: Metadata) => tiffFile(picture, 16, metadata),
  },
  dng: { extension: "dng", peak: 12000, write: dngFile },
};

export type PhotoFormat = keyof typeof FORMATS;

/** Green and blue light is dimmed so much more than red. */
export const CHANNEL_FACTORS = [1, 1.2, 1.35];
/** The true time of day at 0 s. */
const START = Date.parse("2024-05-14T10:30:00Z");
const RAY_STEPS = 200;

export const SMALL_CASE = {
  format: "tiff16" as PhotoFormat,
  width: 120,
  height: 260,
  /** In pixels. */
  focal: 330,
  spot: 1.3,
  camera: [0, 0, 1.2] as Vec3,
  /** Top end, bottom end and number of LEDs. */
  strips: [
    [[-0.3, 3, 2.4], [-0.3, 3, 0.4], 20],
    [[0.3, 3.1, 2.4], [0.3, 3.1, 0.4], 20],
  ] as [Vec3, Vec3, number][],
  times: [-20, -10, 0, 10, 20, 30],
  firstNumber: 101,
  /** Seconds that the camera's clock is ahead; null for photos without a time. */
  clockAhead: 0 as number | null,
  /** Quarter turns clockwise that the stored photos need. */
  turns: 0,
  /** As shares of an LED's peak. */
  noise: 0,
  flicker: 0,
  background: 0,
  /** For each strip, its brightness in red, green and blue. White if none is given. */
  tints: [] as number[][],
  /** Extinction of red light in 1/m. */
  smoke: (time: number, points: Vec3[]): ArrayLike<number> =>
    points.map(([, , z]) => (Math.max(0, time) / 100) * (0.5 + z / 2)),
  seed: 1,
};

export type LedsaCase = typeof SMALL_CASE;

export interface TrueLed extends Pixel {
  position: Vec3;
}

export interface WrittenCase extends LedsaCase {
  /** By strip, from the top. */
  leds: TrueLed[][];
  photos: string[];
  /** The pixel and position of both ends of each strip. */
  ends: [ArrayEnd, ArrayEnd][];
}

function normalNumbers(seed: number): () => number {
  let state = seed * 2654435761 || 1;
  const uniform = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return () => (uniform() + uniform() + uniform() + uniform() - 2) * Math.sqrt(3);
}

const between = (from: Vec3, to: Vec3, share: number): Vec3 =>
  from.map((value, axis) => (1 - share) * value + share * to[axis]) as Vec3;

/** The camera looks at the middle of the LEDs. */
function trueLeds({ strips, camera, focal, width, height }: LedsaCase): TrueLed[][] {
  const ends = strips.flatMap(([top, bottom]) => [top, bottom]);
  const [x, y, z] = camera.map((value, axis) => ends.reduce((sum, end) => sum + end[axis], 0) / ends.length - value);
  const [yaw, pitch] = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y))];
  return strips.map(([top, bottom, count]) =>
    Array.from({ length: count }, (_, i) => {
      const position = between(top, bottom, i / (count - 1));
      const [dx, dy, dz] = position.map((value, axis) => value - camera[axis]);
      const [ahead, right] = [dx * Math.cos(yaw) + dy * Math.sin(yaw), dx * Math.sin(yaw) - dy * Math.cos(yaw)];
      const [depth, up] = [
        ahead * Math.cos(pitch) + dz * Math.sin(pitch),
        dz * Math.cos(pitch) - ahead * Math.sin(pitch),
      ];
      return { position, row: height / 2 - (focal * up) / depth, column: width / 2 + (focal * right) / depth };
    }),
  );
}

export function opticalDepth({ camera, smoke }: LedsaCase, time: number, led: Vec3): number {
  const points = Array.from({ length: RAY_STEPS }, (_, step) => between(camera, led, (step + 0.5) / RAY_STEPS));
  const sum = Array.from(smoke(time, points)).reduce((total, value) => total + value);
  return (sum / RAY_STEPS) * Math.hypot(...led.map((value, axis) => value - camera[axis]));
}

function photograph(setup: LedsaCase, leds: TrueLed[], time: number, normal: () => number): Picture {
  const { width, height, spot, noise, flicker, background } = setup;
  const { peak } = FORMATS[setup.format];
  const values = new Float32Array(3 * width * height).map(() => peak * (background + (noise && noise * normal())));
  const reach = Math.ceil(4 * spot);
  const stripOf = setup.strips.flatMap(([, , count], strip) => Array<number>(count).fill(strip));
  leds.forEach((led, number) => {
    const depth = opticalDepth(setup, time, led.position);
    const tint = setup.tints[stripOf[number]] ?? [1, 1, 1];
    const levels = CHANNEL_FACTORS.map(
      (factor, channel) =>
        tint[channel] * peak * (1 + 0.08 * Math.sin(7 * number)) * (1 + flicker * normal()) * Math.exp(-factor * depth),
    );
    for (let row = Math.max(0, Math.round(led.row) - reach); row < Math.min(height, led.row + reach); row++) {
      for (
        let column = Math.max(0, Math.round(led.column) - reach);
        column < Math.min(width, led.column + reach);
        column++
      ) {
        const shape = Math.exp(-((row - led.row) ** 2 + (column - led.column) ** 2) / (2 * spot ** 2));
        levels.forEach((level, channel) => (values[3 * (row * width + column) + channel] += level * shape));
      }
    }
  });
  return turnedBack({ width, height, values }, setup.turns);
}

function turnedBack(picture: Picture, turns: number): Picture {
  if (turns === 0) return picture;
  const { width, height, values } = picture;
  const turned = new Float32Array(values.length).map((_, i) => {
    const [row, column] = [Math.floor(i / 3 / height), Math.floor(i / 3) % height];
    return values[3 * (column * width + width - 1 - row) + (i % 3)];
  });
  return turnedBack({ width: height, height: width, values: turned }, turns - 1);
}

/** Writes bare photos into `images` below the folder. File numbers wrap after 9999. */
export function writeLedsaPhotos(folder: string, changes: Partial<LedsaCase> = {}): WrittenCase {
  const setup = { ...SMALL_CASE, ...changes };
  const { extension, write } = FORMATS[setup.format];
  const leds = trueLeds(setup);
  const normal = normalNumbers(setup.seed);
  mkdirSync(join(folder, "images"), { recursive: true });
  const photos = setup.times.map((time, i) => {
    const path = join(folder, "images", photoName(`IMG_{:04d}.${extension}`, ((setup.firstNumber + i - 1) % 9999) + 1));
    const stamp = new Date(START + 1000 * (time + (setup.clockAhead ?? 0))).toISOString();
    const clock = { time: stamp.slice(0, 19).replaceAll("-", ":").replace("T", " "), subSeconds: stamp.slice(20, 22) };
    const metadata = { ...(setup.clockAhead === null ? {} : clock), orientation: [1, 6, 3, 8][setup.turns] };
    writeFileSync(path, write(photograph(setup, leds.flat(), time, normal), metadata));
    return path;
  });
  const end = ({ position, ...pixel }: TrueLed): ArrayEnd => ({ pixel, position });
  return { ...setup, leds, photos, ends: leds.map((strip) => [end(strip[0]), end(strip[strip.length - 1])]) };
}

/** Photos and both configuration files, ready to run: plain sums, linear solver, red channel, the images up to 0 s as references. */
export async function writeLedsaCase(
  folder: string,
  changes: Partial<LedsaCase> = {},
  settings: SettingChanges = {},
): Promise<WrittenCase> {
  const written = writeLedsaPhotos(folder, changes);
  const heights = written.strips.flatMap(([top, bottom]) => [top[2], bottom[2]]);
  await initLedsa(folder, {
    settings: {
      start_time: "10:30:00",
      camera_position: written.camera,
      domain_bounds: [Math.min(...heights), Math.max(...heights)],
      num_layers: 5,
      num_ref_images: written.times.filter((time) => time <= 0).length,
      camera_channels: [0],
      extraction: "classic",
      solver: "linear",
      ...settings,
    },
  });
  await setLedArrays(folder, written.ends);
  return written;
}
