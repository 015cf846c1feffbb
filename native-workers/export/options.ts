// What an export can be told. The command line, the app and the library share these.
import type { Facing, Plane, Vec3, Warning } from "../field/model.ts";
import type { Span } from "../figure/model.ts";
import type { FigureOptions } from "../figure/options.ts";

export const PLOTS = ["space-time", "scatter", "histogram", "density"] as const;

export interface ExportOptions extends FigureOptions {
  /** One frame, counted from 0. Without a choice of frames, numbers and movies take all and pictures the last. */
  frame?: number;
  /** The frames nearest to these times, in seconds. A picture of several is a grid on one colour scale. */
  time?: number | number[];
  /** All frames in this span of time, in seconds. */
  times?: Span;
  /** Only every nth of the frames. */
  every?: number;
  /** A field's mean over the time of the chosen frames. */
  average?: boolean;
  /** Cuts a 3D field, or picks the boundary patches in this plane. */
  plane?: Plane;
  /** Which mesh to take on a border between two. */
  side?: "lower" | "upper";
  /** Only boundary patches that face this way. */
  facing?: Facing;
  /** Only boundary patches on the obstruction with this ID, or with null on the outer walls. */
  obstruction?: string | null;
  /** Time series of a field at these points. */
  at?: Vec3[];
  /** With `to`, a field's profile along this line. */
  from?: Vec3;
  to?: Vec3;
  /**
   * Only these columns of a table or attributes of points. A plot of points takes x, y and colour in this order.
   * Among several tables, "2:NAME" is that column of the second alone.
   */
  columns?: string[];
  /** A map of a 1D field over time, or how to draw points. */
  plot?: (typeof PLOTS)[number];
  /** Bins along each axis of a histogram or density. */
  bins?: number;
  /** Counts each point once, whatever its weight. */
  unweighted?: boolean;
  /** The window of a moving average over series, in seconds. */
  smooth?: number;
  /** Values as stored: no solid mask, no multiplier, smoke as bytes. */
  raw?: boolean;
  /** Beside a space-time map, the line at this time, in seconds. */
  lineAt?: number;

  title?: string;
  /** In CSS pixels (96 to the inch) for pictures, and in pixels for movies. */
  width?: number;
  height?: number;
  dpi?: number;
  theme?: "light" | "dark";
  /** Frames of a movie in each second. */
  fps?: number;
}

/** Datasets of one or more runs, and what to make of them. The ID "geometry" stands for a run's solids. */
export interface ExportRequest {
  datasets: { run: string; dataset: string }[];
  options: ExportOptions;
}

export interface ExportWarning extends Warning {
  /** Set where the fault is the written file's, not the data's. */
  code?: "missing-letters" | "no-coordinates";
}

export interface Exported {
  /** The absolute path of the file. */
  path: string;
  bytes: number;
  /** The folder with the other files of a VTK series. */
  folder?: string;
  /** The first and the last time in it, in seconds, and the number of frames; absent for series, averages and geometry. */
  frames?: { count: number; first: number; last: number };
  /** What was left out of the runs or is doubtful. */
  warnings: ExportWarning[];
}

export const GEOMETRY_ID = "geometry";

export const MOVIE_DEFAULTS = { width: 1280, fps: 15 };
