// The schema drives this: an option without a case here fails the first test.
import { Command } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { addExportOptions, exportOptionsOf } from "../../../main/cli/export-options.ts";
import { recipeSchema } from "../../../native-workers/analysis/campaign/recipe.ts";
import { commandArguments } from "../../../native-workers/export/command-line.ts";
import { exportRequest } from "../../../native-workers/export/export.ts";
import { FLAGS, OPTION_NAMES, optionsFor } from "../../../native-workers/export/flags.ts";
import { exportOptions, lookShape } from "../../../native-workers/export/option-schema.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import type { Run } from "../../../native-workers/field/model.ts";
import { OVERLAY_NAMES } from "../../../native-workers/figure/overlays/index.ts";
import { mapOptions } from "../../../native-workers/figure/settings.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { mapState, type MapState } from "../../../renderer/views/field/state.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";

type Picture = [run: string, datasets: string[], options: ExportOptions];

const ROOM = "two_mesh_room";
const MAP: Picture = [ROOM, ["slice.temperature.y0"], { frame: 5 }];
const PLAN: Picture = ["smoky_room", ["slice.temperature.z2"], { frame: 5 }];
const OVER_TIME: Picture = [ROOM, MAP[1], {}];
const PLOT: Picture = [ROOM, MAP[1], { at: [[1, 0, 2]] }];
const PROFILE: Picture = [ROOM, MAP[1], { from: [1, 0, 0], to: [1, 0, 2] }];
const WALLS: Picture = [ROOM, ["boundary.wall-temperature"], { facing: 3, obstruction: null }];
const DENSITY: Picture = ["synthetic_sdf", ["px/electron"], { plot: "density", columns: ["x", "px"], bins: 20 }];
const SCATTER: Picture = ["synthetic_sdf", DENSITY[1], { plot: "scatter", columns: ["x", "px"] }];
const HISTOGRAM: Picture = ["synthetic_sdf", DENSITY[1], { plot: "histogram", columns: ["x"] }];
const including = ([run, datasets, options]: Picture, more: ExportOptions): Picture => [
  run,
  datasets,
  { ...options, ...more },
];
const MARKED = including(MAP, { markFrom: [1, 0, 1], markTo: [3, 0, 1] });

/** For each option, pictures and a value that must change them. */
const CASES: { [Name in keyof ExportOptions]: [Picture, ExportOptions[Name]][] } = {
  frame: [
    [MAP, 6],
    [PROFILE, 3],
  ],
  time: [[OVER_TIME, [5, 10]]],
  times: [[PLOT, [5, 10]]],
  every: [[PLOT, 2]],
  average: [[OVER_TIME, true]],
  plane: [[[ROOM, ["slice.temperature.3d"], { plane: { axis: 1, position: 0 } }], { axis: 2, position: 1 }]],
  side: [[[ROOM, ["slice.density.x1.8.cell"], { side: "lower" }], "upper"]],
  facing: [[WALLS, -3]],
  obstruction: [[WALLS, "obst-3"]],
  at: [[PLOT, [[2, 0, 1]]]],
  from: [[PROFILE, [1, 0, 1]]],
  to: [[PROFILE, [1, 0, 1]]],
  columns: [[HISTOGRAM, ["px"]]],
  plot: [
    [PROFILE, "space-time"],
    [SCATTER, "density"],
  ],
  bins: [
    [HISTOGRAM, 7],
    [DENSITY, 7],
  ],
  unweighted: [[HISTOGRAM, true]],
  smooth: [[PLOT, 5]],
  raw: [
    [MAP, true],
    [PLOT, true],
  ],
  units: [
    [MAP, { temperature: "K" }],
    [PLOT, { temperature: "F" }],
    [PROFILE, { length: "ft" }],
  ],
  colourMap: [
    [MAP, "turbo"],
    [DENSITY, "greys"],
  ],
  colours: [
    [MAP, ["#ffffff", "#aa0000"]],
    [DENSITY, ["#ffffff", "#aa0000"]],
  ],
  reverseColours: [
    [MAP, true],
    [DENSITY, true],
    [including(MAP, { colours: ["#ffffff", "#aa0000"] }), true],
  ],
  bands: [
    [MAP, [-5, 50, 150]],
    [MAP, []],
    [DENSITY, [1, 1e9, 1e12]],
  ],
  limit: [
    [MAP, 80],
    [including(MAP, { colourMap: "viridis" }), 80],
    [PLOT, 80],
    [PROFILE, 80],
  ],
  labels: [[MAP, ["1,0,1:Bob's room, 50%"]]],
  scale: [
    [MAP, "log"],
    [PLOT, "log"],
    [PROFILE, "log"],
    [HISTOGRAM, "log"],
    [DENSITY, "linear"],
  ],
  range: [
    [MAP, [30, 90]],
    [PLOT, [null, 50]],
    [PROFILE, [0, null]],
  ],
  rangeOf: [
    [including(MAP, { frame: 1, bands: [] }), "all"],
    [including(PROFILE, { frame: 1 }), "all"],
    [including(SCATTER, { frame: 0 }), "all"],
  ],
  stripes: [[including(MAP, { range: [null, 40] }), true]],
  xRange: [
    [MAP, [1, 2]],
    [PLOT, [5, 10]],
    [PROFILE, [0, 40]],
    [SCATTER, [0, 5e-6]],
    [HISTOGRAM, [0, 5e-6]],
  ],
  yRange: [
    [MAP, [1, 2]],
    [PLOT, [0, 50]],
    [PROFILE, [1, 2]],
    [SCATTER, [0, null]],
    [DENSITY, [0, null]],
  ],
  xZoom: [
    [DENSITY, [0, 5e-6]],
    [HISTOGRAM, [0, 5e-6]],
  ],
  yZoom: [[DENSITY, [0, null]]],
  logAxes: [
    [PLOT, ["x"]],
    [PROFILE, ["x"]],
    [SCATTER, ["y"]],
  ],
  aspect: [
    [MAP, "free"],
    [including(MAP, { yRange: [1, 1.1] }), "true"],
  ],
  overlays: OVERLAY_NAMES.map((name) => [including(name === "vents" ? PLAN : MAP, { overlays: [] }), [name]]),
  levels: [
    [including(MAP, { overlays: ["contours"] }), [33, 66]],
    [including(PROFILE, { plot: "space-time" }), [50]],
  ],
  allDevices: [[including(MAP, { overlays: ["devices"] }), true]],
  marks: [[MAP, [[1, 0, 1]]]],
  markFrom: [[MARKED, [0.5, 0, 2]]],
  markTo: [[MARKED, [0.5, 0, 2]]],
  events: [[PLOT, "all"]],
  seriesColours: [
    [PLOT, [3]],
    [PROFILE, [2]],
  ],
  lineAt: [[including(PROFILE, { plot: "space-time" }), 10]],
  title: [
    [MAP, "-Bob's room"],
    [PLOT, ""],
  ],
  width: [[MAP, 400]],
  height: [[PLOT, 300]],
  dpi: [[MAP, 48]],
  theme: [
    [MAP, "dark"],
    [PLOT, "dark"],
  ],
};

