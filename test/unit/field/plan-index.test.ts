import fc from "fast-check";
import { expect, test } from "vitest";
import { differenceField } from "../../../native-workers/field/derive/difference.ts";
import { flatAxis } from "../../../native-workers/field/grid/axis.ts";
import { PlanIndex } from "../../../native-workers/field/grid/plan-index.ts";
import type { Bounds, Vec3 } from "../../../native-workers/field/model.ts";
import { mergeFrame } from "../../../native-workers/field/sampling/merge.ts";
import { samplePoints } from "../../../native-workers/field/sampling/sample.ts";
import { block, fieldOf, nodes } from "./cases.ts";

const box = fc
  .tuple(fc.integer({ min: -20, max: 200 }), fc.nat(9), fc.nat(30), fc.nat(3))
  .map(([x, y, width, depth]): Bounds => ({ min: [x, y, 0], max: [x + width, y + depth, 0] }));

test("the index misses nothing that lies within its margin, and keeps the order", () => {
  const property = fc.property(fc.array(box, { maxLength: 60, size: "max" }), box, (all, asked) => {
    const index = new PlanIndex(all, (bounds) => bounds, 1);
    const reaching =
      ({ min, max }: Bounds) =>
      (each: Bounds) =>
        [0, 1].every((axis) => each.min[axis] - 1 <= max[axis] && each.max[axis] + 1 >= min[axis]);
    expect(index.around(asked).filter(reaching(asked))).toEqual(all.filter(reaching(asked)));
    const corner = reaching({ min: asked.min, max: asked.min });
    expect(index.near(asked.min[0], asked.min[1]).filter(corner)).toEqual(all.filter(corner));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

/** A hundred tiles in a level or an upright plane, and a finer one with other values over one of them. */
function tiles(isUpright: boolean) {
  const tile = (a: number, b: number, count: number) =>
    isUpright
      ? block(flatAxis(3), nodes(a, a + 1, count), nodes(b, b + 1, count))
      : block(nodes(a, a + 1, count), nodes(b, b + 1, count), flatAxis(3));
  return [...Array.from({ length: 100 }, (_, i) => tile(i % 20, Math.floor(i / 20), 2)), tile(7, 2, 4)];
}

test.each([false, true])("among many blocks, the finest at a place gives its value (upright: %s)", (isUpright) => {
  const field = fieldOf(tiles(isUpright), (x, y, z, _, index) => x + y + z + (index === 100 ? 1000 : 0));
  const at = (a: number, b: number): Vec3 => (isUpright ? [3, a, b] : [a, b, 3]);
  expect([...samplePoints(field, 0, [at(0, 0), at(7, 2.5), at(20, 5), at(21, 5)])]).toEqual([3, 1012.5, 28, NaN]);
  const { values } = mergeFrame(field, 0);
  expect([values.filter((value) => value > 1000).length, values.some(Number.isNaN)]).toEqual([25, false]);
});

test("blocks find their twins in a run that lists them in another order", () => {
  const ownLevel = (blocks: ReturnType<typeof tiles>) =>
    fieldOf(blocks, (_x, _y, _z, _time, index) => blocks[index].axes[0].edges[0]);
  const difference = differenceField(ownLevel(tiles(false)), ownLevel(tiles(false).toReversed()));
  expect(new Set(difference.blocks().flatMap((_, index) => [...difference.read(index, 0)]))).toEqual(new Set([0]));
});
