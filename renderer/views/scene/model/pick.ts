// What lies under the pointer.
import { Box3, type Ray, Vector3 } from "three";
import type { Bounds, Quantity, Vec3 } from "../../../../preload/contract/model.ts";
import { holds } from "./boxes.ts";

/** A ray in the run's coordinates, with what was hidden when it was cast. */
export interface Probe {
  ray: Ray;
  /** The size of a pixel at a distance along the ray. */
  pixelAt(distance: number): number;
  clip: Bounds;
  hiddenSides: number;
}

export interface Hit {
  distance: number;
  position: Vec3;
  title: string;
  kind: string;
  /** Stored, to be shown in the user's units. */
  value?: { value: number; quantity: Quantity };
  facts?: [name: string, text: string | undefined][];
  /** Its extent, which is outlined. */
  bounds?: Bounds;
  dataset?: string;
  /** The kind of record in the input that made it. */
  madeBy?: { group: string; id?: string };
}

export type Place = Pick<Hit, "distance" | "position">;

/** The distance of glass or an opening counts this many times, since whatever shows through it is meant first. */
export const SEEN_THROUGH = 1e3;
const PICK_PIXELS = 7;
const [box, found] = [new Box3(), new Vector3()];
const corners = [new Vector3(), new Vector3(), new Vector3()] as const;

function placeOf({ ray, clip }: Probe): Place | null {
  const position = found.toArray();
  return holds(clip, position) ? { distance: found.distanceTo(ray.origin), position } : null;
}

export function nearest<T extends Place>(places: Iterable<T | null | undefined>): T | null {
  let best: T | null = null;
  for (const place of places) if (place && (!best || place.distance < best.distance)) best = place;
  return best;
}

export function onBox(probe: Probe, { min, max }: Bounds): Place | null {
  box.min.fromArray(min);
  box.max.fromArray(max);
  return probe.ray.intersectBox(box, found) && placeOf(probe);
}

/** The nearest of some triangles, given by x, y and z of each corner. */
export function onTriangles(probe: Probe, positions: ArrayLike<number>): (Place & { index: number }) | null {
  let best: (Place & { index: number }) | null = null;
  for (let at = 0; at < positions.length; at += 9) {
    for (let corner = 0; corner < 3; corner++) corners[corner].fromArray(positions, at + 3 * corner);
    const place = probe.ray.intersectTriangle(...corners, false, found) && placeOf(probe);
    if (place && (!best || place.distance < best.distance)) best = { ...place, index: at / 9 };
  }
  return best;
}

/** The nearest of the points within a few pixels of the ray. It wins over the surface that it lies on. */
export function onPoints(probe: Probe, positions: ArrayLike<number>): (Place & { index: number }) | null {
  let best: (Place & { index: number }) | null = null;
  let least = PICK_PIXELS;
  for (let at = 0; at < positions.length; at += 3) {
    const pixel = probe.pixelAt(found.fromArray(positions, at).distanceTo(probe.ray.origin));
    const miss = probe.ray.distanceToPoint(found) / pixel;
    const place = miss < least && placeOf(probe);
    if (!place) continue;
    least = miss;
    best = { position: place.position, distance: place.distance - PICK_PIXELS * pixel, index: at / 3 };
  }
  return best;
}
