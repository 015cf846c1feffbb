import { formatCoordinate } from "../../display/numbers.ts";
import { InputError } from "../../io/errors.ts";
import { blockShape, blockSize, flatAxis } from "../grid/axis.ts";
import { borderSides } from "../grid/border.ts";
import { layoutOf, lazyField } from "../build.ts";
import { datasetInfo } from "../datasets/dataset-info.ts";
import { planeText } from "../datasets/describe.ts";
import { gather } from "../grid/gather.ts";
import { covers, finestFirst, highEnd, lowEnd, sampleIndex, type Side, toleranceOf } from "../grid/grid.ts";
import type { Block, Field, Plane, Values } from "../model.ts";

/** One layer of a block. */
interface Layer {
  block: Block;
  /** The offset in the whole block of an offset in the layer. */
  offset(within: number): number;
  isContiguous: boolean;
  /** A moving window has left the plane. */
  isOutside: boolean;
}

function layerOf(source: Block, { axis, position }: Plane, side?: Side): Layer {
  const tolerance = toleranceOf(source)[axis];
  const index = sampleIndex(source.axes[axis], position, tolerance, side);
  const shape = blockShape(source);
  const below = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  const axes = source.axes.with(axis, flatAxis(source.axes[axis].coordinates[index])) as Block["axes"];
  return {
    block: { ...source, axes },
    offset: (within) => (within % below) + below * (index + shape[axis] * Math.floor(within / below)),
    isContiguous: shape[axis] === 1 || below * shape[axis] === blockSize(source),
    isOutside: !covers(source.axes[axis], position, tolerance),
  };
}

/** The numbers of the blocks that a plane passes through, and the side of a mesh border that each lies on. */
export function blocksAtPlane(field: Field, { axis, position }: Plane): { index: number; side: Side | null }[] {
  const blocks = field.blocks();
  const frames = field.movingGrid ? [...field.times().keys()] : [undefined];
  const isCut = (block: Block): boolean => covers(block.axes[axis], position, toleranceOf(block)[axis]);
  const numbers = [...blocks.keys()].filter((index) => frames.some((frame) => isCut(field.blocks(frame)[index])));
  const cut = numbers.map((index) => blocks[index]);
  const sides = borderSides(cut, axis, (i) => [lowEnd(cut[i].axes[axis]), highEnd(cut[i].axes[axis])]);
  return numbers.map((index, i) => ({ index, side: sides[i] }));
}

function refuse(field: Field, plane: Plane): InputError {
  const { name, unit } = field.axes[plane.axis];
  if (!field.spans.includes(plane.axis)) return new InputError(`"${field.title}" has no extent along ${name} to cut.`);
  const { bounds } = layoutOf(field.blocks());
  const [low, high] = [bounds?.min, bounds?.max].map((end) => formatCoordinate(end?.[plane.axis] ?? NaN));
  const extent = bounds ? `: its ${name} runs from ${low} to ${high} ${unit}`.trimEnd() : "";
  return new InputError(`"${field.title}" has no data at ${planeText(field, plane)}${extent}.`);
}

/**
 * The stored values nearest to a plane: in each mesh the nearest layer of nodes, or the cells that hold the plane. The
 * result's `plane` says where they really lie. `side` decides on a face between cells (lower by default) or meshes.
 */
export function cutPlane(field: Field, plane: Plane, side?: Side): Field {
  const crossed = field.spans.includes(plane.axis) ? blocksAtPlane(field, plane) : [];
  const numbers = crossed.filter((each) => !side || (each.side ?? side) === side).map(({ index }) => index);
  if (numbers.length === 0) throw refuse(field, plane);

  const cutFrame = (frame?: number): Layer[] => numbers.map((i) => layerOf(field.blocks(frame)[i], plane, side));
  const fixed = cutFrame();
  const layers = (frame?: number): Layer[] => (field.movingGrid ? cutFrame(frame) : fixed);
  const blocks = fixed.map(({ block }) => block);
  const spans = field.spans.filter((axis) => axis !== plane.axis);
  const finest = fixed[finestFirst(blocks)[0]];
  const real = finest.isOutside ? plane : { ...plane, position: finest.block.axes[plane.axis].coordinates[0] };
  const masks = numbers.map(() => new WeakMap<Uint8Array, Uint8Array | null>());

  const read: Field["read"] = (block, frame, options = {}): Values => {
    const layer = layers(frame)[block];
    const [start, end] = options.span ?? [0, blockSize(layer.block)];
    if (layer.isOutside || end <= start) return new Float64Array(end - start).fill(NaN);
    if (layer.isContiguous) {
      return field.read(numbers[block], frame, { ...options, span: [layer.offset(start), layer.offset(end - 1) + 1] });
    }
    const offsets = new Float64Array(end - start).map((_, i) => layer.offset(start + i));
    return gather(field, numbers[block], frame, offsets, options);
  };

  return lazyField({
    ...datasetInfo(field),
    title: `${field.title}, cut at ${planeText(field, real)}`,
    bounds: layoutOf(blocks).bounds,
    plane: spans.length === 2 ? real : undefined,
    spans,
    axes: field.axes,
    movingGrid: field.movingGrid,
    times: () => field.times(),
    blocks: (frame) => (field.movingGrid ? layers(frame).map(({ block }) => block) : blocks),
    read,
    readSeries: field.movingGrid
      ? undefined
      : (block, offsets, options) => field.readSeries(numbers[block], offsets.map(fixed[block].offset), options),
    solid(block, frame) {
      const whole = field.solid(numbers[block], frame);
      if (!whole) return null;
      if (field.movingGrid || !masks[block].has(whole)) {
        const layer = layers(frame)[block];
        const mask = new Uint8Array(blockSize(layer.block)).map((_, i) => whole[layer.offset(i)]);
        masks[block].set(whole, mask.includes(1) ? mask : null);
      }
      return masks[block].get(whole) ?? null;
    },
  });
}
