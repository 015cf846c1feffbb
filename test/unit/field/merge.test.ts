import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { computedField } from "../../../native-workers/field/derive/computed.ts";
import { differenceField } from "../../../native-workers/field/derive/difference.ts";
import { HAS_DATA, IN_GAP, IN_SOLID, mergeFrame } from "../../../native-workers/field/sampling/merge.ts";
import { pictureOf, thinAxis } from "../../../native-workers/field/sampling/picture.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { spaceTimeOf } from "../../../native-workers/field/sampling/space-time.ts";
import { block, cells, counting, fieldOf, type Formula, movingWindow, nodes, steps } from "./cases.ts";

const linear: Formula = (x, y, z, time) => x + 10 * y + 100 * z + 1000 * time;
const close = (values: number[]) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 6)));

describe("merging", () => {
  test("any split of a grid into meshes merges back, in any order and with single-precision noise", () => {
    const split = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(split, split, fc.boolean(), fc.nat(3), (i, j, ofCells, turn) => {
        const axis = ofCells ? cellAxis : nodeAxis;
        const lines = steps(-0.3, 0.3, 6);
        const noisy = (some: number[], n: number) => axis(some.map((line) => Math.fround(line) + n * 1.4e-9));
        const parts = [lines.slice(0, i + 1), lines.slice(i)].flatMap((xs, m) =>
          [lines.slice(0, j + 1), lines.slice(j)].map((ys, n) => block(noisy(xs, n), noisy(ys, m))),
        );
        const merged = mergeFrame(fieldOf([...parts.slice(turn), ...parts.slice(0, turn)], linear), 0);
        expect([...merged.values]).toEqual(close([...fieldOf([block(axis(lines), axis(lines))], linear).read(0, 0)]));
      }),
    );
  });

  test("a coarse mesh repeats its cells and interpolates its nodes", () => {
    const ofCells = mergeFrame(
      fieldOf([block(cells(0, 2, 1), cells(0, 2, 1)), block(cells(2, 3, 1), cells(0, 2, 2))], linear),
      0,
    );
    expect([ofCells.shape, [...ofCells.values]]).toEqual([
      [2, 2, 1],
      [11, 7.5, 11, 17.5],
    ]);
    const ofNodes = mergeFrame(
      fieldOf([block(nodes(0, 2, 1), nodes(0, 2, 1)), block(nodes(2, 3, 1), nodes(0, 2, 2))], linear),
      0,
    );
    expect([...ofNodes.values]).toEqual([0, 2, 3, 10, 12, 13, 20, 22, 23]);
  });

  test("the finest mesh wins, and a gap keeps the grid even", () => {
    const blocks = [block(cells(0, 3, 3)), block(cells(1, 2, 2)), block(cells(5, 6, 1))];
    const field = fieldOf(blocks, (_x, _y, _z, _time, index) => index, { isSolid: (x) => x < 1 });
    const { grid, values, mask } = mergeFrame(field, 0, { fill: -1 });
    expect([...grid.axes[0].edges]).toEqual([0, 1, 1.5, 2, 3, 4, 5, 6]);
    expect([...values]).toEqual([-1, 1, 1, 0, -1, -1, 2]);
    expect([...mask]).toEqual([IN_SOLID, HAS_DATA, HAS_DATA, HAS_DATA, IN_GAP, IN_GAP, HAS_DATA]);
    expect(mergeFrame(field, 0, { raw: true }).values[0]).toBe(0);
  });

  test("pieces of one slice at different heights make one layer", () => {
    const y = cells(0, 1, 1);
    const merged = mergeFrame(
      fieldOf([block(cells(0, 1, 1), y, flatAxis(1)), block(cells(1, 2, 1), y, flatAxis(2))], linear),
      0,
    );
    expect([merged.shape, [...merged.values]]).toEqual([
      [2, 1, 1],
      [105.5, 206.5],
    ]);
  });

  test("faces that look different ways, and a grid too large to hold, are refused", () => {
    const faces = ([1, -1] as const).map((facing) => block(flatAxis(), cells(0, 1, 1), cells(0, 1, 1), { facing }));
    expect(() => mergeFrame(fieldOf(faces, linear), 0)).toThrow(/Choose a facing/);
    const [long, short] = [cells(0, 1, 1000), cells(0, 1, 1)];
    const rods = [block(long, short, short), block(short, long, short), block(short, short, long)];
    expect(() => mergeFrame(fieldOf(rods, linear), 0)).toThrow(/1000 × 1000 × 1000 values; the limit/);
  });
});

