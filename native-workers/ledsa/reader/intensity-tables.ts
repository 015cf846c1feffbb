// Each array's intensities over time, as extracted: a column for each LED.
import type { Column, Table } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import type { Camera } from "../analysis/camera.ts";
import { FARFIELD_COLUMNS, SUM } from "../files/intensities.ts";
import { COORDINATES_FILE } from "../files/leds.ts";
import type { Led } from "../model.ts";
import { relativeName } from "../locate.ts";
import { type RunContext, selectionId, selectionTitle, shortTitleOf } from "./result-datasets.ts";
import { risingRows } from "../files/result-table.ts";

export interface LedColumn extends Column {
  led: number;
}

export function intensityTables(camera: Camera, channel: number, stale: string | null, context: RunContext): Table[] {
  const source = camera.channel(channel);
  if (source.isEmpty) return [];
  const [first] = source.facts([...source.files.keys()].slice(0, 1).map((id) => ({ id })));
  const properties = [SUM, ...FARFIELD_COLUMNS.slice(0, 1).filter((name) => first?.columns.includes(name))];
  const isPlaced = camera.find(COORDINATES_FILE) !== null;
  return properties.flatMap((property) =>
    Array.from(camera.arrays(), ([array, ids]): Table => {
      const selection = { array, channel, property };
      const leds = (): Led[] =>
        isPlaced
          ? camera.leds(array)
          : ids.toSorted((a, b) => a - b).map((id) => ({ id, row: NaN, column: NaN, position: [NaN, NaN, NaN] }));
      const loaded = context.cached(() => {
        const readings = camera.readings(channel, array, property, leds());
        if (!readings)
          throw new InputError(`${source.folder} holds no intensities that can be read.`, { file: source.folder });
        const rows = risingRows(readings.images.map(({ time }) => time));
        return { ...readings, rows, times: Float64Array.from(rows, (row) => readings.images[row].time) };
      });
      const reasons = stale ? [`Out of date: ${stale}.`] : undefined;
      return {
        id: `intensity.${selectionId(selection)}`,
        shape: "table",
        kind: "led-intensity",
        name: "LED intensity",
        unit: "counts",
        title: `Intensities, ${selectionTitle(selection)}${stale ? " (out of date)" : ""}`,
        shortTitle: shortTitleOf(selection),
        group: ["LED intensities"],
        files: [relativeName(context.folder, source.hdf5 ?? source.folder)],
        notes: reasons,
        findings: reasons,
        alert: reasons && { severity: "warning", text: "out of date", reasons },
        details: { ...selection, stale },
        times: () => loaded().times,
        columns: () =>
          leds().map(({ id, position }): LedColumn => ({
            led: id,
            name: `LED ${id}`,
            unit: "counts",
            position: isPlaced ? position : undefined,
          })),
        read(column) {
          const {
            rows,
            values,
            leds: { length },
          } = loaded();
          return Float64Array.from(rows, (row) => values[row * length + column]);
        },
      };
    }),
  );
}
