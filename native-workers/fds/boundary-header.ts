// The list of patches at the head of a boundary file. A building has so many that they are kept as plain numbers.
import type { Facing } from "../field/model.ts";
import type { BinaryFile } from "../io/binary-file.ts";
import { TIME_RECORD } from "./binary/frames.ts";
import { damaged, Records, recordSize } from "./binary/records.ts";
import type { Box, SmvMesh } from "./smv/model.ts";

export interface Patch {
  box: Box;
  facing: Facing;
  /** The position in the list of `owner`, from 1; 0 on the mesh's outer wall. */
  obstruction: number;
  /** The mesh that lists the obstruction. */
  owner: number;
}

/** Each patch takes so many numbers: its box, its facing, its obstruction and its owner. Old files lack the last two. */
export const PATCH_NUMBERS = 9;
const FEWEST_NUMBERS = 7;

export interface BoundaryHeader {
  quantity: string;
  count: number;
  numbers: Int32Array;
  /** Where each patch's values begin within a frame, in bytes. */
  offsets: Float64Array;
  end: number;
  /** The bytes of the first patch's values. */
  firstPayload: number;
  lastPayload: number;
  frameBytes: number;
}

export function patchAt({ numbers: all }: BoundaryHeader, index: number): Patch {
  const at = PATCH_NUMBERS * index;
  return {
    box: [all[at], all[at + 1], all[at + 2], all[at + 3], all[at + 4], all[at + 5]],
    facing: all[at + 6] as Facing,
    obstruction: all[at + 7],
    owner: all[at + 8],
  };
}

/** The nodes of a patch, or 0 if it is no face in the mesh. */
function nodeCount(numbers: Int32Array, at: number, { cells }: SmvMesh): number {
  const normal = Math.abs(numbers[at + 6]) - 1;
  let count = Number(normal >= 0 && normal < 3);
  for (let axis = 0; axis < 3; axis++) {
    const low = numbers[at + 2 * axis];
    const high = numbers[at + 2 * axis + 1];
    if (low < 0 || low > high || high > cells[axis] || (axis === normal && low !== high)) return 0;
    count *= high - low + 1;
  }
  return count;
}

export function readBoundaryHeader(file: BinaryFile, mesh: SmvMesh): BoundaryHeader {
  const records = new Records(file);
  const [quantity] = [records.label(), records.label(), records.label()];
  const count = Math.max(0, records.ints(1)[0]);
  const start = records.position;
  const words = file.readInto(
    new Int32Array(Math.min(count * (PATCH_NUMBERS + 2), Math.floor((file.size - start) / 4))),
    start,
  );
  const room = Math.min(count, Math.ceil(words.length / FEWEST_NUMBERS));
  const numbers = new Int32Array(PATCH_NUMBERS * room);
  const offsets = new Float64Array(room);
  let word = 0;
  let frameBytes = TIME_RECORD;
  for (let patch = 0; patch < count; patch++) {
    const length = words[word] / 4;
    if (!(length >= FEWEST_NUMBERS && length <= PATCH_NUMBERS && words[word + length + 1] === words[word])) {
      // This tells a file that is cut off from one that is damaged.
      new Records(file, start + 4 * word).skip(4 * FEWEST_NUMBERS, 4 * PATCH_NUMBERS);
      throw damaged(file, `it is damaged at byte ${start + 4 * word}`);
    }
    const at = PATCH_NUMBERS * patch;
    numbers[at + 8] = mesh.number;
    for (let i = 0; i < length; i++) numbers[at + i] = words[word + 1 + i];
    const nodes = nodeCount(numbers, at, mesh);
    if (nodes === 0) throw damaged(file, `patch ${patch + 1} is no face in mesh ${mesh.number}`);
    offsets[patch] = frameBytes + 4;
    frameBytes += recordSize(4 * nodes);
    word += length + 2;
  }
  const firstPayload = count > 0 ? 4 * nodeCount(numbers, 0, mesh) : 0;
  const lastPayload = count > 0 ? frameBytes - 4 - offsets[count - 1] : 0;
  return { quantity, count, numbers, offsets, end: start + 4 * word, firstPayload, lastPayload, frameBytes };
}