describe("fields from fields", () => {
  const a = fieldOf([block(nodes(0, 4, 4), nodes(0, 1, 1))], linear, { times: [0, 1, 2, 3] });

  test("a formula reads nothing until asked, and gives frames and series that agree", () => {
    const { field, values } = counting(a);
    const solid = fieldOf(a.blocks(), () => 2, { times: [0, 1, 2, 3], isSolid: (x) => x === 0 });
    const larger = computedField({ id: "c", name: "C", unit: "" }, [field, solid], ([p, q], out) =>
      out.forEach((_, i) => (out[i] = p[i] > q[i] ? p[i] : q[i])),
    );
    expect(values()).toBe(0);
    expect([...larger.read(0, 0, { span: [0, 5] })]).toEqual([NaN, 2, 2, 3, 4]);
    expect([...probe(larger, [[1, 0, 0]]).series[0].values]).toEqual([2, 1001, 2001, 3001]);
  });

  test("a difference bridges other grids and times, and invents nothing beyond them", () => {
    const b = fieldOf([block(nodeAxis([0, 0.7, 3]), nodes(0, 1, 3))], (...at) => linear(...at) - 5, {
      times: [0.5, 1.3, 2.5],
    });
    const difference = differenceField(a, b);
    expect([difference.unit, [...difference.times()]]).toEqual(["ΔC", [1, 2]]);
    expect([...difference.read(0, 1)]).toEqual(close([5, 5, 5, 5, NaN, 5, 5, 5, 5, NaN]));
    expect([...difference.readSeries(0, [6])[0]]).toEqual(close([5, 5]));
    expect(differenceField(a, b, { timeShift: 0.5 }).read(0, 0)[0]).toBeCloseTo(505);
  });

  test("a difference of unlike units, crossing planes or separate times is refused", () => {
    expect(() => differenceField(a, { ...a, unit: "K" })).toThrow(/is in C and "T" in K/);
    expect(() => differenceField(a, fieldOf([block(nodes(0, 4, 4), flatAxis(), nodes(0, 1, 1))], linear))).toThrow(
      /cross/,
    );
    expect(() => differenceField(a, a, { timeShift: 10 })).toThrow(/no times in common/);
  });
});

describe("pictures", () => {
  test("put the winning block first, and leave solids out of their range", () => {
    const blocks = [
      block(cells(0, 4, 2), flatAxis(), cells(0, 2, 1)),
      block(cells(0, 2, 2), flatAxis(), cells(0, 1, 1)),
    ];
    const picture = pictureOf(fieldOf(blocks, linear, { isSolid: (x) => x === 3 }), 0);
    expect(picture.axes).toEqual([0, 2, 1]);
    expect(picture.blocks.map(({ values }) => [...values])).toEqual([
      [50.5, 51.5],
      [101, NaN],
    ]);
    expect(picture.range).toMatchObject({ min: 50.5, max: 101 });
  });

  test("hold only the side of a border that is seen", () => {
    const plane = (x: number) => block(flatAxis(x), cells(0, 1, 1), cells(0, 1, 1));
    const { blocks, range } = pictureOf(
      fieldOf([plane(1.7), plane(1.9)], (x) => x),
      0,
    );
    expect([blocks.map(({ depth }) => depth), range.max]).toEqual([[1.7], 1.7]);
  });

  test("a thinned axis keeps its extent", () => {
    expect([...thinAxis(cells(0, 7, 7), 3).axis.edges]).toEqual([0, 3, 6, 7]);
    expect(thinAxis(nodes(0, 7, 7), 3).kept).toEqual([0, 3, 6, 7]);
  });

  test("a field over height gets height upward, and a moving one a band for each frame", () => {
    const upright = spaceTimeOf(fieldOf([block(flatAxis(), flatAxis(), cells(0, 2, 2))], linear, { times: [0, 1, 3] }));
    expect([upright.x.name, upright.y.name, [...upright.blocks[0].x.edges]]).toEqual(["Time", "z", [0, 0.5, 2, 3]]);
    expect([...upright.blocks[0].values]).toEqual([50, 1050, 3050, 150, 1150, 3150]);
    const moving = spaceTimeOf({ ...movingWindow(3), spans: [0] });
    expect(moving.blocks.map(({ x, values }) => [x.edges[0], values[0]])).toEqual([
      [0, 0.5],
      [2, 102.5],
      [4, 204.5],
    ]);
  });
});
