// Fields along one axis: a line at one frame, and a picture of all frames.
import { dataRange, joinRanges } from "../../display/colour-scale.ts";
import { InputError } from "../../io/errors.ts";
import { cellAxis, nodeAxis } from "../grid/axis.ts";
import { mergedGrid, mergeFrame } from "./merge.ts";
import type { Axis, AxisIndex, Field, Values, WorkOptions } from "../model.ts";
import { MOST_PICTURE_VALUES, type Picture, type PictureBlock, thinAxis } from "./picture.ts";

const MOST_ACROSS = Math.sqrt(MOST_PICTURE_VALUES);

export interface Line {
  time: number;
  axis: Axis;
  /** NaN in solids and gaps. */
  values: Values;
}

function lineAxis(field: Field): AxisIndex {
  if (field.spans.length === 1) return field.spans[0];
  throw new InputError(`"${field.title}" does not lie along one axis.`);
}

export function lineOf(field: Field, frame: number): Line {
  const along = lineAxis(field);
  const { grid, values } = mergeFrame(field, frame);
  return { time: field.times()[frame], axis: grid.axes[along], values };
}

/** Each frame holds until halfway to the next. */
function timeAxis(times: Float64Array): Axis {
  if (times.length > 1) return { ...nodeAxis(times), at: "cell" };
  const reach = Math.abs(times[0]) / 2 || 0.5;
  return cellAxis([times[0] - reach, times[0] + reach]);
}

/** Lines that follow each other in time, as a block with time along y. */
function stack(space: Axis, time: Axis, lines: Float64Array[]): PictureBlock {
  const values = new Float64Array(space.coordinates.length * lines.length);
  lines.forEach((line, row) => values.set(line, row * line.length));
  return { x: space, y: time, values, depth: 0 };
}

function transposed({ x, y, values, depth }: PictureBlock): PictureBlock {
  const [nx, ny] = [x.coordinates.length, y.coordinates.length];
  return { x: y, y: x, depth, values: values.map((_, at) => values[Math.floor(at / ny) + nx * (at % ny)]) };
}

/** A field along z gets height upward and time across; any other gets time upward. */
export function spaceTimeOf(field: Field, { onProgress }: WorkOptions = {}): Picture {
  const along = lineAxis(field);
  const times = field.times();
  if (times.length === 0) throw new InputError(`"${field.title}" has no complete frame.`);
  const first = mergedGrid(field);
  const width = first.axes[along].coordinates.length;
  const steps = (own: number, other: number): number =>
    Math.ceil(own / Math.max(MOST_ACROSS, MOST_PICTURE_VALUES / other));
  const [everyPlace, everyFrame] = [steps(width, times.length), steps(times.length, width)];
  const time = thinAxis(timeAxis(times), everyFrame);
  let range = dataRange();
  const rows = time.kept.map((frame, done) => {
    onProgress?.({ done, total: time.kept.length, label: "Reading frames" });
    const { grid, values } = mergeFrame(field, frame, { grid: field.movingGrid ? undefined : first });
    range = joinRanges([range, dataRange(values)]);
    const { axis, kept } = thinAxis(grid.axes[along], everyPlace);
    return { axis, values: Float64Array.from(kept, (i) => values[i]) };
  });
  const blocks = field.movingGrid
    ? rows.map(({ axis, values }, i) => {
        const band = { coordinates: time.axis.coordinates.slice(i, i + 1), edges: time.axis.edges.slice(i, i + 2) };
        return stack(axis, { ...band, at: "cell" }, [values]);
      })
    : [
        stack(
          rows[0].axis,
          time.axis,
          rows.map(({ values }) => values),
        ),
      ];
  const [space, clock] = [field.axes[along], { name: "Time", unit: "s" }];
  const common = { time: NaN, axes: null, range, thinning: Math.max(everyPlace, everyFrame) };
  return along === 2
    ? { ...common, x: clock, y: space, blocks: blocks.map(transposed) }
    : { ...common, x: space, y: clock, blocks };
}
