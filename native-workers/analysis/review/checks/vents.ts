// Vents that do not do what the input means.
import { AXES } from "../../../field/build.ts";
import type { Vec3 } from "../../../field/model.ts";
import { type DeckRecord, recordsOf } from "../../deck/parse.ts";
import { counted, withUnit } from "../../presenting.ts";
import { type Check, type Draft, evidenceOf, namesOf, percent, someOf } from "../check.ts";
import { areaOf, cellsAlong, extent, otherAxes, snappedBounds } from "../grid.ts";
import { type PlacedVent, type VentFace, ventFaces } from "../placed.ts";
import { numberOf, recordName, recordsById, setsAny } from "../records.ts";
import { sum } from "../series.ts";
import type { Subject } from "../subject.ts";

const FLOW_TOLERANCE = 0.1;

/** Positive for an extract, as in FDS. */
const flowSign = (surface: DeckRecord | undefined): number =>
  Math.sign(
    ["VEL", "VOLUME_FLOW", "VOLUME_FLUX", "MASS_FLUX_TOTAL"].map((name) => numberOf(surface, name)).find(Boolean) ?? 0,
  );

function shareOf(subject: Subject, vent: PlacedVent, wanted: VentFace["state"]): number {
  const faces = ventFaces(vent, [vent], subject).filter(({ state }) => state !== "elsewhere");
  return sum(faces.map(({ state, area }) => (state === wanted ? area : 0))) / sum(faces.map(({ area }) => area));
}

/** Open vents are large and mostly free, so one face of each piece is tried first. */
function isWholly(subject: Subject, vent: PlacedVent, state: VentFace["state"]): boolean {
  const corners = vent.pieces.map((piece) => ({
    ...piece,
    last: piece.first.map((node, axis) => node + Number(axis !== vent.normal)) as Vec3,
  }));
  return shareOf(subject, { ...vent, pieces: corners }, state) > 0.999 && shareOf(subject, vent, state) > 0.999;
}

const fillsSide = ({ pieces, normal }: PlacedVent): boolean =>
  pieces.some((piece) => otherAxes(normal).every((axis) => cellsAlong(piece, axis) === piece.mesh.cells[axis]));

/** Whole sides are often opened without a look at what stands on them. */
function shutOpenings(subject: Subject, vents: PlacedVent[]): Draft[] {
  const open = Map.groupBy(
    vents.filter(({ surface, pieces }) => surface === "OPEN" && pieces.length > 0),
    ({ record }) => record,
  );
  const shut = [...open.values()].filter((own) => own.every((vent) => isWholly(subject, vent, "covered"))).flat();
  return [...Map.groupBy(shut, fillsSide)].map(([isSide, own]) => ({
    severity: isSide ? "note" : "warning",
    message: `Obstructions wholly cover open vents, so that no air passes: ${namesOf(own)}.`,
    advice: "An open vent does not cut the wall before it. If it is meant to be open, add a &HOLE.",
    ...evidenceOf(own),
  }));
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
    const lost = vents.filter(({ pieces }) => pieces.length === 0);
    const findings = [...Map.groupBy(lost, ({ isOutside }) => isOutside)].map(([isOutside, own]): Draft => ({
      severity: "warning",
      message: `FDS drops ${own.length === 1 ? "a vent" : `${own.length} vents`} without a word, ${isOutside ? "for lying outside all meshes" : "for snapping to no width"}: ${namesOf(own)}.`,
      advice: isOutside
        ? "Put each vent on a mesh's boundary or on an obstruction, or remove it."
        : "Make each at least one cell wide, with its edges on cell faces.",
      ...evidenceOf(own),
    }));
    const fans = vents.filter(({ surface = "" }) => surface === "HVAC" || flowSign(surfaces.get(surface)) !== 0);
    const faults = [
      {
        state: "covered",
        says: "Obstructions cover vents that should move air, so that part of the flow is lost",
        advice: "Move each vent onto the face of the obstruction that looks into the gas.",
      },
      {
        state: "floating",
        says: "Vents that should move air have no solid behind them, and do nothing there",
        advice: "Move each vent onto a wall as that has snapped to the grid, or put an obstruction behind it.",
      },
    ] as const;
    for (const { state, says, advice } of faults) {
      const own = fans.flatMap((vent) => {
        const share = shareOf(subject, vent, state);
        // A wind over a whole side of the domain meets the ground and the buildings there, and keeps its speed.
        const isSized = vent.surface !== "HVAC" && !setsAny(surfaces.get(vent.surface ?? "") ?? vent.record, "VEL");
        return share > (isSized ? 0.05 : 0.999) ? [{ ...vent, share }] : [];
      });
      const names = someOf(own.map(({ record, share }) => `${percent(share)} of ${recordName(record)}`));
      if (own.length > 0)
        findings.push({ severity: "warning", message: `${says}: ${names}.`, advice, ...evidenceOf(own) });
    }
    return {
      findings: [...findings, ...shutOpenings(subject, vents)],
      seen: `${counted(vents.length, "vent")} looked at.`,
    };
  },
};

