// At the size of a building, what is left out of a list, a report or a file must be said.
import { join } from "node:path";
import { expect, test } from "vitest";
import { infoText } from "../../main/cli/info-text.ts";
import { chooseDatasets, leftOutText } from "../../native-workers/analysis/report/choice.ts";
import { gravestOf } from "../../native-workers/analysis/review/check.ts";
import { exportDatasets } from "../../native-workers/export/export.ts";
import { eventRules } from "../../native-workers/figure/plots.ts";
import { scratchFolder } from "../support/files.ts";
import { madeRun, mesh, slice } from "./studies/made-run.ts";

const count = (length: number) => Array.from({ length }, (_, i) => i);

test("a report maps heat and smoke on each of ten storeys, and names the rest", () => {
  const meshes = [mesh(1, [0, 2, 0, 2, 0, 30], [2, 2, 30])];
  const datasets = count(10).flatMap((storey) =>
    ["VELOCITY", "PRESSURE", "SOOT VISIBILITY", "TEMPERATURE"].map((name) =>
      slice(meshes, { name, unit: "", z: 3 * storey + 2, times: [0], value: () => 1 }),
    ),
  );
  const { figures, leftOut } = chooseDatasets(madeRun(meshes, datasets));
  expect(figures.map(([{ name, plane }]) => `${name} ${plane!.position}`)).toEqual(
    count(10).flatMap((storey) => [`SOOT VISIBILITY ${3 * storey + 2}`, `TEMPERATURE ${3 * storey + 2}`]),
  );
  expect(leftOutText(leftOut).join()).toContain('10 maps of "Velocity" and 10 maps of "Pressure"');
});

test("a bare array warns of uneven steps, and an archive has no need to", async () => {
  const warnings = async (cells: number, name: string, times = [0, 10.1, 20]) => {
    const meshes = [mesh(1, [0, 2, 0, 2, 0, 2], [2, 2, 2]), mesh(2, [2, 4, 0, 2, 0, 2], [cells, 2, 2])];
    const dataset = slice(meshes, { name: "TEMPERATURE", unit: "C", z: 1, times, value: () => 20 });
    const sources = [{ run: madeRun(meshes, [dataset]), dataset }];
    const exported = await exportDatasets(sources, join(scratchFolder(), name), { times: [null, null] });
    return exported.warnings.map(({ message }) => message);
  };
  expect(await warnings(4, "a.npy")).toEqual([expect.stringContaining("uneven steps (0.5 to 1 m in x)")]);
  expect(await warnings(2, "a.npy", [0, 1, 11])).toEqual([expect.stringContaining("(1 to 10 s in time)")]);
  expect([await warnings(2, "a.npy"), await warnings(4, "a.npz")]).toEqual([[], []]);
});

test("info sums up a thousand obstructions unless it is asked for all", () => {
  const obstructions = count(1000).map((i) => ({
    ...{ id: `obst-${i}`, name: "Wall", meshes: [1], exists: [{ start: null, end: i < 3 ? 10 : null }] },
    bounds: { min: [i, 0, 0], max: [i + 1, 1, 1] },
  }));
  const listing = { kind: "fds", name: "tower", path: "", datasets: [], warnings: [], obstructions } as never;
  expect(infoText(listing, {})).toMatch(
    /Obstructions \(1000\)\n +Within x 0 to 1000, .* 3 of them come or go\..*\n\nNo d/,
  );
  expect(infoText(listing, {}, true).match(/obst-/g)).toHaveLength(1000);
});

test("a plot says where its marks of events end", () => {
  const events = count(100).map((i) => ({ time: 100 - i, kind: "device" as const, name: `${i}`, state: true }));
  const rules = eventRules([{ events, plotted: [] }], { events: "all" });
  expect(rules.map(({ x }) => x)).toEqual(count(61).map((i) => i + 1));
  expect(rules[60].label).toContain("40 more events");
});

test("a review never loses a warning behind many notes", () => {
  const findings = count(30).map((i) => ({ severity: i === 29 ? "warning" : "note", message: `${i}`, lines: [i] }));
  const kept = gravestOf(findings as never, 3, "overlaps");
  expect(kept.map(({ message }) => message)).toEqual(["29", "0", "1", "27 more overlaps."]);
  expect(kept[3].lines).toHaveLength(27);
});
