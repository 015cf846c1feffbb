// Blocks that are laid out as EPOCH's diagnostics.F90 and dist_fn.F90 write them.
import { join } from "node:path";
import { expect, test } from "vitest";
import { placeCaveats } from "../../../native-workers/field/datasets/caveats.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { histogram } from "../../../native-workers/field/points/histogram.ts";
import { open } from "../../../native-workers/sdf/reader.ts";
import {
  type Block,
  constant,
  float64,
  plainMesh,
  plainVariable,
  pointMesh,
  writeDump,
} from "../../fixtures/sdf/writer.ts";
import { scratchFolder } from "../../support/files.ts";

function openDump(blocks: Block[]) {
  const path = join(scratchFolder(), "0000.sdf");
  writeDump(path, blocks);
  return open(path);
}

const line = (id: string, start: number, axis = {}) =>
  plainMesh(id, id, [{ values: float64(start, start + 1, start + 2), ...axis }]);
const on = (mesh: string) => plainVariable(`on ${mesh}`, `on ${mesh}`, float64(1, 2), { mesh });
const electrons = pointMesh("e", [{ values: float64(0, 0.5, 2) }]);

test("an offset window is noted on subsets, distribution functions and particles, but not on momenta", () => {
  const momentum = { label: "Px", unit: "kg.m/s" };
  const shifted = ["grid", "grid/sub", "grid/r_skip", "grid/x/e"];
  const own = [
    ...shifted.flatMap((id) => [line(id, 0), on(id)]),
    line("grid/px/e", 0, momentum),
    on("grid/px/e"),
    electrons,
  ];
  const full = ["grid_full", "grid_full/r_skip", "grid_full/x/e"].map((id) => line(id, 7));
  const run = openDump([...own, ...full, line("grid_full/px/e", 0, momentum)]);
  const noted = run.datasets.filter(({ notes }) => notes?.join().includes("moving window")).map(({ id }) => id);
  expect(noted).toEqual([...shifted.map((id) => `on ${id}`), "grid/e"]);
  expect(placeCaveats(findShaped(run, "on grid/sub", "field"), [0.5, 0, 0], [0.5, 0, 0]).join()).toContain(
    "moving window",
  );
  expect(openDump(own).datasets.filter(({ notes }) => notes)).toEqual([]);
});

test("one weight for a whole species counts for each of its particles", () => {
  const run = openDump([
    constant("weight/p", "Particles/Weight/p", 7),
    constant("weight/e", "Particles/Weight/e", 1e9),
    electrons,
  ]);
  const { counts, weighted } = histogram(findShaped(run, "grid/e", "points"), 0, { bins: 2 });
  expect([weighted, ...counts]).toEqual([true, 2e9, 1e9]);
});
