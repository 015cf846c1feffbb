// Line devices: one value at each of their points, averaged over the end of the run.
import { flatAxis, nodeAxis, SPACE_AXES, unionBounds } from "../../field/grid/axis.ts";
import { AXES, lazyField, once } from "../../field/build.ts";
import type { Block, Field, Quantity, Vec3 } from "../../field/model.ts";
import { perAxis, tidy } from "../grid.ts";
import { slug } from "../names.ts";
import { listOf, type Output } from "../output.ts";
import type { SmvDevice } from "../smv/model.ts";
import { runProgress } from "../status.ts";
import { readColumns, readRows } from "./csv.ts";
import { presentTables } from "./series.ts";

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

function lineField(
  output: Output,
  file: string,
  { name, unit }: Quantity,
  devices: SmvDevice[],
  column: () => Float64Array | undefined,
): Field {
  const points = devices.map(({ position }) => position);
  const { block, order, spans, axes } = layOut(points);
  return lazyField({
    ...output.names.take(`line.${slug(name)}`, name),
    ...{ kind: "line", name, unit, spans, axes, cellCentered: false, group: ["Line devices"], files: [file] },
    quantity: devices[0].quantity,
    bounds: unionBounds(points.map((point) => ({ min: point, max: point }))),
    details: { from: points[0], to: points[points.length - 1] },
    notes: [
      "A statistic over time, by default the mean over the later part of the run. It is listed at the last time.",
    ],
    times: once(() => Float64Array.of(runProgress(output).time ?? 0)),
    blocks: () => [block],
    read: (_block, _frame, { span = [0, order.length] } = {}) =>
      Float64Array.from(order.slice(...span), (row) => column()?.[row] ?? NaN),
  });
}

/** The devices of each line, in the order of the input. A line's points follow each other under one ID. */
function linesOf(devices: readonly SmvDevice[]): SmvDevice[][] {
  const lines: SmvDevice[][] = [];
  devices.forEach((device, i) => {
    const goesOn = device.id === devices[i - 1]?.id && device.quantity === devices[i - 1].quantity;
    if (goesOn) lines[lines.length - 1].push(device);
    else lines.push([device]);
  });
  return lines.filter((line) => line.length > 1);
}

export function lineFields(output: Output): Field[] {
  return presentTables(output, "line", "the data of the line devices").flatMap((file) => {
    const columns = output.attempt(file, readColumns) ?? [];
    const rows = output.cached(() => readRows(output, file, columns, null));
    const lines = Map.groupBy(linesOf(output.smv.devices), ([{ id }]) => id);
    const unplaced: string[] = [];
    const fields = columns.flatMap((column, i) => {
      const devices = lines.get(column.name)?.shift();
      if (devices) return [lineField(output, file, column, devices, () => rows()?.columns[i])];
      // The columns of coordinates precede their line's, and the .smv has the same positions.
      if (!/^(m|cm|mm|ft|in)$/.test(column.unit) || i === columns.length - 1) unplaced.push(column.name);
      return [];
    });
    if (unplaced.length > 0)
      output.warn(
        file,
        `${file}: the .smv gives no line of devices for ${listOf(unplaced)}, so these columns are left out.`,
      );
    return fields;
  });
}
