import { utils, write } from "@e965/xlsx";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compare } from "../../../native-workers/analysis/compare/compare.ts";
import { modelUncertainty } from "../../../native-workers/analysis/compare/measured/bias.ts";
import { compareWithMeasurements } from "../../../native-workers/analysis/compare/measured/compare.ts";
import type { TableOptions } from "../../../native-workers/analysis/compare/measured/model.ts";
import { presentMeasurementComparison } from "../../../native-workers/analysis/compare/measured/present.ts";
import { readMeasurements } from "../../../native-workers/analysis/compare/measured/table.ts";
import { csvText } from "../../../native-workers/export/csv.ts";
import { figureToSvg } from "../../../native-workers/export/figure/svg.ts";
import { memoryTable } from "../../../native-workers/field/build.ts";
import { EXAMPLE, FIXTURES, scratchFolder } from "../../support/files.ts";
import { madeRun } from "./made-run.ts";

const E = [100, 200, 300, 400, 500];
const M = [120, 190, 390, 420, 640];
const folder = scratchFolder();

function saved(text: string | Buffer): string {
  const path = join(folder, "table.csv");
  writeFileSync(path, text);
  return path;
}

async function read(text: string | Buffer, options?: TableOptions) {
  const { columns } = await readMeasurements(saved(text), options);
  return columns.map(({ id, unit, times, values }) => ({ id, unit, times: [...times], values: [...values] }));
}

const device = (name: string, unit: string, values: number[], quantity = "TEMPERATURE") =>
  memoryTable({
    id: name,
    name,
    unit,
    quantity,
    kind: "device",
    times: [0, 10, 20],
    columns: [{ name, unit, values }],
  });

test("a heading in a Cyrillic code page is warned of", async () => {
  const heading = Buffer.from("cff0eee5ec", "hex").toString("latin1");
  const { warnings } = await readMeasurements(saved(Buffer.from(`Time (s),${heading}\n0,1\n1,2\n`, "latin1")));
  expect(JSON.stringify(warnings)).toMatch(/table\.csv has a name.*save it as UTF-8/);
});

test("bias and scatter match the worked example, also where σE must be cut", () => {
  const near = (value: number) => expect.closeTo(value, 5);
  expect(modelUncertainty(E, M, 0.07)).toEqual({
    count: 5,
    bias: near(1.15263),
    modelScatter: near(0.11562),
    experimentScatter: 0.07,
  });
  expect(modelUncertainty(E, M, 0.19)).toEqual({
    count: 5,
    bias: near(1.14776),
    modelScatter: near(0.09557),
    experimentScatter: near(0.09557),
  });
  expect(() => modelUncertainty([1, -1], [1, 1], 0.1)).toThrow("positive");
});

test("weighting lets three close points count as one", () => {
  const { bias, modelScatter } = modelUncertainty([10, 10, 10, 100], [20, 20, 20, 50], 0, { weighted: true });
  expect(modelScatter).toBeCloseTo(Math.LN2 * Math.sqrt(8 / 7), 10);
  expect(bias).toBeCloseTo(Math.exp(modelScatter ** 2 / 2), 10);
});

