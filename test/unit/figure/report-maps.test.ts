// Bands, styles, limits and the other things that make a picture fit for a report.
import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { presentRunComparison } from "../../../native-workers/analysis/compare/runs/present.ts";
import { tableColour } from "../../../native-workers/display/colour-maps.ts";
import { conversionFor, convert } from "../../../native-workers/display/units.ts";
import { sourceIn } from "../../../native-workers/export/export.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import { datasetFigure } from "../../../native-workers/export/pictures/dataset-figure.ts";
import { projectStyles, saveStyle } from "../../../native-workers/export/style-file.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { cellAxis } from "../../../native-workers/field/grid/axis.ts";
import { sectionOf } from "../../../native-workers/field/parts/section.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { colouringOf } from "../../../native-workers/figure/colours.ts";
import { colourKey } from "../../../native-workers/figure/maps.ts";
import type { ColourKey, MapPanel, PlotPanel } from "../../../native-workers/figure/model.ts";
import { plotPanel } from "../../../native-workers/figure/plots.ts";
import { STYLES_FILE } from "../../../native-workers/figure/styles.ts";
import { runStudy } from "../../../native-workers/library/studies.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { EXAMPLE, FIXTURES, scratchCopy } from "../../support/files.ts";

const ROOM = join(EXAMPLE, "two_mesh_room");
const OFFICE = join(FIXTURES, "../../../shared/data/office");
const SLICE = "slice.temperature.y0";
const VISIBILITY = { name: "SOOT VISIBILITY", unit: "m" };
const TEMPERATURE = { name: "TEMPERATURE", unit: "C" };

function coloursOf(key: ColourKey, values: number[], units = {}): string[] {
  const { table, shade, place } = colouringOf(key, units);
  return values.map((value) => tableColour(table, shade(place(value))));
}
const isBlue = (colour: string) => parseInt(colour.slice(5), 16) > parseInt(colour.slice(1, 3), 16);
const textsOf = (svg: string) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

async function figureOf(datasets: [run: string, id: string][], options: ExportOptions) {
  return datasetFigure(
    await Promise.all(datasets.map(async ([path, id]) => sourceIn(await readRun(path), id))),
    options,
  );
}

