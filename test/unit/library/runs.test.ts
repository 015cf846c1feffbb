import { describe, expect, test } from "vitest";
import { InputError, openRun } from "../../../native-workers/index.ts";
import { Surface } from "../../../native-workers/library/run/shapes.ts";
import { fixture, ROOM } from "../fds/support.ts";

const room = await openRun(ROOM);
const mixed = await openRun(fixture("mixed_dev"));

describe("collections", () => {
  test("find by ID, name and label, and name the candidates of an ambiguous one", () => {
    expect(room.slices.get("O2 high").id).toBe("slice.oxygen-volume-fraction.z1.9.cell");
    expect(room.slices.get("hrrpuv").cellCentered).toBe(true);
    expect(() => room.slices.get("TEMPERATURE")).toThrow(/fits more than one slice.*slice\.temperature\.3d/);
    expect(() => room.devices.get("nothing")).toThrow(InputError);
    expect(room.meshes.get("East side").number).toBe(2);
  });

  test("filter, and prefer a plane to the volume around it", () => {
    const temperature = room.slices.filter({ quantity: "temperature" });
    expect(temperature.length).toBe(4);
    expect(temperature.nearest([1.8, 1, 1]).id).toBe("slice.temperature.x1.8");
    expect(room.devices.filter(({ unit }) => unit === "C").quantities).toEqual(["TEMPERATURE", "THERMOCOUPLE"]);
    expect(room.obstructions.nearest([0.8, 0, 0.5]).name).toBe("burner");
    expect(room.obstructions.nearest([2.9, 0, 1.1]).name).toBe("door leaf");
  });
});

describe("fields", () => {
  const volume = room.slices.get("volume");

  test("a cut of the 3D slice is the 2D slice that FDS wrote there", () => {
    expect(volume.select({ y: 0 }).read().values).toEqual(room.slices.get("slice.temperature.y0").read().values);
  });

  test("fill replaces exactly the masked values, and raw shows the placeholders", () => {
    const { values, mask } = volume.read({ fill: -1 });
    expect([...values].map((value) => Number(value === -1))).toEqual([...mask]);
    const soot = mixed.slices.get("SOOT DENSITY");
    expect(soot.statistics().max).toBeLessThan(0.01);
    expect(soot.statistics({ raw: true }).max).toBeCloseTo(1.195, 2);
  });

  test("the two sides of a mesh border are the two meshes' parts", () => {
    const border = room.slices.get("on the border cc");
    const parts = border.parts().map((part) => part.read());
    expect(parts.map(({ coordinates }) => coordinates[0][0])).toEqual([1.7, 1.9]);
    expect(border.select({ side: "upper" }).read().values).toEqual(parts[1].values);
  });

  test("components are cut as their field is", () => {
    const [, , w] = room.slices.get("slice.temperature.y0").parts()[1].components();
    expect(w?.read().values).toEqual(room.slices.get("slice.w-velocity.y0").parts()[1].read().values);
    expect(volume.components()).toEqual([null, null, null]);
  });

  test("an index outside the array is refused", () => {
    expect(() => volume.read().at(21, 0, 0)).toThrow(RangeError);
  });

  test("what a caller changes stays with the caller", () => {
    const hrr = room.hrr.get("HRR");
    hrr.values().fill(-1);
    hrr.times().fill(-1);
    volume.coordinates()[0].fill(-1);
    expect([hrr.values()[0], hrr.times()[0], volume.coordinates()[0][0]]).toEqual([0, 0, 0]);
  });
});

test("an obstruction's faces are gathered over meshes", () => {
  const table = room.obstructions.get("table across meshes").boundaries().get("WALL TEMPERATURE");
  expect(table.facings()).toEqual([-1, 1, -2, 2, -3, 3]);
  expect(table.select({ facing: 3 }).read().shape).toEqual([6, 4, 1]);
  expect(table.nearestPatch([2.2, 0.9, 0.9])).toMatchObject({ mesh: 2, facing: 3, obstruction: "obst-3" });
});

test("a mesh's solid cells follow time", () => {
  const west = room.meshes.get("1");
  const count = (time: number) => west.solidCells(time).filter(Boolean).length;
  expect([count(0), count(21)]).toEqual([4 + 6 + 9, 4 + 6 + 9 + 12]);
  expect(west.nearestIndex([0.29, -1.4, 2.4], { cellCentered: true })).toEqual([1, 0, 11]);
});

test("a particle is followed by its tag", () => {
  const tracers = mixed.points.get("tracers");
  const { values, frame } = tracers.read({ time: 3 });
  const ages = tracers.track(values.tag[0]).values("PARTICLE AGE");
  expect(ages[frame]).toBe(values["particle-age"][0]);
});

test("an isosurface is joined over meshes", () => {
  const surface = mixed.surfaces.get("isosurface.velocity");
  const [all, first, second] = [undefined, 1, 2].map((mesh) => surface.read({ mesh }));
  const corners = ({ triangles, vertices }: typeof all) => [...triangles].map((vertex) => vertices[3 * vertex]);
  expect(corners(all)).toEqual([...corners(first), ...corners(second)]);
  expect(all.values?.length).toBe(all.vertices.length / 3);
});

test("a surface keeps its values while its first mesh has no triangles", () => {
  const empty = { vertices: new Float32Array(0), triangles: new Uint32Array(0) };
  const one = {
    vertices: new Float32Array(9),
    triangles: Uint32Array.of(0, 1, 2),
    values: Float32Array.of(7),
    valuesAt: "face",
  };
  const model = { id: "", name: "", shape: "surface", times: () => Float64Array.of(0), read: () => [empty, one] };
  expect(new Surface(model as never, { warn() {}, assertCurrent() {} }).read()).toMatchObject({
    values: one.values,
    valuesAt: "face",
  });
});

test("a released run gives the same values", () => {
  const read = () => [room.devices.get("layer").values(), room.slices.get("volume").read().values];
  const before = read();
  room.release();
  expect(read()).toEqual(before);
});
