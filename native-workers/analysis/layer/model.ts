// Smoke layers as plain data. Free of Node.
import type { Picture } from "../../field/sampling/picture.ts";
import type { Measurement, SourceChoice } from "../measure/model.ts";
import type { LayerSettings } from "../measure/settings.ts";
import type { PlanRectangle } from "../storeys/model.ts";

export const LAYER_PARTS = {
  height: { name: "Layer height", unit: "m" },
  upper: { name: "Upper layer temperature", unit: "C" },
  lower: { name: "Lower layer temperature", unit: "C" },
};

export type LayerPart = keyof typeof LAYER_PARTS;
export const LAYER_PART_NAMES = Object.keys(LAYER_PARTS) as LayerPart[];

export const LAYER_METHOD =
  "The layer is found from the temperature, as by FDS's LAYER HEIGHT device, so cool smoke below it does not count. " +
  "Where the two layers differ by less than 1 K, the height is that of the whole column, even if all of it is hot.";

interface LayerBase extends Measurement<LayerSettings> {
  /** The slices that cover the place. The first was used. */
  choices: SourceChoice[];
}

/** `height` is above `floor`. */
export interface Layer extends LayerBase, Record<LayerPart, Float64Array> {
  kind: "point";
  floor: number;
  ceiling: number;
}

export interface LayerMap extends LayerBase {
  kind: "map";
  storey: string;
  /** At one frame. The datasets have all of them. */
  pictures: Record<LayerPart, Picture>;
  walls: PlanRectangle[];
  /** Of the tallest column, in metres. */
  tallest: number;
}
