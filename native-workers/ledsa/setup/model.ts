// What setting up shows of the photos and of a stack. Free of Node, so the page has the same types.
import type { Warning } from "../../field/model.ts";
import type { SettingValue } from "../config/values.ts";
import type { Image, SearchArea } from "../model.ts";
import type { Box } from "../photos/pixels.ts";

export interface FoundLed extends SearchArea {
  /** Its strip, and the ID that it has in the intensity files. Null if it is on none, or ignored. */
  array: number | null;
  analysisId: number | null;
  ignored: boolean;
  /** Moved or added by the user. */
  placed: boolean;
}

export interface FoundLeds {
  leds: FoundLed[];
  radius: number;
  /** Why the configured ends give no arrays. */
  problem: string | null;
  warnings: Warning[];
}

export interface Preview {
  photo: string;
  photoWidth: number;
  photoHeight: number;
  /** What the picture covers. Each of its pixels is the brightest of `step` × `step`, so that no LED gets lost. */
  box: Box;
  step: number;
  width: number;
  height: number;
  /** Red, green, blue and opacity, row by row. */
  pixels: Uint8Array;
}

export interface LedBox {
  image: Image;
  box: Box;
  /** Row by row, as they are summed. NaN at the sites of a RAW mosaic that have another colour. */
  values: Float32Array;
  whiteLevel: number;
}

export interface StackCamera {
  /** The N of its [simulation_N]. */
  number: number;
  name: string;
  /** Null if it is not found. */
  folder: string | null;
  values: Record<string, SettingValue>;
  /** Its own arrays, each with the x and y of its middle. */
  strips: { array: number; place: [number, number] | null }[];
  problems: string[];
}

export interface JointArray {
  array: number;
  members: { camera: number; array: number }[];
}

export interface StackSetup {
  cameras: StackCamera[];
  arrays: JointArray[];
  /** Why the joint arrays cannot be read. */
  problem: string | null;
}

export type StackEdit =
  | { kind: "add-camera"; folder: string }
  | { kind: "move-camera"; camera: number; folder: string }
  | { kind: "set-camera"; camera: number; changes: Record<string, SettingValue> }
  | { kind: "remove-camera"; camera: number }
  /** Without members, the joint array is removed. */
  | ({ kind: "set-array" } & JointArray);
