import { formatPosition, tidyNumber } from "../../../../preload/contract/display.ts";
import {
  lookUp,
  type MapPanel,
  mapScales,
  overlaysAt,
  type Point,
  type Sheet,
} from "../../../../preload/contract/figures.ts";
import type { Tile } from "./layout.ts";

/** "x = 1.2 m, z = 2 m: 85.3 °C · mesh 2": the stored sample nearest to a pixel, and what else lies there. */
export function readoutAt(panel: MapPanel, tile: Tile & Sheet, pixel: Point): string {
  const { picture, whole, colouring } = tile;
  const { overlays = [], blank = "no data" } = panel;
  const scales = mapScales(panel, tile.units);
  const point = tile.at(...pixel);
  const found = lookUp(picture, point);
  const place = (["x", "y"] as const).map((axis, i) => {
    const position = (found?.at ?? point)[i];
    const isZero = Math.abs(position) < 1e-7 * (whole[axis][1] - whole[axis][0]);
    return `${picture[axis].name} = ${formatPosition(isZero ? 0 : tidyNumber(position), scales[axis].conversion)}`;
  });
  const { inside, near } = overlaysAt(overlays, tile, pixel);
  const value = found && !Number.isNaN(found.value) ? colouring.text(found.value) : found ? blank : "no data";
  return [
    `${place.join(", ")}: ${inside ? `inside ${inside}` : value}`,
    ...(found?.block.mesh !== undefined && picture.blocks.length > 1 ? [`mesh ${found.block.mesh}`] : []),
    ...near.slice(0, 3),
  ].join(" · ");
}
