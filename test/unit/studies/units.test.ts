import { join } from "node:path";
import { expect, test } from "vitest";
import { presentComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { pairColumns } from "../../../native-workers/analysis/compare/measured/present.ts";
import { deviceColumns, fieldColumns } from "../../../native-workers/analysis/compare/runs/present.ts";
import { criteriaIn, presentTenability } from "../../../native-workers/analysis/tenability/present.ts";
import type { CsvColumn } from "../../../native-workers/export/csv.ts";
import { panelColumns } from "../../../native-workers/figure/columns.ts";
import type { Figure, MapPanel } from "../../../native-workers/figure/model.ts";
import { mapScales } from "../../../native-workers/figure/places.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { assessTenability, compare } from "../../../native-workers/index.ts";
import { columnsIn } from "../../../renderer/views/studies/units.ts";
import { EXAMPLE } from "../../support/files.ts";

const US = { length: "ft", temperature: "F", power: "MW" } as const;
const FOOT = 0.3048;
const [smoky, twoMesh] = ["smoky_room", "two_mesh_room"].map((name) => join(EXAMPLE, name));

const cell = (columns: CsvColumn[], name: string, row: number) =>
  columns.find((column) => column.name === name)!.values[row] as number;

test("tenability is told, listed and drawn in feet and degrees Fahrenheit", async () => {
  const route = { points: [[0.4, 2.5] as [number, number], [3.448, 2.5] as [number, number]] };
  const result = await assessTenability(smoky, { height: 2, route });
  const { summary, tables, figures } = presentTenability(criteriaIn(result, US), US);
  expect(summary[0]).toMatch(/at \(2\.625, 2\.625\) ft: Visibility below 32\.808 ft\..* 165\.8 of 165\.8 ft²/);
  expect(summary[1]).toContain("The route of 10 ft,");

  const criteria = columnsIn(tables[0].columns, US);
  expect(cell(criteria, "Criterion", 1)).toBe("Temperature above 140 °F");
  expect(cell(criteria, "Worst", 1)).toBeCloseTo(32 + 1.8 * result.criteria[1].worst!, 9);
  expect(cell(criteria, "Exceeded", 1)).toBeCloseTo(result.criteria[1].area.exceeded / FOOT ** 2, 9);
  const along = columnsIn(tables[3].columns, US);
  expect(cell(along, "Temperature met by the walker", 0)).toBeCloseTo(32 + 1.8 * result.route!.criteria[1].met[0], 9);

  const map = figures[0].figure;
  expect(mapScales(map.panels[0] as MapPanel, US).x.max).toBeCloseTo(4 / FOOT, 4);
  const [inFeet, inMetres] = [US, {}].map((units) => figureToSvg({ ...map, units }, { dpi: 24 }));
  expect([inFeet.includes("x (ft)"), inMetres.includes("x (m)")]).toEqual([true, true]);
  // The route starts at (0.4, 2.5) m on a floor of 4 m across, whatever the unit of the axes.
  for (const svg of [inFeet, inMetres]) {
    const [left, , width] = /<svg x="(.*?)" y="(.*?)" width="(.*?)"/.exec(svg)!.slice(1).map(Number);
    expect((Number(/<circle cx="(.*?)"/.exec(svg)![1]) - left) / width).toBeCloseTo(0.1, 3);
  }
});

test("values take the offset of a temperature scale, and differences do not", async () => {
  const runs = await compare(twoMesh, twoMesh, { timeShift: 2, fields: ["slice.temperature.y0"] });
  if (runs.kind !== "runs") throw new Error(runs.kind);
  const row = runs.devices.findIndex(({ unit }) => unit === "C");
  const [devices, { peakA, largest, rms }] = [columnsIn(deviceColumns(runs, US), US), runs.devices[row]];
  expect(cell(devices, "Unit", row)).toBe("°F");
  expect(cell(devices, "Peak A", row)).toBeCloseTo(32 + 1.8 * peakA, 9);
  expect(cell(devices, "Largest A − B", row)).toBeCloseTo(1.8 * largest, 9);
  expect(cell(devices, "RMS", row)).toBeCloseTo(1.8 * rms, 9);
  expect(fieldColumns(runs, US).find(({ name }) => name === "At")!.unit).toBe("ft");

  const { figure } = presentComparison(runs).figures.at(-1)!;
  const first = (of: Figure, panel: number, units = {}) => panelColumns(of.panels[panel], units)[2].values[40];
  expect(first(figure, 0, US)).toBeCloseTo(32 + 1.8 * first(figure, 0), 9);
  expect(first(figure, 2, US)).toBeCloseTo(1.8 * first(figure, 2), 9);

  for (const [metric, offset] of [
    ["rise", 0],
    ["peak", 32],
  ] as const) {
    const measured = await compare(twoMesh, join(EXAMPLE, "synthetic_measurements.csv"), { metric });
    if (measured.kind !== "measurement") throw new Error(measured.kind);
    const expected = offset + 1.8 * measured.pairs[0].measuredPeak;
    expect(cell(pairColumns(measured, US), `Measured ${metric}`, 0)).toBeCloseTo(expected, 9);
    const scatter = panelColumns(presentComparison(measured).figures[0].figure.panels[0], US);
    expect(scatter.at(-2)!.values[0]).toBeCloseTo(expected, 9);
  }
});
