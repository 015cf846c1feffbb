import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fromStored, readStored, toStored } from "../../../renderer/app/layout-format.ts";
import { typedNumber, typedTime } from "../../../renderer/app/typed-number.ts";
import { parseQuery } from "../../../renderer/shell/tree/search.ts";
import { panelColumns } from "../../../native-workers/figure/columns.ts";
import { hoverAt } from "../../../renderer/ui/figure/plot/nearest.ts";
import { scalesOf } from "../../../native-workers/figure/scales.ts";
import { FIXTURES } from "../../support/files.ts";
import { pathWithin } from "../../../renderer/app/paths.ts";

describe("stored layouts", () => {
  const fixture = JSON.parse(readFileSync(join(FIXTURES, "stored", "layout-1.json"), "utf8"));

  test.each([
    ["/data/moved", "/data/moved/two_mesh_room/two_mesh_room.smv"],
    ["D:\\Moved", "D:\\Moved\\two_mesh_room\\two_mesh_room.smv"],
    ["D:\\", "D:\\two_mesh_room\\two_mesh_room.smv"],
    ["\\\\server\\share", "\\\\server\\share\\two_mesh_room\\two_mesh_room.smv"],
  ])("version 1 opens in %s, and is stored again as it was", (project, run) => {
    const layout = fromStored(readStored(fixture)!, project);
    expect(layout.panels[0]).toMatchObject({ run, state: { tables: [{ run }, { run }] } });
    expect(toStored(layout, project, "Door").layout).toEqual(fixture.layout);
  });

  test("a newer version is refused", () => expect(readStored({ ...fixture, version: 2 })).toBeUndefined());

  test("a folder whose name only begins like the project's is outside it", () => {
    expect([pathWithin("/a/b", "/a/bc/d"), pathWithin("/a/b", "/a/b"), pathWithin("/", "")]).toEqual([null, "", null]);
  });
});

test.each([
  ["1.5", 1.5],
  ["1,5", 1.5],
  ["0,125", 0.125],
  [" −2e-3 ", -0.002],
  [".5", 0.5],
  ["1,500", null],
  ["", null],
  ["1.2.3", null],
  ["0x10", null],
  ["1e999", null],
])("the typed number %j is %j", (text, value) => expect(typedNumber(text)).toBe(value));

test.each([
  ["40", 40e-15],
  ["2 ps", 2e-12],
  ["1e-13 s", 1e-13],
  ["1,5min", 90],
  ["1:30", 90],
  ["1:00:30.5", 3630.5],
  ["2 h", 7200],
])("on a timeline in fs, %j is %d s", (text, seconds) => expect(typedTime(text, 1e-15)! / seconds).toBeCloseTo(1, 12));

test("what is no time is refused", () => {
  expect(["soon", "3 weeks", "1 constructor", "1:75"].map((text) => typedTime(text, 1))).toEqual([
    null,
    null,
    null,
    null,
  ]);
});

test.each([
  ["Temp z=2", "m", ["temp"], [NaN, NaN, 2]],
  ["x = 1,5 m, y=-2", "m", [], [1.5, -2, NaN]],
  ["soot (1, 2.5, 0.5)", "m", ["soot"], [1, 2.5, 0.5]],
  ["10 0 5", "ft", [], [3.048, 0, 1.524]],
  ["z=2m", "ft", [], [NaN, NaN, 2]],
  ['"z = 2.0 m" Büro y=', "m", ["z = 2.0 m", "y=", "buro"], null],
  ["K 2.1m", "m", ["k", "2.1m"], null],
])("the search %j in %s", (text, unit, words, point) => expect(parseQuery(text, unit)).toEqual({ words, point }));

describe("a plot's scales", () => {
  const x = [0, 2e-14, 4e-14, 6e-14];
  const content = {
    x: { name: "Time", unit: "s" },
    series: [
      { name: "a", x, y: [0, 100, 50, NaN], quantity: { name: "Gas", unit: "C" } },
      { name: "b", x, y: [1e60, 2e60, 3e60, 4e60], quantity: { name: "Density", unit: "1/m^3" } },
      { name: "c", x, y: [10, 20, 30, 40], quantity: { name: "Wall", unit: "C" } },
    ],
  };
  const scales = scalesOf(content, { temperature: "F" });

  test("have an axis for each unit, in the user's units and with prefixes", () => {
    expect([scales.x, ...scales.y].map(({ label }) => label)).toEqual([
      "Time (fs)",
      "Temperature (°F)",
      "Density (1/m³)",
    ]);
    expect(scales.series.map(({ axis }) => axis)).toEqual([0, 1, 0]);
    expect(scales.y[1].place(2.5e60)).toBeCloseTo(0.5);
  });

  test("give the tooltip and the saved table the same values", () => {
    const hover = hoverAt(scales, { x: 0.3, y: 1 })!;
    expect([hover.heading, ...hover.hits.map(({ value }) => value)]).toEqual([
      "Time 20 fs",
      "212 °F",
      "2e60 1/m³",
      "68 °F",
    ]);
    expect(panelColumns(content, { temperature: "F" }).map(({ unit, values }) => [unit, values[1]])).toEqual([
      ["fs", 20],
      ["°F", 212],
      ["1/m³", 2e60],
      ["°F", 68],
    ]);
  });

  test("count the series for which the tooltip has no room", () => {
    const series = Array.from({ length: 11 }, (_, i) => ({ ...content.series[0], name: `${i}`, y: [i, i, i, i] }));
    const { hits, unlisted } = hoverAt(scalesOf({ ...content, series }), { x: 0.3, y: 1 })!;
    expect([hits.map((hit) => hit.series.name).join(), unlisted]).toEqual(["3,4,5,6,7,8,9,10", 3]);
    expect(hoverAt(scales, { x: 0.3, y: 1 })!.unlisted).toBe(0);
  });

  test("leave out of a log scale what is not above zero", () => {
    const [axis] = scalesOf({ ...content, y: { log: true }, hidden: ["b", "c"] }).y;
    expect([axis.min, axis.max, axis.place(0)]).toEqual([10, 100, NaN]);
  });
});
