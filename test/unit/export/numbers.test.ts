import fc from "fast-check";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { writeVtk } from "../../../native-workers/export/data/vtk-xml.ts";
import { writeAtomically } from "../../../native-workers/io/write.ts";
import { csvText } from "../../../native-workers/export/csv.ts";
import { withZFastest } from "../../../native-workers/export/data/write-numpy.ts";
import { cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import { lazyField, memoryTable } from "../../../native-workers/field/build.ts";
import { FIXTURES, scratchFolder } from "../../support/files.ts";
import {
  exported,
  fieldOn,
  linesOf,
  parseNpy,
  points,
  readNpz,
  readVtk,
  slice,
  surface,
  valueAt,
  volume,
} from "./support.ts";

const table = (name: string, times: number[], values: number[]) =>
  memoryTable({ id: name, name, unit: "C", times, columns: [{ name, unit: "C", values }] });

describe("CSV", () => {
  it("keeps text from becoming a formula, and negative numbers as numbers", () => {
    const text = csvText([
      { name: "=cmd()", values: ["+1", " @x", "a;=b", 'say "hi", twice'] },
      { name: "v", unit: "m", values: Float32Array.of(-0.1, NaN, 1e-30) },
    ]);
    expect(text).toBe(`'=cmd(),v (m)\n'+1,-0.1\n' @x,\n"a;'=b",1e-30\n"say ""hi"", twice",\n`);
  });

  it("joins tables on their times without interpolating", async () => {
    const path = await exported([table("a", [0, 2], [20.1, 30]), table("b", [1, 2], [0, -40])], "t.csv", {
      units: { temperature: "K" },
    });
    expect(linesOf(path)).toEqual(["Time (s),a (K),b (K)", "0,293.25,", "1,,273.15", "2,303.15,233.15"]);
  });

  it("smooths before it cuts out a span", async () => {
    const path = await exported(table("a", [0, 1, 2, 3], [0, 0, 4, 0]), "t.csv", { smooth: 2, times: [1, 2] });
    expect(linesOf(path)).toEqual(['Time (s),"a, moving average over 2 s (°C)"', "1,1", "2,2"]);
  });

  it("gives one row to a step that two files round differently", async () => {
    const devices = table("a", [0, 0.6183798, 1.0410133, 3600.1235], [1, 2, 3, 4]);
    const hrr = table("b", [0, 0.61837983, 1.0410134, 1.0411, Math.fround(3600.12346)], [5, 6, 7, 8, 9]);
    const rows = linesOf(await exported([devices, hrr], "t.csv")).slice(1);
    expect(rows).toEqual(["0,1,5", "0.6183798,2,6", "1.0410133,3,7", "1.0411,,8", "3600.1235,4,9"]);
  });

  it("loses no value where times repeat, or are large beside their steps", async () => {
    const rowsOf = async (a: number[], b: number[]) =>
      linesOf(await exported([table("a", a, [1, 2, 3]), table("b", b, [4, 5, 6])], "t.csv")).slice(1);
    expect(await rowsOf([0, 1, 1], [1, 1, 2])).toEqual(["0,1,", "1,2,4", "1,3,5", "2,,6"]);
    const clock = (...seconds: number[]) => seconds.map((second) => 1.7e9 + second);
    expect(await rowsOf(clock(0, 1, 2), clock(0.5, 1, 2.5))).toHaveLength(5);
  });

  it("has each place outside solids once", async () => {
    const [header, ...rows] = linesOf(await exported(volume, "v.csv", { times: [1, null] }));
    expect(header).toBe("Time (s),x (m),y (m),z (m),T (°C)");
    expect(new Set(rows).size).toBe(2 * (18 + 4 - 1));
    expect(rows).toHaveLength(2 * (18 + 4 - 1));
    for (const [time, x, y, z, value] of rows.map((row) => row.split(",").map(Number)))
      expect(value).toBe(valueAt([x, y, z], time));
  });

  it("has every stored sample when raw, and claims no unit", async () => {
    const [header, ...rows] = linesOf(await exported(volume, "v.csv", { frame: 0, raw: true }));
    expect([header, rows.length]).toEqual(["Time (s),x (m),y (m),z (m),Mesh,T (as stored)", 18 + 8]);
  });

  it("takes probes, profiles and averages", async () => {
    expect(linesOf(await exported(volume, "p.csv", { at: [[2.9, 1, 1]], every: 2 }))).toEqual([
      'Time (s),"T at x = 3 m, y = 1 m, z = 1 m (°C)"',
      "0,113",
      "2,2113",
    ]);
    expect(linesOf(await exported(volume, "p.csv", { from: [1, 0.5, 1], to: [2, 0.5, 1], time: 0.9 }))).toEqual([
      "Time (s),Distance (m),x (m),y (m),z (m),T (°C)",
      "1,0,1,0.5,1,1106",
      "1,1,2,0.5,1,1107",
    ]);
    expect(linesOf(await exported(slice, "a.csv", { average: true, times: [1, 2] })).slice(0, 2)).toEqual([
      "x (m),y (m),z (m),T (°C)",
      "1.5,0.5,0,1506.5",
    ]);
  });

  it("puts fields side by side only if they share a grid", async () => {
    const line = (name: string, nodes: number[]) =>
      fieldOn([{ axes: [nodeAxis(nodes), flatAxis(), flatAxis()] }], { name, times: [0] });
    const path = await exported([line("a", [0, 1]), line("b", [0, 1])], "l.csv");
    expect(linesOf(path).slice(1)).toEqual(["0,0,0,0", "0,1,1,1"]);
    expect(linesOf(await exported([line("a", [0, 1]), line("b", [0, 2])], "l.csv")).slice(1)).toEqual([
      "0,0,0,",
      "0,1,1,",
      "0,0,,0",
      "0,2,,2",
    ]);
  });

  it("writes points, their weighted histogram, and surfaces", async () => {
    expect(linesOf(await exported(points, "p.csv"))).toEqual([
      "Time (s),x (m),y (m),Weight",
      "1,0,10,20",
      "1,1,11,21",
      "1,2,12,22",
    ]);
    expect(
      linesOf(await exported(points, "h.csv", { plot: "histogram", bins: 2, xRange: [0, 4], frame: 1 })).slice(1),
    ).toEqual(["1,1,41", "1,3,22"]);
    const rows = linesOf(await exported(surface, "s.csv"));
    expect([rows[0], rows[6]]).toEqual(["Time (s),Triangle,x (m),y (m),z (m),T (°C)", "1,1,0,1,1,21"]);
  });
});

describe("NumPy", () => {
  it("turns an array as plain loops do", () => {
    const length = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 40 }), length, length, (nx, ny, nz) => {
        const plain: number[] = [];
        for (let i = 0; i < nx; i++)
          for (let j = 0; j < ny; j++) for (let k = 0; k < nz; k++) plain.push(i + nx * (j + ny * k));
        const turned: number[] = [];
        for (const slab of withZFastest(
          new Float32Array(plain.length).map((_, i) => i),
          [nx, ny, nz],
        ))
          turned.push(...slab);
        expect(turned).toEqual(plain);
      }),
    );
  });

  it("indexes one frame by x, y, z, with NaN in solids and gaps", async () => {
    const { type, shape, values } = parseNpy(readFileSync(await exported(volume, "v.npy", { frame: 1 })));
    expect([type, shape]).toEqual(["f4", [4, 2, 3]]);
    const places = [0, 1, 2, 3].flatMap((x) => [0, 1].flatMap((y) => [0, 1, 2].map((z) => [x, y, z])));
    expect(values).toEqual(
      places.map(([x, y, z]) => (x + y + z === 0 || (x === 3 && z === 2) ? NaN : valueAt([x, y, z], 1))),
    );
  });

  it("archives a cut with its times and coordinates, as the stored version 1 has them", async () => {
    const archive = readNpz(
      await exported(volume, "v.npz", { plane: { axis: 2, position: 0.8 }, times: [1, 2], units: { length: "ft" } }),
    );
    expect([archive.values.shape, archive.time.values, archive.values.values.at(-1)]).toEqual([
      [2, 4, 2, 1],
      [1, 2],
      2113,
    ]);
    expect(archive.z.values[0]).toBeCloseTo(1 / 0.3048, 12);
    expect(JSON.parse(String.fromCodePoint(...archive.about.values))).toMatchObject({
      version: 1,
      arrays: { z: { unit: "ft" }, values: { unit: "°C" } },
    });
    expect(archive).toEqual(readNpz(join(FIXTURES, "stored", "export-1.npz")));
  });

  it("gives a moving window coordinates for each frame", async () => {
    const moving = lazyField({
      ...{ id: "m", name: "m", unit: "", spans: [0], movingGrid: true, times: () => Float64Array.of(0, 1) },
      blocks: (frame = 0) => [{ axes: [nodeAxis([frame, frame + 1]), flatAxis(), flatAxis()] }],
      read: () => Float64Array.of(5, 6),
    });
    expect(readNpz(await exported(moving, "m.npz")).x).toMatchObject({ shape: [2, 2], values: [0, 1, 1, 2] });
  });

  it("holds points and surfaces", async () => {
    const cloud = readNpz(await exported(points, "p.npz"));
    expect([cloud.count.values, cloud.weight.values]).toEqual([
      [0, 3],
      [20, 21, 22],
    ]);
    expect(parseNpy(readFileSync(await exported(points, "p.npy", { frame: 1, columns: ["y", "x"] }))).values).toEqual([
      10, 0, 11, 1, 12, 2,
    ]);
    expect(readNpz(await exported(surface, "s.npz")).triangles_1.values).toEqual([0, 1, 2, 3, 4, 5]);
  });
});

