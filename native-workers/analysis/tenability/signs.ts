// Whether an exit sign can be seen from each place: nothing stands between, and the smoke on the way is thin enough.
import { blockSize } from "../../field/grid/axis.ts";
import { memoryField } from "../../field/build.ts";
import { covers, sampleIndex } from "../../field/grid/grid.ts";
import { subsetOf } from "../../field/parts/subset.ts";
import { IN_GAP, mergedGrid, mergeFrame } from "../../field/sampling/merge.ts";
import type { Block, Vec3, WorkOptions } from "../../field/model.ts";
import { blockersAt, distance, type Hit } from "../sight/obstacles.ts";
import { DEFAULT_SIGN_FACTOR, type ExitSign } from "./criteria.ts";
import type { Loads } from "./evidence.ts";
import type { Floor } from "./floor.ts";

/** A ray is walked once for many frames, whose values lie side by side. */
const MOST_FRAMES_AT_ONCE = 64;
const MOST_VALUES_AT_ONCE = 2 ** 22;
/** Shorter pieces of a ray, in metres, only touch a cell. */
const TOUCH = 2e-4;
/** The load of a place from which no sign can be seen in clear air. */
const HIDDEN = 1e30;

/** A place from which a sign is seen in clear air, at least at some times. */
interface View {
  sample: number;
  from: Vec3;
  to: Vec3;
  /** The greatest optical depth through which the sign is seen. */
  deepest: number;
  /** Kept where obstructions that come or go decide. */
  rays?: Hit[][];
}

/** The cells of a grid that a line passes through, with its length in each. Answers with their number. */
export function walk(
  { axes: [xs, ys] }: Block,
  from: Vec3,
  to: Vec3,
  cells: Int32Array,
  lengths: Float64Array,
): number {
  const length = distance(from, to);
  const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  const [nx, ny] = [xs.coordinates.length, ys.coordinates.length];
  let [i, j] = [sampleIndex(xs, from[0], 0), sampleIndex(ys, from[1], 0)];
  let count = 0;
  for (let walked = 0; walked < length && i >= 0 && i < nx && j >= 0 && j < ny;) {
    const nextX = dx === 0 ? Infinity : (xs.edges[dx > 0 ? i + 1 : i] - from[0]) / dx;
    const nextY = dy === 0 ? Infinity : (ys.edges[dy > 0 ? j + 1 : j] - from[1]) / dy;
    const next = Math.min(nextX, nextY, length);
    if (next - walked > TOUCH) {
      cells[count] = i + nx * j;
      lengths[count++] = next - walked;
    }
    walked = next;
    if (nextX <= nextY) i += Math.sign(dx);
    else j += Math.sign(dy);
  }
  return count;
}

const isWithin = ({ axes }: Block, { at }: ExitSign, range: number): boolean =>
  at.every((position, axis) => covers(axes[axis], position, range + TOUCH));

function viewsOf(floor: Floor, { at, factor = DEFAULT_SIGN_FACTOR, facing }: ExitSign, range: number): View[] {
  const from: Vec3 = [...at, floor.height];
  const obstacles = floor.obstacles.within({
    min: [at[0] - range, at[1] - range, -Infinity],
    max: [at[0] + range, at[1] + range, Infinity],
  });
  const angle = ((facing ?? 0) * Math.PI) / 180;
  const views: View[] = [];
  for (let sample = 0; sample < floor.size; sample++) {
    const to = floor.position(sample);
    const length = distance(from, to);
    const ahead = (to[0] - at[0]) * Math.cos(angle) + (to[1] - at[1]) * Math.sin(angle);
    const cosine = facing === undefined || length < TOUCH ? 1 : ahead / length;
    if (length > range * cosine) continue;
    const rays = obstacles.around(from, to);
    const lasting = rays.map((hits) =>
      hits.filter(({ obstacle }) => obstacle.exists.some(({ end, start }) => end === null && start === null)),
    );
    if (lasting.every((hits) => hits.length > 0)) continue;
    views.push({
      sample,
      from,
      to,
      deepest: factor * cosine,
      rays: rays.every((hits) => hits.length > 0) ? rays : undefined,
    });
  }
  return views;
}

/**
 * The optical depth to the best sign over the most that it may be, so 1 is the limit. `extinction` gives K in 1/m, of all smokes together, and
 * `range` is how far a sign is seen in clear air.
 */
export function signLoads(
  floor: Floor,
  extinction: Loads,
  signs: readonly ExitSign[],
  range: number,
  { onProgress }: WorkOptions,
): Loads {
  const { times } = extinction;
  let latest = { frame: 0, values: extinction.frame(0).ceiling };
  const whole = memoryField({
    id: "",
    name: "Extinction coefficient",
    unit: "1/m",
    times,
    blocks: floor.blocks,
    values(block, frame) {
      if (latest.frame !== frame) latest = { frame, values: extinction.frame(frame).ceiling };
      return latest.values.subarray(floor.starts[block], floor.starts[block + 1]);
    },
  });
  // In a tunnel, few meshes lie within sight of a sign.
  const inSight = [...floor.blocks.keys()].filter((block) =>
    signs.some((sign) => isWithin(floor.blocks[block], sign, range)),
  );
  const field = inSight.length > 0 ? subsetOf(whole, inSight) : whole;
  const grid = mergedGrid(field);
  const { mask } = mergeFrame(field, 0, { grid });
  const cells = new Int32Array(grid.axes[0].edges.length + grid.axes[1].edges.length);
  const lengths = new Float64Array(cells.length);
  // Where the meshes end, there is a wall.
  const staysInside = ({ from, to }: View): boolean =>
    cells.subarray(0, walk(grid, from, to, cells, lengths)).every((cell) => mask[cell] !== IN_GAP);
  const views = signs.flatMap((sign, done) => {
    onProgress?.({ done, total: signs.length, label: "Tracing lines of sight" });
    return viewsOf(floor, sign, range).filter(staysInside);
  });
  const batch = Math.max(1, Math.min(MOST_FRAMES_AT_ONCE, Math.floor(MOST_VALUES_AT_ONCE / blockSize(grid))));

  const loadsFrom = (first: number): Float64Array[] => {
    const count = Math.min(batch, times.length - first);
    const smoke = new Float32Array(blockSize(grid) * count);
    for (let f = 0; f < count; f++)
      mergeFrame(field, first + f, { grid }).values.forEach((value, cell) => (smoke[cell * count + f] = value));
    const loads = Array.from({ length: count }, () => new Float64Array(floor.size).fill(HIDDEN));
    const depths = new Float64Array(count);
    for (const { sample, from, to, deepest, rays } of views) {
      depths.fill(0);
      for (let n = walk(grid, from, to, cells, lengths) - 1; n >= 0; n--) {
        const [start, length] = [cells[n] * count, lengths[n]];
        for (let f = 0; f < count; f++) depths[f] += length * smoke[start + f];
      }
      for (let f = 0; f < count; f++) {
        if (rays && blockersAt(rays, times[first + f]).length > 0) continue;
        const [load, best] = [depths[f] / deepest, loads[f][sample]];
        // One sign that is seen settles it; otherwise a ray without data leaves it open.
        loads[f][sample] = load <= 1 && !(best < load) ? load : best <= 1 ? best : Math.min(load, best);
      }
    }
    return loads;
  };

  let held = { first: 0, loads: [] as Float64Array[] };
  return {
    times,
    threshold: 1,
    frame(index) {
      if (!held.loads[index - held.first]) held = { first: index, loads: loadsFrom(index) };
      const loads = held.loads[index - held.first];
      return { loads, ceiling: loads };
    },
  };
}
