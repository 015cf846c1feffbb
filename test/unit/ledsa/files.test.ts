import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMixing } from "../../../native-workers/ledsa/analysis/colour.ts";
import { readReduction } from "../../../native-workers/ledsa/analysis/reduction.ts";
import {
  intensityBody,
  parseAsSaved,
  parseAsWritten,
  parseIntensities,
} from "../../../native-workers/ledsa/files/intensities.ts";
import { readImages } from "../../../native-workers/ledsa/files/images.ts";
import { readCoordinates, readIndices } from "../../../native-workers/ledsa/files/leds.ts";
import { exponential, fullPrecision } from "../../../native-workers/ledsa/files/numbers.ts";
import { scratchFolder } from "../../support/files.ts";

const NAMES = "# id,line,sum_col_value,average_col_value,max_col_value";
const parsed = (text: string) =>
  Object.fromEntries(Array.from(parseIntensities(Buffer.from(text), "1.csv"), ([name, values]) => [name, [...values]]));

test("numbers are spelled as Python spells them", () => {
  expect([123445, 123455, 0, -26.705, 1e-100].map((value) => exponential(value, 4))).toEqual([
    "1.2344e+05",
    "1.2346e+05",
    "0.0000e+00",
    "-2.6705e+01",
    "1.0000e-100",
  ]);
  expect([201.42, 0, NaN].map(fullPrecision)).toEqual(["2.014199999999999875e+02", "0.000000000000000000e+00", "nan"]);
});

describe("intensity files", () => {
  test("the quick parser agrees with the general one", () => {
    const row = fc.tuple(
      fc.nat(9999),
      fc.nat(20),
      fc.integer({ min: -1e7, max: 1e7 }),
      fc.integer({ min: 0, max: 1e9 }).map((whole) => whole / 7e5),
      fc.nat(65535),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), fc.constantFrom("\n", "\r\n"), (rows, lineEnd) => {
        const bytes = Buffer.from(`# image${intensityBody([], rows)}`.replaceAll("\n", lineEnd));
        expect(parseAsWritten(bytes)).toEqual(parseAsSaved(bytes, "1.csv"));
      }),
    );
  });

  test.each(["1.2345e-30", "0.12345678901234567", "1e400", "1e0001", "5 "])(
    "%s is left to the general parser",
    (cell) => {
      const text = `# image\n${NAMES}\n1,0,${cell},2,9\n`;
      expect(parseAsWritten(Buffer.from(text))).toBeNull();
      expect(parsed(text).sum_col_val).toEqual([Number(cell)]);
    },
  );

  test("the comma that LEDSA leaves out after a fit is put back", () => {
    const names = `${NAMES},led_center_x, led_center_y,x,y,dx,dy,A,alpha,wx,wy,fit_success,fit_fun,fit_nfev,fit_time// in pixels`;
    const row = `   7, 0,2.6700e+03,2.6700e+01,1841.3730e+02, 1.1568e+02,${"1.5000e+00,".repeat(8)}  1,3.0663e-01,  1997,8.8320e-02`;
    expect(parsed(`# image\n${names}\n${row}\n`)).toMatchObject({
      max_col_val: [184],
      led_center_x: [137.3],
      fit_nfev: [1997],
    });
  });

  test("columns go by the header, or in the oldest files by their number", () => {
    expect(parsed(`# image\n${NAMES},farbg_sum_col_value,farbg_pedestal\n1,0,50,2,9,45,5\n`).farbg_sum_col_val).toEqual(
      [45],
    );
    expect(parsed("# image\n# max_col_value,sum_col_value,line,id,remark\n9,50,0,1,checked\n")).toMatchObject({
      led_id: [1],
      sum_col_val: [50],
    });
    expect(parsed("1,0,50,2\n")).toEqual({ led_id: [1], led_array_id: [0], sum_col_val: [50], mean_col_val: [2] });
    expect(parsed(`1,0,${"3,".repeat(11)}50,2\n`).sum_col_val).toEqual([50]);
  });

  test.each([
    ["1,0,5.1000e+03,2,9\n2,0,5.1", "cut off"],
    ["1,0,5.1000e+03,2,9\n2,0,5x1,2,9\n", 'line 4: "5x1" is not a number'],
    ["", "holds no intensities"],
    ["1,5.1000e+03,2,9\n", "does not have the columns that its heading names"],
  ])("a damaged file is refused: %j", (rows, message) => {
    expect(() => parsed(`# image\n${NAMES}\n${rows}`)).toThrow(message);
  });
});

