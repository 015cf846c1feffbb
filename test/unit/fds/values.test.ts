// Values, places and masks, held against the input decks and against FDS's other outputs.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { open } from "../../../native-workers/fds/reader.ts";
import { blockSize } from "../../../native-workers/field/grid/axis.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { positionOf } from "../../../native-workers/field/grid/grid.ts";
import type { Field, Vec3 } from "../../../native-workers/field/model.ts";
import { samplePoints } from "../../../native-workers/field/sampling/sample.ts";
import { hasShared, SHARED } from "../../support/files.ts";
import { fieldOf, fixture, liveValues, openRoom, samplesAt, SMOKY, tableOf } from "./support.ts";

const room = openRoom();
const smoky = open(join(SMOKY, "smoky_room.smv"));
const [old, dev] = ["mixed_612", "mixed_dev"].map((name) => open(join(fixture(name), "mixed.smv")));
const isMasked = (field: Field, at: number[], frame: number, facing?: number) =>
  samplesAt(field, at, facing).map(({ block, offset }) => Boolean(field.solid(block, frame)?.[offset]));

describe("slices", () => {
  test("a cell-centred plane lies at the cell centres, without ghost rows", () => {
    const [{ axes }] = fieldOf(room, "slice.hrrpuv.3d.cell").blocks();
    expect([...axes[0].coordinates]).toEqual([0.5, 0.7, 0.9, 1.1, 1.3, 1.5, 1.7]);
    expect([axes[1].coordinates.length, axes[2].coordinates.length]).toEqual([7, 10]);
    expect(fieldOf(room, "slice.temperature.y0.1.cell").plane).toEqual({ axis: 1, position: 0.1 });
  });

  test("each mesh's part lies where that mesh put it", () => {
    const field = fieldOf(open(join(fixture("l_shape_stretched"), "l_shape_stretched.smv")), "slice.temperature.z1.3");
    expect(new Set(field.blocks().map(({ axes }) => axes[2].coordinates[0])).size).toBeGreaterThan(1);
    expect(field.notes?.[0]).toContain("its own grid");
  });

  test("every version gives the same IDs and vectors", () => {
    const slices = ({ datasets }: typeof old) =>
      datasets.filter(({ kind }) => kind === "slice").map(({ id, vector }) => [id, vector]);
    expect(slices(old)).toEqual(slices(dev));
    expect(fieldOf(old, "slice.temperature.y0.75").vector).toEqual(
      ["u", "v", "w"].map((name) => `slice.${name}-velocity.y0.75`),
    );
  });

  test.each(["slice.hrrpuv.3d.cell", "slice.temperature.3d", "boundary.gauge-heat-flux.cell", "smoke3d.soot-density"])(
    "spans and series of %s agree with whole frames",
    (id) => {
      const field = fieldOf(room, id);
      const size = blockSize(field.blocks()[1]);
      const whole = field.read(1, 5);
      for (const span of [
        [0, 1],
        [3, 40],
        [size - 17, size],
        [9, 9],
      ] as [number, number][]) {
        expect(field.read(1, 5, { span, into: new ArrayBuffer(1000) })).toEqual(whole.slice(...span));
      }
      const offsets = [size - 1, 0, 31, 31];
      expect(field.readSeries(1, offsets).map((series) => series[5])).toEqual(offsets.map((offset) => whole[offset]));
    },
  );
});

