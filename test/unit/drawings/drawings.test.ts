import { decode, encode } from "fast-png";
import jpeg from "jpeg-js";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assessDesign } from "../../../native-workers/analysis/design/assess.ts";
import { asetMapPanel } from "../../../native-workers/analysis/design/figures.ts";
import { importFile } from "../../../native-workers/analysis/design/import-file.ts";
import { firstPlacing, placementOf } from "../../../native-workers/analysis/drawings/model.ts";
import { readDrawing } from "../../../native-workers/analysis/drawings/read-drawing.ts";
import { figureToPng } from "../../../native-workers/export/figure/png.ts";
import { placed } from "../../../native-workers/figure/overlays/drawing.ts";
import { FIXTURES, scratchCopy, scratchFolder } from "../../support/files.ts";

function saved(name: string, content: string | Uint8Array, folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const line = (x0: number, y0: number, x1: number, y1: number, more = "8 0") =>
  `0 LINE ${more} 10 ${x0} 20 ${y0} 11 ${x1} 21 ${y1}`;
const DXF = [
  "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC",
  "0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 Möbel 70 0 62 -7 0 LAYER 2 Cold 70 1 62 7 0 ENDTAB 0 ENDSEC",
  `0 SECTION 2 BLOCKS 0 BLOCK 2 Door 10 0 20 0 ${line(0, 0, 1000, 0)} 0 ENDBLK 0 ENDSEC`,
  `0 SECTION 2 ENTITIES ${line(0, 0, 10000, 0)} 0 INSERT 8 0 2 Door 10 10000 20 0 41 4 42 4 50 90`,
  `${line(0, 0, 9e4, 9e4, "8 Möbel")} ${line(0, 0, 9e4, 9e4, "8 Cold")} ${line(0, 0, 9e4, 9e4, "67 1 8 0")}`,
  "0 ENDSEC 0 EOF",
]
  .join(" ")
  .replaceAll(" ", "\n");

test.each([
  ["UTF-8", Buffer.from(DXF)],
  [
    "Windows text with padded codes",
    Buffer.from(`${DXF.replaceAll("\n0\n", "\n  0\n").replaceAll("\n", "\r\n")}\r\n\r\n`, "latin1"),
  ],
  ["UTF-16", Buffer.from(`\ufeff${DXF}`, "utf16le")],
])("a DXF file in %s gives its model space with its blocks, less the hidden layers", async (_, bytes) => {
  const drawing = await readDrawing(saved("plan.DXF", bytes));
  expect(drawing.lines!.map((each) => Array.from(each, Math.round))).toEqual([
    [0, 0, 10000, 0],
    [10000, 0, 10000, 4000],
  ]);
  expect(firstPlacing(drawing, [0, 0, 22, 10]).inModel).toEqual([
    [0, 0],
    [10, 4],
  ]);
  expect(firstPlacing(drawing, [100, 100, 120, 110]).inModel).toEqual([
    [105, 103],
    [115, 107],
  ]);
});

/** 40 by 20 pixels, whose top left quarter is ink. */
const grey = (ink: number, paper: number) =>
  Uint8Array.from({ length: 800 }, (_, i) => (i % 40 < 20 && i < 400 ? ink : paper));
const png = (data: Uint8Array) => encode({ width: 40, height: 20, channels: 1, data });
const rgba = (data: Uint8Array, pixel: (value: number) => number[]) => Uint8Array.from([...data].flatMap(pixel));

test.each([
  ["a PNG", png(grey(0, 255))],
  ["grey paper", png(grey(0, 220))],
  ["white on black", png(grey(255, 0))],
  ["a clear ground", encode({ width: 40, height: 20, data: rgba(grey(255, 0), (alpha) => [0, 0, 0, alpha]) })],
  ["a JPEG", jpeg.encode({ width: 40, height: 20, data: rgba(grey(0, 255), (v) => [v, v, v, 255]) }, 95).data],
])("of %s only the ink is kept", async (_, bytes) => {
  const { box, image } = await readDrawing(saved("plan", bytes));
  const { data } = decode(Buffer.from(image!.split(",")[1], "base64"));
  expect(box).toEqual([0, 0, 40, 20]);
  expect(data[2 * (40 * 3 + 5) + 1]).toBeGreaterThan(245);
  expect(data[2 * (40 * 17 + 35) + 1]).toBeLessThan(5);
});

test.each([
  ["is cut off", DXF.slice(0, 200)],
  ["is a binary DXF file", "AutoCAD Binary DXF\r\n\x1a\0"],
  ["is a DWG file", "AC1032\0\0"],
  ["is no PNG, JPEG or DXF file", "%PDF-1.7"],
  ["has no plan to draw", "0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF"],
  ["is blank, cut off or damaged", png(grey(0, 255)).slice(0, 40)],
])("a file that %s is named", async (cause, content) => {
  await expect(readDrawing(saved("plan.dxf", content))).rejects.toThrow(`plan.dxf ${cause}`);
});

test("two points scale, turn and move a drawing", () => {
  const placement = placementOf({
    inDrawing: [
      [10, 10],
      [110, 10],
    ],
    inModel: [
      [2, 1],
      [2, 6],
    ],
  });
  expect(placed(placement, 10, 30)).toEqual([expect.closeTo(1), expect.closeTo(1)]);
});

test("a saved map shows the plan where it was placed, on its storey alone; a missing plan is named", async () => {
  const folder = scratchCopy(join(FIXTURES, "studies", "house"));
  saved("plan.png", png(grey(0, 255)), folder);
  // Turned by half a circle, the ink covers x from 7.5 to 10 m and y from 0 to 1.25 m.
  const points = {
    inDrawing: [
      [0, 0],
      [40, 20],
    ],
    inModel: [
      [10, 2.5],
      [5, 0],
    ],
  };
  const underlays = [
    { file: "plan.png", floor: 3, opacity: 1, ...points },
    { file: "gone.dxf", ...points },
  ];
  const result = await assessDesign(folder, {
    study: { above: 1.75, criteria: [{ quantity: "visibility", limit: 10 }], underlays },
  });
  expect(result.warnings.join()).toContain("gone.dxf");
  const [scenario] = result.scenarios;
  const [below, above] = scenario.maps.map((map) => asetMapPanel(result, scenario, map));
  expect(below.overlays!.map(({ type }) => type)).toEqual(["obstructions", "leftOut", "polygon"]);
  const zoomed = async (x: [number, number], y: [number, number]) => {
    const { data, width, height, channels } = decode(
      await figureToPng({ panels: [{ ...above, zoom: { x, y } }] }, { dpi: 40 }),
    );
    return data[channels * (width * (height >> 1) + Math.floor(0.4 * width)) + 1];
  };
  expect(await zoomed([7.6, 9.9], [0.1, 1.2])).toBeLessThan(10);
  expect(await zoomed([7.6, 9.9], [1.4, 2.4])).toBeGreaterThan(150);
  expect(await zoomed([5.1, 7.4], [0.1, 1.2])).toBeGreaterThan(150);
});

test("an imported file never replaces another", () => {
  const folder = scratchFolder();
  const names = ["a", "b", "a"].map((content) => importFile(folder, saved("plan.dxf", content)));
  expect(names).toEqual(["plan.dxf", "plan-2.dxf", "plan.dxf"].map((name) => `plumescope-study-files/${name}`));
  expect(readFileSync(join(folder, names[0]), "utf8")).toBe("a");
  expect(importFile(folder, saved("own.png", "", folder))).toBe("own.png");
});
