import fc from "fast-check";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { peakRows, rowsWithin } from "../../../native-workers/field/time/peak-rows.ts";
import { roomWithDevices } from "../../support/devices.ts";
import { openInHost } from "../../support/host.ts";

test("thinning keeps the ends, and the lowest and highest row of every stretch", () => {
  const sample = fc.record({ step: fc.integer({ min: 1, max: 9 }), value: fc.oneof(fc.integer(), fc.constant(NaN)) });
  fc.assert(
    fc.property(
      fc.array(sample, { minLength: 2, maxLength: 300, size: "max" }),
      fc.constantFrom(1, 2, 4, 16),
      (samples, stretches) => {
        let time = 0;
        const x = Float64Array.from(samples, ({ step }) => (time += step));
        const y = Float64Array.from(samples, ({ value }) => value);
        const rows = peakRows(x, y, rowsWithin(x, null), stretches);
        expect(rows).toEqual([...new Set(rows)].sort((a, b) => a - b));
        expect([rows[0], rows.at(-1)]).toEqual([0, x.length - 1]);
        expect(rows.length).toBeLessThanOrEqual(2 * stretches + 2);
        const stretchOf = (row: number) =>
          Math.min(stretches - 1, Math.floor(((x[row] - x[0]) * stretches) / (time - x[0])));
        for (const [stretch, all] of Map.groupBy(x.keys(), stretchOf)) {
          const kept = rows.filter((row) => stretchOf(row) === stretch);
          const [want, got] = [all, kept].map((some) => some.map((row) => y[row]).filter(Number.isFinite));
          expect(kept).not.toEqual([]);
          expect([Math.min(...got), Math.max(...got)]).toEqual([Math.min(...want), Math.max(...want)]);
        }
      },
    ),
  );
});

test("a table of 100,000 rows is sent thinned with its one-row spike, and whole where the window is narrow", async () => {
  const rows = Array.from({ length: 100_000 }, (_, i) => [i, i === 54_321 ? 999 : 20 + (i % 7), 2 * i]);
  const { folder, run } = roomWithDevices(["spike", "ramp"], rows);
  const { client } = await openInHost(folder);
  const ask = { tables: [{ run, dataset: "device.spike" }], smooth: null, stretches: 500 };

  const [whole] = (await client.call("tables.curves", { ...ask, window: null })).curves;
  expect(whole.x.length).toBeLessThanOrEqual(1002);
  expect(whole.extremes).toEqual({ min: 20, max: 999, maxAt: 54_321 });

  const [narrow] = (await client.call("tables.curves", { ...ask, window: [700, 706] })).curves;
  expect([...narrow.y.filter((_, i) => narrow.x[i] >= 700 && narrow.x[i] <= 706)]).toEqual([
    20, 21, 22, 23, 24, 25, 26,
  ]);
  expect([narrow.x[0], narrow.x.at(-1), Math.max(...narrow.y), narrow.extremes?.max]).toEqual([0, 99_999, 999, 26]);

  const tables = [...ask.tables, { run, dataset: "device.ramp" }, { run, dataset: "hrr.hrr" }];
  const readings = await client.call("tables.readings", { tables, smooth: 7, time: 1000.4 });
  expect(readings.map(({ value }) => value)).toEqual([expect.closeTo(23, 9), expect.closeTo(2000, 6), NaN]);
});

test("a table that is gone costs only its own curve, and the check names a missing file", async () => {
  const { folder, run } = roomWithDevices(
    ["a"],
    [
      [0, 1],
      [30, 2],
    ],
  );
  rmSync(join(folder, "two_mesh_room_1_1.sf"));
  const { client } = await openInHost(folder);
  const tables = ["device.gone", "device.a"].map((dataset) => ({ run, dataset }));
  const { curves, problems } = await client.call("tables.curves", { tables, smooth: null, window: null, stretches: 9 });
  expect(curves.map(({ y }) => [...y])).toEqual([[1, 2]]);
  expect(problems).toEqual([expect.stringContaining("device.gone")]);
  const { span, warnings } = await client.call("tables.check", { run });
  expect(span).toEqual([0, 30]);
  expect(warnings.map(({ message }) => message).join()).toContain("two_mesh_room_1_1.sf");
});
