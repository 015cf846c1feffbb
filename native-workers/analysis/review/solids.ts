// The solids that FDS will build from an input that has not run: its obstructions, snapped and with the holes cut out.
import { AXES } from "../../field/build.ts";
import type { Bounds, Vec3 } from "../../field/model.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { extent, type Grid, intersection, overlaps, SLACK, snappedBounds, type Solid, touches } from "./grid.ts";
import { type Placed, placeObstructions } from "./placed.ts";
import { boxesOf, flagOf, recordsById, setsAny } from "./records.ts";

const ALWAYS = [{ start: null, end: null }];

export function placeHoles(records: readonly DeckRecord[], grid: Grid): Placed[] {
  const multipliers = recordsById(records, "MULT");
  return recordsOf(records, "HOLE")
    .filter((record) => !flagOf(record, "EVACUATION"))
    .flatMap((record) =>
      boxesOf(record, multipliers).map((box) => {
        const pieces = grid.snap(box);
        return { record, box, pieces, isOutside: pieces.length === 0 };
      }),
    );
}

/** Whether a hole takes something from a solid. A plate need only be touched. */
export const cuts = (hole: Bounds, solid: Bounds): boolean =>
  touches(hole, solid) && overlaps(hole, solid).every((depth, axis) => depth > SLACK || extent(solid, axis) < SLACK);

function remainsOf(solid: Bounds, hole: Bounds): Bounds[] {
  const remains: Bounds[] = [];
  let { min, max } = solid;
  for (const axis of AXES) {
    if (hole.min[axis] > min[axis] + SLACK) {
      remains.push({ min, max: max.with(axis, hole.min[axis]) as Vec3 });
      min = min.with(axis, hole.min[axis]) as Vec3;
    }
    if (hole.max[axis] < max[axis] - SLACK) {
      remains.push({ min: min.with(axis, hole.max[axis]) as Vec3, max });
      max = max.with(axis, hole.max[axis]) as Vec3;
    }
  }
  return remains;
}

const isSwitched = (record: DeckRecord): boolean => setsAny(record, "DEVC_ID", "CTRL_ID");

/** When a switched solid exists is not known before the run, so it has no interval. */
export function solidsOfDeck(records: readonly DeckRecord[], grid: Grid): Solid[] {
  const holes = Map.groupBy(
    placeHoles(records, grid).flatMap(({ record, pieces }) =>
      pieces.map((piece) => ({ record, mesh: piece.mesh, bounds: snappedBounds(piece) })),
    ),
    ({ mesh }) => mesh,
  );
  return placeObstructions(records, grid, false).flatMap(({ record, pieces }) =>
    pieces.flatMap((piece) => {
      const whole = snappedBounds(piece);
      let solids: Solid[] = [{ mesh: piece.mesh.number, bounds: whole, exists: isSwitched(record) ? [] : ALWAYS }];
      if (flagOf(record, "PERMIT_HOLE") === false) return solids;
      for (const hole of holes.get(piece.mesh) ?? []) {
        if (!cuts(hole.bounds, whole)) continue;
        solids = solids.flatMap((solid) =>
          cuts(hole.bounds, solid.bounds)
            ? [
                ...remainsOf(solid.bounds, hole.bounds).map((bounds) => ({ ...solid, bounds })),
                ...(isSwitched(hole.record)
                  ? [{ ...solid, bounds: intersection(solid.bounds, hole.bounds), exists: [] }]
                  : []),
              ]
            : [solid],
        );
      }
      return solids;
    }),
  );
}
