// Lays a route that is drawn in plan onto the floor, up and down its stairs.
import type { Run, Vec3 } from "../../field/model.ts";
import { metres, place } from "../presenting.ts";
import { blockersAt, pointAlong } from "../sight/obstacles.ts";
import type { PlanPoint } from "../storeys/model.ts";
import { HIGHEST_STEP, stepAt } from "../storeys/patches.ts";
import { boundsOf } from "../storeys/polygon.ts";
import { NOISE } from "../storeys/solid-columns.ts";
import { spacesOf } from "../storeys/spaces.ts";
import { obstaclesOf } from "../tenability/floor.ts";
import { floorUnder } from "../tenability/ground.ts";

/** Enough for a tunnel of 5 km to keep its spacing, and so not to step over cells. */
const MOST_STATIONS = 50_000;
/** In metres: between stations, the least room that a walker stoops through, and the deepest tread of a stair. */
const SPACING = 0.1;
const LEAST_HEADROOM = 1.2;
const DEEPEST_TREAD = 0.5;

export interface Station {
  /** On the floor. */
  at: Vec3;
  /** From the start, along the slope of stairs. */
  distance: number;
  leg: number;
  /** When the run starts, no floor is within a step here. A door may yet open. */
  lacksFloor: boolean;
}

interface Footing {
  level: number;
  /** Where the input put it. The grid can make one step of a stair higher than the others. */
  drawn: number;
}

/** Of the floors within a step, the walker takes the highest, and so climbs a stair rather than passing under it. */
function nextFooting(run: Run, [x, y]: PlanPoint, from: Footing): Footing | undefined {
  const reached = spacesOf(run)
    .floorsAt(x, y, from.level - 1, from.level + 1)
    .flatMap(({ of, index }) => {
      const [level, drawn] = [of.bottoms[index], of.drawn[index]];
      const rise = Math.min(Math.abs(level - from.level), Math.abs(drawn - from.drawn));
      return of.ceilings[index] - level > LEAST_HEADROOM && rise < stepAt(of, level) + NOISE ? [{ level, drawn }] : [];
    });
  return reached.sort((a, b) => b.level - a.level)[0];
}

export function stationsOf(run: Run, points: readonly PlanPoint[], startLevel: number): Station[] {
  const lengths = points.slice(1).map(([x, y], leg) => Math.hypot(x - points[leg][0], y - points[leg][1]));
  const spacing = Math.max(SPACING, lengths.reduce((a, b) => a + b, 0) / MOST_STATIONS);
  const stations: Station[] = [];
  let footing: Footing = { level: startLevel, drawn: startLevel };
  let [distance, sinceStep] = [0, Infinity];
  lengths.forEach((length, leg) => {
    const count = Math.ceil(length / spacing - 1e-6);
    for (let n = stations.length === 0 ? 0 : 1; n <= count && count > 0; n++) {
      const point = points[leg].map((from, axis) => from + (n / count) * (points[leg + 1][axis] - from)) as PlanPoint;
      const next = nextFooting(run, point, footing);
      const [forward, rise] = n === 0 ? [0, 0] : [length / count, (next ?? footing).level - footing.level];
      sinceStep += forward;
      const tread = Math.min(sinceStep, DEEPEST_TREAD);
      distance += forward + Math.hypot(tread, rise) - tread;
      if (rise !== 0) sinceStep = 0;
      footing = next ?? footing;
      stations.push({ at: [...point, footing.level], distance, leg, lacksFloor: next === undefined });
    }
  });
  return stations;
}

/** What keeps a walker with these times of arrival from getting through. Doors count as they are when they are met. */
export function hindranceOn(run: Run, stations: readonly Station[], arrivals: Float64Array): string | null {
  const [left, bottom, right, top] = boundsOf(stations.map(({ at: [x, y] }) => [x, y]));
  const levels = stations.map(({ at }) => at[2]);
  const near = obstaclesOf(run).within({
    min: [left, bottom, Math.min(...levels)],
    max: [right, top, Math.max(...levels) + 2],
  });
  for (const [s, { at, leg, lacksFloor }] of stations.entries()) {
    const before = stations[Math.max(0, s - 1)].at;
    const height = Math.max(at[2], before[2]) + HIGHEST_STEP + 0.1;
    // A ray may end on a wall, so it runs a little beyond the station.
    const [x, y] = pointAlong(at, (stations.at(s + 1) ?? stations[s]).at, 0.05);
    const [hit] = blockersAt(near.around([before[0], before[1], height], [x, y, height]), arrivals[s]);
    if (hit) return `Leg ${leg + 1} passes through the obstruction "${hit.obstacle.name}" at ${place(at.slice(0, 2))}.`;
    if (lacksFloor && floorUnder(run, [at[0], at[1], at[2] + HIGHEST_STEP], arrivals[s], 2 * HIGHEST_STEP) === null)
      return `At ${place(at.slice(0, 2))} it has no floor within a step of z = ${metres(at[2])}.`;
  }
  return null;
}
