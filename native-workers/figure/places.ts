// Places on a map: how far it reaches, its axes, and the value at a point.
import { dataRange } from "../display/colour-scale.ts";
import { openRange } from "../display/ticks.ts";
import { axisConversion, convert, type UnitChoice } from "../display/units.ts";
import { covers, highEnd, lowEnd, sampleIndex } from "../field/grid/grid.ts";
import type { Vec3 } from "../field/model.ts";
import type { Picture, PictureBlock } from "../field/sampling/picture.ts";
import type { MapPanel, MapWindow, Point, Stretch } from "./model.ts";
import type { OverlayKey } from "./overlays/overlay.ts";
import { type Scale, scaleBetween } from "./scales.ts";

/** True if both axes measure the same thing, so that the picture has a shape of its own. */
export function keepsAspect({ x, y }: Picture): boolean {
  return x.unit !== "" && x.unit === y.unit;
}

export function wholeOf({ blocks }: Picture): MapWindow {
  const along = (axis: "x" | "y"): Stretch => {
    const low = blocks.reduce((least, block) => Math.min(least, lowEnd(block[axis])), Infinity);
    const high = blocks.reduce((most, block) => Math.max(most, highEnd(block[axis])), -Infinity);
    return high > low ? [low, high] : Number.isFinite(low) ? [low - 0.5, low + 0.5] : [0, 1];
  };
  return { x: along("x"), y: along("y") };
}

export const hasTrueAspect = ({ trueAspect, picture, logAxes }: MapPanel): boolean =>
  !logAxes?.length && (trueAspect ?? keepsAspect(picture));

/** A map that is longer than so many times its breadth is stretched, to at most `STRETCHED_SHAPE` times. */
const THINNEST_SHAPE = 25;
const STRETCHED_SHAPE = 10;

/** How much longer a unit is drawn upwards than across, so that a tunnel or a shaft is more than a hairline. */
export function stretchOf({ x, y }: MapWindow): number {
  const shape = (x[1] - x[0]) / (y[1] - y[0]);
  const length = Math.max(shape, 1 / shape);
  if (!(length > THINNEST_SHAPE && Number.isFinite(length))) return 1;
  const power = 10 ** Math.floor(Math.log10(length / STRETCHED_SHAPE));
  const times = power * ([1, 2, 5].find((step) => step * power >= length / STRETCHED_SHAPE) ?? 10);
  return shape > 1 ? times : 1 / times;
}

/** Unless true proportions were asked for. */
export const mayStretch = (panel: MapPanel): boolean => panel.trueAspect === undefined && hasTrueAspect(panel);

/** The legend's words for a stretch. */
export function stretchKeys({ x, y }: Picture, stretch: number): OverlayKey[] {
  const label = `Stretched ${Math.round(Math.max(stretch, 1 / stretch))} times along ${(stretch > 1 ? y : x).name}`;
  return stretch === 1 ? [] : [{ label, width: 0, lines: [], isOwn: true }];
}

/** The part in sight, in the user's units. The SI prefixes suit the whole picture, so zooming keeps them. */
export function mapScales({ picture, zoom, logAxes }: MapPanel, units: UnitChoice = {}): Record<"x" | "y", Scale> {
  const whole = wholeOf(picture);
  const [x, y] = (["x", "y"] as const).map((axis): Scale => {
    const quantity = picture[axis];
    const alike = picture.x.unit === picture.y.unit ? [...whole.x, ...whole.y] : whole[axis];
    const conversion = axisConversion(quantity, Math.max(...alike.map(Math.abs)), units);
    const log = logAxes?.includes(axis) ?? false;
    const ends = whole[axis].map((end, side) => zoom?.[axis]?.[side] ?? end);
    if (log && ends[0] <= 0) ends[0] = dataRange(...picture.blocks.map((block) => block[axis].edges)).minPositive;
    const [min, max] = ends.map((end) => convert(end, conversion));
    const isCounting =
      quantity.unit === "" && picture.blocks.every((block) => block[axis].coordinates.every(Number.isInteger));
    return { ...scaleBetween(quantity.name, conversion, openRange(min, max, log), log), isCounting };
  });
  return { x, y };
}

export interface Found {
  block: PictureBlock;
  /** Where the sample lies. */
  at: Point;
  value: number;
}

/** The sample that stands for a point, in the first block with data there. NaN in a solid; null in a gap. */
export function lookUp({ blocks }: Picture, [x, y]: Point): Found | null {
  let found: Found | null = null;
  for (const block of blocks) {
    if (!covers(block.x, x, 0) || !covers(block.y, y, 0)) continue;
    const [i, j] = [sampleIndex(block.x, x, 0), sampleIndex(block.y, y, 0)];
    const value = block.values[i + block.x.coordinates.length * j];
    const own: Found = { block, at: [block.x.coordinates[i], block.y.coordinates[j]], value };
    if (!Number.isNaN(value)) return own;
    found ??= own;
  }
  return found;
}

/** A point of a picture in the field's own three coordinates. */
export function inSpace(picture: Picture, point: Point): Vec3 {
  const [across, up] = picture.axes ?? [0, 1];
  const depth = (lookUp(picture, point)?.block ?? picture.blocks[0]).depth;
  return [0, 1, 2].map((axis) => (axis === across ? point[0] : axis === up ? point[1] : depth)) as Vec3;
}

export function inPicture({ axes }: Picture, point: readonly number[]): Point {
  return [point[axes?.[0] ?? 0], point[axes?.[1] ?? 1]];
}