describe("masks", () => {
  test.each([old, dev, smoky])("hide exactly the nodes whose soot density is that of air", (run) => {
    const field = fieldOf(run, "slice.soot-density.3d");
    const frame = field.times().length - 1;
    expect(Math.max(...liveValues(field, frame))).toBeLessThan(0.01);
    // Mesh 1 has no obstruction that ends on its border, where the neighbour's gas would give a node a value.
    const placeholders = [...field.read(0, frame)].map((value) => Number(value > 1));
    expect([...field.solid(0, frame)!]).toEqual(placeholders);
  });

  test("follow obstructions that come and go, and stay the same array meanwhile", () => {
    const cells = fieldOf(room, "slice.temperature.y0.1.cell");
    expect([0, 10, 11].map((frame) => isMasked(cells, [2.9, 0.1, 0.5], frame)[0])).toEqual([true, true, false]);
    expect(cells.solid(0, 0)).toBe(cells.solid(0, 24));
    const volume = fieldOf(room, "slice.temperature.3d");
    expect([0, 8].map((frame) => isMasked(volume, [0.4, 1, 0.2], frame)[0])).toEqual([false, true]);
  });

  test("hide the inside of a GEOM", () => {
    const field = fieldOf(open(join(fixture("geom_dev"), "geom.smv")), "slice.temperature.y0");
    const wrong = field.blocks().flatMap((block, index) =>
      [...field.read(index, 0).keys()].filter((offset) => {
        const [x, y, z] = positionOf(block, offset);
        const radius = Math.hypot(x - 0.03, y - 0.02, z - 1.02);
        return z > 0.7 && Math.abs(radius - 0.3) > 0.01 && radius < 0.3 !== Boolean(field.solid(index, 0)?.[offset]);
      }),
    );
    expect(wrong).toEqual([]);
    expect(isMasked(field, [0.625, 0, 0.25], 0)).toEqual([true]);
  });

  test("hide mesh interfaces, open vents, covered walls and the faces of absent obstructions", () => {
    const wall = fieldOf(old, "boundary.wall-temperature");
    expect(isMasked(wall, [1.2, 0.75, 1.5], 6)).toEqual([true, true]);
    expect(isMasked(wall, [2.4, 0.75, 0.6], 6)).toEqual([true]);
    expect(isMasked(wall, [2.4, 0.15, 0.6], 6)).toEqual([false]);
    expect(isMasked(wall, [0.6, 0.75, 0], 6)).toEqual([true]);
    expect([2, 6].map((frame) => isMasked(wall, [1.95, 0.75, 1.2], frame, -3)[0])).toEqual([false, true]);
  });

  test.each([old, dev])("leave no wall at the ambient placeholder but the burner, which is held there", (run) => {
    expect(liveValues(fieldOf(run, "boundary.wall-temperature"), 6).filter((value) => value === 20)).toHaveLength(
      4 * 3,
    );
  });

  test("keep the face of an obstruction that only touches a mesh", () => {
    expect(isMasked(fieldOf(dev, "boundary.wall-temperature"), [1.2, 0.3, 0.3], 6, -1)).toContain(false);
  });
});

/** The worst difference at the nodes whose eight cells are gas, where both outputs are the same mean. */
function worstDifference(smoke: Field, slice: Field, at: number[][]) {
  const last = (field: Field, point: number[]) => {
    const [{ block, offset }] = samplesAt(field, point);
    return field.readSeries(block, [offset])[0].at(-1)!;
  };
  return Math.max(...at.map((point) => Math.abs(last(smoke, point) - last(slice, point))));
}

describe("3D smoke", () => {
  const column = (x: number, y: number, step: number) => [4, 5, 6, 7, 8, 9, 10].map((k) => [x, y, k * step]);

  test("densities are the slice's, to half a step", () => {
    const worst = worstDifference(
      fieldOf(smoky, "smoke3d.soot-density"),
      fieldOf(smoky, "slice.soot-density.3d"),
      column(0.8, 0.8, 0.2),
    );
    expect(worst).toBeLessThan(4.75e-4 / 254 / 1.99);
  });

  test("opacities are turned back into densities, whatever their label", () => {
    const smoke = fieldOf(old, "smoke3d.soot-density");
    expect(smoke).toMatchObject({ name: "SOOT MASS FRACTION", unit: "kg/m3", details: { massExtinction: 8700 } });
    expect(worstDifference(smoke, fieldOf(old, "slice.soot-density.3d"), column(0.6, 0.75, 0.15))).toBeLessThan(5e-6);
  });

  test("what FDS 6.9 labels TEMPERATURE is the gas's, to a step, only outside the flame", () => {
    const [smoke, slice] = [
      fieldOf(room, "smoke3d.effective-flame-temperature"),
      fieldOf(room, "slice.temperature.3d"),
    ];
    expect([smoke.name, smoke.notes?.[0]]).toEqual(["TEMPERATURE", expect.stringContaining("not the gas temperature")]);
    expect(worstDifference(smoke, slice, column(1.4, 0, 0.2))).toBeLessThan(1980 / 254);
    expect(worstDifference(smoke, slice, column(0.6, 0, 0.2))).toBeGreaterThan(500);
  });

  test.skipIf(!hasShared)("the density file of FDS 6.10 agrees with its opacities", () => {
    const run = open(join(SHARED, "fds", "pub_no_vents_6101", "no_vents.smv"));
    const smoke = fieldOf(run, "smoke3d.soot-density");
    const [densities, bytes] = [smoke.read(0, 5), smoke.read(0, 5, { raw: true })];
    const dx = smoke.blocks()[0].axes[0].coordinates[1];
    const worst = densities.reduce(
      (most, density, i) => Math.max(most, Math.abs(254 * (1 - Math.exp(-8700 * dx * density)) - bytes[i])),
      0,
    );
    expect(worst).toBeLessThan(0.7);
    expect(new Set(densities).size).toBeGreaterThan(new Set(bytes).size);
  });
});

