// What is drawn over the values: solids, devices, mesh borders, and the user's points and lines.
import { highEnd, lowEnd } from "../../../../preload/contract/field-geometry.ts";
import type { Box, Section, SectionMarker, SectionSolid } from "../../../../preload/contract/fields.ts";
import { existsAt } from "../../../../preload/contract/model.ts";
import { type Context, DARK, type Labels, LIGHT, strokeWithHalo, type Theme } from "./ink.ts";
import { holds, type Point, type Tile } from "./layout.ts";

const MOST_LABELLED_MARKERS = 40;
const DIAMOND = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

function traceBoxes(context: Context, tile: Tile, boxes: readonly Box[]): void {
  context.beginPath();
  for (const [left, bottom, right, top] of boxes) {
    context.rect(tile.x(left), tile.y(top), tile.x(right) - tile.x(left), tile.y(bottom) - tile.y(top));
  }
}

export function solidsAt({ solids }: Section, time: number): SectionSolid[] {
  return solids.filter(({ exists }) => existsAt(exists, time));
}

export function drawSolids(context: Context, tile: Tile, section: Section, theme: Theme): void {
  const present = solidsAt(section, tile.picture.time);
  const boxes = (isCut: boolean): Box[] => present.filter((solid) => solid.isCut === isCut).map(({ box }) => box);
  context.lineJoin = "miter";
  traceBoxes(context, tile, boxes(false));
  const ends = section.bodyEdges;
  for (let i = 0; i < ends.length; i += 4) {
    context.moveTo(tile.x(ends[i]), tile.y(ends[i + 1]));
    context.lineTo(tile.x(ends[i + 2]), tile.y(ends[i + 3]));
  }
  strokeWithHalo(context, 1);
  // Filling after the stroke leaves only the outline of pieces that touch.
  traceBoxes(context, tile, boxes(true));
  strokeWithHalo(context, 2, DARK, `${LIGHT}99`);
  context.fillStyle = theme.line;
  context.fill();
}

export function drawMeshBorders(context: Context, tile: Tile): void {
  const boxes = tile.picture.blocks.map(({ x, y }): Box => [lowEnd(x), lowEnd(y), highEnd(x), highEnd(y)]);
  traceBoxes(context, tile, boxes);
  context.setLineDash([5, 4]);
  strokeWithHalo(context, 1);
  context.setLineDash([]);
}

export function drawMarkers(
  context: Context,
  tile: Tile,
  markers: readonly SectionMarker[],
  labels: Labels | null,
): void {
  const seen = markers
    .map((marker) => ({ ...marker, x: tile.x(marker.x), y: tile.y(marker.y) }))
    .filter(({ x, y }) => holds(tile.rect, [x, y]));
  // Hundreds of devices, as in a wall of gauges, must not hide the map.
  const reach = Math.max(1, Math.min(4, Math.sqrt((tile.rect.width * tile.rect.height) / seen.length) / 8));
  for (const { x, y, isNear } of seen) {
    context.beginPath();
    for (const [dx, dy] of DIAMOND) context.lineTo(x + reach * dx, y + reach * dy);
    context.closePath();
    if (reach > 2 || !isNear) strokeWithHalo(context, 0.3 * reach);
    context.fillStyle = LIGHT;
    if (isNear) context.fill();
  }
  if (!labels || seen.length > MOST_LABELLED_MARKERS) return;
  const { left, top, width, height } = tile.rect;
  for (const { x, y } of seen) labels.avoid(x, y);
  for (const { name, x, y } of seen) {
    const length = labels.widthOf(name);
    const middle = Math.max(top + 8, Math.min(top + height - 8, y));
    labels.write(name, x + 12 + length > left + width ? x - 8 - length : x + 8, middle);
  }
}

/** A line through points, a single point, or both. */
export interface MapMark {
  points: readonly Point[];
  /** A CSS colour for the dots; white by default. */
  colour?: string;
  /** Written beside the first points. */
  labels?: readonly string[];
  /** Dashed, and without dots. */
  isRule?: boolean;
}

export function drawMark(
  context: Context,
  tile: Tile,
  { points, colour = LIGHT, labels = [], isRule }: MapMark,
  writer: Labels,
): void {
  const placed = points.map(([x, y]): Point => [tile.x(x), tile.y(y)]);
  context.beginPath();
  for (const [x, y] of placed) context.lineTo(x, y);
  context.setLineDash(isRule ? [6, 4] : []);
  strokeWithHalo(context, isRule ? 1 : 1.8);
  context.setLineDash([]);
  if (isRule) return;
  for (const [x, y] of placed) {
    context.beginPath();
    context.arc(x, y, points.length > 1 ? 3 : 5, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    strokeWithHalo(context, 1.5);
  }
  const { left, top, width } = tile.rect;
  labels.forEach((text, i) => {
    const [x, y] = placed[i];
    writer.write(text, Math.min(x + 7, left + width - writer.widthOf(text) - 4), y - 16 < top ? y + 12 : y - 10);
  });
}