test("LED and image tables go by their headings", () => {
  const path = join(scratchFolder(), "table.csv");
  writeFileSync(path, "z;y;x;LED id;pixel position y;pixel position x\n3,5;2;1;7;20;10\n");
  expect(readCoordinates(path)).toEqual([{ id: 7, row: 10, column: 20, position: [1, 2, 3.5] }]);
  writeFileSync(path, "# LED id, pixel position x, pixel position y, x, z, width, height\n7,10,20,1,3.5,0,3.5\n");
  expect(() => readCoordinates(path)).toThrow("lacks a column");
  writeFileSync(path, "Experiment_Time[s],Time[s],Name,#ID\n-5.5,10:00:00,a.jpg,1\n");
  expect(readImages(path)).toEqual([{ id: 1, name: "a.jpg", time: -5.5 }]);
});

describe("a damaged row is never lost in silence", () => {
  const written = (text: string) => {
    const path = join(scratchFolder(), "table.csv");
    writeFileSync(path, text);
    return path;
  };
  const indices = (path: string) => readIndices(path, () => {});

  test.each([
    [indices, "#DIV/0!\n5\n6\n", "line 1"],
    [indices, "4\n#WERT!\n6\n", "line 2"],
    [readCoordinates, "# heading\nabout 6,10,20,1,2,3\n7,10,20,1,2,3\n8,10,20,1,2,3\n", "line 2"],
    [readCoordinates, "6,10,20,1,2,3\n#REF!,10,20,1,2,3\n8,10,20,1,2,3\n", "line 2"],
    [(path: string) => readMixing(path, [0, 1, 2]), "one,0,0\n0,1,0\n0,0,1\n", "line 1"],
  ])("%# is refused", (read, text, line) => expect(() => read(written(text))).toThrow(line));

  test("a first line that may be a title or an LED is named", () => {
    const warnings: string[] = [];
    expect(readIndices(written("about 56\n5\n6\n"), ({ message }) => warnings.push(message))).toEqual([5, 6]);
    expect(warnings).toEqual([expect.stringContaining('line 1: "about 56" is taken for a title')]);
  });
});

describe("reduction factors", () => {
  const read = (text: string) => {
    const path = join(scratchFolder(), "factors.csv");
    writeFileSync(path, text);
    return readReduction(path);
  };

  test.each([
    "time,1.0,3.0\n0,1,1\n100,0.9,0.5\n",
    ",3,1\n100,0.5,0.9\n0,1,1\n",
    "Zeit;1,0;3,0\r\n0;1;1\r\n100;0,9;0,5\r\n",
    "reduction_factor,height,time\n0.5,3,100\n1,1,0\n0.9,1,100\n1,3,0\n",
  ])("are bilinear inside the table: %j", (text) => {
    expect(read(text)(50, 2.5)).toBeCloseTo(0.8, 12);
    expect(read(text)(101, 2)).toBeNaN();
  });

  test.each([
    ["time,1,3\n0,1,1\n", "two times"],
    ["time,1,3\n0,1,1\n9,0,1\n", "above 0"],
    ["height,time,reduction_factor\n1,0,1\n3,0,1\n1,9,1\n1,9,1\n", "exactly one factor"],
  ])("a bad table is refused: %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