describe("geometry", () => {
  const { obstructions, vents, markers, events } = room.geometry!();
  const named = (name: string) => obstructions.find((each) => each.name === name)!;

  test("a wall with a hole keeps its pieces, and a table its two meshes", () => {
    expect(named("front wall").pieces).toHaveLength(3);
    expect(named("table across meshes").bounds).toEqual({ min: [1.4, 0.6, 0.6], max: [2.4, 1.2, 0.8] });
    expect(named("late box").exists).toEqual([{ start: 20.061183, end: null }]);
  });

  test("surfaces and colours are those of the input", () => {
    expect(named("burner").pieces[0].surfaces).toEqual([...Array(5).fill("LINING"), "BURNER"]);
    expect(named("thin screen").pieces[0].colours[0]).toEqual([0, 0.47059, 1, 0.5]);
  });

  test("vents are read despite their comments", () => {
    expect(vents.filter(({ wall, mesh }) => !wall && mesh === 2).map(({ open, facing }) => [open, facing])).toEqual([
      [true, -1],
      [true, -3],
    ]);
  });

  test("devices and events are linked and timed", () => {
    expect(markers.find(({ name }) => name === "CO2 50% height")).toMatchObject({
      dataset: "device.co2-50-height",
      position: [2.1, 0.1, 1.3],
    });
    expect(events.filter(({ time }) => time < 15).map(({ kind, name, state }) => [kind, name, state])).toEqual([
      ["device", "clock 10", true],
      ["control", "open door", false],
      ["obstruction", "door leaf", false],
    ]);
  });
});

describe("other output", () => {
  test("a line device lies along its axis", () => {
    const line = fieldOf(room, "line.t-tree");
    expect(line.spans).toEqual([2]);
    expect([line.blocks()[0].axes[2].coordinates[1], line.read(0, 0)[1]]).toEqual([0.3, 34.939959]);
  });

  test("a wall profile has its depths, and its unit from the input", () => {
    const profile = fieldOf(dev, "profile.ceiling");
    expect(profile).toMatchObject({ unit: "C", position: [0.675, 0.825, 1.8], movingGrid: false });
    expect([profile.blocks(1)[0].axes[0].coordinates.at(-1), profile.read(0, 1)[0]]).toEqual([0.01, 33.29828]);
  });

  test("time steps run over simulated time", () => {
    const steps = tableOf(room, "steps");
    expect(steps.columns().map(({ name }) => name)).toEqual(["Time Step", "Step Size", "CPU Time"]);
    expect([steps.times()[1], steps.read(0)[1]]).toEqual([0.41225, 2]);
  });

  test("each quantity of a particle class is its own", () => {
    const drops = findShaped(open(join(fixture("particles"), "particles.smv")), "water drops", "points");
    const range = (id: string) => {
      const values = [...drops.chunks(27, [id])].flatMap(([chunk]) => [...chunk]);
      return [Math.min(...values), Math.max(...values)];
    };
    expect(range("particle-temperature").every((value) => value > 10 && value <= 100)).toBe(true);
    expect(range("particle-diameter")[1]).toBeGreaterThan(200);
  });

  test("the quantised isosurface of FDS 5 lies where the Plot3D data has its level", () => {
    const run = open(join(fixture("fds5_room"), "fds5_room.smv"));
    const [{ vertices, triangles, levels }] = findShaped(run, "isosurface.temperature", "surface").read(6);
    const field = fieldOf(run, "plot3d.temperature");
    const errors = [...triangles].map((vertex, corner) =>
      Math.abs(
        samplePoints(field, 1, [[...vertices.subarray(3 * vertex, 3 * vertex + 3)] as Vec3])[0] -
          levels![Math.floor(corner / 3)],
      ),
    );
    expect(errors.sort((one, other) => one - other)[errors.length >> 1]).toBeLessThan(1);
  });

  test("a slice cut by GEOM drops the triangles in the solid", () => {
    const slice = findShaped(
      open(join(fixture("geom_dev"), "geom.smv")),
      "geom-slice.velocity.z1.0625.cell",
      "surface",
    );
    const [[masked], [raw]] = [slice.read(10), slice.read(10, { raw: true })];
    expect([raw.values?.length, masked.values?.length, masked.triangles.length / 3]).toEqual([242, 207, 207]);
    expect(Math.min(...masked.values!)).toBeGreaterThan(0);
  });
});