describe("VTK", () => {
  const filesOf = (pvd: string) =>
    [...readFileSync(pvd, "utf8").matchAll(/timestep="(.*)" part="(.*)" file="(.*)"/g)].map(([, time, part, file]) => ({
      time,
      part,
      ...readVtk(join(dirname(pvd), file)),
    }));

  it("is plain XML, with an array as one run of base64 however it was cut", () => {
    const values = Float32Array.from({ length: 50_000 }, (_, i) => i / 4);
    const chunks = [values.subarray(0, 1), values.subarray(1, 3), values.subarray(3)];
    const PointData = [{ name: "n", unit: "", shape: [values.length], chunks }];
    const path = join(scratchFolder(), "cut.vtp");
    writeAtomically(path, (file) => writeVtk(file, { type: "PolyData", piece: "", sections: { PointData } }));
    const { xml, arrays } = readVtk(path);
    expect(arrays.n).toEqual([...values]);
    expect(xml).toMatch(/^[\n -~]*$/);
  });

  it("has a grid for each mesh and time", async () => {
    const files = filesOf(await exported(volume, "v.pvd", { times: [1, 2] }));
    expect(files.map(({ time, part }) => time + part)).toEqual(["10", "11", "20", "21"]);
    expect(files[3].arrays).toEqual({
      "T (°C)": [2002, 2003, 2012, 2013, 2102, 2103, 2112, 2113],
      x: [2, 3],
      y: [0, 1],
      z: [0, 1],
    });
    const [cells] = filesOf(await exported(slice, "s.pvd", { frame: 0 }));
    expect(cells.xml).toMatch(/Extent="0 4 0 2 0 0">\n<CellData/);
  });

  it("turns the faces of patches towards the gas", async () => {
    const patch = (facing: 2 | -2) => ({
      facing,
      axes: [cellAxis([0, 1]), flatAxis(facing), cellAxis([0, 1])] as never,
    });
    const [{ arrays }] = filesOf(await exported(fieldOn([patch(2), patch(-2)]), "b.pvd", { frame: 0 }));
    const normalY = (face: number) => {
      const [a, b, c] = [0, 1, 2]
        .map((i) => 3 * arrays.connectivity[4 * face + i])
        .map((at) => arrays.Points.slice(at, at + 3));
      return (b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]);
    };
    expect([normalY(0), normalY(1), arrays["T (°C)"]]).toEqual([1, -1, [70.5, 30.5]]);
  });

  it("holds points and surfaces, also when a frame is empty", async () => {
    const [none, some] = filesOf(await exported(points, "p.pvd"));
    expect([none.arrays.Points, some.arrays.Points, some.arrays.Weight]).toEqual([
      [],
      [0, 10, 0, 1, 11, 0, 2, 12, 0],
      [20, 21, 22],
    ]);
    expect(filesOf(await exported(surface, "s.pvd"))[1].arrays).toMatchObject({ "T (°C)": [20, 21], offsets: [3, 6] });
  });
});