describe("the same measurements as they are saved", () => {
  const clean = [{ id: "TC 1", unit: "°C", times: [0, 30, 60], values: [20.5, 30.25, 41] }];
  const rows = (times: string[], separator = ",") =>
    times.map((time, i) => `${time}${separator}${["20.5", "30.25", "41"][i]}`).join("\n");
  const HEAD = "Time,TC 1 (°C)\n";
  test.each<[string, string | Buffer, TableOptions?]>([
    ["units in the names", `Time [s],TC 1 [°C]\n${rows(["0", "30", "60"])}`],
    ["units above the names", `s,°C\nTime,"TC 1"\n${rows(["0", "30", "60"])}`],
    [
      "a title, a German code page and minutes",
      Buffer.from(
        "Versuch 3\r\nPrüfer;AB\r\n\r\nZeit;TC 1\r\nmin;°C\r\n0;20,5\r\n0,5;30,25\r\n;\r\n1;41\r\n",
        "latin1",
      ),
    ],
    ["UTF-16 with tabs", Buffer.from(`\uFEFFt/s\tTC 1 / °C\n${rows(["0", "30", "60"], "\t")}`, "utf16le")],
    ["a clock that passes midnight", HEAD + rows(["23:59:30", "00:00:00", "00:00:30"])],
    ["AM and PM", HEAD + rows(["3/4/2024 11:59:30 AM", "3/4/2024 12:00:00 PM", "3/4/2024 12:00:30 PM"])],
    [
      "a date that changes, day first",
      HEAD + rows(["01/02/2024 23:59:30", "02/02/2024 00:00:00", "02/02/2024 00:00:30"]),
    ],
    [
      "ISO times with a zone",
      HEAD + rows(["2024-03-31T01:59:30+01:00", "2024-03-31T03:00:00+02:00", "2024-03-31T03:00:30+02:00"]),
    ],
    [
      "date and time apart",
      `Datum,Uhrzeit,TC 1 (°C)\n${rows(["31.12.2023,23:59:30", "01.01.2024,00:00:00", "01.01.2024,00:00:30"])}`,
    ],
    ["a start by the clock", HEAD + rows(["14:05:30", "14:06:00", "14:06:30"]), { start: "14:05:30" }],
    ["a spreadsheet's serial dates", HEAD + rows(["45425.4166666667", "45425.4170138889", "45425.4173611111"])],
    ["Unix time", HEAD + rows(["1715594400", "1715594430", "1715594460"])],
    ["a start in seconds", HEAD + rows(["100", "130", "160"]), { start: 100 }],
    ["minutes and seconds", HEAD + rows(["00:00", "00:30", "01:00"]), { timeUnit: "s" }],
    [
      "a start by the clock of the table's zone",
      HEAD + rows(["14:05:30+02:00", "14:06:00+02:00", "14:06:30+02:00"]),
      { start: "14:05:30" },
    ],
    [
      "a start in a zone of its own",
      HEAD + rows(["14:05:30+02:00", "14:06:00+02:00", "14:06:30+02:00"]),
      { start: "12:05:30Z" },
    ],
    ["minutes with a full stop", `Zeit [Min.],TC 1 (°C)\n${rows(["0", "0.5", "1"])}`],
    ["minutes in the name", `Elapsed minutes,TC 1 (°C)\n${rows(["0", "0.5", "1"])}`],
    ["microseconds", `Time [µs],TC 1 (°C)\n${rows(["0", "3e7", "6e7"])}`],
    ["a dash for the time's unit", `Time,TC 1\n-,°C\n${rows(["0", "30", "60"])}`],
    ["full-width brackets", `Time,TC 1 （°C）\n${rows(["0", "30", "60"])}`],
    ["times with their unit", HEAD + rows(["0 s", "30.0 s", "1 min"])],
    ["a unit in every cell", "Zeit;TC 1\n0 s;20,5 °C\n30,0 s;30,25 °C\n60 s;41 °C\n"],
    ["the time's unit after an underscore", `t_min,TC 1 (°C)\n${rows(["0", "0.5", "1"])}`],
    ["a summary below", `${HEAD}${rows(["0", "30", "60"])}\nMax,41\n`],
    ["the newest row first", `${HEAD}60,41\n30,30.25\n0,20.5\n`],
    ["two rows in one second", `${HEAD}0,20\n0,21\n30,30.25\n60,41\n`],
  ])("%s", async (_, text, options) => expect(await read(text, options)).toEqual(clean));
});

test("a logger's four header rows and error markers", async () => {
  const text = [
    '"TOA5","Rig","CR1000","1234","CR1000.Std.32","CPU:fire.CR1","5","Table"',
    '"TIMESTAMP","RECORD","T (2.1 m)","Flux"',
    '"TS","RN","Deg C","kW/m^2"',
    '"","","Smp","Smp"',
    '"2024-05-01 10:00:00",0,20.5,"NAN"',
    '"2024-05-01 10:00:01",1,-9999,0.5',
    '"2024-05-01 10:00:02",2,OPEN,9.9E+37',
    '"2024-05-01 10:00:03",3,23,0.7',
  ].join("\r\n");
  expect((await read(text)).slice(1)).toEqual([
    { id: "T (2.1 m)", unit: "Deg C", times: [0, 1, 2, 3], values: [20.5, NaN, NaN, 23] },
    { id: "Flux", unit: "kW/m^2", times: [0, 1, 2, 3], values: [NaN, 0.5, NaN, 0.7] },
  ]);
});

test.each([
  ["Time,T1\n12:30,1\n12:31,2\n", "minutes and seconds or hours and minutes"],
  ["Time,T1\n01/02/2024 10:00,1\n03/09/2024 10:00,2\n", "day or the month first"],
  ["Time,T1\n0,1\n5,2\n3,2\n9,2\n", "line 4: the time goes back"],
  ["Scan,T1\n1,1\n2,2\n", "Name the time column among: Scan, T1"],
  ["Time,T1\n1 min 30 s,1\n2 min 30 s,2\n", '"1 min 30 s" in "Time" cannot be read as a time'],
  ["Just a letter\n", "holds no table"],
])("an ambiguous table is refused: %j", (text, message) => expect(read(text)).rejects.toThrow(message));

