// An escape route: when each limit is exceeded along it, against when a walker gets there.
import { meanStep } from "../../field/grid/grid.ts";
import type { Run, Vec3 } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { metres, place, seconds } from "../presenting.ts";
import { indexOfLargest, valueAt } from "../series.ts";
import { blockersAt, distance, type Hit, type Obstacle, Obstacles, pointAlong } from "../sight/obstacles.ts";
import { DEFAULT_WALKING_SPEED, type EscapeRoute, type FloorPoint } from "./criteria.ts";
import type { Witness } from "./witnesses.ts";
import type { Watch } from "./exceedance.ts";
import { cellHeightAt, type Floor } from "./floor.ts";
import { floorUnder, MOST_HEIGHT_ABOVE_FLOOR } from "./ground.ts";
import type { RouteResult } from "./model.ts";

/** A long route gets about so many stations, unless they would then step over cells, as in a tunnel. */
const USUAL_STATIONS = 5000;
const MOST_STATIONS = 100_000;
/** The highest step that a walker takes, in metres, unless the grid makes stairs coarser. */
const HIGHEST_STEP = 0.5;
const VERDICTS = ["fails", "undetermined", "passes"];
const NOISE = 1e-4;
/** Shifts in plan, in metres, that take a point off any face or diagonal. */
const HAIRS = Array.from({ length: 8 }, (_, i) => 0.3 + (i * Math.PI) / 4).map((angle) => [
  2e-3 * Math.cos(angle),
  2e-3 * Math.sin(angle),
]);

const isLeap = (run: Run, low: number, high: number): boolean =>
  high - low > HIGHEST_STEP + 1e-3 && high - low > cellHeightAt(run, low) + 1e-3;

/** The one with the worst verdict, and among equals the one with the least margin. */
export function worstRoute(routes: readonly RouteResult[]): RouteResult | null {
  const spare = ({ margin }: RouteResult): number => margin ?? Number.MAX_VALUE;
  const order = (a: RouteResult, b: RouteResult): number =>
    VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || spare(a) - spare(b);
  return routes.toSorted(order)[0] ?? null;
}

export interface RouteCriterion {
  label: string;
  watch: Watch;
  threshold: number;
  shown(load: number): number;
  /** The load is a dose, which the walker carries along. */
  isDose: boolean;
}

/** Takes notes along a route while the floor is swept, and judges it afterwards. */
export class RouteLog {
  readonly #run: Run;
  readonly #floor: Floor;
  readonly #corners: Vec3[];
  /** When the walker is at each corner. */
  readonly #cornerTimes: number[];
  readonly #criteria: RouteCriterion[];
  readonly #times: Float64Array;
  readonly #spacing: number;
  readonly #stations: { point: FloorPoint; distance: number; arrival: number; sample: number }[] = [];
  /** By criterion and sample, over time. */
  readonly #loads: Map<number, Float64Array>[];

  constructor(
    run: Run,
    floor: Floor,
    { points, speed = DEFAULT_WALKING_SPEED, start = 0 }: EscapeRoute,
    criteria: RouteCriterion[],
    times: Float64Array,
  ) {
    [this.#run, this.#floor, this.#criteria, this.#times] = [run, floor, criteria, times];
    const corners = (this.#corners = points.map((point): Vec3 => [...point, floor.height]));
    const lengths = corners.slice(1).map((corner, leg) => distance(corners[leg], corner));
    const total = lengths.reduce((a, b) => a + b);
    if (!(total > 0)) throw new InputError("The escape route has no length: give two or more different points.");
    const finest = Math.min(...floor.blocks.flatMap(({ axes }) => [meanStep(axes[0]), meanStep(axes[1])]));
    const spacing = (this.#spacing = Math.max(
      finest / 4,
      Math.min(finest, total / USUAL_STATIONS),
      total / MOST_STATIONS,
    ));
    this.#cornerTimes = [start];
    let walked = 0;
    lengths.forEach((length, leg) => {
      const steps = Math.max(1, Math.ceil(length / spacing - 1e-6));
      for (let step = leg === 0 ? 0 : 1; step <= steps; step++) {
        const [x, y] = pointAlong(corners[leg], corners[leg + 1], step / steps);
        const along = walked + (length * step) / steps;
        this.#stations.push({
          point: [x, y],
          distance: along,
          arrival: start + along / speed,
          sample: floor.sampleAt([x, y]),
        });
      }
      walked += length;
      this.#cornerTimes.push(start + walked / speed);
    });
    const samples = new Set(this.#stations.map(({ sample }) => sample));
    this.#loads = criteria.map(() => new Map([...samples].map((sample) => [sample, new Float64Array(times.length)])));
  }

