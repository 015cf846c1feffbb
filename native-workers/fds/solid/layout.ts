// The obstructions and vents of one mesh, on its grid and in time.
import { type Colour, DRAWN_AS_SURFACE, type Interval } from "../../field/geometry.ts";
import type { Facing, Vec3 } from "../../field/model.ts";
import { fitsMesh } from "../grid.ts";
import { columnNumbers, leadingNumbers } from "../smv/cursor.ts";
import type { Box, Smv, SmvMesh, SmvSurface, Switch } from "../smv/model.ts";

export interface Piece {
  /** That of its obstruction, which is unique in the run. */
  id: string;
  box: Box;
  /** The position of its &OBST line in the input; pieces of one obstruction share it. */
  ordinal: number;
  name?: string;
  /** Before it was snapped to the grid. */
  top?: number;
  textureOrigin?: Vec3;
  blockType: number;
  surfaces: string[];
  colours: Colour[];
  exists: Interval[];
}

export interface MeshVent {
  box: Box;
  surface: string;
  colour: Colour;
  facing?: Facing;
  wall: boolean;
  circle?: { centre: Vec3; radius: number };
  exists: Interval[];
}

export interface MeshLayout {
  /** In the order of the .smv, by which patches and switches name them. Null where a line is damaged. */
  pieces: (Piece | null)[];
  vents: (MeshVent | null)[];
  /** The changes during the run, by time. */
  changes: Switch[];
}

const UNKNOWN: SmvSurface = { name: "unknown", colour: [1, 0.8, 0.4, 1] };
const INVISIBLE = -2;
const ALWAYS: Interval[] = [{ start: null, end: null }];

export const isPermanent = ({ exists }: Pick<Piece, "exists">): boolean =>
  exists.length === 1 && exists[0].start === null && exists[0].end === null;

/** Before FDS 6.7.9 the start is not stated, but every device reports its first state then. */
export function startOf({ startTime, switches }: Smv): number {
  return startTime ?? switches.find(({ kind }) => kind === "device")?.time ?? Math.min(0, switches[0]?.time ?? 0);
}

/** The switches of one thing, without those that a restart superseded. */
export function latestSwitches(switches: readonly Switch[]): Switch[] {
  const kept: Switch[] = [];
  for (const each of switches) {
    while (kept.length > 0 && kept[kept.length - 1].time > each.time) kept.pop();
    kept.push(each);
  }
  return kept;
}

export const isInitial = ({ time, doubt }: Switch, start: number): boolean => time <= start + doubt;

function intervalsOf(switches: readonly Switch[] | undefined, start: number): Interval[] {
  if (!switches) return ALWAYS;
  const intervals: Interval[] = [{ start: null, end: null }];
  for (const each of latestSwitches(switches)) {
    const last = intervals.at(-1);
    const isOn = last?.end === null;
    if (each.state && !isOn) intervals.push({ start: isInitial(each, start) ? null : each.time, end: null });
    else if (!each.state && isOn && isInitial(each, start)) intervals.pop();
    else if (!each.state && isOn) last.end = each.time;
  }
  return intervals;
}

/** Each thing has a line in the first half, with its place and surfaces, and one in the second, with its nodes. */
function linePairs<T>(
  lines: string[],
  mesh: SmvMesh,
  make: (line: string, box: Box, look: number[], second: string, index: number) => T,
): (T | null)[] {
  const count = lines.length / 2;
  const things: (T | null)[] = [];
  for (let i = 0; i < count; i++) {
    const second = lines[count + i];
    const numbers = columnNumbers(second, 8, 5);
    const box: Box = [0, 0, 0, 0, 0, 0];
    for (let side = 0; side < 6; side++) box[side] = Math.max(0, Math.min(numbers[side], mesh.cells[side >> 1]));
    things.push(fitsMesh(box, mesh) ? make(lines[i], box, numbers.slice(6), second, i + 1) : null);
  }
  return things;
}

const after = (mark: string, line: string): string =>
  line.includes(mark) ? line.slice(line.indexOf(mark) + 1).trim() : "";
