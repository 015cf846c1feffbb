// What is drawn flat over the scene, on screen and in a saved picture alike: axes, names, colour bars and the selection.
import {
  type Conversion,
  convert,
  convertBack,
  labelWithUnit,
  linearTicks,
} from "../../../../preload/contract/display.ts";
import type { AxisIndex, Bounds, Marker, Vec3 } from "../../../../preload/contract/model.ts";
import type { Spot } from "../../../app/spotlight.svelte.ts";
import { AXES, centreOf, edgesOf, holds } from "../model/boxes.ts";
import type { Hit } from "../model/pick.ts";
import type { Camera } from "./camera.ts";
import { drawLegends, type Legend } from "./legends.ts";
import { type Pen, type Pixel, spacer, stroke, type Style, wrapped, write } from "./pen.ts";

const PADDING = 16;
/** Kept free at the top left, for the camera's buttons. */
const BUTTONS_WIDTH = 100;
/** An axis that points at the eye has no room for numbers. */
const SHORTEST_AXIS = 48;

export interface Overlay {
  /** The box whose edges get numbers, and their unit. */
  axes: { bounds: Bounds; conversion: Conversion } | null;
  named: readonly Marker[];
  clip: Bounds;
  legends: readonly Legend[];
  /** At the top right: the time, then whatever is drawn from another time or is not drawn in full. */
  time: string;
  caveats: readonly string[];
  selected: Hit | null;
  /** What another view points out. It shows through whatever lies before it. */
  spots: readonly Spot[];
  style: Style;
}

/** Of the four edges along an axis, the one on the picture's rim: below it if the axis lies level, else to its left. */
function rimEdge(
  camera: Camera,
  bounds: Bounds,
  axis: AxisIndex,
): { start: Vec3; length: number; middle: Pixel; out: Pixel } | null {
  const centre = camera.project(centreOf(bounds));
  const edges = edgesOf(bounds).flatMap(([start, end]) => {
    const [from, to] = [camera.project(start), camera.project(end)];
    if (!centre || !from || !to || start[axis] === end[axis]) return [];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const length = Math.hypot(dx, dy);
    const isUpright = Math.abs(dx) < 0.25 * length;
    const sign = isUpright ? Math.sign(dy) : Math.sign(dx);
    const out: Pixel = [(-sign * dy) / length, (sign * dx) / length];
    const middle: Pixel = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    return [{ start, length, middle, out, reach: (middle[0] - centre[0]) * out[0] + (middle[1] - centre[1]) * out[1] }];
  });
  return edges.filter(({ length }) => length > SHORTEST_AXIS).sort((a, b) => b.reach - a.reach)[0] ?? null;
}

function drawAxes(
  pen: Pen,
  camera: Camera,
  { bounds, conversion }: NonNullable<Overlay["axes"]>,
  overlay: Overlay,
): void {
  const { muted, text } = overlay.style;
  const isClear = spacer();
  const titles: [text: string, at: (further: number) => Pixel][] = [];
  for (const axis of AXES) {
    const edge = rimEdge(camera, bounds, axis);
    if (!edge) continue;
    const outside = ([x, y]: Pixel, by: number): Pixel => [x + by * edge.out[0], y + by * edge.out[1]];
    const [from, to] = [bounds.min[axis], bounds.max[axis]].map((end) => convert(end, conversion));
    const { values, labels } = linearTicks(from, to, Math.max(2, Math.min(8, edge.length / 70)));
    const room = 3.3 * Math.abs(edge.out[0]) * Math.max(...labels.map(({ length }) => length));
    pen.globalAlpha = 0.3;
    stroke(
      pen,
      [[edge.start, edge.start.with(axis, bounds.max[axis]) as Vec3].map((end) => camera.project(end))],
      muted,
    );
    pen.globalAlpha = 1;
    values.forEach((value, i) => {
      const at = camera.project(edge.start.with(axis, convertBack(value, conversion)) as Vec3);
      if (!at) return;
      stroke(pen, [[at, outside(at, 5)]], muted);
      const place = outside(at, 13 + room);
      if (isClear(place, 6.6 * labels[i].length)) write(pen, labels[i], place, "center", muted, overlay.style);
    });
    const away = 30 + 2 * room + 12 * Math.abs(edge.out[0]);
    titles.push([labelWithUnit("xyz"[axis], conversion.unit), (further) => outside(edge.middle, away + further)]);
  }
  for (const [title, at] of titles) {
    const place = [0, 14, 28].map(at).find((each) => isClear(each, 6.6 * title.length)) ?? at(0);
    write(pen, title, place, "center", text, overlay.style, 500);
  }
}

