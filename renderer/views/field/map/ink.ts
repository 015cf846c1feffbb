// Drawing on top of colours, where no single colour would always show.
import { preferences } from "../../../app/index.ts";

export type Context = CanvasRenderingContext2D;

export const LIGHT = "#ffffff";
export const DARK = "#10141b";

/** The theme's colours, read once for each drawing. */
export interface Theme {
  text: string;
  muted: string;
  line: string;
}

export function currentTheme(): Theme {
  const [text, muted, line] = ["text", "text-muted", "border-strong"].map((token) => preferences.colour(token));
  return { text, muted, line };
}

export function setFont(context: Context, pixels: number, weight = 400): void {
  context.font = `${weight} ${pixels}px "Inter Variable", system-ui, sans-serif`;
}

/** Strokes the current path light on dark. */
export function strokeWithHalo(context: Context, width: number, colour = LIGHT, halo = `${DARK}99`): void {
  context.strokeStyle = halo;
  context.lineWidth = width + 1.6;
  context.stroke();
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/** Writes labels, leaving out each that would cover an earlier one. */
export class Labels {
  readonly #context: Context;
  readonly #taken: [left: number, right: number, middle: number][] = [];
  readonly #marks: [x: number, y: number][] = [];

  constructor(context: Context) {
    this.#context = context;
    setFont(context, 11, 500);
  }

  widthOf(text: string): number {
    return this.#context.measureText(text).width;
  }

  /** Keeps labels off a mark, so that no name seems to belong to another. */
  avoid(x: number, y: number): void {
    this.#marks.push([x, y]);
  }

  write(text: string, left: number, middle: number): void {
    const context = this.#context;
    const right = left + this.widthOf(text);
    if (this.#taken.some(([from, to, y]) => left < to + 4 && right > from - 4 && Math.abs(y - middle) < 13)) return;
    if (this.#marks.some(([x, y]) => x > left - 3 && x < right + 3 && Math.abs(y - middle) < 7)) return;
    this.#taken.push([left, right, middle]);
    Object.assign(context, { textAlign: "left", textBaseline: "middle", lineJoin: "round", lineWidth: 3 });
    context.strokeStyle = `${DARK}cc`;
    context.strokeText(text, left, middle);
    context.fillStyle = LIGHT;
    context.fillText(text, left, middle);
  }
}
