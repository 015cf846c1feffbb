// Line devices: one value at each of their points, averaged over the end of the run.
import { flatAxis, nodeAxis, SPACE_AXES, unionBounds } from "../../field/grid/axis.ts";
import { AXES, lazyField } from "../../field/build.ts";
import type { Block, Field, Quantity, RunProgress, Vec3 } from "../../field/model.ts";
import { noteGap } from "../../field/datasets/missing-meshes.ts";
import { secondsText } from "../../field/time/frames.ts";
import type { Settings } from "../deck.ts";
import { numberIn } from "../settings.ts";
import { perAxis, tidy } from "../grid.ts";
import { slug } from "../names.ts";
import { listOf, type Output } from "../output.ts";
import type { SmvDevice } from "../smv/model.ts";
import { startOf } from "../solid/layout.ts";
import { lastRowTime, runProgress } from "../status.ts";
import { readColumns, readRows } from "./csv.ts";
import { deviceFacts, type DeviceSettings, isLineDevice } from "./devices.ts";
import { presentTables } from "./files.ts";

/** A line along one axis keeps its place in space; any other runs over the distance from its first point. */
function layOut(points: Vec3[]): Pick<Field, "spans" | "axes"> & { block: Block; order: number[] } {
  const varying = AXES.filter((axis) => points.some((point) => point[axis] !== points[0][axis]));
  const order = [...points.keys()];
  if (varying.length === 1) {
    const [along] = varying;
    order.sort((one, other) => points[one][along] - points[other][along]);
    const axes = perAxis((axis) =>
      axis === along ? nodeAxis(order.map((i) => points[i][axis])) : flatAxis(points[0][axis]),
    );
    return { spans: varying, axes: SPACE_AXES, block: { axes }, order };
  }
  let distance = 0;
  const distances = points.map((point, i) =>
    tidy((distance += Math.hypot(...point.map((value, axis) => value - (points[i - 1] ?? point)[axis])))),
  );
  const axes: Field["axes"] = [{ name: "distance", unit: "m" }, SPACE_AXES[1], SPACE_AXES[2]];
  return { spans: [0], axes, block: { axes: [nodeAxis(distances), flatAxis(), flatAxis()] }, order };
}

/** How far a run has come, and when it last wrote its devices; NaN if no table says. */
interface Clock extends RunProgress {
  written: number;
}

/** Why a line's zeros are no values, if they are not: FDS writes zeros until its averaging starts. */
function whyNoValues(
  { smv }: Output,
  { state, time, endTime, written }: Clock,
  settings: Settings | undefined,
  column: () => Float64Array | undefined,
): string | undefined {
  const half = endTime === null ? undefined : (startOf(smv) + endTime) / 2;
  const start = numberIn(settings, "STATISTICS_START") ?? (settings && half);
  const reached = Number.isNaN(written) ? (time ?? -Infinity) : written;
  const hasBegun = start === undefined ? state === "finished" : reached > start;
  if (hasBegun || !column()?.every((value) => value === 0 || Number.isNaN(value))) return undefined;
  return start === undefined
    ? "holds only zeros, as FDS writes until its averaging starts, and the run has not finished"
    : `has no values yet: FDS starts to average it at ${secondsText(start)}, and writes zeros until then`;
}

function lineField(
  output: Output,
  clock: Clock,
  settings: Settings | undefined,
  file: string,
  { name, unit: written }: Quantity,
  devices: SmvDevice[],
  column: () => Float64Array | undefined,
): Field {
  const points = devices.map(({ position }) => position);
  const { block, order, spans, axes } = layOut(points);
  const lack = whyNoValues(output, clock, settings, column);
  if (lack) output.warn(file, `${file}: the line "${name}" ${lack}.`);
  const { unit, notes = [], details } = deviceFacts(settings, written);
  const field = lazyField({
    ...output.names.take(`line.${slug(name)}`, name),
    ...{ kind: "line", name, unit, spans, axes, cellCentered: false, group: ["Line devices"], files: [file] },
    quantity: devices[0].quantity,
    bounds: unionBounds(points.map((point) => ({ min: point, max: point }))),
    details: { ...details, from: points[0], to: points[points.length - 1] },
    notes: [
      "A statistic over time, by default the mean over the later part of the run. It is listed at the last time.",
      ...(lack || clock.state === "finished" ? [] : ["The run has not finished, so the statistic is not final."]),
      ...notes,
    ],
    times: () => Float64Array.of(clock.time ?? 0),
    blocks: () => [block],
    read: (_block, _frame, { span = [0, order.length], raw } = {}) =>
      Float64Array.from(order.slice(...span), (row) => (lack && !raw ? NaN : (column()?.[row] ?? NaN))),
  });
  if (lack) noteGap(field, `the line ${lack}`);
  return field;
}

/** The devices of each line, in the order of the input. A line's points follow each other under one ID. */
function linesOf(devices: readonly SmvDevice[], settingsOf: DeviceSettings): SmvDevice[][] {
  const lines: SmvDevice[][] = [];
  devices.forEach((device, i) => {
    const goesOn = device.id === devices[i - 1]?.id && device.quantity === devices[i - 1].quantity;
    if (goesOn && settingsOf(device) === settingsOf(devices[i - 1])) lines[lines.length - 1].push(device);
    else lines.push([device]);
  });
  return lines.filter((line) => {
    const settings = settingsOf(line[0]);
    return line.length > 1 && (!settings || isLineDevice(settings));
  });
}

export function lineFields(output: Output, settingsOf: DeviceSettings): Field[] {
  return presentTables(output, "line", "the data of the line devices").flatMap((file) => {
    const columns = output.attempt(file, readColumns) ?? [];
    const rows = output.cached(() => readRows(output, file, columns, null));
    const lines = Map.groupBy(linesOf(output.smv.devices, settingsOf), ([{ id }]) => id);
    const clock = { ...runProgress(output), written: lastRowTime(output, "devc") };
    const unplaced: string[] = [];
    const fields = columns.flatMap((column, i) => {
      const devices = lines.get(column.name)?.shift();
      if (devices) {
        const settings = settingsOf(devices[0]);
        const values = (): Float64Array | undefined => rows()?.columns[i];
        // Without the input, a neighbour of the same ID and quantity passes for a point of the line.
        const count = settings ? devices.length : (values()?.findLastIndex((value) => !Number.isNaN(value)) ?? -1) + 1;
        if (count !== devices.length && count > 0) {
          const cause = `"${column.name}" has ${count} values for ${devices.length} devices of that ID`;
          output.warn(file, `${file}: ${cause}, so their positions are in doubt.`);
        }
        return [lineField(output, clock, settings, file, column, devices, values)];
      }
      // The columns of coordinates precede their line's, and the .smv has the same positions.
      if (!/^(m|cm|mm|ft|in)$/.test(column.unit) || i === columns.length - 1) unplaced.push(column.name);
      return [];
    });
    if (unplaced.length > 0)
      output.warn(
        file,
        `${file}: ${output.smv.meshes.length > 0 ? "the .smv gives" : "there is no .smv, and the log gives"} no line of devices for ${listOf(unplaced)}, so these columns are left out.`,
      );
    return fields;
  });
}
