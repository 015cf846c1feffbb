// What the saved picture says, against values known from the data.
import { decode } from "fast-png";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { seriesColour } from "../../../native-workers/display/colour-maps.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import type { ExportOptions } from "../../../native-workers/export/options.ts";
import { memoryTable } from "../../../native-workers/field/build.ts";
import { cellAxis, flatAxis, nodeAxis } from "../../../native-workers/field/grid/axis.ts";
import type { Dataset, Vec3 } from "../../../native-workers/field/model.ts";
import { pictureOf } from "../../../native-workers/field/sampling/picture.ts";
import type { MapPanel } from "../../../native-workers/figure/model.ts";
import { exported, fieldOn, linesOf, points, slice, volume } from "../export/support.ts";

const svgOf = async (datasets: Dataset | Dataset[], options: ExportOptions) =>
  readFileSync(await exported(datasets, "figure.svg", { dpi: 96, ...options }), "utf8");
const textsOf = (svg: string) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

/** The points of the paths in a colour, from 0 to 1 across and up the first panel. */
function pathsOf(svg: string, colour: string) {
  const [left, top, width, height] = /<svg x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/
    .exec(svg)!
    .slice(1)
    .map(Number);
  const [, d] = new RegExp(`d="([^"]*L[^"]*)" fill="none" stroke="${colour}"`).exec(svg)!;
  const placed = (point: string) => point.split(" ").map(parseFloat);
  return d
    .split("M")
    .slice(1)
    .map((path) =>
      path
        .split("L")
        .map(placed)
        .map(([x, y]) => [(x - left) / width, 1 - (y - top) / height]),
    );
}

