import type { Colouring, Rect } from "../../../../preload/contract/figures.ts";
import type { Tile } from "./layout.ts";

/** Colours the values of tiles on one canvas. */
export interface Painter {
  /** `bounds` is where the canvas lies among the tiles. */
  paint(tiles: readonly Tile[], colouring: Colouring, bounds: Rect, pixelRatio: number): void;
}

/** Sizes a canvas to `bounds`, and gives each tile's place on it in the screen's own pixels. */
export function fitCanvas(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  tiles: readonly Tile[],
  bounds: Rect,
  pixelRatio: number,
): Rect[] {
  const pixels = (length: number): number => Math.round(length * pixelRatio);
  const onCanvas = ({ left, top, width, height }: Rect): Rect => ({
    left: pixels(left) - pixels(bounds.left),
    top: pixels(top) - pixels(bounds.top),
    width: Math.max(1, pixels(left + width) - pixels(left)),
    height: Math.max(1, pixels(top + height) - pixels(top)),
  });
  const { width, height } = onCanvas(bounds);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return tiles.map(({ rect }) => onCanvas(rect));
}
