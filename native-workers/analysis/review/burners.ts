// The fires that the input prescribes: where they are, what they should release, and what the grid leaves of that.
import type { Bounds, Vec3 } from "../../field/model.ts";
import { type DeckRecord, recordsOf } from "../deck/parse.ts";
import { type BurningSurface, burningSurfaces } from "./burning-surfaces.ts";
import { type Fuel, fuelsOf } from "./fuel.ts";
import {
  areaOf,
  beside,
  centreOf,
  extent,
  facesOf,
  holds,
  isPermanent,
  otherAxes,
  SLACK,
  type Snapped,
  snappedBounds,
  touches,
} from "./grid.ts";
import { type Placed, type PlacedVent, ventFaces } from "./placed.ts";
import { flagOf, numberOf, pointOf, recordName, setsAny, textOf, valuesOf } from "./records.ts";
import { largest, sum } from "./series.ts";
import type { Subject } from "./subject.ts";

const SPREAD_STEPS = 100;
const CIRCLE_SAMPLES = 200;

export type AreaLoss = "snapped-away" | "not-adjusted" | "covered" | "floating" | "taken" | "outside";

export interface Burner {
  record: DeckRecord;
  box: Bounds;
  surface: BurningSurface;
  /** In m²: what the input asks for, and what FDS releases fuel for. */
  specifiedArea: number;
  gridArea: number;
  losses: AreaLoss[];
  /** The share of the peak flux that it releases at a time, averaged over its area. */
  factor: (time: number) => number;
  /** Why its course is not known beforehand. */
  doubt: string | null;
  /** Obstructions only: on how many sides it burns. */
  sides?: number;
}

export interface Burners {
  fuels: Fuel[];
  surfaces: Map<string, BurningSurface>;
  all: Burner[];
  /** Why the burners' sum is not the whole intended fire. Each is a clause. */
  doubts: string[];
}

interface Face {
  centre: Vec3;
  area: number;
}

/** When a thing that a device or control may switch is on. Null if that is not known. */
function timesOn(subject: Subject, record: DeckRecord): [from: number, to: number][] | null {
  const isControl = setsAny(record, "CTRL_ID");
  const id = textOf(record, isControl ? "CTRL_ID" : "DEVC_ID");
  if (id === undefined) return [[subject.startTime, Infinity]];
  const activation = subject.activations().find((each) => each.id === id && (each.kind === "control") === isControl);
  if (!activation || activation.unknown) return null;
  const line = recordsOf(subject.records, isControl ? "CTRL" : "DEVC").find((each) => textOf(each, "ID") === id);
  const spans: [number, number][] = flagOf(line, "INITIAL_STATE") ? [[subject.startTime, Infinity]] : [];
  for (const { time, state } of activation.changes) {
    const last = spans.at(-1);
    if (state && last?.[1] !== Infinity) spans.push([time, Infinity]);
    else if (!state && last?.[1] === Infinity) last[1] = time;
  }
  return spans;
}

/** The shares of the area by how long the fire takes to spread to them. */
function spreadDelays(record: DeckRecord, surface: DeckRecord, box: Bounds, faces: Face[]): Map<number, number> {
  const source = [record, surface].find((each) => (numberOf(each, "SPREAD_RATE") ?? 0) > 0);
  if (!source || faces.length === 0) return new Map([[0, 1]]);
  const origin = pointOf(source) ?? centreOf(box);
  const rate = numberOf(source, "SPREAD_RATE") ?? 1;
  const delays = faces.map(({ centre }) => Math.hypot(...centre.map((at, axis) => at - origin[axis])) / rate);
  const step = largest(delays) / SPREAD_STEPS || 1;
  const total = sum(faces.map(({ area }) => area));
  const shares = new Map<number, number>();
  delays.forEach((delay, i) => {
    const rounded = Math.round(delay / step) * step;
    shares.set(rounded, (shares.get(rounded) ?? 0) + faces[i].area / total);
  });
  return shares;
}

function course(
  subject: Subject,
  { record, box, pieces }: Placed,
  surface: BurningSurface,
  faces: Face[],
): Pick<Burner, "factor" | "doubt"> {
  const spans = timesOn(subject, record);
  const delays = [...spreadDelays(record, surface.record, box, faces)];
  const isOwnSwitch = record.group === "OBST" && setsAny(record, "DEVC_ID", "CTRL_ID");
  const meetsChanging =
    !isOwnSwitch && pieces.some((piece) => !subject.grid().piecesAt(snappedBounds(piece)).every(isPermanent));
  const doubts = [
    surface.doubt && `the surface ${recordName(surface.record)} ${surface.doubt}`,
    !spans && `the run does not record when ${recordName(record)} is switched`,
    meetsChanging && `an obstruction at ${recordName(record)} comes or goes`,
  ];
  return {
    doubt: doubts.find(Boolean) || null,
    factor(time) {
      const start = (spans ?? [[subject.startTime, Infinity]]).find(([from, to]) => time >= from && time < to)?.[0];
      return start === undefined
        ? 0
        : delays.reduce((total, [delay, share]) => total + share * surface.ramp(time, start + delay), 0);
    },
  };
}

