// The thing that a writer writes.
import type { Fitting, Geometry } from "../field/geometry.ts";
import type { Dataset, Field, Points, Run, Surface, WorkOptions } from "../field/model.ts";
import type { PlotRule } from "../figure/model.ts";
import type { Styles } from "../figure/styles.ts";
import type { ExportOptions, ExportWarning, GEOMETRY_ID } from "./options.ts";
import type { ExportedSeries } from "./series.ts";

export interface Source {
  run: Run;
  dataset: Dataset | typeof GEOMETRY_ID;
}

export interface Common extends WorkOptions {
  /** The first source's. */
  run: Run;
  /** How many runs the sources come from. */
  runs: number;
  title: string;
  /** The datasets' caveats. */
  notes: string[];
  /** The datasets' findings, which a file of numbers carries. */
  findings: string[];
  /** Where it is of another time or place than was asked for. */
  caveats: string[];
  options: ExportOptions;
  /** Of the first run's project. Only pictures and movies have them. */
  styles?: Styles;
  /** Hears what goes wrong while the file is written. */
  warn?: (warning: ExportWarning) => void;
}

/** A dataset with the frames chosen of it. */
export interface Timed<D> {
  dataset: D;
  frames: number[];
}

export interface ChosenField extends Timed<Field> {
  /** Its name, or more where that would not tell it from the others. */
  label: string;
  /** Before any cut, average or profile was made of it. */
  source: Field;
  run: Run;
  /** Set if the fields come from several runs. */
  runLabel?: string;
  /** Only if a picture is to show them. */
  fittings?: Fitting[];
}

export type TableSubject = Common & { content: "table"; series: ExportedSeries[]; events: PlotRule[] };
export type FieldSubject = Common & { content: "field"; fields: ChosenField[] };
export type PointsSubject = Common & {
  content: "points";
  /** With those outside the ranges. */ whole: Points;
} & Timed<Points>;
export type SurfaceSubject = Common & { content: "surface" } & Timed<Surface>;
export type GeometrySubject = Common & { content: "geometry"; geometry: Geometry };
export type Subject = TableSubject | FieldSubject | PointsSubject | SurfaceSubject | GeometrySubject;

/** The items in turn, with a report before each. */
export function* reporting<T>(items: readonly T[], { onProgress }: WorkOptions, label = "Exporting"): Generator<T> {
  for (const [done, item] of items.entries()) {
    onProgress?.({ done, total: items.length, label });
    yield item;
  }
}
