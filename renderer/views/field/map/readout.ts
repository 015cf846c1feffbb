import { formatPosition, tidyNumber } from "../../../../preload/contract/display.ts";
import type { Section, SectionMarker } from "../../../../preload/contract/fields.ts";
import { axisUnit } from "./axes.ts";
import type { Colouring } from "./colours.ts";
import type { Point, Tile } from "./layout.ts";
import { lookUp } from "./lookup.ts";
import { solidsAt } from "./scenery.ts";

const MARKER_PIXELS = 7;

interface Shown {
  colouring: Colouring;
  section?: Section;
  markers: readonly SectionMarker[];
  blank: string;
}

/** "x = 1.2 m, z = 2 m: 85.3 °C · mesh 2": the stored sample nearest to a pixel, and what else lies there. */
export function readoutAt(tile: Tile, pixel: Point, { colouring, section, markers, blank }: Shown): string {
  const { picture, whole } = tile;
  const point = tile.at(...pixel);
  const found = lookUp(picture, point);
  const place = (["x", "y"] as const).map((axis, i) => {
    const position = (found?.at ?? point)[i];
    const isZero = Math.abs(position) < 1e-7 * (whole[axis][1] - whole[axis][0]);
    return `${picture[axis].name} = ${formatPosition(isZero ? 0 : tidyNumber(position), axisUnit(tile, axis))}`;
  });
  const solid = (section ? solidsAt(section, picture.time) : []).find(
    ({ isCut, box: [left, bottom, right, top] }) =>
      isCut && point[0] >= left && point[0] <= right && point[1] >= bottom && point[1] <= top,
  );
  const value = found && !Number.isNaN(found.value) ? colouring.text(found.value) : found ? blank : "no data";
  const near = markers.filter(({ x, y }) => Math.hypot(tile.x(x) - pixel[0], tile.y(y) - pixel[1]) < MARKER_PIXELS);
  return [
    `${place.join(", ")}: ${solid ? `inside ${solid.name}` : value}`,
    ...(found?.block.mesh !== undefined && picture.blocks.length > 1 ? [`mesh ${found.block.mesh}`] : []),
    ...near.slice(0, 3).map(({ name }) => name),
  ].join(" · ");
}