/** FDS scales the flux, so that a snapped piece releases what its own area would. */
const areaFactor = (record: DeckRecord, piece: Snapped, normal: number): number =>
  flagOf(record, "AREA_ADJUST") === false ? 1 : areaOf(piece.asked, normal) / areaOf(snappedBounds(piece), normal);

/** The share of a box that a round vent fills. */
function roundShare(box: Bounds, normal: number, isInside: (point: Vec3) => boolean): number {
  const [u, v] = otherAxes(normal);
  let inside = 0;
  for (let i = 0; i < CIRCLE_SAMPLES ** 2; i++) {
    const point: Vec3 = [...box.min];
    point[u] += (extent(box, u) * ((i % CIRCLE_SAMPLES) + 0.5)) / CIRCLE_SAMPLES;
    point[v] += (extent(box, v) * (Math.floor(i / CIRCLE_SAMPLES) + 0.5)) / CIRCLE_SAMPLES;
    if (isInside(point)) inside++;
  }
  return inside / CIRCLE_SAMPLES ** 2;
}

function ventBurner(subject: Subject, vent: PlacedVent, surface: BurningSurface): Burner {
  const { record, box, normal, pieces } = vent;
  const radius = numberOf(record, "RADIUS") ?? Infinity;
  const centre = pointOf(record) ?? centreOf(box);
  const isInside = (point: Vec3): boolean =>
    Math.hypot(...otherAxes(normal).map((axis) => point[axis] - centre[axis])) <= radius;
  const faces = ventFaces(vent, subject.vents(), subject).filter(
    (face) => face.state !== "elsewhere" && isInside(face.centre),
  );
  const open = faces.filter(({ state }) => state === "open");
  const isRound = radius !== Infinity;
  const whole = areaOf(box, normal) * (isRound ? roundShare(box, normal, isInside) : 1);
  const inMeshes =
    sum(
      subject
        .grid()
        .snap(box)
        .map(({ asked }) => areaOf(asked, normal)),
    ) / (areaOf(box, normal) || 1);
  // With a plane of symmetry, the part of a burner beyond it is left out on purpose.
  const isMirrored = subject.vents().some((other) => other.surface === "MIRROR" && touches(other.box, box));
  const specifiedArea = whole * (isMirrored ? Math.min(1, inMeshes) : 1);
  const isAdjusted = flagOf(record, "AREA_ADJUST") !== false;
  // FDS takes the part of the circle that lies within the snapped box.
  const roundArea = isRound
    ? sum(pieces.map(snappedBounds).map((each) => areaOf(each, normal) * roundShare(each, normal, isInside)))
    : 0;
  const roundFactor = isAdjusted ? roundArea / sum(faces.map(({ area }) => area)) : 1;
  const gridArea = sum(
    open.map(({ area, piece }) => area * (isRound ? roundFactor : areaFactor(record, piece, normal))),
  );
  const kept = sum(pieces.map(({ asked }) => areaOf(asked, normal))) / (areaOf(box, normal) || 1);
  const losses: Record<AreaLoss, boolean> = {
    outside: inMeshes < 0.999 && !isMirrored,
    "snapped-away":
      !vent.isOutside && (faces.length === 0 || (isRound ? roundArea / whole : kept) < Math.min(1, inMeshes) - 0.001),
    "not-adjusted": !isAdjusted && faces.length > 0,
    covered: faces.some(({ state }) => state === "covered"),
    floating: faces.some(({ state }) => state === "floating"),
    taken: faces.some(({ state }) => state === "taken"),
  };
  return {
    ...{ record, box, surface, specifiedArea, gridArea },
    losses: (Object.keys(losses) as AreaLoss[]).filter((loss) => losses[loss]),
    ...course(subject, vent, surface, faces),
  };
}

/** The surface of each side, from -x to +z. */
function sideSurfaces(record: DeckRecord): (string | undefined)[] {
  return [1, 1, 1, 1, 2, 0].map(
    (place, side) => textOf(record, "SURF_ID6", side) ?? textOf(record, "SURF_IDS", place) ?? textOf(record, "SURF_ID"),
  );
}