const runs = new Map<string, Promise<Run>>();
const run = (path: string) => runs.get(path) ?? runs.set(path, readRun(path)).get(path)!;
const requestOf = ([name, ids, options]: Picture) => ({
  datasets: ids.map((dataset) => ({ run: join(EXAMPLE, name), dataset })),
  options: optionsFor("picture", { dpi: 36, ...options }),
});

async function svgOf(picture: Picture): Promise<string> {
  const { path } = await exportRequest(requestOf(picture), join(scratchFolder(), "figure.svg"), { run });
  return readFileSync(path, "utf8");
}

/** As the command line reads what "Copy command" writes. */
function pasted(picture: Picture): Picture {
  const command = addExportOptions(new Command().argument("<words...>").option("--out <file>").exitOverride());
  command.parse(commandArguments(requestOf(picture), "figure.svg"), { from: "user" });
  return [picture[0], picture[1], exportOptionsOf(command.opts())];
}

describe("an option of pictures", () => {
  const names = OPTION_NAMES.filter((name) => FLAGS[name].only?.includes("picture") ?? true);

  test.each(names)("%s changes the SVG, and survives the contract and Copy command", async (name) => {
    expect(CASES[name]?.length, "Give this option a case.").toBeGreaterThan(0);
    for (const [index, [before, value]] of CASES[name]!.entries()) {
      const after = including(before, { [name]: value });
      const saved = await svgOf(after);
      expect(saved === (await svgOf(before)), `Case ${index} looks as it did without the option.`).toBe(false);
      expect(saved === (await svgOf(pasted(after))), `Case ${index} is lost in the command.`).toBe(true);
      expect(exportOptions.parse(after[2])).toEqual(after[2]);
    }
  });

  test.each(Object.keys(lookShape) as (keyof ExportOptions)[])("%s is kept in a recipe", (name) => {
    const figure = { dataset: "a", [name]: CASES[name]![0][1] };
    expect(recipeSchema.parse({ figures: [figure] }).figures).toEqual([figure]);
  });
});

describe("a setting of a map's view", () => {
  const start: MapState = { ...mapState.parse({}), contours: true, max: 60 };
  /** These choose the data, and reach the export as its times and its part of the field. */
  const OF_THE_DATA = [
    "show",
    "times",
    "average",
    "plane",
    "side",
    "surface",
    "surfaceMark",
    "facing",
    "zoom",
    "others",
  ];
  const CHANGES: Partial<MapState> = {
    ...Object.fromEntries(OVERLAY_NAMES.map((name) => [name, !start[name]])),
    ...{
      map: "greys",
      palette: ["#ffffff", "#000080"],
      reverse: true,
      bands: [25, 35, 45],
      limit: 40,
      labels: ["1,0,1:Lobby"],
      kind: "log",
      min: 30,
      max: 50,
      markOutside: false,
      levels: [44],
      rangeOf: "shown",
      devices: "all",
    },
    ...{ trueAspect: false, points: [[1, 0, 1]], line: { from: [1, 0, 1], to: [2, 0, 2] } },
  };
  const svgWith = (state: MapState) =>
    svgOf(pasted(including(MAP, mapOptions(state, { name: "Temperature", unit: "C" }, { temperature: "F" }))));

  test.each(Object.keys(start).filter((key) => !OF_THE_DATA.includes(key)))("%s reaches the saved SVG", async (key) => {
    expect(CHANGES, "Give this setting a change.").toHaveProperty(key);
    // With a chosen maximum, the minimum is the same for any frames.
    const before = key === "rangeOf" ? { ...start, max: null, bands: [] } : start;
    expect((await svgWith({ ...before, [key]: CHANGES[key as keyof MapState] })) === (await svgWith(before))).toBe(
      false,
    );
  });
});