describe("colours", () => {
  test.each<[typeof VISIBILITY, ExportOptions, safe: number[], dangerous: number[]]>([
    [VISIBILITY, {}, [10, 10.001, 30, 1000], [9.999, 0]],
    [VISIBILITY, { bands: [0, 5, 10, 30] }, [10, 30, 31], [9.999, 0]],
    [VISIBILITY, { range: [0, 30] }, [10.2, 30], [9.8, 0]],
    [VISIBILITY, { limit: 49.2126, units: { length: "ft" } }, [15.001, 30], [14.99, 10]],
    [TEMPERATURE, {}, [-10, 20, 59.99], [60.01, 2000]],
    [TEMPERATURE, { limit: 323.15, units: { temperature: "K" } }, [20, 49.99], [50.01, 59]],
  ])("%j with %j is blue just on the safe side of its limit", (quantity, options, safe, dangerous) => {
    const key = colourKey(quantity, { min: 0, max: 30 }, options);
    expect(coloursOf(key, [...safe, ...dangerous], options.units).map(isBlue)).toEqual([
      ...safe.map(() => true),
      ...dangerous.map(() => false),
    ]);
  });

  test("each band has its own colour whatever the data's range, and so has what lies beyond", () => {
    const options = { bands: [30, 0, 0.001, 10], colours: ["#ff0000", "#00ff00", "#0000ff"] };
    for (const max of [1, 1e4]) {
      const key = colourKey({ name: "a", unit: "" }, { min: 0, max }, options);
      const [below, ...rest] = coloursOf(key, [-1e-3, 0, 0.000999, 0.001, 9.999, 10, 30, 30.01]);
      expect(rest.slice(0, -1)).toEqual(["#ff0000", "#ff0000", "#00ff00", "#00ff00", "#0000ff", "#0000ff"]);
      expect([below, rest.at(-1)].filter((colour) => options.colours.includes(colour!))).toEqual([]);
    }
  });

  test("reversing swaps the ends, and a diverging scale keeps zero neutral", () => {
    const keyOf = (options: ExportOptions) => colourKey({ name: "a", unit: "" }, { min: -1, max: 9 }, options);
    expect(coloursOf(keyOf({ reverseColours: true }), [-1, 9])).toEqual(["#fde725", "#440154"]);
    const [zero, top] = coloursOf(keyOf({ reverseColours: true, scale: "diverging", range: [-1, 9] }), [0, 9]);
    expect([zero, isBlue(top)]).toEqual([expect.stringMatching(/^#(f.|e.){3}$/), true]);
  });

  test("a wall's temperature and a difference get no tenability bands", () => {
    for (const quantity of [
      { name: "WALL TEMPERATURE", unit: "C" },
      { name: "Temperature", unit: "ΔC" },
    ])
      expect(colourKey(quantity, { min: 0, max: 1 }, {}).bands).toBeUndefined();
  });
});

describe("a project's styles", () => {
  test("colour the runs below their file, yield to options, and keep each other when one is saved", async () => {
    const path = scratchCopy(ROOM);
    const file = join(dirname(path), STYLES_FILE);
    copyFileSync(join(FIXTURES, "stored", "styles-1.json"), file);
    const keyWith = async (options: ExportOptions) => (await figureOf([[path, SLICE]], options)).panels[0].colours!;
    expect(coloursOf(await keyWith({}), [99, 101])).toEqual(["#0000ff", "#ff0000"]);
    expect(coloursOf(await keyWith({ reverseColours: true }), [99, 101])).toEqual(["#ff0000", "#0000ff"]);
    expect(await keyWith({ colourMap: "turbo" })).toMatchObject({ map: "turbo", bands: undefined, colours: undefined });

    expect(await saveStyle({ path }, path, "temperature (°C)", null)).toBe(file);
    expect(Object.keys(await projectStyles({ path }))).toEqual(["visibility (m)"]);
    expect((await keyWith({})).bands).toContain(60);

    writeFileSync(file, '{"styles": {"visibility (m)": {"bands": [1]}}}');
    await expect(keyWith({})).rejects.toThrow(/plumescope-styles.json, styles, visibility \(m\), bands: Give 2 to/);
    await expect(saveStyle({ path }, path, "a", {})).rejects.toThrow(STYLES_FILE);
  });
});

test("gases are shown in ppm or %, but a mass fraction and a humidity stay", () => {
  const shown = (unit: string, gas: "ppm" | "%") => convert(0.5, conversionFor(unit, { gas }));
  expect([shown("mol/mol", "ppm"), shown("mol/mol", "%"), shown("ppm", "%")]).toEqual([5e5, 50, 5e-5]);
  expect([shown("kg/kg", "ppm"), shown("%", "ppm")]).toEqual([0.5, 0.5]);
});

test("a limit line gives the crossings of the series in its unit", () => {
  const curve = (name: string, y: number[], quantity = TEMPERATURE) => ({ name, quantity, x: [0, 10, 20, 30], y });
  const curves = [
    curve("a", [20, 100, NaN, 20]),
    curve("b", [70, 70, 70, 70]),
    curve("c", [20, 60, 20, 20]),
    curve("d", [0, 100, 0, 0], { name: "HRR", unit: "kW" }),
  ];
  const { series, rules } = plotPanel({ name: "Time", unit: "s" }, curves, { limit: 140, units: { temperature: "F" } });
  expect(series.map(({ note }) => note)).toEqual([
    "above at 5 s, below at 20 s",
    "above throughout",
    "never above",
    undefined,
  ]);
  expect(rules).toEqual([
    { y: 60, label: "Limit 140 °F" },
    { x: 5, label: "5 s" },
  ]);
});

test("several runs share one colour scale, and unlike quantities do not", async () => {
  const slices: [string, string][] = [
    [join(EXAMPLE, "smoky_room"), "slice.temperature.z2"],
    [ROOM, SLICE],
  ];
  const options = { time: 12, colourMap: "inferno" } as const;
  const alone = await Promise.all(
    slices.map(async (each) => (await figureOf([each], options)).panels[0].colours!.range),
  );
  const { panels } = await figureOf(slices, options);
  expect(alone[0].max).not.toBe(alone[1].max);
  expect(panels.map(({ colours }) => colours!.range.max)).toEqual(Array(2).fill(Math.max(alone[0].max, alone[1].max)));
  expect(panels.map(({ title }) => title!.split(",")[0])).toEqual(["smoky_room", "two_mesh_room"]);
  await expect(figureOf([slices[1], [ROOM, "slice.u-velocity.y0"]], {})).rejects.toThrow("differ in quantity");
});

test("the legend of several runs' tables is worded as on the screen", async () => {
  const { panels } = await figureOf(
    ["smoky_room", "two_mesh_room"].map((name) => [join(EXAMPLE, name), "HRR"]),
    {},
  );
  expect((panels[0] as PlotPanel).series.map(({ name }) => name)).toEqual(["HRR, smoky_room", "HRR, two_mesh_room"]);
});

describe("a long thin map", () => {
  const tunnel = (length: number, name: string): MapPanel => ({
    picture: {
      x: { name: "x", unit: "m" },
      y: { name: "y", unit: "m" },
      blocks: [{ x: cellAxis([0, length]), y: cellAxis([0, 12.8]), values: Float32Array.of(1), depth: 0 }],
    } as MapPanel["picture"],
    colours: { name, unit: "s", range: { min: 0, max: 1200 } },
  });
  const heightIn = (svg: string) => Number(/<svg x=".*?" y=".*?" width=".*?" height="(.*?)"/.exec(svg)![1]);

  test("is stretched and says so, unless true proportions are asked for", () => {
    const svg = figureToSvg({ panels: [tunnel(2560, "a")] }, { dpi: 24 });
    expect([heightIn(svg) > 50, textsOf(svg)]).toEqual([true, expect.arrayContaining(["Stretched 20 times along y"])]);
    expect(heightIn(figureToSvg({ panels: [{ ...tunnel(2560, "a"), trueAspect: true }] }, { dpi: 24 }))).toBeLessThan(
      13,
    );
  });

  test("has colour bars whose numbers do not overprint", () => {
    const svg = figureToSvg({ panels: [tunnel(256, "a"), tunnel(256, "b")] }, { dpi: 24 });
    const texts = [...svg.matchAll(/<text x="([^"]*)" y="([^"]*)"[^>]*>\d+</g)].map(([, x, y]) => [+x, +y]);
    const right = Math.max(...texts.map(([x]) => x));
    const ys = texts.flatMap(([x, y]) => (x === right ? y : [])).sort((a, b) => a - b);
    expect(ys.length).toBeGreaterThan(4);
    expect(Math.min(...ys.slice(1).map((y, i) => y - ys[i]))).toBeGreaterThan(12);
  });
});

test.each([SLICE, "slice.temperature.3d", "boundary.wall-temperature"])(
  "a probe finds the extremes of %s where and when the statistics say",
  async (id) => {
    const field = findShaped(await readRun(ROOM), id, "field");
    const { min, max, minAt, maxAt } = statistics(field);
    const found = [minAt!, maxAt!].map(
      ({ position, frame, facing }) => probe(field, [position!], { facing }).series[0].values[frame],
    );
    expect(found).toEqual([min, max]);
    expect(maxAt!.time).toBeCloseTo(field.times()[maxAt!.frame], 4);
  },
);

test.runIf(existsSync(OFFICE)).each([
  [
    "z2.25",
    [
      "",
      "South exit",
      "Extract 1",
      "Extract 2",
      "Fire office door",
      "Print room door",
      "Lobby door",
      "Meeting room door",
      "Main exit",
      "Meeting room exit",
    ],
  ],
  ["z5.75", ["Extract 1", "Extract 2", "West office door", "East office door"]],
])("the office's plan at %s has the burners, vents and doors of its storey", async (plane, names) => {
  const run = await readRun(join(OFFICE, "s2_extract"));
  const field = findShaped(run, `slice.temperature.${plane}.cell`, "field");
  const { fittings } = sectionOf(run.geometry!(), field, await run.fittings!());
  expect([...new Set(fittings!.map(({ name }) => name))]).toEqual(names);
});

describe("maps of several runs", () => {
  async function roomAndTunnel() {
    const figure = await figureOf([[ROOM, SLICE]], { overlays: ["scale"] });
    const room = figure.panels[0] as MapPanel;
    const long = (positions: Float64Array) => positions.map((position) => 10 * position);
    const blocks = room.picture.blocks.map((block) => ({
      ...block,
      x: { ...block.x, edges: long(block.x.edges), coordinates: long(block.x.coordinates) },
    }));
    const svgOf = (...panels: MapPanel[]) => figureToSvg({ panels, columns: 1 }, { dpi: 24 });
    return { room, tunnel: { ...room, picture: { ...room.picture, blocks } }, svgOf };
  }

  test("a scale bar names its maps, unless it is true of all", async () => {
    const { room, tunnel, svgOf } = await roomAndTunnel();
    const bars = (svg: string) => textsOf(svg).filter((text) => /^[\d.]+ m/.test(text));
    expect(bars(svgOf(room, room))).toEqual(["0.5 m"]);
    expect(bars(svgOf(room, tunnel, room))).toEqual(["0.5 m in maps 1, 3", "5 m in map 2"]);
  });

  test("a thin map leaves no blank row", async () => {
    const { room, tunnel, svgOf } = await roomAndTunnel();
    const height = (svg: string) => Number(/ height="(.*?)"/.exec(svg)![1]);
    expect(height(svgOf(room, tunnel))).toBeLessThan(height(svgOf(room)) + 150);
  });

  test("a comparison takes the project's style, and outlasts a file of styles that cannot be read", async () => {
    const folder = scratchCopy(ROOM);
    const compared = async () => {
      const result = await runStudy("compare.runs", { a: folder, b: ROOM }, { fields: [SLICE] });
      const panels = presentRunComparison(result).figures.at(-1)!.figure.panels;
      return { bands: panels.map(({ colours }) => colours?.bands), warnings: result.warnings.join() };
    };
    await saveStyle({ path: folder }, folder, "temperature (°C)", { bands: [25, 80] });
    expect((await compared()).bands).toEqual([[25, 80], [25, 80], undefined]);
    writeFileSync(join(folder, STYLES_FILE), "{");
    const { bands, warnings } = await compared();
    expect(bands[0]).toEqual([30, 45, 60, 100, 200, 400]);
    expect(warnings).toContain(STYLES_FILE);
  });
});