/** FDS makes up for snapping in a volume flow, but keeps a speed. */
function resizedFans(fans: PlacedVent[], surfaces: Map<string, DeckRecord>): Draft[] {
  const resized = fans.flatMap((vent) => {
    const speed = Math.abs(numberOf(surfaces.get(vent.surface ?? ""), "VEL") ?? 0);
    const asked = speed * sum(vent.pieces.map((piece) => areaOf(piece.asked, vent.normal)));
    const onGrid = speed * sum(vent.pieces.map((piece) => areaOf(snappedBounds(piece), vent.normal)));
    const isOff = !setsAny(vent.record, "RADIUS") && Math.abs(onGrid - asked) > FLOW_TOLERANCE * asked;
    return isOff ? [{ ...vent, asked, onGrid }] : [];
  });
  if (resized.length === 0) return [];
  const names = resized.map(
    ({ record, asked, onGrid }) =>
      `${recordName(record)} moves ${withUnit(onGrid, "m3/s", 3)} in place of ${withUnit(asked, "m3/s", 3)}`,
  );
  return [
    {
      severity: "warning",
      message: `Vents with a speed snap to another area, which changes their flow: ${someOf(names)}.`,
      advice: "Give VOLUME_FLOW in place of VEL, or put the edges on cell faces.",
      values: { specified: sum(resized.map(({ asked }) => asked)), onGrid: sum(resized.map(({ onGrid }) => onGrid)) },
      ...evidenceOf(resized),
    },
  ];
}

function sealedFans(subject: Subject, fans: PlacedVent[], surfaces: Map<string, DeckRecord>): Draft[] {
  const { records } = subject;
  const signs = new Set(fans.map(({ surface = "" }) => flowSign(surfaces.get(surface))));
  const breathes =
    subject.vents().some(({ surface = "" }) => /^(OPEN|PERIODIC)/.test(surface)) ||
    ["HVAC", "WIND"].some((group) => recordsOf(records, group).length > 0) ||
    recordsOf(records, "ZONE").some((record) => setsAny(record, "LEAK_AREA")) ||
    [...surfaces].some(([id, record]) => flowSign(record) !== 0 && !fans.some(({ surface }) => surface === id));
  // A fan on a plate draws from the plate's other side.
  const isOnPlate = ({ pieces }: PlacedVent): boolean =>
    pieces.some((piece) =>
      subject
        .grid()
        .piecesAt(snappedBounds(piece))
        .some(({ bounds }) => AXES.some((axis) => extent(bounds, axis) === 0)),
    );
  if (breathes || signs.size > 1 || fans.some(isOnPlate)) return [];
  return [
    {
      severity: "warning",
      message: `The model has no open vent and no leak, so its pressure ${signs.has(1) ? "falls" : "rises"} for as long as air is ${signs.has(1) ? "extracted" : "supplied"}: ${namesOf(fans)}.`,
      advice: "Add the openings or the leakage through which the air is made up or relieved.",
      ...evidenceOf(fans),
    },
  ];
}

const fanFlow: Check = {
  id: "fan-flow",
  area: "grid",
  title: "Fans can move the air that is asked for",
  needs: ["deck", "meshes"],
  run(subject) {
    const surfaces = recordsById(subject.records, "SURF");
    const fans = subject
      .vents()
      .filter(({ surface = "", pieces }) => pieces.length > 0 && flowSign(surfaces.get(surface)) !== 0);
    if (fans.length === 0) return { notApplicable: "No vent has a speed or a flow." };
    return {
      findings: [...resizedFans(subject.knowsSnapping ? fans : [], surfaces), ...sealedFans(subject, fans, surfaces)],
      seen: `${counted(fans.length, "vent")} looked at.`,
    };
  },
};

export const VENT_CHECKS = [lostVent, fanFlow];
