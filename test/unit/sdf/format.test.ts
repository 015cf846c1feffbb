import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findDataset, findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { openSdf } from "../../../native-workers/library/sdf.ts";
import { open } from "../../../native-workers/sdf/reader.ts";
import { everyKindOfBlock, LARGE_ID } from "../../fixtures/sdf/every-block.ts";
import {
  type Block,
  type DumpOptions,
  float64,
  plainMesh,
  plainVariable,
  pointVariable,
  writeDump,
} from "../../fixtures/sdf/writer.ts";
import { scratchFolder } from "../../support/files.ts";

function dumpOf(blocks: Block[], options: DumpOptions = {}): string {
  const path = join(scratchFolder(), "dump.sdf");
  writeDump(path, blocks, options);
  return path;
}

describe.each<DumpOptions>([
  {},
  { bigEndian: true },
  { summary: false },
  { revision: 0, summary: false },
  { revision: 9 },
])("a dump written with %j", (options) => {
  const path = dumpOf(everyKindOfBlock(), { ...options, time: 1e-15, step: 3 });
  const [run, file] = [open(path), openSdf(path)];

  test("has its header and run information", () => {
    expect(run.details).toMatchObject({ time: 1e-15, step: 3, runInfo: { version: "4.19.7", commit: "abc123" } });
  });

  test("places a face variable on the upper faces, and others at the cell centres", () => {
    const coordinates = (id: string) =>
      findShaped(run, id, "field")
        .blocks()[0]
        .axes.map((axis) => [...axis.coordinates]);
    expect(coordinates("ex")).toEqual([[1e-6, 2e-6, 4e-6], [15, 25], [0]]);
    expect(coordinates("rho")[0]).toEqual([0.5e-6, 1.5e-6, 3e-6]);
    expect([...file.read("Electric Field/Ex").grid![0].values]).toEqual([1e-6, 2e-6, 4e-6]);
  });

  test("applies multipliers in double precision, and reads spans and series", () => {
    const rho = findShaped(run, "rho", "field");
    expect([...rho.read(0, 0, { span: [4, 6] })]).toEqual([5 * 2 ** 100, 2 ** 200]);
    expect(rho.readSeries(0, [2, 0], { raw: true }).map((series) => series[0])).toEqual([3, 1]);
    expect([...findShaped(run, "count", "field").read(0, 0)]).toEqual([-1, 2, -(2 ** 40), 2 ** 40 + 1, 5, 6]);
  });

  test("gives particles with their weights, and exact IDs through the library", () => {
    const ions = findShaped(run, "grid/Ion", "points");
    expect([ions.coordinates, ions.weight, ions.tag]).toEqual([["x", "y"], "weight/ion", "id/ion"]);
    const [chunk] = ions.chunks(0, ["y", "weight/ion"]);
    expect(chunk.map((values) => [...values])).toEqual([
      [14, 16, 18],
      [1, 10, 100],
    ]);
    expect(file.read("id/ion").values).toEqual(BigInt64Array.of(1n, 2n, LARGE_ID));
  });

  test("reaches every other kind of block, and names the unknown one", () => {
    const values = (id: string) => [...file.read(id).values!];
    expect(findDataset(run, "energy")).toMatchObject({ unit: "J", title: "Total Energy" });
    expect([...findShaped(run, "settings", "table").read(1)]).toEqual([-2]);
    expect(["numbers", "halved", "flags", "cpu"].map(values)).toEqual([
      [4, 5, 6],
      [7n, 8n],
      [1, 0],
      [1, 2, 1],
    ]);
    expect(findDataset(run, "words").details?.text).toEqual(["normal", "restart"]);
    expect(file.read("species").details).toMatchObject({ members: ["rho", "count"], memberNames: ["a", "b"] });
    expect(new TextDecoder().decode(file.read("deck").values)).toBe("begin:control");
    expect(run.warnings().map(({ message }) => message)).toEqual([
      expect.stringMatching(/"future" of dump.sdf.*type 77/),
    ]);
    expect(() => file.read("deleted")).toThrow(/no block "deleted"/);
  });
});

test("quadruple precision is rounded to double", () => {
  const bytes = Buffer.from("c0004000000000000000000000000000" + "3ffd5555555555555555555555555555", "hex");
  const block = { ...plainVariable("q", "Q", bytes, { dims: [2] }), dataType: "float128" } as const;
  expect([...openSdf(dumpOf([block], { bigEndian: true })).read("q").values!]).toEqual([-2.5, 1 / 3]);
});

test("a variable without its mesh lies on index axes, and particles without theirs still pair up", () => {
  const px = pointVariable("Px", "Ion", float64(3, 4));
  const run = open(dumpOf([plainVariable("a", "A", float64(5, 6)), px, pointVariable("Py", "Ion", float64(5, 6))]));
  const field = findShaped(run, "a", "field");
  expect([...field.blocks()[0].axes[0].coordinates]).toEqual([0, 1]);
  expect(field.notes?.[0]).toMatch(/mesh "grid" is missing/);
  const [[py]] = findShaped(run, "px/ion", "points").chunks(0, ["py/ion"]);
  expect([...py]).toEqual([5, 6]);
});

test("a variable of four axes is listed with the reason, and the library reads it", () => {
  const axes = [0, 1, 2, 3].map(() => ({ values: float64(0, 2) }));
  const path = dumpOf([plainVariable("f", "F", float64(9), { dims: [1, 1, 1, 1] }), plainMesh("grid", "Grid", axes)]);
  expect(open(path).warnings()[0].message).toMatch(/4 axes/);
  expect(
    openSdf(path)
      .read("f")
      .grid!.map(({ values }) => values[0]),
  ).toEqual([1, 1, 1, 1]);
});

test("a block that claims more values than it has is left out, and a shared name asks for an ID", () => {
  const blocks = ["a", "b"].map((id) => plainVariable(id, "Same", float64(1)));
  const file = openSdf(dumpOf([...blocks, plainVariable("huge", "Huge", float64(1), { dims: [2 ** 30, 2 ** 30] })]));
  expect(file.warnings).toEqual([expect.stringMatching(/"huge" of dump.sdf is damaged/)]);
  expect(() => file.read("Same")).toThrow(/Use an ID: a, b/);
});