function pixelsOf(svg: string) {
  const { data, width, height } = decode(Buffer.from(/base64,([^"]+)/.exec(svg)![1], "base64"));
  return (across: number, up: number) => {
    const at = 4 * (Math.floor(across * width) + width * Math.floor((1 - up) * height));
    return Array.from(data.slice(at, at + 4));
  };
}

const plane = { axis: 1, position: 1 } as const;

// The field is x + 10 y + 100 z: hot at the top and to the right.
test.each<[string, Vec3, Vec3, string]>([
  ["upwards", [1, 1, 0], [1, 1, 2], "z (m)"],
  ["downwards", [1, 1, 2], [1, 1, 0], "z (m)"],
  ["to the right", [0, 1, 1], [2, 1, 1], "x (m)"],
  ["to the left", [2, 1, 1], [0, 1, 1], "x (m)"],
])("a profile drawn %s lies as it does in the room", async (_, from, to, label) => {
  const svg = await svgOf(volume, { plane, from, to, frame: 0 });
  const [line] = pathsOf(svg, seriesColour(0));
  const [first, last] = [line[0], line.at(-1)!];
  expect([last[0] > first[0], last[1] > first[1]]).toEqual([true, true]);
  expect(/rotate\(-90[^>]*>([^<]*)/.exec(svg)![1]).toBe(label === "z (m)" ? label : "T (°C)");
  expect(textsOf(svg)).toContain(label);
});

test("typed contour levels are in the chosen unit", async () => {
  const ramp = fieldOn([{ axes: [nodeAxis([0, 5, 10]), nodeAxis([0, 1e-3, 2e-3]), flatAxis()] }]);
  const svg = await svgOf(ramp, {
    frame: 0,
    levels: [275.65],
    units: { temperature: "K" },
    aspect: "free",
    overlays: [],
  });
  for (const [across] of pathsOf(svg, "#ffffff").flat()) expect(across).toBeCloseTo(0.25, 2);
});

test("no contour of a coarse mesh shows through a finer one over it", async () => {
  const nested = fieldOn([
    { axes: [nodeAxis([0, 2, 4]), nodeAxis([0, 0.01, 0.02, 0.03, 0.04]), flatAxis()] },
    { axes: [nodeAxis([0, 1, 2, 3, 4]), nodeAxis([0, 0.01, 0.02]), flatAxis()] },
  ]);
  const lines = pathsOf(await svgOf(nested, { frame: 0, levels: [1.5], aspect: "free" }), "#ffffff");
  const heights = lines.map((line) => line.map(([, up]) => up)).map((ups) => [Math.min(...ups), Math.max(...ups)]);
  expect(heights.sort().flat()).toEqual([0, 0.5, 0.5, 1].map((up) => expect.closeTo(up, 2)));
});

test("only values beyond a chosen limit are striped", async () => {
  const at = pixelsOf(await svgOf(slice, { frame: 0, range: [null, 10], stripes: true }));
  const coloursAlong = (up: number) =>
    new Set(Array.from({ length: 60 }, (_, i) => at(0.51 + i / 300, up).join())).size;
  expect([coloursAlong(0.25), coloursAlong(0.75)]).toEqual([1, 2]);
});

test("an empty bin is blank, and one with a single point is not", async () => {
  const options = { plot: "density", bins: 3, unweighted: true, frame: 1, scale: "log" } as const;
  const at = pixelsOf(await svgOf(points, options));
  expect([at(0.5, 0.5)[3], at(0.1, 0.9)[3]]).toEqual([255, 0]);
});

test("the numbers of a scatter plot are those within its ranges", async () => {
  const options: ExportOptions = {
    plot: "scatter",
    columns: ["x", "y"],
    frame: 1,
    xRange: [1, null],
    yRange: [null, 11],
  };
  expect(linesOf(await exported(points, "p.csv", options)).slice(1)).toEqual([expect.stringMatching(/1,11$/)]);
  expect(textsOf(await svgOf(points, options))).toContain("t = 1 s, 1 of 3 points");
});

const tableOf = (id: string, unit: string, ...names: string[]) =>
  memoryTable({
    ...{ id, name: id, unit, times: Float64Array.of(0, 1, 2) },
    columns: names.map((name) => ({ name, unit, values: Float64Array.of(-1, 1, 1) })),
  });

test("a control switches in a step, and keeps the colour that it is given", async () => {
  const [line] = pathsOf(await svgOf(tableOf("door", "status", "door"), { seriesColours: [3] }), seriesColour(2));
  const middle = line.filter(([across]) => Math.abs(across - 0.5) < 1e-3).map(([, up]) => Math.round(up));
  expect(middle).toEqual([0, 1]);
  expect(line.filter(([, up]) => up < 0.01 || up > 0.99)).toEqual([]);
});

test("a column can be chosen of one table among several", async () => {
  const tables = ["A", "B"].map((id) => tableOf(id, "C", "low", "high"));
  const [header] = linesOf(await exported(tables, "t.csv", { columns: ["1:low", "2:high"] }));
  expect(header).toBe("Time (s),A: low (°C),B: high (°C)");
});

test("maps with the same key share a bar, and take polygons", () => {
  const picture = pictureOf(fieldOn([{ axes: [cellAxis([0, 2, 4]), cellAxis([0, 2]), flatAxis()] }]), 0);
  const map: MapPanel = {
    picture,
    colours: { name: "T", unit: "C", range: picture.range },
    overlays: [
      {
        type: "polygon",
        corners: [
          [1, 0],
          [3, 0],
          [3, 1],
        ],
        colour: "#123456",
        label: "Gallery",
      },
    ],
  };
  const svg = figureToSvg({ panels: [map, map] }, { dpi: 24 });
  expect(textsOf(svg).filter((text) => text === "T (°C)")).toHaveLength(1);
  expect(textsOf(svg)).toContain("Gallery");
  expect(pathsOf(svg, "#123456").flat(2)).toEqual(
    [0.25, 0, 0.75, 0, 0.75, 0.5].map((place) => expect.closeTo(place, 3)),
  );
  const other = { ...map, colours: { ...map.colours, max: 99 } };
  expect(textsOf(figureToSvg({ panels: [map, other] }, { dpi: 24 })).filter((text) => text === "T (°C)")).toHaveLength(
    2,
  );
});
