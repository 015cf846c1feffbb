// Finds where a criterion rests on a slice that lies too low. Smoke comes down, so such a slice can show a failure only.
import { blockBounds } from "../../field/grid/axis.ts";
import { highEnd, lowEnd } from "../../field/grid/grid.ts";
import type { Block, Field, Run } from "../../field/model.ts";
import { metres } from "../presenting.ts";
import { countBelow, NOISE } from "../storeys/solid-columns.ts";
import type { Evidence } from "../tenability/evidence.ts";
import type { Floor } from "../tenability/floor.ts";
import { sliceLineFor } from "../tenability/lack.ts";
import type { Source, Sources } from "../tenability/sources.ts";
import { STAND_IN } from "../tenability/stand-ins.ts";

export interface LowData {
  /** For each sample: the time after which it has only data that lie too low. Infinity if there is none. */
  after: Float64Array;
  /** What is wrong, and what would mend it. */
  text: string;
}

/** Visits the samples that lie over or under a block, each with the mesh that it belongs to. */
export function eachSampleOf(floor: Floor, stored: Block, visit: (sample: number, mesh: Block["mesh"]) => void): void {
  const [x, y] = stored.axes;
  const { min, max } = blockBounds(stored);
  const near = floor.index.around({
    min: [min[0] - NOISE, min[1] - NOISE, 0],
    max: [max[0] + NOISE, max[1] + NOISE, 0],
  });
  for (const index of near) {
    const block = floor.blocks[index];
    const [xs, ys] = [block.axes[0].coordinates, block.axes[1].coordinates];
    const first = countBelow(xs, lowEnd(x) - NOISE);
    for (let j = countBelow(ys, lowEnd(y) - NOISE); ys[j] <= highEnd(y) + NOISE; j++)
      for (let i = first; xs[i] <= highEnd(x) + NOISE; i++) visit(floor.starts[index] + i + xs.length * j, block.mesh);
  }
}

/** FDS puts a slice on the nearest node, or in the cell that holds its height: on a face, the upper one. */
function isTooLow(run: Run, field: Field, block: Block, asked: number): boolean {
  const z = block.axes[2].coordinates[0];
  if (field.kind === STAND_IN || z > asked - NOISE) return false;
  const nodes = run.geometry?.().meshes.find(({ number }) => number === block.mesh)?.nodes[2];
  if (!nodes) return true;
  const next = countBelow(nodes, z + NOISE);
  if (next >= nodes.length) return true;
  if (!field.cellCentered) return asked > (z + nodes[next]) / 2 + NOISE;
  return asked > nodes[next] + (next === nodes.length - 1 ? NOISE : -NOISE / 2);
}

/** Puts the cuts of 3D slices ahead of the horizontal slices that lie too low everywhere. */
export function highEnoughFirst(run: Run, sources: Sources, raised: number): Sources {
  const asked = sources.height - Math.max(raised, 0);
  const isLow = ({ field }: Source): boolean => field.blocks().every((block) => isTooLow(run, field, block, asked));
  const ingredients = sources.ingredients.map((ingredient) => {
    const { ranks, candidates } = ingredient;
    const isCut = ({ field }: Source): boolean =>
      field.kind !== "smoke3d" && field.kind !== "plot3d" && !candidates.some((each) => each.field === field);
    const end = ranks.findLastIndex((equals) => equals.every(isCut)) + 1;
    const low = ranks.slice(0, end).filter((equals) => equals.every(isLow));
    const high = ranks.slice(0, end).filter((equals) => !low.includes(equals));
    return { ...ingredient, ranks: [...high, ...low, ...ranks.slice(end)] };
  });
  return { ...sources, ingredients };
}

/**
 * Null if all data are high enough.
 *
 * @param raised How far the grid has lifted the floor. A slice may have been asked for above the floor as drawn.
 */
export function lowDataOf(
  run: Run,
  sources: Sources,
  evidence: Evidence,
  level: number,
  raised: number,
): LowData | null {
  const { floor, used } = evidence;
  const asked = sources.height - Math.max(raised, 0);
  const lines = new Set<string>();
  let [after, lowest]: [Float64Array | null, number] = [null, Infinity];
  for (const { ranks, slice } of sources.ingredients) {
    const read = ranks.map((equals) =>
      equals
        .filter(({ field }) => used.includes(field))
        .flatMap(({ field }) =>
          field.blocks().map((block) => ({
            block,
            end: field.times().at(-1) ?? -Infinity,
            isLow: isTooLow(run, field, block, asked),
          })),
        ),
    );
    if (!read.flat().some(({ isLow }) => isLow)) continue;
    const since = (after ??= new Float64Array(floor.size).fill(Infinity));
    const soundUntil = new Float64Array(floor.size).fill(-Infinity);
    for (const equals of read) {
      for (const { block, end } of equals.filter(({ isLow }) => !isLow))
        eachSampleOf(floor, block, (sample) => (soundUntil[sample] = Math.max(soundUntil[sample], end)));
      for (const { block, end } of equals.filter(({ isLow }) => isLow)) {
        eachSampleOf(floor, block, (sample) => {
          if (end <= soundUntil[sample] + NOISE) return;
          since[sample] = Math.min(since[sample], soundUntil[sample]);
          lowest = Math.min(lowest, block.axes[2].coordinates[0]);
        });
        const line = sliceLineFor(run, slice, sources.height);
        if (line) lines.add(line);
      }
    }
  }
  if (!after || lowest === Infinity) return null;
  const [has, wanted] = [lowest, sources.height].map((z) => metres(Number((z - level).toFixed(4))));
  const mend =
    lines.size > 0 ? `add to the input file: ${[...lines].join(" ")}` : `add a slice at z = ${metres(sources.height)}.`;
  return {
    after,
    text: `the data lie ${has} above the floor, too low to show that the limit is met at ${wanted}. Ask for a height of ${has}, or ${mend}`,
  };
}