  record(step: number): void {
    this.#criteria.forEach(({ watch }, c) =>
      this.#loads[c].forEach((series, sample) => (series[step] = watch.loads[sample] ?? NaN)),
    );
  }

  /** `everOpen` marks the samples that are floor. `witnesses` has a list for each criterion. */
  judge(everOpen: Uint8Array, witnesses: Witness[][]): RouteResult {
    const stations = this.#stations;
    const arrivals = Float64Array.from(stations, ({ arrival }) => arrival);
    const exceeded = this.#criteria.map(({ watch }) =>
      Float64Array.from(stations, ({ sample }) => watch.first[sample] ?? NaN),
    );
    const loads = this.#criteria.map((_, c) => this.#loadsMet(c));
    const failing = (s: number): number =>
      this.#criteria.findIndex(({ threshold }, c) => exceeded[c][s] <= arrivals[s] || loads[c][s] > threshold);
    const failed = stations.find((_, s) => failing(s) >= 0);
    const margins = exceeded.flatMap((times) => Array.from(times, (time, s) => time - arrivals[s]));
    const doubts = [...this.#doubts(everOpen), ...(failed ? [] : this.#warnedOf(witnesses))];
    return {
      verdict: failed ? "fails" : doubts.length > 0 ? "undetermined" : "passes",
      doubts,
      failure: failed
        ? {
            criterion: failing(stations.indexOf(failed)),
            distance: failed.distance,
            time: failed.arrival,
            at: failed.point,
          }
        : null,
      margin: margins[indexOfLargest(margins, (margin) => -margin)] ?? null,
      distances: Float64Array.from(stations, (station) => station.distance),
      points: stations.map(({ point }) => point),
      arrivals,
      criteria: this.#criteria.map(({ shown }, c) => ({ exceeded: exceeded[c], met: loads[c].map(shown) })),
    };
  }

  #loadsMet(criterion: number): Float64Array {
    const at = (s: number, time: number): number =>
      valueAt(
        { times: this.#times, values: this.#loads[criterion].get(this.#stations[s].sample) ?? new Float64Array(0) },
        time,
      );
    let dose = 0;
    return Float64Array.from(this.#stations, ({ arrival }, s) => {
      if (!this.#criteria[criterion].isDose) return at(s, arrival);
      return (dose += at(s, arrival) - (s === 0 ? 0 : at(s, this.#stations[s - 1].arrival)));
    });
  }

  /** The plane may be clear where nobody can walk: over a void, or over a parapet. */
  #footing(): string[] {
    const [run, stations, { height }] = [this.#run, this.#stations, this.#floor];
    const levels = stations.map(({ point, arrival }) => floorUnder(run, [...point, height], arrival));
    if (levels.includes(null)) {
      const { point } = stations[levels.indexOf(null)];
      return [
        `At ${place(point)} it has no floor within ${metres(MOST_HEIGHT_ABOVE_FLOOR)} below z = ${metres(height)}.`,
      ];
    }
    for (let s = 1; s < levels.length; s++) {
      const [low, high] = [Number(levels[s - 1]), Number(levels[s])].sort((a, b) => a - b);
      if (isLeap(run, low, high)) return [`At ${place(stations[s].point)} it meets a step of ${metres(high - low)}.`];
    }
    return [];
  }

  /** Thin walls that end below the plane, and are too high to step over. They are drawn up through the plane. */
  #partitions(): Obstacle[] {
    const [run, stations, { height }] = [this.#run, this.#stations, this.#floor];
    const reach = this.#spacing;
    return Obstacles.of(run.geometry?.()).all.flatMap((obstacle) => {
      const { min, max } = obstacle.bounds;
      const isThin = max[0] - min[0] < NOISE || max[1] - min[1] < NOISE;
      const isLow = min[2] < height - NOISE && max[2] <= height + NOISE && max[2] > height - MOST_HEIGHT_ABOVE_FLOOR;
      if (!isThin || !isLow) return [];
      const bars = stations.some(({ point, arrival }) => {
        if (point.some((at, axis) => at < min[axis] - reach || at > max[axis] + reach)) return false;
        const level = floorUnder(run, [...point, height], arrival);
        return level !== null && isLeap(run, level, max[2]);
      });
      return bars ? [{ ...obstacle, bounds: { min, max: max.with(2, height + 1) as Vec3 } }] : [];
    });
  }

  /** Each corner may lie a hair to any side, but to one only: a corner on a thin wall is no way through it. */
  #barriers(): string[] {
    const domain = this.#run.geometry?.().bounds;
    const obstacles = new Obstacles([...this.#floor.obstacles.all, ...this.#partitions()], domain);
    const within = (at: number, axis: number): number =>
      Math.min(Math.max(at, domain?.min[axis] ?? at), domain?.max[axis] ?? at);
    const beside = ([x, y, z]: Vec3): Vec3[] => HAIRS.map(([dx, dy]) => [within(x + dx, 0), within(y + dy, 1), z]);
    let reached = beside(this.#corners[0]);
    return this.#corners.slice(1).flatMap((corner, leg) => {
      // A door counts as it is when the walker gets to it.
      const [start, end] = [this.#cornerTimes[leg], this.#cornerTimes[leg + 1]];
      const hitBetween = (from: Vec3, to: Vec3): Hit | undefined => {
        const rays = obstacles.around(from, to);
        return rays
          .flat()
          .sort((a, b) => a.enter - b.enter)
          .find((each) => blockersAt(rays, start + each.enter * (end - start)).includes(each));
      };
      const ends = beside(corner);
      const free = ends.filter((to) => reached.some((from) => !hitBetween(from, to)));
      const hit = free.length > 0 ? undefined : hitBetween(reached[0], ends[0]);
      reached = hit ? ends : free;
      return hit ? [`Leg ${leg + 1} passes through the obstruction "${hit.obstacle.name}".`] : [];
    });
  }

  /** Where other output passes a limit before the walker gets there. */
  #warnedOf(witnesses: Witness[][]): string[] {
    return this.#criteria.flatMap(({ label, watch }, c) => {
      for (const { name, times } of witnesses[c]) {
        for (const { sample, arrival, point } of this.#stations) {
          const time = times.get(sample) ?? Infinity;
          if (time <= arrival && !watch.doubtful[sample])
            return [`At ${place(point)}, ${name} shows "${label}" at ${seconds(time)}, before the walker has passed.`];
        }
      }
      return [];
    });
  }

  #doubts(everOpen: Uint8Array): string[] {
    const [stations, times] = [this.#stations, this.#times];
    const doubts = this.#barriers();
    const astray = stations.find(({ sample }) => !everOpen[sample]);
    if (astray && doubts.length === 0) doubts.push(`It leaves the floor at ${place(astray.point)}.`);
    if (doubts.length === 0) doubts.push(...this.#footing());
    if (stations[0].arrival < times[0] || stations[stations.length - 1].arrival > times[times.length - 1]) {
      doubts.push(
        `The walk is not within the data, which run from ${seconds(times[0])} to ${seconds(times[times.length - 1])}.`,
      );
    }
    const lacking = this.#criteria.filter(({ watch }) => stations.some(({ sample }) => watch.doubtful[sample]));
    return [...doubts, ...lacking.map(({ label }) => `"${label}" could not be evaluated all along it.`)];
  }
}