/** The faces of one side that have gas before them. `counted` keeps obstructions that coincide from burning twice. */
function exposedFaces(
  subject: Subject,
  { record, pieces }: Placed,
  side: number,
  counted: Set<string>,
): (Face & { specified: number })[] {
  const grid = subject.grid();
  const normal = side >> 1;
  const outwards = side % 2 ? 1 : -1;
  return pieces.flatMap((piece) => {
    const bounds = snappedBounds(piece);
    const solids = grid.piecesAt(bounds);
    const meshes = grid.meshesAt(bounds);
    const vents = subject
      .vents()
      .flatMap((vent) =>
        vent.normal === normal && touches(vent.box, bounds, 1) ? vent.pieces.map(snappedBounds) : [],
      );
    return [...facesOf(piece, normal, (side % 2 ? piece.last : piece.first)[normal])].flatMap(({ centre, area }) => {
      const before = beside(centre, normal, outwards);
      const isGas = meshes.find((mesh) => holds(mesh.bounds, before)) === piece.mesh && !grid.isSolid(before, solids);
      const isCutAway = subject.knowsSnapping && !solids.some((solid) => holds(solid.bounds, centre, SLACK));
      if (!isGas || isCutAway || counted.has(before.join()) || vents.some((vent) => holds(vent, centre, SLACK)))
        return [];
      if (!setsAny(record, "DEVC_ID", "CTRL_ID")) counted.add(before.join());
      const specified = (area * areaOf(piece.asked, normal)) / areaOf(bounds, normal);
      return [{ centre, area: area * areaFactor(record, piece, normal), specified }];
    });
  });
}

function obstructionBurners(
  subject: Subject,
  placed: Placed,
  surfaces: Map<string, BurningSurface>,
  counted: Set<string>,
): Burner[] {
  const { record, box, pieces, isOutside } = placed;
  const names = sideSurfaces(record);
  return [...new Set(names)].flatMap((name) => {
    const surface = surfaces.get(name ?? "");
    if (!surface) return [];
    const sides = [...names.keys()].filter((side) => names[side] === name);
    // Walls that may ignite are many, and their area tells nothing of the fire.
    const bySide = surface.doubt ? [] : sides.map((side) => exposedFaces(subject, placed, side, counted));
    const faces = bySide.flat();
    const gridArea = sum(faces.map(({ area }) => area));
    const isLost = pieces.length === 0 && !subject.grid().isSolid(centreOf(box));
    const specifiedArea = sum(
      isLost
        ? sides.filter((side) => side !== 4).map((side) => areaOf(box, side >> 1))
        : faces.map((face) => face.specified),
    );
    const losses: AreaLoss[] = isLost
      ? [isOutside ? "outside" : "snapped-away"]
      : flagOf(record, "AREA_ADJUST") === false
        ? ["not-adjusted"]
        : [];
    const burningSides = bySide.filter(({ length }) => length > 0).length;
    return [
      {
        record,
        box,
        surface,
        specifiedArea,
        gridArea,
        losses,
        sides: burningSides,
        ...course(subject, placed, surface, faces),
      },
    ];
  });
}

/** Sources of heat that are no vents or boxes. */
function otherSources({ records, run }: Subject, surfaces: Map<string, BurningSurface>, fuels: Fuel[]): string[] {
  const isFuel = (name: unknown): boolean => fuels.some((fuel) => fuel.name === String(name).toUpperCase());
  const burns = (record: DeckRecord): boolean =>
    ["SURF_ID", "SURF_IDS", "SURF_ID6"].some((name) => valuesOf(record, name).some((id) => surfaces.has(String(id))));
  const sources = records.filter((record) => {
    const { group, skipped } = record;
    if (skipped) return false;
    if (group === "INIT" || group === "PART")
      return setsAny(record, "HRRPUV") || burns(record) || valuesOf(record, "SPEC_ID").some(isFuel);
    if (group === "OBST") return (setsAny(record, "SHAPE") && burns(record)) || setsAny(record, "BULK_DENSITY");
    return (group === "GEOM" || (group === "VENT" && flagOf(record, "GEOM"))) && burns(record);
  });
  const byDefault = [...surfaces.values()].filter(({ record }) => flagOf(record, "DEFAULT"));
  const isCylindrical =
    run.details.cylindrical ?? recordsOf(records, "MESH").some((record) => flagOf(record, "CYLINDRICAL"));
  return [
    ...[...sources, ...byDefault.map(({ record }) => record)].map(
      (record) => `${recordName(record)} releases fuel or heat too`,
    ),
    ...(isCylindrical && surfaces.size > 0 ? ["the mesh is cylindrical"] : []),
  ];
}

export function burnersOf(subject: Subject): Burners {
  const fuels = fuelsOf(subject);
  const surfaces = burningSurfaces(subject, fuels);
  const counted = new Set<string>();
  const all =
    surfaces.size === 0
      ? []
      : [
          ...subject.vents().flatMap((vent) => {
            const surface = surfaces.get(vent.surface ?? "");
            return surface ? [ventBurner(subject, vent, surface)] : [];
          }),
          // Of two obstructions with a common face, the later one has it.
          ...subject
            .obstructions()
            .toReversed()
            .flatMap((placed) => obstructionBurners(subject, placed, surfaces, counted))
            .reverse(),
        ];
  const doubts = [...all.flatMap(({ doubt }) => doubt ?? []), ...otherSources(subject, surfaces, fuels)];
  return { fuels, surfaces, all, doubts: [...new Set(doubts)] };
}
