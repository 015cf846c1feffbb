import type { CsvColumn, ExportRequest, Figure } from "../../preload/contract/figures.ts";
import type { Theme } from "../app/preferences.svelte.ts";

/** What a view shows, for its export menu. Give whichever parts apply; the later ones win over `request`. */
export interface Exportable {
  /** The file's name, without an extension. That of a `request` also gets its runs and its times. */
  name: string;
  /** Of the one frame that is shown, in seconds. */
  time?: number;
  /** For a view of datasets. It brings every format that suits them, movies, and the command that repeats it. */
  request?: ExportRequest;
  /** For computed content: saved as PNG or SVG. */
  figure?: () => Figure | Promise<Figure>;
  /** For computed content: saved as CSV. */
  columns?: () => CsvColumn[] | Promise<CsvColumn[]>;
  /** For what only the page can draw: a canvas with `scale` pixels for each CSS pixel of the view, saved as PNG. */
  canvas?: (scale: number) => HTMLCanvasElement | Promise<HTMLCanvasElement>;
  /** For a movie of what only the page can draw: its frames' times, a way to load one, and its canvas. */
  film?: { times: ArrayLike<number>; show(time: number): Promise<void>; canvas: NonNullable<Exportable["canvas"]> };
  /** Readies the view for `canvas` and `film` to draw in a theme. The function that it returns puts the view back. */
  prepare?: (theme: Theme) => () => void;
}
