// What the grid does to openings and obstructions.
import { AXES } from "../../../field/build.ts";
import type { Bounds } from "../../../field/model.ts";
import type { DeckRecord } from "../../deck/parse.ts";
import { counted, place } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, MOST_LINKED, namesOf, someOf } from "../check.ts";
import { gapsOf } from "../gaps.ts";
import {
  areaOf,
  cellAt,
  cellsAlong,
  centreOf,
  extent,
  type Grid,
  intersection,
  otherAxes,
  overlaps,
  SLACK,
  type Snapped,
  snappedBounds,
  touches,
} from "../grid.ts";
import type { Placed } from "../placed.ts";
import { flagOf, recordName } from "../records.ts";
import { cuts, placeHoles } from "../solids.ts";
import type { Subject } from "../subject.ts";
import { VENT_CHECKS } from "./vents.ts";

const NARROW_CELLS = 2;
const NARROW_ADVICE =
  "So few cells cannot carry a flow in and out, and snapping changes the area. Refine the grid to four cells or more across, or model a gap as leakage.";

interface Opening {
  record: DeckRecord;
  box: Bounds;
  normal: number;
  pieces: Snapped[];
}

/** A hole leads through the thin side of the obstruction of which it takes the most. */
function holesOf(subject: Subject): Opening[] {
  return placeHoles(subject.records, subject.grid()).flatMap(({ record, box, pieces }) => {
    const crossed = subject.obstructions().flatMap((wall) => {
      if (!touches(wall.box, box) || flagOf(wall.record, "PERMIT_HOLE") === false) return [];
      const normal = AXES.toSorted((one, other) => extent(wall.box, one) - extent(wall.box, other))[0];
      const isThrough = overlaps(wall.box, box)[normal] >= extent(wall.box, normal) - SLACK;
      const area = areaOf(intersection(wall.box, box), normal);
      return isThrough && area > 0 ? [{ normal, area }] : [];
    });
    const [main] = crossed.sort((one, other) => other.area - one.area);
    return main && pieces.length > 0 ? [{ record, box, normal: main.normal, pieces }] : [];
  });
}

/** The fewest cells across it, over all meshes. An opening that spans a whole mesh is not narrowed by the grid. */
function cellsAcross({ pieces, normal }: Opening): number {
  const counts = otherAxes(normal).map((axis) => {
    if (pieces.some((piece) => cellsAlong(piece, axis) === piece.mesh.cells[axis])) return Infinity;
    const centres = pieces.flatMap(({ mesh, first, last }) =>
      Array.from({ length: last[axis] - first[axis] }, (_, i) =>
        (mesh.nodes[axis][first[axis] + i] + mesh.nodes[axis][first[axis] + i + 1]).toFixed(4),
      ),
    );
    return new Set(centres).size;
  });
  return Math.min(...counts);
}

function narrowGaps(subject: Subject): Draft[] {
  const holes = placeHoles(subject.records, subject.grid()).flatMap(({ pieces }) => pieces.map(snappedBounds));
  const open = subject.vents().flatMap(({ surface, pieces }) => (surface === "OPEN" ? pieces.map(snappedBounds) : []));
  const gaps = gapsOf(subject.grid(), { most: NARROW_CELLS, open }).filter(
    ({ box }) => !holes.some((hole) => cuts(hole, box)),
  );
  if (gaps.length === 0) return [];
  const borders = subject
    .obstructions()
    .filter(({ pieces }) => pieces.map(snappedBounds).some((solid) => gaps.some(({ box }) => touches(solid, box))));
  return [
    {
      severity: "warning",
      message: `Obstructions leave ${gaps.length === 1 ? "a gap" : `${gaps.length} gaps`} only one or two cells across: ${someOf(gaps.map(({ box, cells }) => `${cells} at ${place(centreOf(box))}`))}.`,
      advice: `If the obstructions should meet, close the gap. ${NARROW_ADVICE}`,
      lines: evidenceOf(borders).lines,
      places: gaps.slice(0, MOST_LINKED).map(({ box }) => ({ name: "Gap", bounds: box })),
    },
  ];
}

