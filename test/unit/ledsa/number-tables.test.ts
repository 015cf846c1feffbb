import fc from "fast-check";
import { expect, test } from "vitest";
import { loadKernel } from "../../../native-workers/io/kernel.ts";
import { fullPrecisionCells, parsePlainRows } from "../../../native-workers/ledsa/files/number-tables.ts";
import { fullPrecision } from "../../../native-workers/ledsa/files/numbers.ts";

const cells = (values: number[]) => fullPrecisionCells(Float64Array.from(values), 0, values.length).split(",").slice(1);
const parsed = (text: string, width: number) => parsePlainRows(Buffer.from(text), width);

test("the kernel is built, so that these tests reach it", () => expect(loadKernel("number-tables")).not.toBeNull());

test("numbers are spelled as by the plain version", () => {
  const spread = fc.tuple(fc.integer(), fc.nat(), fc.integer({ min: -16, max: 12 }));
  const value = fc.oneof(
    fc.double(),
    spread.map(([whole, part, power]) => (whole + part / 2 ** 31) * 10 ** power),
  );
  fc.assert(
    fc.property(fc.array(value, { size: "max", maxLength: 400 }), (values) => {
      expect(cells(values)).toEqual(values.map(fullPrecision));
    }),
  );
});

test("numbers beside a power of ten get the right exponent", () => {
  const values = Array.from({ length: 30 }, (_, i) => Number(`1e${i - 8}`)).flatMap((power) =>
    [-2, -1, 0, 1, 2].map((steps) => power * (1 + steps * 2 ** -53)),
  );
  expect(cells(values)).toEqual(values.map(fullPrecision));
});

test("an exact half goes to the even digit, as in Python", () => {
  expect(cells([1 + 2 ** -19, -(1 + 3 * 2 ** -19)])).toEqual(["1.000001907348632812e+00", "-1.000005722045898438e+00"]);
});

test("rows are read into columns, each number as JavaScript reads it", () => {
  const cell = fc
    .tuple(fc.constantFrom("", "-", "+", "  "), fc.nat(9999999), fc.nat(99999999), fc.integer({ min: -14, max: 14 }))
    .map(([sign, whole, part, power]) => `${sign}${whole}.${part}e${power}`);
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1, size: "large" }), (rows) => {
      const columns = [0, 1].flatMap((column) => rows.map((row) => Number(row[column])));
      expect([...parsed(rows.map((row) => `${row}\r\n`).join(""), 2)!]).toEqual(columns);
    }),
  );
});

test.each([
  "",
  "\n",
  "1,2",
  "1,2\n\n",
  "1\n2,3\n",
  "1,2,3\n",
  "1,\n",
  "1,2e\n",
  "1,.\n",
  "1\r,2\n",
  "1;2\n",
  "1,nan\n",
])("%j is no table of two columns", (text) => expect(parsed(text, 2)).toBeNull());

test("the densest table fits the kernel's memory", () => {
  expect(parsed("7\n".repeat(2 ** 19), 1)).toEqual(new Float64Array(2 ** 19).fill(7));
});
