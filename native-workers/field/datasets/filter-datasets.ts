import type { Bounds, DatasetInfo, Shape, Vec3 } from "../model.ts";

/** The axis that a flat field is normal to, or "3d" for one that fills a volume. */
export type Orientation = "x" | "y" | "z" | "3d";

export interface DatasetFilter {
  kind?: string;
  shape?: Shape;
  /** The quantity's whole name, in any letter case. */
  quantity?: string;
  orientation?: Orientation;
}

export function orientationOf({ plane, spans }: DatasetInfo): Orientation | null {
  if (plane) return (["x", "y", "z"] as const)[plane.axis];
  return spans?.length === 3 ? "3d" : null;
}

export function filterDatasets<T extends DatasetInfo>(datasets: readonly T[], filter: DatasetFilter): T[] {
  const quantity = filter.quantity?.trim().toLowerCase();
  return datasets.filter(
    (each) =>
      (filter.kind === undefined || each.kind === filter.kind) &&
      (filter.shape === undefined || each.shape === filter.shape) &&
      (quantity === undefined || (each.quantity ?? each.name).toLowerCase() === quantity) &&
      (filter.orientation === undefined || orientationOf(each) === filter.orientation),
  );
}

/** From a point to a dataset's position or bounding box; infinite if it has neither. A coordinate of NaN is ignored. */
export function distanceTo({ position, bounds }: Pick<DatasetInfo, "position" | "bounds">, point: Vec3): number {
  const box = bounds ?? (position && { min: position, max: position });
  if (!box) return Infinity;
  return Math.hypot(...point.map((c, i) => Math.max(box.min[i] - c, c - box.max[i], 0) || 0));
}

/** An obstruction is as near as its nearest piece: the box around them all can be mostly air. */
export type Placed = Pick<DatasetInfo, "position" | "bounds" | "spans"> & { pieces?: { bounds: Bounds }[] };

/** The one nearest to a point. Of two as near, the one with fewer dimensions, then the earlier. */
export function nearestDataset<T extends Placed>(datasets: readonly T[], point: Vec3): T | undefined {
  const distanceOf = (each: Placed): number =>
    (each.pieces ?? [each]).map((piece) => distanceTo(piece, point)).reduce((a, b) => Math.min(a, b), Infinity);
  const ranked = datasets
    .map((dataset) => ({ dataset, distance: Math.fround(distanceOf(dataset)) }))
    .filter(({ distance }) => Number.isFinite(distance))
    .sort((a, b) => a.distance - b.distance || (a.dataset.spans?.length ?? 0) - (b.dataset.spans?.length ?? 0));
  return ranked[0]?.dataset;
}