test("a workbook: several sheets, cells of dates and durations, errors and numbers as text", async () => {
  const path = join(FIXTURES, "studies", "logger.xlsx");
  const { columns, warnings } = await readMeasurements(path);
  expect(columns.map(({ id, unit, times, values }) => [id, unit, [...times], [...values]])).toEqual([
    ["Heat!TC 1", "°C", [0, 1.5, 3], [20, NaN, 40.5]],
    ["Gas!CO", "ppm", [0, 30, 90], [0, 12.5, 1234.567]],
  ]);
  expect(warnings.join("\n")).toMatch(/sheet "Notes" holds no table.*"#DIV\/0!"/s);
  expect((await readMeasurements(path, { sheet: "gas" })).columns[0].id).toBe("CO");
});

test("a unit of time that is not known is warned of, and numbers with their unit in the cell are read", async () => {
  const { warnings, columns } = await readMeasurements(
    saved("Time [ticks],A,B,Remark\n0,1,20 °C,lit\n1,2,25 °C,out\n"),
  );
  expect(warnings).toEqual([expect.stringContaining('"ticks" is no known unit of time')]);
  expect(columns.slice(1)).toMatchObject([
    { id: "B", unit: "°C", values: Float64Array.of(20, 25) },
    { id: "Remark", problem: expect.stringContaining('"lit" on line 2') },
  ]);
});

test("a first row with a damaged time is not dropped in silence", async () => {
  const { warnings } = await readMeasurements(saved("Time,A,B\nca. 0,1,2\n1,2,3\n2,3,4\n"));
  expect(warnings).toEqual([expect.stringContaining('line 2: the row that begins with "ca. 0"')]);
});

test("cells that are formatted as percentages are in per cent, whatever their heading says", async () => {
  const oxygen = { unit: "%", values: [20.9, 18.25] };
  expect(await read("Zeit;O2\n0;20,9%\n1;18,25 %\n")).toMatchObject([oxygen]);
  const cells = (z: string, values: number[]) => values.map((v) => ({ t: "n", v, z }));
  const [scaled, labelled] = [cells("0.0%", [0.209, 0.1825]), cells('0.0"%"', oxygen.values)];
  const sheet = utils.aoa_to_sheet([
    ["Time", "A [%]", "B", "C [%]"],
    ...[0, 1].map((i) => [i, scaled[i], scaled[i], labelled[i]]),
  ]);
  expect(await read(write(utils.book_new(sheet), { type: "buffer" }))).toMatchObject([oxygen, oxygen, oxygen]);
});

test("a table in kelvin gives the worked example through pairing by name", async () => {
  const run = madeRun(
    [],
    M.map((rise, i) => device(`TC${i + 1}`, "C", [20, 20 + rise, 20 + rise / 2])),
  );
  const line = (time: number, share: number) => [time, ...E.map((rise) => 290 + share * rise)].join();
  const table = saved(
    [["t", ...E.map((_, i) => `tc_0${i + 1} (K)`)].join(), line(0, 0), line(10, 0.5), line(20, 1), line(30, 9)].join(
      "\n",
    ),
  );
  const { groups, pairs } = await compareWithMeasurements(run, table);
  expect(pairs.map(({ measuredPeak }) => Math.round(measuredPeak))).toEqual(E);
  expect(groups).toMatchObject([
    { name: "Temperature", uncertainty: 0.07, statistics: { bias: expect.closeTo(1.15263, 5) } },
  ]);
});

test("oxygen counts by its drop, foreign units do not count, and names stay text", async () => {
  const run = madeRun(
    [],
    [
      device("=cmd()", "mol/mol", [0.21, 0.15, 0.18], "OXYGEN"),
      device("TC11", "C", [20, 30, 40]),
      device("P", "Pa", [0, 1, 2]),
    ],
  );
  const table = saved("Time,<img onerror=x> [%],TC1.1,P (mV)\n0,21,1,0\n10,17,2,1\n20,16,3,2\n");
  const result = await compareWithMeasurements(run, table, {
    pairs: [{ column: "<img onerror=x>", device: "=cmd()" }],
  });
  expect(result.pairs).toMatchObject([
    { group: "Gas concentration", measuredPeak: expect.closeTo(0.05, 9), simulatedPeak: expect.closeTo(0.06, 9) },
    { leftOut: '"mV" cannot be converted to "Pa"' },
  ]);
  const { tables, figures } = presentMeasurementComparison(result);
  expect(csvText(tables[0].columns)).toContain(",'=cmd(),");
  expect(figures.map(({ figure }) => figureToSvg(figure)).join()).not.toContain("<img");
});

test("the example's table is compared in either order, and settings that do not apply are refused", async () => {
  const [run, table] = [join(EXAMPLE, "two_mesh_room"), join(EXAMPLE, "synthetic_measurements.csv")];
  const result = await compare(table, run);
  // Its ceiling temperature was made with 0.86 of the simulated rise.
  expect(result.kind === "measurement" && result.pairs[0].measuredPeak / result.pairs[0].simulatedPeak).toBeCloseTo(
    0.86,
    1,
  );
  await expect(compare(run, table, { rotation: 90 })).rejects.toThrow('"rotation" does not apply');
});
