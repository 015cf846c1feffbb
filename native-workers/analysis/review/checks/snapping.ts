// What the grid does to openings, vents and obstructions.
import { AXES } from "../../../field/build.ts";
import type { Bounds } from "../../../field/model.ts";
import { type DeckRecord, recordsOf } from "../../deck/parse.ts";
import { counted } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, namesOf, percent, someOf } from "../check.ts";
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
import { ventFaces } from "../placed.ts";
import { boxesOf, flagOf, numberOf, recordName, recordsById, setsAny } from "../records.ts";
import { sum } from "../series.ts";
import type { Subject } from "../subject.ts";

const NARROW_CELLS = 2;

interface Opening {
  record: DeckRecord;
  box: Bounds;
  normal: number;
  pieces: Snapped[];
}

/** A hole leads through the thin side of the obstruction of which it takes the most. */
function holesOf(subject: Subject): Opening[] {
  const multipliers = recordsById(subject.records, "MULT");
  return recordsOf(subject.records, "HOLE")
    .filter((record) => !flagOf(record, "EVACUATION"))
    .flatMap((record) => boxesOf(record, multipliers).map((box) => ({ record, box })))
    .flatMap(({ record, box }) => {
      const cuts = subject.obstructions().flatMap((wall) => {
        if (!touches(wall.box, box) || flagOf(wall.record, "PERMIT_HOLE") === false) return [];
        const normal = AXES.toSorted((one, other) => extent(wall.box, one) - extent(wall.box, other))[0];
        const isThrough = overlaps(wall.box, box)[normal] >= extent(wall.box, normal) - SLACK;
        const area = areaOf(intersection(wall.box, box), normal);
        return isThrough && area > 0 ? [{ normal, area }] : [];
      });
      const [main] = cuts.sort((one, other) => other.area - one.area);
      const pieces = subject.grid().snap(box);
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

const narrowOpening: Check = {
  id: "narrow-opening",
  area: "grid",
  title: "Openings are several cells wide",
  needs: ["deck", "meshes"],
  run(subject) {
    const vents = subject.vents().filter(({ surface, pieces }) => surface === "OPEN" && pieces.length > 0);
    const openings: Opening[] = [...holesOf(subject), ...vents];
    if (openings.length === 0)
      return { notApplicable: "The input has no hole through an obstruction and no open vent." };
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
      advice:
        "So few cells cannot carry a flow in and out, and snapping changes the area. Refine the grid to four cells or more across, or model a gap as leakage.",
      ...evidenceOf(own),
    }));
    return { findings, seen: `${counted(openings.length, "opening")} looked at; each has three cells or more across.` };
  },
};

function movesAir(surface: DeckRecord | undefined): boolean {
  return ["VEL", "VOLUME_FLOW", "VOLUME_FLUX", "MASS_FLUX_TOTAL"].some((name) => numberOf(surface, name));
}

const lostVent: Check = {
  id: "lost-vent",
  area: "grid",
  title: "Every vent is on the grid",
  needs: ["deck", "meshes"],
  run(subject) {
    const surfaces = recordsById(subject.records, "SURF");
    // Burners have a check of their own.
    const vents = subject.vents().filter(({ surface = "" }) => subject.burners().surfaces.get(surface)?.doubt !== null);
    if (vents.length === 0) return { notApplicable: "The input has no vents but burners." };
    const hasFlow = ({ surface = "" }: (typeof vents)[number]): boolean =>
      surface === "HVAC" || movesAir(surfaces.get(surface));
    const lost = vents.filter(({ pieces }) => pieces.length === 0);
    const findings = [...Map.groupBy(lost, ({ isOutside }) => isOutside)].map(([isOutside, own]): Draft => ({
      severity: "warning",
      message: `FDS drops ${own.length === 1 ? "a vent" : `${own.length} vents`} without a word, ${isOutside ? "for lying outside all meshes" : "for snapping to no width"}: ${namesOf(own)}.`,
      advice: isOutside
        ? "Put each vent on a mesh's boundary or on an obstruction, or remove it."
        : "Make each at least one cell wide, with its edges on cell faces.",
      ...evidenceOf(own),
    }));
    const blocked = (subject.geometry ? vents.filter(hasFlow) : []).flatMap((vent) => {
      const faces = ventFaces(vent, [vent], subject.grid()).filter(({ state }) => state !== "elsewhere");
      const share =
        sum(faces.map(({ state, area }) => (state === "covered" ? area : 0))) / sum(faces.map(({ area }) => area));
      // A wind over a whole side of the domain meets the ground and the buildings there, and keeps its speed.
      const isSized = vent.surface === "HVAC" || !setsAny(surfaces.get(vent.surface ?? "") ?? vent.record, "VEL");
      return share > (isSized ? 0.05 : 0.999) && !(vent.surface === "HVAC" && share < 0.999)
        ? [{ ...vent, share }]
        : [];
    });
    if (blocked.length > 0) {
      findings.push({
        severity: "warning",
        message: `Obstructions cover vents that should move air, so that part of the flow is lost: ${someOf(blocked.map(({ record, share }) => `${percent(share)} of ${recordName(record)}`))}.`,
        advice: "Move each vent onto the face of the obstruction that looks into the gas.",
        ...evidenceOf(blocked),
      });
    }
    return { findings, seen: `${counted(vents.length, "vent")} looked at.` };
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

export const SNAPPING_CHECKS = [narrowOpening, lostVent, lostObstruction];
