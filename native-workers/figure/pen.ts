// What an overlay draws with. Each painter supplies a pen, so an overlay is written once. Places are CSS pixels.
import type { UnitChoice } from "../display/units.ts";
import type { Colouring } from "./colours.ts";
import type { MapFrame, Numbers, Point } from "./model.ts";

// Light on a dark rim shows on every colour of a map, in either theme.
export const LIGHT = "#ffffff";
export const DARK = "#10141b";
export const LABEL_SIZE = 11;

export interface Size {
  width: number;
  height: number;
}

export interface Rect extends Size {
  left: number;
  top: number;
}

export function holds({ left, top, width, height }: Rect, [x, y]: Point): boolean {
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

export interface Ink {
  /** No line is drawn without a width. */
  width?: number;
  /** Light by default. */
  colour?: string;
  /** Lies under the line and is a little wider; dark by default. */
  rim?: string;
  rimOpacity?: number;
  dashes?: number[];
  closed?: boolean;
  /** It covers the inner half of the line, which leaves only the outline of pieces that touch. */
  fill?: string;
  fillOpacity?: number;
}

export interface Pen {
  /** The theme's colour for solids. */
  solid: string;
  /** Each line is x and y of its points in turn. */
  lines(lines: readonly Numbers[], ink: Ink): void;
  dot(x: number, y: number, radius: number, colour: string): void;
  /** A picture at a `data:` address, by its top left, top right and bottom left corner. */
  image(address: string, corners: [Point, Point, Point], opacity: number): void;
  /** Dark on a light rim, at `LABEL_SIZE`. */
  text(text: string, left: number, middle: number): void;
  widthOf(text: string): number;
}

/** A map where it lies on the screen or the page. */
export interface Sheet {
  picture: MapFrame;
  colouring: Colouring;
  units: UnitChoice;
  rect: Rect;
  /** False for one of a grid, where there is little room for names. */
  isAlone: boolean;
  /** From the picture's coordinates to pixels. */
  x(position: number): number;
  y(position: number): number;
}

/** The corners of a box in the picture's coordinates, as a line. */
export function boxLine({ x, y }: Sheet, [left, bottom, right, top]: readonly number[]): number[] {
  return [x(left), y(bottom), x(right), y(bottom), x(right), y(top), x(left), y(top)];
}

/** Writes labels, leaving out each that would cover an earlier one. */
export class Labels {
  readonly #pen: Pen;
  readonly #taken: [left: number, right: number, middle: number][] = [];
  readonly #marks: Point[] = [];

  constructor(pen: Pen) {
    this.#pen = pen;
  }

  /** Keeps labels off a mark, so that no name seems to belong to another. */
  avoid(x: number, y: number): void {
    this.#marks.push([x, y]);
  }

  /** False if there was no room. A tag is written on a light bar. */
  write(text: string, left: number, middle: number, { isTag = false } = {}): boolean {
    const right = left + this.#pen.widthOf(text);
    if (this.#taken.some(([from, to, y]) => left < to + 4 && right > from - 4 && Math.abs(y - middle) < 13))
      return false;
    if (this.#marks.some(([x, y]) => x > left - 3 && x < right + 3 && Math.abs(y - middle) < 7)) return false;
    this.#taken.push([left, right, middle]);
    if (isTag) this.#pen.lines([[left + 1, middle, right - 1, middle]], { width: 17 });
    this.#pen.text(text, left, middle);
    return true;
  }
}
