// Where pictures lie on the screen, and which part of them is in sight.
import {
  type MapFrame,
  type MapWindow,
  type Point,
  type Rect,
  type Size,
  type Stretch,
  stretchOf,
  wholeOf,
} from "../../../../preload/contract/figures.ts";

/** One picture on the screen. */
export interface Tile {
  picture: MapFrame;
  whole: MapWindow;
  window: MapWindow;
  rect: Rect;
  /** The size that `rect` could grow to. */
  room: Size;
  /** How much longer a unit is drawn upwards than across, where the proportions are otherwise true. */
  stretch: number;
  isFirstColumn: boolean;
  isLastRow: boolean;
  /** From the picture's coordinates to CSS pixels, and back. */
  x(position: number): number;
  y(position: number): number;
  at(left: number, top: number): Point;
}

const MARGIN = { bottom: 42, right: 6, top: 12 };
const CAPTION_HEIGHT = 14;
const GAP = { across: 44, down: 26 };
const DEEPEST_ZOOM = 2e-4;

const lengthOf = ([low, high]: Stretch): number => high - low;

/** Moved, and if need be shrunk, to lie within the whole. */
function within(wanted: Stretch, whole: Stretch): Stretch {
  const length = Math.min(lengthOf(wanted), lengthOf(whole));
  if (!(length > 0)) return whole;
  const low = Math.max(whole[0], Math.min(wanted[0], whole[1] - length));
  return [low, low + length];
}

/** The part in sight. A zoom may have been made on another picture, such as an earlier frame of a moving grid. */
export function windowIn(whole: MapWindow, zoom: MapWindow | null | undefined): MapWindow | null {
  return zoom ? { x: within(zoom.x, whole.x), y: within(zoom.y, whole.y) } : null;
}

function fitted(window: MapWindow, room: Size, trueAspect: boolean, stretch = 1): Size {
  if (!trueAspect) return room;
  const [across, up] = [lengthOf(window.x), stretch * lengthOf(window.y)];
  const scale = Math.min(room.width / across, room.height / up);
  return { width: scale * across, height: scale * up };
}

/** The grid that shows the pictures largest. Those without a shape of their own are best about 3 to 2. */
function bestGrid(count: number, free: Size, window: MapWindow | null): { columns: number; rows: number; room: Size } {
  const grids = Array.from({ length: count }, (_, i) => {
    const [columns, rows] = [i + 1, Math.ceil(count / (i + 1))];
    const width = Math.max(1, (free.width - (columns - 1) * GAP.across) / columns);
    const height = Math.max(1, (free.height - (rows - 1) * (GAP.down + CAPTION_HEIGHT)) / rows);
    const room = { width, height };
    return { columns, rows, room, size: fitted(window ?? { x: [0, 3], y: [0, 2] }, room, true).width };
  });
  return grids.reduce((best, grid) => (grid.size > best.size ? grid : best));
}

export function layOut(
  pictures: readonly MapFrame[],
  size: Size,
  zoom: MapWindow | null,
  {
    trueAspect,
    mayStretch,
    barWidth,
    axisWidth,
    keyHeight,
  }: { trueAspect: boolean; mayStretch: boolean; barWidth: number; axisWidth: number; keyHeight: number },
): Tile[] {
  const top = MARGIN.top + (pictures.length > 1 ? CAPTION_HEIGHT : 0);
  const free = {
    width: size.width - axisWidth - MARGIN.right - barWidth,
    height: size.height - top - MARGIN.bottom - keyHeight,
  };
  const wholes = pictures.map(wholeOf);
  const windows = wholes.map((whole) => windowIn(whole, zoom) ?? whole);
  const { columns, rows, room } = bestGrid(pictures.length, free, trueAspect ? wholes[0] : null);
  const stretches = windows.map((window) => (trueAspect && mayStretch ? stretchOf(window) : 1));
  const sizes = windows.map((window, i) => fitted(window, room, trueAspect, stretches[i]));
  const across = Math.max(...sizes.map(({ width }) => width)) + GAP.across;
  const down = Math.max(...sizes.map(({ height }) => height)) + GAP.down + CAPTION_HEIGHT;
  const originLeft = axisWidth + (free.width - columns * across + GAP.across) / 2;
  const originTop = top + (free.height - rows * down + GAP.down + CAPTION_HEIGHT) / 2;
  return pictures.map((picture, i) => {
    const window = windows[i];
    const rect = {
      left: Math.round(originLeft + (i % columns) * across),
      top: Math.round(originTop + Math.floor(i / columns) * down),
      width: Math.max(1, Math.round(sizes[i].width)),
      height: Math.max(1, Math.round(sizes[i].height)),
    };
    return {
      picture,
      whole: wholes[i],
      window,
      rect,
      room,
      stretch: stretches[i],
      isFirstColumn: i % columns === 0,
      isLastRow: i + columns >= pictures.length,
      x: (position) => rect.left + (rect.width * (position - window.x[0])) / lengthOf(window.x),
      y: (position) => rect.top + (rect.height * (window.y[1] - position)) / lengthOf(window.y),
      at: (left, above) => [
        window.x[0] + (lengthOf(window.x) * (left - rect.left)) / rect.width,
        window.y[1] - (lengthOf(window.y) * (above - rect.top)) / rect.height,
      ],
    };
  });
}

/** The smallest rectangle around the tiles. */
export function boundsOf(tiles: readonly Tile[]): Rect {
  const rects = tiles.length > 0 ? tiles.map(({ rect }) => rect) : [{ left: 0, top: 0, width: 1, height: 1 }];
  const [left, top] = [Math.min(...rects.map((rect) => rect.left)), Math.min(...rects.map((rect) => rect.top))];
  const width = Math.max(...rects.map((rect) => rect.left + rect.width)) - left;
  return { left, top, width, height: Math.max(...rects.map((rect) => rect.top + rect.height)) - top };
}

/** Magnified about a point. The picture first grows into the free room, and only then is cut off. Null shows all. */
export function zoomed(tile: Tile, factor: number, about: Point): MapWindow | null {
  const { window, whole, rect, room } = tile;
  const along = (axis: "x" | "y", anchor: number, growth: number): Stretch => {
    const length = Math.min((lengthOf(window[axis]) * growth) / factor, lengthOf(whole[axis]));
    const low = anchor - (length * (anchor - window[axis][0])) / lengthOf(window[axis]);
    return within([low, low + length], whole[axis]);
  };
  const next = { x: along("x", about[0], room.width / rect.width), y: along("y", about[1], room.height / rect.height) };
  const shares = (["x", "y"] as const).map((axis) => lengthOf(next[axis]) / lengthOf(whole[axis]));
  if (Math.min(...shares) > 0.999) return null;
  return Math.min(...shares) < DEEPEST_ZOOM ? window : next;
}

export function panned({ window, whole }: Tile, [dx, dy]: Point): MapWindow {
  return {
    x: within([window.x[0] + dx, window.x[1] + dx], whole.x),
    y: within([window.y[0] + dy, window.y[1] + dy], whole.y),
  };
}
