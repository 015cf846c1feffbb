// A field over several meshes, made of parts that each read one block from one source of frames.
import { blockSize, SPACE_AXES } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Block, DatasetInfo, Field, FieldReadOptions } from "../field/model.ts";
import { axisBetween, perAxis } from "./grid.ts";
import type { Output } from "./output.ts";
import type { Solids } from "./solid/solids.ts";
import { type Source, Timeline } from "./timeline.ts";

export interface Part {
  block: Block;
  /** Its position among the sources. */
  source: number;
  /** Fills the target with the values from offset `start` on. `frame` counts the source's own frames. */
  read(frame: number, target: Float32Array, start: number, raw: boolean): void;
  /** As that of a `StoredBlock`: quicker than reading frame by frame. */
  readSeries?(frames: Int32Array, offsets: readonly number[], series: Float32Array[], raw: boolean): void;
  solid(time: number): Uint8Array | null;
  /** True if one value costs as much as all. */
  packed?: boolean;
}

export interface FieldLayout {
  parts(): Part[];
  sources(): (Source | null)[];
}

export type FieldInfo = Omit<DatasetInfo, "shape"> & Pick<Field, "spans"> & Partial<Pick<Field, "axes">>;

/** The block and the mask of values on all the nodes of a mesh. */
export function wholeMeshPart(solids: Solids, number: number): Pick<Part, "block" | "solid"> {
  const mesh = solids.output.mesh(number);
  const block = { axes: perAxis((axis) => axisBetween(mesh.nodes[axis], 0, mesh.cells[axis], false)), mesh: number };
  return { block, solid: solids.gasMask(mesh, block, [0, 0, 0], false) };
}

/** Cells closer than this are fetched in one read. */
const NEAR_VALUES = 2048;

/** The positions in `offsets`, gathered into runs that are each read at once. */
function runsOf(offsets: readonly number[], near: number): number[][] {
  const runs: number[][] = [];
  let last = -Infinity;
  for (const i of [...offsets.keys()].sort((one, other) => offsets[one] - offsets[other])) {
    if (runs.length === 0 || offsets[i] - last > near) runs.push([]);
    runs[runs.length - 1].push(i);
    last = offsets[i];
  }
  return runs;
}

function assertSpan(size: number, [start, end]: readonly [number, number]): void {
  if (!(start >= 0 && start <= end && end <= size))
    throw new RangeError(`Values ${start} to ${end} are not among ${size}.`);
}

function targetFor(size: number, { span, into }: FieldReadOptions): Float32Array {
  if (span) assertSpan(size, span);
  const length = span ? span[1] - span[0] : size;
  return into && into.byteLength >= 4 * length ? new Float32Array(into, 0, length) : new Float32Array(length);
}

export function meshField(output: Output, info: FieldInfo, layout: FieldLayout): Field {
  const parts = once(layout.parts);
  const blocks = once(() => parts().map(({ block }) => block));
  const timeline = once(() => new Timeline(output, info.title, layout.sources()));
  const fill = (part: Part, frame: number, target: Float32Array, start: number, raw = false): void => {
    const own = timeline().frameIn(part.source, frame);
    if (own < 0) target.fill(NaN);
    else part.read(own, target, start, raw);
  };
  return {
    axes: SPACE_AXES,
    ...info,
    shape: "field",
    times: () => timeline().times,
    blocks,
    read(block, frame, options = {}) {
      const part = parts()[block];
      const target = targetFor(blockSize(part.block), options);
      fill(part, frame, target, options.span?.[0] ?? 0, options.raw);
      return target;
    },
    readSeries(block, offsets, options = {}) {
      const part = parts()[block];
      const frames = timeline().times.length;
      const series = offsets.map(() => new Float32Array(frames).fill(NaN));
      for (const run of runsOf(offsets, part.packed ? Infinity : NEAR_VALUES)) {
        const start = offsets[run[0]];
        const span: [number, number] = [start, offsets[run[run.length - 1]] + 1];
        if (part.readSeries) {
          assertSpan(blockSize(part.block), span);
          part.readSeries(
            timeline().framesIn(part.source),
            run.map((i) => offsets[i]),
            run.map((i) => series[i]),
            options.raw ?? false,
          );
          continue;
        }
        const target = targetFor(blockSize(part.block), { span });
        for (let frame = 0; frame < frames; frame++) {
          fill(part, frame, target, start, options.raw);
          for (const i of run) series[i][frame] = target[offsets[i] - start];
        }
      }
      return series;
    },
    solid: (block, frame) => parts()[block].solid(timeline().times[frame] ?? 0),
  };
}
