// Every reference file against the values that two other readers agree on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { blockShape } from "../../../native-workers/field/grid/axis.ts";
import { findDataset, findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Dataset } from "../../../native-workers/field/model.ts";
import { openSdf } from "../../../native-workers/library/sdf.ts";
import { open } from "../../../native-workers/sdf/reader.ts";
import { hasShared, SHARED } from "../../support/files.ts";

const FOLDER = join(SHARED, "sdf");
const files = hasShared
  ? readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".sdf"))
  : [];

function storedValues(dataset: Dataset): number[] {
  if (dataset.shape === "field") return [...dataset.read(0, 0, { raw: true })];
  if (dataset.shape === "table") return [...dataset.read(0, { raw: true })];
  if (dataset.shape !== "points") return [];
  return Array.from(dataset.chunks(0, [dataset.primary!], { raw: true }), ([values]) => [...values]).flat();
}

describe.skipIf(!hasShared)("the reference dumps", () => {
  test.each(files)("%s has the expected blocks and values", (name) => {
    const path = join(FOLDER, name);
    const expected = JSON.parse(readFileSync(path.replace(/sdf$/, "expected.json"), "utf8"));
    const [run, file] = [open(path), openSdf(path)];
    expect(run.warnings()).toEqual([]);
    expect(run.details).toMatchObject({ time: expected.time, step: expected.step, code: expected.codeName });
    expect(file.blocks.map(({ id }) => id)).toEqual(expected.blocks.map(({ id }: { id: string }) => id));
    for (const want of expected.blocks) {
      const extra = expected.extra.blocks[want.id];
      const content = file.read(want.id, { raw: true });
      if (extra.first) expect(content.grid!.map(({ values }) => values[0])).toEqual(extra.first);
      if (extra.last) expect(content.grid!.map(({ values }) => values.at(-1))).toEqual(extra.last);
      if (extra.values) expect(Array.from<number | bigint, number>(content.values!, Number)).toEqual(extra.values);
      if (extra.strings) expect(content.strings).toEqual(extra.strings);
      if (extra.pairs) expect(Object.fromEntries(content.pairs!)).toEqual(extra.pairs);
      if (extra.variableIds) expect(content.details.members).toEqual(extra.variableIds);
      if (extra.commit) expect(file.runInfo).toMatchObject({ commit: extra.commit, version: extra.version.join(".") });
      if (want.type === "other") continue;
      const dataset = findDataset(run, want.id);
      expect([dataset.kind, dataset.name]).toEqual([want.type.replace("_", "-"), want.name]);
      expect([dataset.details?.dims, dataset.details?.stagger]).toEqual([want.dims, want.stagger]);
      if ("value" in want) expect(storedValues(dataset)).toEqual([want.value]);
      if (!("min" in want)) continue;
      const values = Float64Array.from(storedValues(dataset)).sort();
      expect([values[0] + 0, values.at(-1)! + 0]).toEqual([want.min + 0, want.max + 0]);
      const error = Math.abs(values.reduce((sum, value) => sum + value) / values.length - want.mean);
      expect(error).toBeLessThanOrEqual(1e-10 * Math.max(-want.min, want.max));
    }
  });

  test.each([
    ["synthetic/staggers_3d.sdf", 1, [1, 1, 1]],
    ["byte_order/big_endian.sdf", 1, [1, 1, 1]],
    ["synthetic/mults.sdf", 2500, [1e-6, 2e-6, 5e-7]],
  ])("in %s each of the eight staggers holds x + 10 y + 100 z at its own coordinates", (name, mult, mults) => {
    const run = open(join(FOLDER, name));
    const staggered = run.datasets.filter(({ id }) => id.startsWith("f_"));
    expect(staggered).toHaveLength(8);
    for (const { id } of staggered) {
      const field = findShaped(run, id, "field");
      const [block] = field.blocks();
      const [nx, ny] = blockShape(block);
      field.read(0, 0).forEach((value, n) => {
        const indices = [n % nx, Math.floor(n / nx) % ny, Math.floor(n / nx / ny)];
        const [x, y, z] = indices.map((index, axis) => block.axes[axis].coordinates[index] / mults[axis]);
        expect(value / mult).toBeCloseTo(x + 10 * y + 100 * z, 6);
      });
    }
  });

  test("a moving window has its own axes in each frame", () => {
    const field = findShaped(open(join(FOLDER, "moving_window_2d")), "number_density/electron", "field");
    expect(field.movingGrid).toBe(true);
    const starts = [0, 1, 2, 3, 4].map((frame) => field.blocks(frame)[0].axes[0].edges[0].toFixed(2));
    expect(starts.map(Number)).toEqual([0, 0.49, 0.99, 1.49, 1.99]);
  });

  test("a series has frames only where a block was written, and warns only of different jobs", () => {
    const run = open(join(FOLDER, "particles_1d"));
    expect(findDataset(run, "ex").times()).toHaveLength(11);
    expect(findDataset(run, "grid/proton").files).toEqual(["0000.sdf", "0010.sdf"]);
    expect(run.warnings()).toEqual([]);
    expect(open(join(FOLDER, "mismatched_jobs")).warnings()[0].message).toMatch(/3 different jobs/);
  });

  test("a stitched tensor links its components, and a Lagrangian mesh is a set of points", () => {
    const run = open(join(FOLDER, "synthetic", "stitched.sdf"));
    expect(findDataset(run, "vx").vector).toEqual(["vx", "vy", null]);
    expect(findShaped(run, "lag", "points").count(0)).toBe(35);
    expect(findDataset(run, "p_lag").notes?.[0]).toMatch(/Lagrangian/);
  });
});