const ownColour = (look: number[]): Colour | undefined =>
  look.length >= 5 ? [look[2], look[3], look[4], look[5] ?? 1] : undefined;

type Faces = Pick<Piece, "surfaces" | "colours">;

/** The surfaces of an obstruction's six faces follow its bounds and its number. */
const FIRST_SURFACE = 7;

/** Obstructions that look alike share their lists, which would otherwise take most of a building's memory. */
function faceFinder(smv: Smv): (numbers: number[], look: number[]) => Faces {
  const known = new Map<string, Faces>();
  let latest: { numbers: number[]; look: number[]; faces: Faces } | undefined;
  return (numbers, look) => {
    let isSame = look.length === latest?.look.length;
    for (let i = 0; isSame && i < 6; i++) isSame = numbers[FIRST_SURFACE + i] === latest?.numbers[FIRST_SURFACE + i];
    for (let i = 0; isSame && i < look.length; i++) isSame = look[i] === latest?.look[i];
    if (latest && isSame) return latest.faces;
    const indices = Array.from({ length: 6 }, (_, side) => numbers[FIRST_SURFACE + side]);
    const surfaces = indices.map((index) => smv.surfaces[index] ?? UNKNOWN);
    const key = `${indices} ${look}`;
    const faces = known.get(key) ?? {
      surfaces: surfaces.map(({ name }) => name),
      colours: surfaces.map(
        ({ colour: [red, green, blue, opacity] }): Colour =>
          ownColour(look) ?? [red, green, blue, look[0] === INVISIBLE ? 0 : opacity],
      ),
    };
    known.set(key, faces);
    latest = { numbers, look, faces };
    return faces;
  };
}

export function meshLayout(smv: Smv, mesh: SmvMesh): MeshLayout {
  const start = startOf(smv);
  const own = smv.switches.filter((each) => each.mesh === mesh.number);
  const switches = Map.groupBy(own, ({ kind, index }) => `${kind} ${index}`);
  const switched = new Set(own.map(({ index }) => index));
  const facesOf = faceFinder(smv);
  const pieces = linePairs(mesh.obstructionLines, mesh, (line, box, look, _, index): Piece => {
    const numbers = columnNumbers(line, 7, 4);
    const { surfaces, colours } = facesOf(numbers, look);
    // A hole turns the number negative.
    const ordinal = Math.abs(numbers[6] ?? 0);
    const exists = switched.has(index) ? intervalsOf(switches.get(`obstruction ${index}`), start) : ALWAYS;
    return {
      id: ordinal ? `obst-${ordinal}` : `obst-${mesh.number}-${index}`,
      box,
      ordinal,
      name: after("!", line) || undefined,
      top: numbers[5],
      textureOrigin: numbers.length >= 16 ? (numbers.slice(13, 16) as Vec3) : undefined,
      blockType: look[1] ?? DRAWN_AS_SURFACE,
      surfaces,
      colours,
      exists,
    };
  });
  const users = mesh.ventLines.length / 2 - mesh.wallVents;
  const vent = (line: string, box: Box, look: number[], second: string, index: number): MeshVent => {
    const surface = smv.surfaces[columnNumbers(line, 2, 4)[7]] ?? UNKNOWN;
    const [facing] = leadingNumbers(after("!", second));
    const [x, y, z, radius] = leadingNumbers(after("%", line));
    const isRound = radius !== undefined;
    return {
      box,
      surface: surface.name,
      colour: ownColour(look) ?? surface.colour,
      facing: [1, 2, 3].includes(Math.abs(facing)) ? (facing as Facing) : undefined,
      wall: !isRound && index > users,
      circle: isRound ? { centre: [x, y, z], radius } : undefined,
      exists:
        !isRound && index > users
          ? ALWAYS
          : intervalsOf(switches.get(`${isRound ? "round-vent" : "vent"} ${index}`), start),
    };
  };
  return {
    pieces,
    vents: [...linePairs(mesh.ventLines, mesh, vent), ...linePairs(mesh.roundVentLines, mesh, vent)],
    changes: [...switches.values()]
      .flatMap(latestSwitches)
      .filter((each) => !isInitial(each, start))
      .sort((one, other) => one.time - other.time),
  };
}
