import fc from "fast-check";
import { expect, test } from "vitest";
import { AXES } from "../../../native-workers/field/build.ts";
import { flatAxis } from "../../../native-workers/field/grid/axis.ts";
import { finestFirst, sharedLength, toleranceOf } from "../../../native-workers/field/grid/grid.ts";
import { overridingBlocks } from "../../../native-workers/field/grid/weights.ts";
import type { Block, Facing } from "../../../native-workers/field/model.ts";
import { fieldOf, nodes } from "./cases.ts";

const stretch = fc
  .tuple(fc.nat(6), fc.integer({ min: 1, max: 3 }), fc.constantFrom(1, 2, 4), fc.constantFrom(0, 1e-5, -1e-5, 0.01))
  .map(([from, length, refinement, noise]) => nodes(from + noise, from + length + noise, length * refinement));
const box = fc.tuple(stretch, stretch, stretch).map((axes): Block => ({ axes }));
const patch = fc
  .tuple(box, fc.constantFrom<Facing>(-1, 1, 3), fc.constantFrom(0, 1e-5, 1))
  .map(([{ axes }, facing, depth]): Block => ({
    facing,
    axes: axes.with(Math.abs(facing) - 1, flatAxis(depth)) as Block["axes"],
  }));

test.each([
  ["meshes", box],
  ["patches", patch],
])("the %s that override others are those that trying every pair finds", (_, kind) => {
  let found = 0;
  const property = fc.property(fc.array(kind, { minLength: 1, maxLength: 40, size: "max" }), (blocks) => {
    const ranked = finestFirst(blocks);
    const expected = blocks.map((block, index) =>
      ranked
        .slice(0, ranked.indexOf(index))
        .filter((other) => blocks[other].facing === block.facing)
        .filter((other) => AXES.every((axis) => sharedLength(block, blocks[other], axis) >= -toleranceOf(block)[axis])),
    );
    found += expected.flat().length;
    expect(
      overridingBlocks(
        fieldOf(blocks, () => 0),
        blocks,
      ),
    ).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
  expect(found).toBeGreaterThan(100);
});
