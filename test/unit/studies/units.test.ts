import { join } from "node:path";
import { expect, test } from "vitest";
import { presentComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { pairColumns } from "../../../native-workers/analysis/compare/measured/present.ts";
import { deviceColumns, fieldColumns } from "../../../native-workers/analysis/compare/runs/present.ts";
import { criteriaIn, presentTenability } from "../../../native-workers/analysis/tenability/present.ts";
import type { CsvColumn } from "../../../native-workers/export/csv.ts";
import type { Figure, Layer } from "../../../native-workers/export/figure/figure.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { assessTenability, compare } from "../../../native-workers/index.ts";
import { columnsIn, figureIn } from "../../../renderer/views/studies/units.ts";
import { EXAMPLE } from "../../support/files.ts";

const US = { length: "ft", temperature: "F", power: "MW" } as const;
const FOOT = 0.3048;
const [smoky, twoMesh] = ["smoky_room", "two_mesh_room"].map((name) => join(EXAMPLE, name));

const cell = (columns: CsvColumn[], name: string, row: number) =>
  columns.find((column) => column.name === name)!.values[row] as number;
const layerOf = <Type extends Layer["type"]>(figure: Figure, panel: number, type: Type) =>
  figure.panels[panel].layers.find((layer) => layer.type === type) as Extract<Layer, { type: Type }>;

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

  const map = figureIn(figures[0].figure, US);
  expect(map.panels[0].x.label).toBe("x (ft)");
  expect(layerOf(map, 0, "map").blocks[0].x.edges.at(-1)).toBeCloseTo(4 / FOOT, 4);
  expect(layerOf(map, 0, "boxes").boxes[0][3]).toBeCloseTo(result.obstructions[0][3] / FOOT, 9);
  expect(layerOf(map, 0, "markers").markers[0].y).toBeCloseTo(2.5 / FOOT, 9);
  for (const { figure } of figures) expect(figureToSvg(figureIn(figure, {}))).toBe(figureToSvg(figure));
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
  expect(fieldColumns(runs, US).at(-1)!.unit).toBe("ft");

  const { figure } = presentComparison(runs).figures.at(-1)!;
  const first = (of: Figure, panel: number) => layerOf(of, panel, "map").blocks[0].values[40];
  expect(first(figureIn(figure, US), 0)).toBeCloseTo(32 + 1.8 * first(figure, 0), 9);
  expect(first(figureIn(figure, US), 2)).toBeCloseTo(1.8 * first(figure, 2), 9);

  for (const [metric, offset] of [
    ["rise", 0],
    ["peak", 32],
  ] as const) {
    const measured = await compare(twoMesh, join(EXAMPLE, "synthetic_measurements.csv"), { metric });
    if (measured.kind !== "measurement") throw new Error(measured.kind);
    const expected = offset + 1.8 * measured.pairs[0].measuredPeak;
    expect(cell(pairColumns(measured, US), `Measured ${metric}`, 0)).toBeCloseTo(expected, 9);
    const scatter = figureIn(presentComparison(measured).figures[0].figure, US);
    expect(layerOf(scatter, 0, "scatter").x[0]).toBeCloseTo(expected, 9);
  }
});
