import { readRun } from "../read-run.ts";
import { Run } from "./run/run.ts";

export type { DatasetFilter, Orientation } from "../field/datasets/filter-datasets.ts";
export type { TimeRange } from "../field/time/frames.ts";
export type { Body, Colour, Interval, Marker, ObstructionPiece, RunEvent, Vent } from "../field/geometry.ts";
export type { Attribute, Bounds, Column, Facing, Quantity, RunProgress, Vec3, Warning } from "../field/model.ts";
export type { Profile } from "../field/sampling/profile.ts";
export type { Extremes } from "../field/statistics/extremes.ts";
export type { Statistics, StatisticsOptions } from "../field/statistics/statistics.ts";
export type { Collection, Datasets } from "./run/collection.ts";
export type { FrameOptions } from "./run/dataset.ts";
export type { Field, FieldFrame, FieldFrames, FieldPart, ReadAllOptions, Selection, Series } from "./run/field.ts";
export type { Mesh, Obstruction } from "./run/places.ts";
export type { Dataset, Run } from "./run/run.ts";
export type { Points, PointsFrame, Surface, SurfaceFrame, Table } from "./run/shapes.ts";

/**
 * Opens an FDS simulation, a LEDSA experiment or a series of SDF dumps. Only headers are read; values are read when
 * they are asked for. Open a run again to see what it has written since.
 *
 * @param path A `.smv`, `_devc.csv`, `_hrr.csv` or `.sdf` file, or a folder or zip that holds one run.
 * @throws {InputError} If the path is no run, with a sentence that says why.
 */
export async function openRun(path: string): Promise<Run> {
  return new Run(await readRun(path));
}
