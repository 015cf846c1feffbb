import { blockShape, flatAxis, SPACE_AXES } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Axis, AxisIndex, Block, Field } from "../field/model.ts";
import {
  type EvenFile,
  evenFile,
  evenFrames,
  evenSources,
  type Frames,
  TIME_RECORD,
  warnCutOff,
} from "./binary/frames.ts";
import { assertQuantity, damaged, recordSize } from "./binary/records.ts";
import { storedBlock } from "./binary/stored-array.ts";
import { ghostLayers } from "./ghost-layers.ts";
import { axisBetween, centreBelow, nodeCounts, perAxis, volume } from "./grid.ts";
import { type FieldLayout, meshField, type Part } from "./mesh-field.ts";
import type { Output } from "./output.ts";
import { COMPONENTS, positionOf, readSliceHeader, type SliceGroup, type SlicePiece } from "./slice-groups.ts";
import type { Solids } from "./solid/solids.ts";
import { terrainMask } from "./solid/terrain-mask.ts";

/** Three labels of 30 characters and six indices. */
const HEADER_BYTES = 3 * recordSize(30) + recordSize(24);

const payloadOf = ({ box }: SlicePiece): number => 4 * volume(nodeCounts(box));
const frameBytes = (piece: SlicePiece): number => TIME_RECORD + recordSize(payloadOf(piece));

function sliceFile(output: Output, piece: SlicePiece): EvenFile {
  const file = evenFile(output, piece.file, (opened) => {
    const { name, box, end } = readSliceHeader(opened);
    const compared = piece.aboveGround === undefined ? 6 : 4;
    if (box.slice(0, compared).some((node, side) => node !== piece.box[side])) {
      throw damaged(opened, "it holds another slice than the .smv says, perhaps one of an earlier run");
    }
    assertQuantity(opened, name, piece.name);
    return evenFrames(end, payloadOf(piece), frameBytes(piece));
  });
  return { ...file, sizeOf: (frames) => HEADER_BYTES + frames * frameBytes(piece) };
}

/** Cell-centred files have as many values as node files: index i is the cell below node i, so the first row is a ghost. */
function slicePart(
  solids: Solids,
  piece: SlicePiece,
  spans: AxisIndex[],
  source: number,
  frames: () => Frames | null,
): Part {
  const { box, grid, cellCentered, aboveGround } = piece;
  const stored = nodeCounts(box);
  const ghosts = perAxis((axis) => Number(cellCentered && stored[axis] > 1));
  const first = perAxis((axis) => box[2 * axis] + ghosts[axis] - Number(cellCentered));
  const axes = perAxis((axis): Axis => {
    if (!spans.includes(axis) || first[axis] < 0) return flatAxis(positionOf(piece, axis));
    return axisBetween(grid.nodes[axis], first[axis], box[2 * axis + 1], cellCentered);
  });
  const block: Block = { axes, mesh: piece.mesh };
  const array = { stored, first: ghosts, shape: blockShape(block) };
  return {
    block,
    source,
    ...storedBlock(frames, TIME_RECORD + 4, array),
    solid:
      aboveGround === undefined
        ? solids.gasMask(
            grid,
            block,
            perAxis((axis) => Math.max(0, first[axis])),
            cellCentered,
          )
        : solids.output.cached(() => terrainMask(solids, grid, box, aboveGround)),
  };
}

/** The layer of cells that a cell-centred file holds before its block along an axis. */
function ghostPart(part: Part, { box, grid }: SlicePiece, axis: AxisIndex, frames: () => Frames | null): Part[] {
  const stored = nodeCounts(box);
  if (stored[axis] === 1) return [];
  const axes = part.block.axes.with(axis, flatAxis(centreBelow(grid.nodes[axis], box[2 * axis]))) as Block["axes"];
  const block = { ...part.block, axes };
  const array = {
    stored,
    first: perAxis((each) => Number(each !== axis && stored[each] > 1)),
    shape: blockShape(block),
  };
  return [{ block, source: part.source, ...storedBlock(frames, TIME_RECORD + 4, array), solid: () => null }];
}

/** How FDS came by the values of a slice or a Plot3D file. */
export function samplingNotes(output: Output, name: string, cellCentered: boolean): string[] {
  const component = COMPONENTS.indexOf(name);
  if (cellCentered) {
    return component < 0
      ? []
      : [
          `FDS keeps this velocity on the cells' +${"xyz"[component]} faces; it is shown at their centres, half a cell away.`,
        ];
  }
  return [
    "Values at nodes are means of the cells around them, so peaks are lower than in cell-centred data or at a device.",
    ...(output.smv.bodyFiles.length > 0 ? ["Next to a GEOM, those means include cells inside it."] : []),
  ];
}

function terrainNotes(pieces: readonly SlicePiece[]): string[] {
  const isStretched = ({ grid: { nodes } }: SlicePiece): boolean =>
    nodes[2].some((z, k) => k > 1 && Math.abs((z - nodes[2][k - 1]) / (nodes[2][1] - nodes[2][0]) - 1) > 0.01);
  const isStacked = new Set(pieces.map(({ grid }) => grid.bounds.min[2])).size > 1;
  return [
    "The slice follows the terrain; its third coordinate is the height above the ground.",
    isStacked && "It has gaps where the ground, or the height above it, passes from one mesh into the next above.",
    pieces.some(isStretched) &&
      "FDS counts that height in cells as high as the lowest, so on this stretched grid the true height differs.",
  ].filter((note) => note !== false);
}

export function sliceField(solids: Solids, { pieces: all, notes, ...group }: SliceGroup): Field[] {
  const { output } = solids;
  if (!output.wants(group.id)) return [];
  const pieces = output.present(all, `the slice "${group.title}"`);
  if (pieces.length === 0) return [];
  for (const piece of pieces) {
    // The size alone tells this, so the run can say so before anything is read.
    const size = output.locate(piece.file)?.size ?? 0;
    if (size > HEADER_BYTES && (size - HEADER_BYTES) % frameBytes(piece) !== 0) warnCutOff(output, piece.file);
  }
  const { name, unit, label, cellCentered, aboveGround } = pieces[0];
  const isTerrain = aboveGround !== undefined;
  const files = once(() => pieces.map((piece) => sliceFile(output, piece)));
  const parts = (): Part[] => pieces.map((piece, i) => slicePart(solids, piece, group.spans, i, files()[i].frames));
  const sources: FieldLayout["sources"] = () => evenSources(output, files());
  const field = meshField(
    output,
    {
      ...group,
      ...{ kind: "slice", name, unit, label, cellCentered },
      group: [group.spans.length === 3 ? "3D slices" : "Slices"],
      files: pieces.map(({ file }) => file),
      scale: COMPONENTS.includes(name) ? "diverging" : undefined,
      axes: isTerrain ? [SPACE_AXES[0], SPACE_AXES[1], { name: "height above ground", unit: "m" }] : SPACE_AXES,
      details: isTerrain
        ? { aboveGround }
        : cellCentered && COMPONENTS.includes(name)
          ? { staggered: true }
          : undefined,
      notes: isTerrain ? terrainNotes(pieces) : [...notes, ...samplingNotes(output, name, cellCentered)],
    },
    { parts, sources },
  );
  if (cellCentered && !isTerrain) {
    ghostLayers.set(field, (axis) =>
      meshField(output, field, {
        parts: () => parts().flatMap((part, i) => ghostPart(part, pieces[i], axis, files()[i].frames)),
        sources,
      }),
    );
  }
  return [field];
}
