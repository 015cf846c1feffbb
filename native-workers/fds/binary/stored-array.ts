import type { Vec3 } from "../../field/model.ts";
import type { BinaryFile } from "../../io/binary-file.ts";
import { readScattered } from "../../io/scattered-reads.ts";
import type { Frames } from "./frames.ts";

/** A block's values within a larger array of floats, which has a ghost or padding row on some axes. */
export interface StoredArray {
  stored: Vec3;
  first: Vec3;
  shape: Vec3;
}

export interface StoredBlock {
  read(frame: number, target: Float32Array, start: number): void;
  /** Fills one series for each of the rising offsets, from these frames of the file. A frame of -1 is passed over. */
  readSeries(frames: Int32Array, offsets: readonly number[], series: Float32Array[]): void;
}

const scratch = new Float32Array(2 ** 16);

/** Where a value of the block lies in the stored array. */
function storedOffset({ stored, first, shape: [nx, ny] }: StoredArray, offset: number): number {
  const row = Math.floor(offset / nx);
  return (offset % nx) + first[0] + stored[0] * ((row % ny) + first[1] + stored[1] * (Math.floor(row / ny) + first[2]));
}

/** Fills the target with the block's values from offset `start` on. The stored array begins at `position`. */
function readStored(file: BinaryFile, position: number, array: StoredArray, target: Float32Array, start: number): void {
  const [nx] = array.shape;
  if (target.length === 0) return;
  const end = start + target.length;
  const storedEnd = storedOffset(array, end - 1) + 1;
  if (storedEnd - storedOffset(array, start) === target.length)
    return void file.readInto(target, position + 4 * storedOffset(array, start));
  for (let offset = start, loadedFrom = 0, loadedTo = 0; offset < end;) {
    const from = storedOffset(array, offset);
    const count = Math.min(nx - (offset % nx), end - offset, scratch.length);
    if (from + count > loadedTo) {
      [loadedFrom, loadedTo] = [from, Math.min(from + scratch.length, storedEnd)];
      file.readInto(scratch.subarray(0, loadedTo - from), position + 4 * from);
    }
    for (let i = 0, source = from - loadedFrom, place = offset - start; i < count; i++)
      target[place + i] = scratch[source + i];
    offset += count;
  }
}

/** As `readStored`, from values at hand. A null array has no padding. */
export function copyStored(
  values: Float32Array,
  position: number,
  array: StoredArray | null,
  target: Float32Array,
  start: number,
): void {
  for (let done = 0; done < target.length;) {
    const offset = start + done;
    const rowEnd = array ? Math.min(target.length, done + array.shape[0] - (offset % array.shape[0])) : target.length;
    for (let from = position + (array ? storedOffset(array, offset) : offset); done < rowEnd;)
      target[done++] = values[from++];
  }
}

/** Reads a block that lies `inFrame` bytes into each frame of a file. */
export function storedBlock(frames: () => Frames | null, inFrame: number, array: StoredArray): StoredBlock {
  return {
    read(frame, target, start) {
      const found = frames();
      if (found) readStored(found.file, found.positions[frame] + inFrame, array, target, start);
    },
    readSeries(ownFrames, offsets, series) {
      const found = frames();
      if (!found) return;
      const first = storedOffset(array, offsets[0]);
      const places = offsets.map((offset) => 4 * (storedOffset(array, offset) - first));
      const positions = new Float64Array(ownFrames.length);
      for (let i = 0; i < positions.length; i++)
        positions[i] = ownFrames[i] < 0 ? NaN : found.positions[ownFrames[i]] + inFrame + 4 * first;
      readScattered(found.file, positions, places[places.length - 1] + 4, (view, at, frame) => {
        for (let i = 0; i < places.length; i++) series[i][frame] = view.getFloat32(at + places[i], true);
      });
    },
  };
}