const narrowOpening: Check = {
  id: "narrow-opening",
  area: "grid",
  title: "Openings are several cells wide",
  needs: ["deck", "meshes"],
  run(subject) {
    const vents = subject.vents().filter(({ surface, pieces }) => surface === "OPEN" && pieces.length > 0);
    const openings: Opening[] = [...holesOf(subject), ...vents];
    if (openings.length + subject.obstructions().length === 0)
      return { notApplicable: "The input has no obstruction and no open vent." };
    // Openings that adjoin are parts of a larger one.
    const stands = (opening: Opening): boolean =>
      !openings.some(
        (other) =>
          other !== opening &&
          other.record.group === opening.record.group &&
          touches(other.box, opening.box) &&
          overlaps(other.box, opening.box).some((depth, axis) => axis !== opening.normal && depth > SLACK),
      );
    const narrow = openings
      .map((opening) => ({ opening, ...opening, cells: cellsAcross(opening) }))
      .filter(({ cells, opening }) => cells <= NARROW_CELLS && stands(opening));
    const findings = [...Map.groupBy(narrow, ({ cells }) => cells === 0)].map(([isShut, own]): Draft => ({
      severity: "warning",
      message: isShut
        ? `Holes narrower than a cell snap shut: ${namesOf(own)}.`
        : `${own.length === 1 ? "An opening is" : `${own.length} openings are`} only one or two cells across: ${someOf(own.map(({ record, cells }) => `${recordName(record)} has ${cells}`))}.`,
      advice: NARROW_ADVICE,
      ...evidenceOf(own),
    }));
    return {
      findings: [...findings, ...narrowGaps(subject)],
      seen: `${counted(openings.length, "opening")} and the gaps between obstructions looked at; each has three cells or more across.`,
    };
  },
};

const idleHole: Check = {
  id: "idle-hole",
  area: "grid",
  title: "Every hole cuts an obstruction",
  needs: ["deck", "meshes"],
  run(subject) {
    const holes = placeHoles(subject.records, subject.grid()).filter(({ isOutside }) => !isOutside);
    if (holes.length === 0) return { notApplicable: "The meshes hold no hole." };
    if (!subject.knowsSolids()) return { skipped: "Not all solids are known as boxes on the grid." };
    const shapesOf = ({ box, pieces }: Placed): Bounds[] => [box, ...pieces.map(snappedBounds)];
    const walls = subject
      .obstructions()
      .filter(({ record }) => flagOf(record, "PERMIT_HOLE") !== false)
      .flatMap(shapesOf);
    const idle = [...Map.groupBy(holes, ({ record }) => record).values()]
      .filter((copies) => !copies.flatMap(shapesOf).some((hole) => walls.some((wall) => cuts(hole, wall))))
      .flat();
    const finding: Draft = {
      severity: "warning",
      message: `Holes cut no obstruction, and so open nothing: ${namesOf(idle)}.`,
      advice: "Let each reach through its wall. The outer wall of a mesh is opened by a vent with SURF_ID='OPEN'.",
      ...evidenceOf(idle),
    };
    return { findings: idle.length > 0 ? [finding] : [], seen: `${counted(holes.length, "hole")} looked at.` };
  },
};

/** A detail on or in a solid that the grid has anyway is not missed. */
function isAbsorbed(grid: Grid, box: Bounds): boolean {
  const mesh = grid.meshAt(centreOf(box), SLACK);
  return mesh !== undefined && grid.isSolid(centreOf(cellAt(mesh, centreOf(box))));
}

const lostObstruction: Check = {
  id: "lost-obstruction",
  area: "grid",
  title: "Every obstruction is on the grid",
  needs: ["deck", "meshes"],
  run(subject) {
    const all = subject.obstructions();
    if (all.length === 0) return { notApplicable: "The input has no obstructions." };
    const grid = subject.grid();
    // One that only touches the domain from outside has nothing in it to lose.
    const isOutside = ({ box }: { box: Bounds }): boolean =>
      grid
        .snap(box)
        .every((piece) =>
          AXES.some(
            (axis) =>
              extent(piece.asked, axis) < Math.min(SLACK, extent(box, axis)) &&
              extent(snappedBounds(piece), axis) === 0,
          ),
        );
    const lost = all.filter(({ pieces, box }) => pieces.length === 0 && !isAbsorbed(grid, box));
    const findings = [...Map.groupBy(lost, isOutside)].map(([outside, own]): Draft => ({
      severity: outside ? "note" : "warning",
      message: `FDS drops ${own.length === 1 ? "an obstruction" : `${own.length} obstructions`} without a word, ${outside ? "for lying outside all meshes" : "for being thinner than a cell in two directions"}: ${namesOf(own)}.`,
      advice: outside
        ? "See that the meshes cover all that matters."
        : "If they matter to the flow or as targets, give them THICKEN=.TRUE. or refine the grid.",
      ...evidenceOf(own),
    }));
    return { findings, seen: `${counted(all.length, "obstruction")} looked at.` };
  },
};

export const SNAPPING_CHECKS = [narrowOpening, idleHole, ...VENT_CHECKS, lostObstruction];
