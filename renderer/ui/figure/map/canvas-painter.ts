import {
  type Colouring,
  type CoordinateAt,
  paintMap,
  type Rect,
  type Stretch,
} from "../../../../preload/contract/figures.ts";
import type { Tile } from "./layout.ts";
import { fitCanvas, type Painter } from "./painter.ts";

function evenly([low, high]: Stretch): CoordinateAt {
  return (share) => low + share * (high - low);
}

/** Colours tiles without a graphics card, with the code that colours saved maps. */
export class CanvasPainter implements Painter {
  readonly #context: CanvasRenderingContext2D;
  #image: ImageData | undefined;

  constructor(context: CanvasRenderingContext2D) {
    this.#context = context;
  }

  paint(tiles: readonly Tile[], colouring: Colouring, bounds: Rect, density: number): void {
    const context = this.#context;
    const rects = fitCanvas(context.canvas, tiles, bounds, density);
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    tiles.forEach(({ picture, window }, index) => {
      const { left, top, width, height } = rects[index];
      if (this.#image?.width !== width || this.#image.height !== height) this.#image = new ImageData(width, height);
      const pixels = new Uint32Array(this.#image.data.buffer).fill(0);
      paintMap({ width, height, pixels, density }, picture, colouring, evenly(window.x), evenly(window.y));
      context.putImageData(this.#image, left, top);
    });
  }
}
