// Fields and tables that no file stands behind: results, derived quantities and test cases.
import { blockBounds, blockSize, SPACE_AXES, unionBounds } from "./grid/axis.ts";
import { gather } from "./grid/gather.ts";
import type { AxisIndex, Block, Column, DatasetInfo, Field, Quantity, Table, Values } from "./model.ts";

export const AXES: readonly AxisIndex[] = [0, 1, 2];

/** What must be said of a new dataset; the rest has defaults. */
export type Naming = Pick<DatasetInfo, "id" | "name" | "unit"> & Partial<DatasetInfo>;

function withDefaults(naming: Naming): Omit<DatasetInfo, "shape"> {
  return { kind: "derived", title: naming.name, group: [], files: [], ...naming };
}

/** Where blocks lie and how they are sampled. */
export function layoutOf(blocks: readonly Block[]): Pick<Field, "spans" | "bounds" | "plane" | "cellCentered"> {
  if (blocks.length === 0) return { spans: [] };
  const hasExtent = ({ edges }: Block["axes"][0]): boolean => edges[edges.length - 1] > edges[0];
  const spans = AXES.filter((axis) => blocks.some(({ axes }) => hasExtent(axes[axis])));
  const normal = spans.length === 2 ? AXES.find((axis) => !spans.includes(axis)) : undefined;
  return {
    spans,
    bounds: unionBounds(blocks.map(blockBounds)),
    plane: normal === undefined ? undefined : { axis: normal, position: blocks[0].axes[normal].coordinates[0] },
    cellCentered: blocks[0].axes.some(({ at }) => at === "cell"),
  };
}

export type FieldSource = Naming &
  Pick<Field, "spans" | "times" | "blocks" | "read"> &
  Partial<Pick<Field, "axes" | "movingGrid" | "readSeries" | "solid">>;

/** A field from functions, none of which is called yet. `read` must honour `span`. */
export function lazyField(source: FieldSource): Field {
  const field: Field = {
    ...withDefaults(source),
    ...source,
    shape: "field",
    axes: source.axes ?? SPACE_AXES,
    solid: source.solid ?? (() => null),
    readSeries:
      source.readSeries ??
      ((block, offsets, options) => {
        const frames = field.times().length;
        const series = offsets.map(() => new Float64Array(frames));
        for (let frame = 0; frame < frames; frame++) {
          gather(field, block, frame, offsets, options).forEach((value, i) => (series[i][frame] = value));
        }
        return series;
      }),
  };
  return field;
}

export interface MemoryField extends Naming, Partial<Pick<Field, "axes" | "solid">> {
  times: ArrayLike<number>;
  blocks: Block[];
  /** All values of a block, x fastest. They are copied before anyone may change them. */
  values(block: number, frame: number): ArrayLike<number>;
}

/** A field of values at hand. Its spans, bounds and plane follow from the blocks unless they are given. */
export function memoryField({ times, blocks, values, ...naming }: MemoryField): Field {
  const rising = Float64Array.from(times);
  const layout = layoutOf(blocks);
  return lazyField({
    ...layout,
    ...naming,
    spans: naming.spans ?? layout.spans,
    times: () => rising,
    blocks: () => blocks,
    read(block, frame, { span } = {}): Values {
      const all = values(block, frame);
      const typed = all instanceof Float32Array || all instanceof Float64Array ? all : Float64Array.from(all);
      return typed.slice(...(span ?? [0, blockSize(blocks[block])]));
    },
  });
}

export interface MemoryTable extends Naming {
  times: ArrayLike<number>;
  abscissa?: Quantity;
  columns: (Column & { values: ArrayLike<number> })[];
}

export function memoryTable({ times, columns, ...naming }: MemoryTable): Table {
  const rising = Float64Array.from(times);
  return {
    ...withDefaults(naming),
    shape: "table",
    times: () => rising,
    columns: () => columns.map(({ values, ...column }) => column),
    read: (column) => Float64Array.from(columns[column].values),
  };
}

/** Calls `make` on first use only. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}
