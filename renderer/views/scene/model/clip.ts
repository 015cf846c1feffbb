// A scene keeps its clipping as shares of its own run's size. For other runs it is needed in metres.
import type { Bounds } from "../../../../preload/contract/model.ts";
import type { SceneState } from "../state.ts";

type Ends = [from: number | null, to: number | null];
/** Null at an end that is not clipped. */
export type ClipPlanes = [x: Ends, y: Ends, z: Ends];

export function clipInMetres(clip: SceneState["clip"], { min, max }: Bounds): ClipPlanes {
  return clip.map((shares, axis) =>
    shares.map((share, end) => (share === end ? null : min[axis] + share * (max[axis] - min[axis]))),
  ) as ClipPlanes;
}

/** An axis of which nothing would be left is not clipped. */
export function clipInShares(planes: ClipPlanes, { min, max }: Bounds): SceneState["clip"] {
  return planes.map((ends, axis) => {
    const [from, to] = ends.map((position, end) =>
      position === null ? end : Math.max(0, Math.min(1, (position - min[axis]) / (max[axis] - min[axis]))),
    );
    return from < to ? [from, to] : [0, 1];
  }) as SceneState["clip"];
}
