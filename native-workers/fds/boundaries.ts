import { blockShape, unionBounds } from "../field/grid/axis.ts";
import { once } from "../field/build.ts";
import type { Block, Facing, Field } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { evenFile, evenFrames, evenSources, type Frames, TIME_RECORD } from "./binary/frames.ts";
import { damaged, Records, recordSize } from "./binary/records.ts";
import { type StoredBlock, storedBlock } from "./binary/stored-array.ts";
import { axisBetween, fitsMesh, nodeCounts, perAxis, volume } from "./grid.ts";
import { meshField, type Part } from "./mesh-field.ts";
import { heading, slug } from "./names.ts";
import { groupOverMeshes } from "./output.ts";
import type { BoundaryEntry, Box, SmvMesh } from "./smv/model.ts";
import { type Patch, patchMask } from "./solid/patch-mask.ts";
import type { Solids } from "./solid/solids.ts";

/** FDS writes a later arrival time where the fire has not come. */
const NEVER = 9e5;

const arrivalTimes = (stored: StoredBlock): Pick<Part, "read"> => ({
  read(frame, target, start, raw) {
    stored.read(frame, target, start);
    if (!raw) target.forEach((time, i) => time > NEVER && (target[i] = NaN));
  },
});

interface BoundaryHeader {
  /** `offset` is where the patch's values begin within a frame. */
  patches: (Patch & { offset: number })[];
  end: number;
  frameBytes: number;
}

function readHeader(file: BinaryFile, mesh: SmvMesh): BoundaryHeader {
  const records = new Records(file);
  for (let label = 0; label < 3; label++) records.label();
  const [count] = records.ints(1);
  const patches: BoundaryHeader["patches"] = [];
  let frameBytes = TIME_RECORD;
  while (patches.length < count) {
    const numbers = records.ints(7, 9);
    const box = numbers.slice(0, 6) as Box;
    const [facing, obstruction = 0, owner = mesh.number] = numbers.slice(6);
    const side = 2 * (Math.abs(facing) - 1);
    if (!fitsMesh(box, mesh) || box[side] === undefined || box[side] !== box[side + 1]) {
      throw damaged(file, `patch ${patches.length + 1} is no face in mesh ${mesh.number}`);
    }
    patches.push({ box, facing: facing as Facing, obstruction, owner, offset: frameBytes + 4 });
    frameBytes += recordSize(4 * volume(nodeCounts(box)));
  }
  return { patches, end: records.position, frameBytes };
}

/** Face-centred records have as many values as node records; the last row on both axes is padding. */
function patchParts(
  solids: Solids,
  entry: BoundaryEntry,
  header: BoundaryHeader,
  source: number,
  frames: () => Frames | null,
): Part[] {
  const { cellCentered } = entry;
  const mesh = solids.output.mesh(entry.mesh);
  // The edge of a thin plate has no area.
  const faces = header.patches.filter(({ box }) => nodeCounts(box).filter((count) => count > 1).length === 2);
  return faces.map((patch) => {
    const { box, facing, obstruction, owner, offset } = patch;
    const axes = perAxis((axis) => axisBetween(mesh.nodes[axis], box[2 * axis], box[2 * axis + 1], cellCentered));
    const block: Block = { axes, mesh: mesh.number, facing };
    if (obstruction > 0) block.obstruction = solids.obstructionId(owner, obstruction);
    const array = { stored: nodeCounts(box), first: perAxis(() => 0), shape: blockShape(block) };
    const stored = storedBlock(frames, offset, array);
    return {
      block,
      source,
      ...(entry.name === "FIRE ARRIVAL TIME" ? arrivalTimes(stored) : stored),
      solid: patchMask(solids, patch, mesh, cellCentered),
    };
  });
}

function boundaryField(solids: Solids, all: BoundaryEntry[]): Field[] {
  const { output } = solids;
  const { name, unit, cellCentered } = all[0];
  const names = output.names.take(
    `boundary.${slug(name)}${cellCentered ? ".cell" : ""}`,
    heading(name) + (cellCentered ? ", face-centred" : ""),
  );
  const entries = output.present(all, `the boundary data "${names.title}"`);
  if (entries.length === 0) return [];
  const files = entries.map((entry) => {
    const header = once(() => output.attempt(entry.file, (file) => readHeader(file, output.mesh(entry.mesh))));
    const file = evenFile(output, entry.file, () => {
      const read = header();
      return read?.patches[0]
        ? evenFrames(read.end, 4 * volume(nodeCounts(read.patches[0].box)), read.frameBytes)
        : null;
    });
    return { ...file, entry, header };
  });
  const field = meshField(
    output,
    {
      ...names,
      ...{ kind: "boundary", name, unit, cellCentered, spans: [0, 1, 2], group: ["Boundaries"] },
      files: entries.map(({ file }) => file),
      bounds: unionBounds(entries.map(({ mesh }) => output.mesh(mesh).bounds)),
    },
    {
      parts: () =>
        files.flatMap(({ entry, header, frames }, source) => {
          const read = header();
          return read ? patchParts(solids, entry, read, source, frames) : [];
        }),
      sources: () => evenSources(output, files),
    },
  );
  return [field];
}

export function boundaryFields(solids: Solids): Field[] {
  const groups = groupOverMeshes(solids.output.smv.boundaries, ({ name, cellCentered }) => `${cellCentered} ${name}`);
  return groups.flatMap((entries) => boundaryField(solids, entries));
}