/** Returns a note on the names in sight that would cover others, and so are left out. */
function drawNames(pen: Pen, camera: Camera, overlay: Overlay): string {
  const isClear = spacer();
  let [inSight, written] = [0, 0];
  for (const { name, position } of overlay.named) {
    const at = holds(overlay.clip, position) ? camera.project(position) : null;
    const width = 6.4 * name.length;
    const isInSight = at && at[0] >= 0 && at[0] <= camera.view.width && at[1] >= 0 && at[1] <= camera.view.height;
    if (!isInSight) continue;
    inSight++;
    if (!isClear([at[0] + width / 2, at[1]], width)) continue;
    written++;
    // The device itself may be hidden, and its name must not seem to belong to another.
    write(pen, "•", at, "center", overlay.style.text, overlay.style);
    write(pen, name, [at[0] + 9, at[1]], "left", overlay.style.text, overlay.style);
  }
  return written < inSight ? `Names: room for ${written.toLocaleString("en")} of ${inSight.toLocaleString("en")}` : "";
}

function drawSelection(pen: Pen, camera: Camera, { bounds, position }: Hit, { style }: Overlay): void {
  if (bounds)
    stroke(
      pen,
      edgesOf(bounds).map((ends) => ends.map((end) => camera.project(end))),
      style.accent,
      1.5,
    );
  const at = camera.project(position);
  if (!at) return;
  pen.beginPath();
  pen.arc(...at, 7, 0, 2 * Math.PI);
  Object.assign(pen, { strokeStyle: style.halo, lineWidth: 4 }).stroke();
  Object.assign(pen, { strokeStyle: style.accent, lineWidth: 2 }).stroke();
}

function drawSpots(pen: Pen, camera: Camera, { spots, style }: Overlay): void {
  const edges = spots.flatMap(({ bounds }) => edgesOf(bounds).map((ends) => ends.map((end) => camera.project(end))));
  stroke(pen, edges, style.halo, 4);
  stroke(pen, edges, style.accent, 2);
  const centres = spots.flatMap(({ name, bounds }) => {
    const at = camera.project(centreOf(bounds));
    return at ? [{ name, at }] : [];
  });
  for (const { at } of centres) {
    pen.beginPath();
    pen.arc(...at, 4, 0, 2 * Math.PI);
    Object.assign(pen, { strokeStyle: style.halo, lineWidth: 3 }).stroke();
    Object.assign(pen, { fillStyle: style.accent }).fill();
  }
  const isClear = spacer();
  for (const { name, at } of centres) {
    const width = 6.4 * name.length;
    if (isClear([at[0] + width / 2, at[1]], width))
      write(pen, name, [at[0] + 9, at[1]], "left", style.text, style, 600);
  }
}

/** The pen must be scaled to CSS pixels. */
export function drawOverlay(pen: Pen, camera: Camera, overlay: Overlay): void {
  const { width } = camera.view;
  // From inside, the numbers of the far edges would stand on whatever hides them.
  if (overlay.axes && !holds(overlay.axes.bounds, camera.eye)) drawAxes(pen, camera, overlay.axes, overlay);
  const namesNote = drawNames(pen, camera, overlay);
  drawSpots(pen, camera, overlay);
  if (overlay.selected) drawSelection(pen, camera, overlay.selected, overlay);
  drawLegends(pen, camera.view, overlay.legends, overlay.style);
  const notes = [overlay.time, ...overlay.caveats, namesNote].filter(Boolean);
  const lines = notes.flatMap((note) => wrapped(pen, note, width - PADDING - BUTTONS_WIDTH, overlay.style));
  lines.forEach((line, i) => {
    write(pen, line, [width - PADDING, PADDING + 17 * i], "right", overlay.style.text, overlay.style);
  });
}
