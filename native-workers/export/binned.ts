import { cellAxis, flatAxis } from "../field/grid/axis.ts";
import { memoryField } from "../field/build.ts";
import type { Field, Points, WorkOptions } from "../field/model.ts";
import { type Binning, countedQuantity, countPoints, densityField, makeBins } from "../field/points/histogram.ts";
import { InputError } from "../io/errors.ts";
import type { ExportOptions } from "./options.ts";

/** A histogram or a density of points as a field, with the same bins in all the frames. */
export function binnedField(points: Points, frames: number[], options: ExportOptions, work: WorkOptions): Field {
  const { columns = [], bins, logAxes, raw } = options;
  const counting = { ...work, raw, weighted: !options.unweighted, rangeFrames: frames };
  const x: Binning = { attribute: columns[0], bins, range: options.xRange, log: logAxes?.includes("x") };
  if (options.plot === "density") {
    const [across, up] = columns.length > 0 ? columns : points.coordinates;
    if (up === undefined) throw new InputError("A density needs two attributes. Name each with --column.");
    const y = { attribute: up, bins, range: options.yRange, log: logAxes?.includes("y") };
    return densityField(points, { ...x, attribute: across }, y, counting);
  }
  const axis = makeBins(points, x, counting);
  const none = { name: "", unit: "" };
  return memoryField({
    ...countedQuantity(counting.weighted && points.weight !== undefined),
    id: points.id,
    title: `${points.title}: ${axis.attribute.name}`,
    axes: [axis.attribute, none, none],
    times: points.times(),
    blocks: [{ axes: [cellAxis(axis.edges), flatAxis(), flatAxis()] }],
    values: (_block, frame) => countPoints(points, frame, [axis], counting).counts,
  });
}
