// Plain variables and arrays as fields.
import { flatAxis, SPACE_AXES, unionBounds } from "../field/grid/axis.ts";
import type { Axis, AxisIndex, Block, DatasetInfo, Field, Quantity, ReadOptions } from "../field/model.ts";
import { type ArrayBlock, isMesh, type MeshBlock, product, type VariableBlock } from "./format.ts";
import { axisQuantity, fitsMesh, INDEX_AXES, indexAxis, isDistribution, meshBounds, variableAxes } from "./grid.ts";
import { describe, type Frame, frameAt, type History, latest } from "./history.ts";
import { readValues } from "./values.ts";
import { windowNote } from "./window.ts";

const SIGNED_UNITS = new Set(["V/m", "T", "A/m^2", "C/m^3", "m/s", "kg.m/s", "W/m^2"]);
/** Values this close together are fetched in one read. */
const MOST_GAP = 4096;

type Gridded = VariableBlock | ArrayBlock;

function threeOf<T>(given: readonly T[], otherwise: (axis: number) => T): [T, T, T] {
  return [given[0] ?? otherwise(0), given[1] ?? otherwise(1), given[2] ?? otherwise(2)];
}

const multOf = (block: Gridded, options?: ReadOptions): number => ("mult" in block && !options?.raw ? block.mult : 1);

function readOffsets(history: History<Gridded>, offsets: readonly number[], options?: ReadOptions): Float64Array[] {
  const series = offsets.map(() => new Float64Array(history.length).fill(NaN));
  const order = offsets.map((_, i) => i).sort((a, b) => offsets[a] - offsets[b]);
  history.forEach(({ dump, block }, frame) => {
    const size = product(block.dims);
    const inside = order.filter((i) => offsets[i] >= 0 && offsets[i] < size);
    for (let first = 0, last = 0; first < inside.length; first = ++last) {
      while (last + 1 < inside.length && offsets[inside[last + 1]] - offsets[inside[last]] <= MOST_GAP) last++;
      const start = offsets[inside[first]];
      const values = readValues(dump, block, [start, offsets[inside[last]] + 1], multOf(block, options));
      for (let k = first; k <= last; k++) series[inside[k]][frame] = values[offsets[inside[k]] - start];
    }
  });
  return series;
}

/** `gridKeys` are equal for frames whose grids are. */
function field(
  history: History<Gridded>,
  axes: Quantity[],
  gridKeys: string[],
  axesAt: (frame: number) => Axis[],
): Field {
  const movingGrid = gridKeys.some((key) => key !== gridKeys[0]);
  let cached: { key: string; blocks: Block[] } | undefined;
  return {
    ...describe(history),
    shape: "field",
    spans: axes.map((_, axis) => axis as AxisIndex),
    axes: threeOf(axes, (axis) => SPACE_AXES[axis]),
    ...(movingGrid && { movingGrid }),
    blocks(frame = 0) {
      frameAt(history, frame);
      if (cached?.key !== gridKeys[frame]) {
        cached = { key: gridKeys[frame], blocks: [{ axes: threeOf(axesAt(frame), () => flatAxis()) }] };
      }
      return cached.blocks;
    },
    read(_block, frame, options) {
      const { dump, block } = frameAt(history, frame);
      return readValues(dump, block, options?.span ?? [0, product(block.dims)], multOf(block, options), options?.into);
    },
    readSeries: (_block, offsets, options) => readOffsets(history, offsets, options),
    solid: () => null,
  };
}

export function indexedField(history: History<Gridded>): Field {
  const axes = INDEX_AXES.slice(0, latest(history).dims.length);
  const keys = history.map(({ block }) => block.dims.join());
  return field(history, axes, keys, (frame) => history[frame].block.dims.map(indexAxis));
}

const meshKey = ({ dims, axes }: MeshBlock): string =>
  [dims, axes.map(({ min, max, mult }) => [min, max, mult])].join();

/** The mesh of each frame. A dump without its own borrows that of the others, if it is the same in all of them. */
function meshesOf(history: History<VariableBlock>, all: Map<string, History>): (Frame<MeshBlock> | undefined)[] {
  const others = (all.get(latest(history).meshId) ?? []).filter((each): each is Frame<MeshBlock> => isMesh(each.block));
  let isStill: boolean | undefined;
  return history.map(({ dump, block }) => {
    const own = dump.blocks.get(block.meshId);
    if (isMesh(own)) return { dump, block: own };
    isStill ??= new Set(others.map((each) => meshKey(each.block))).size === 1;
    return isStill ? others[0] : undefined;
  });
}

function whyOnIndices({ meshId }: VariableBlock, meshes: (Frame<MeshBlock> | undefined)[]): string {
  if (meshes.includes(undefined))
    return `its mesh "${meshId}" is missing from ${meshes.length > 1 ? "dumps" : "the dump"}`;
  if (meshes[0]?.block.kind === "lagrangian-mesh") return `its mesh "${meshId}" is Lagrangian, and not rectilinear`;
  return `its size does not fit its mesh "${meshId}"`;
}

function scaleOf(variable: VariableBlock): DatasetInfo["scale"] {
  if (isDistribution(variable)) return variable.name.includes("deltaf") ? "diverging" : "log";
  return SIGNED_UNITS.has(variable.unit) ? "diverging" : "linear";
}

function notesOn(history: History<VariableBlock>, meshes: Frame<MeshBlock>[]): string[] {
  const mesh = meshes[0].block;
  const borrowed = history.filter((frame, i) => frame.dump !== meshes[i].dump).length;
  const isCurved = mesh.geometry === "Cylindrical" || mesh.geometry === "Spherical";
  return [
    borrowed > 0 && `${borrowed} of its dumps hold no mesh "${mesh.id}"; that of the other dumps is used for them.`,
    windowNote(meshes),
    isCurved &&
      `The mesh is ${mesh.geometry.toLowerCase()}; its axes are drawn at right angles, and means by size take them so.`,
  ].filter((note) => typeof note === "string");
}

export function variableField(history: History<VariableBlock>, all: Map<string, History>): Field {
  const variable = latest(history);
  const found = meshesOf(history, all);
  const meshes = found.filter((mesh, i): mesh is Frame<MeshBlock> => !!mesh && fitsMesh(history[i].block, mesh.block));
  const hints = {
    scale: scaleOf(variable),
    ...(isDistribution(variable) && { group: ["Distribution functions"] }),
  };
  if (meshes.length < history.length) {
    const notes = [`The axes count values from 0, because ${whyOnIndices(variable, found)}.`];
    return { ...indexedField(history), ...hints, notes };
  }
  const keys = history.map(({ block }, i) => [block.dims, block.stagger, meshKey(meshes[i].block)].join());
  const axesAt = (i: number): Axis[] => variableAxes(history[i].block, meshes[i].block, meshes[i].dump);
  const notes = notesOn(history, meshes);
  const isInSpace = meshes[0].block.axes.every(({ unit }) => unit === "m");
  const inWindow = windowNote(meshes) !== undefined;
  const axes = meshes[0].block.axes.map((axis) => ({
    ...axisQuantity(axis),
    ...(inWindow && axis.label === "X" && { inWindow }),
  }));
  return {
    ...field(history, axes, keys, axesAt),
    ...hints,
    ...(notes.length > 0 && { notes }),
    ...(isInSpace && { bounds: unionBounds(meshes.map(({ block }) => meshBounds(block))) }),
    cellCentered: variable.stagger === "CellCentre",
  };
}
