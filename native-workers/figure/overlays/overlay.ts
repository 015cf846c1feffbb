import type { Quantity } from "../../field/model.ts";
import type { Section } from "../../field/parts/section.ts";
import type { MapFrame, Numbers, Point } from "../model.ts";
import type { FigureOptions } from "../options.ts";
import type { Labels, Pen, Sheet } from "../pen.ts";

/** What is known of a map of a dataset. */
export interface MapSource {
  picture: MapFrame;
  /** What its values are. */
  quantity: Quantity;
  section?: Section;
  /** If the field is part of a vector. `speed` gets the longest arrow, and is 0 until the arrows are asked for. */
  vector?: Quantity & { speed: number };
}

/** An entry of the legend. Its lines start at x = 0 and have their middle at y = 0. */
export interface OverlayKey {
  label: string;
  width: number;
  lines: Numbers[];
  /** It is true of its own map alone, as a scale bar is. */
  isOwn?: boolean;
}

/** One kind of thing that is drawn over maps. `Data` is what a figure holds of it, and must be plain. */
export interface OverlayKind<Data> {
  /** What to draw over a map of a dataset. */
  from?(source: MapSource, options: FigureOptions): Data[];
  /** The function that it may answer with writes its labels, after all overlays are drawn. */
  draw(data: Data, sheet: Sheet, pen: Pen): void | ((labels: Labels) => void);
  key?(data: Data, sheet: Sheet): OverlayKey | null;
  /** For the readout: what a pixel lies inside of, which hides the value there, and what it lies near. */
  at?(data: Data, sheet: Sheet, pixel: Point): { inside?: string; near?: string[] };
}

/** An overlay with a switch among a map's settings, and a name for `--overlays`. */
export interface SwitchedOverlay<Data> extends OverlayKind<Data> {
  label: string;
  isOnAtFirst?: boolean;
  /** Whether this map has anything for it. */
  isOffered(source: MapSource): boolean;
}
