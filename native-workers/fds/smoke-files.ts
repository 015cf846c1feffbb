// The run-length coded bytes of 3D smoke, and the text file beside them.
import type { BinaryFile } from "../io/binary-file.ts";
import { decodeText, splitLines } from "../io/text.ts";
import { closedAt, type Frames, scanFrames, TIME_RECORD } from "./binary/frames.ts";
import { damaged, recordSize, Window } from "./binary/records.ts";
import { nodeCounts, volume, wholeBox } from "./grid.ts";
import type { Output } from "./output.ts";
import { leadingNumbers } from "./smv/cursor.ts";
import type { SmvMesh } from "./smv/model.ts";
import { latestPass, matchTime } from "./timeline.ts";

const RUN_MARK = 255;
const HEADER_BYTES = 32;
const MOST_SIZE_BYTES = 2 ** 27;

export interface SmokeFile extends Frames {
  version: number;
  /** FDS 5 writes no record markers. */
  marked: boolean;
}

export function scanSmoke(output: Output, name: string, mesh: SmvMesh): SmokeFile | null {
  return output.attempt(name, (file) => {
    const header = new Window(file, 64);
    const marked = header.int(0) === HEADER_BYTES;
    const [one, version, ...box] = Array.from({ length: 8 }, (_, i) => header.int(4 * (i + Number(marked))));
    if (box.some(Number.isNaN)) throw damaged(file, "it is cut off");
    if (one !== 1 || String(box) !== String(wholeBox(mesh)))
      throw damaged(file, `it holds no smoke of mesh ${mesh.number}`);
    const nodes = volume(nodeCounts(wholeBox(mesh)));
    // A run of 255 values takes three bytes, which bounds what a small file can ask us to allocate.
    const fits = (raw: number, packed: number): boolean => raw === nodes && packed * 85 >= nodes;
    const frames = scanFrames(output, name, {
      start: marked ? recordSize(HEADER_BYTES) : HEADER_BYTES,
      marked,
      end(window, at) {
        const sizes = marked ? at + TIME_RECORD + 4 : at + 4;
        const packed = window.int(sizes + 4);
        if (!fits(window.int(sizes), packed)) return NaN;
        if (!marked) return sizes + 8 + packed;
        const begins = window.isRecord(at, 4) && window.int(sizes + 12) === packed;
        return begins ? closedAt(window, sizes + 12 + recordSize(packed), packed) : NaN;
      },
    });
    return { ...frames, version, marked };
  });
}

/** Fills the target with the meanings of a frame's bytes, from offset `start` on. */
export function unpackSmoke(
  { file, positions, marked }: SmokeFile,
  frame: number,
  meanings: Float32Array,
  target: Float32Array,
  start: number,
): void {
  const sizes = positions[frame] + (marked ? TIME_RECORD + 4 : 4);
  const packed = file.read(sizes + (marked ? 16 : 8), file.view(sizes + 4, 4).getInt32(0, true));
  const count = target.length;
  let at = -start;
  for (let i = 0; i < packed.length && at < count;) {
    if (packed[i] === RUN_MARK) {
      const end = at + packed[i + 2];
      if (end > 0) target.fill(meanings[packed[i + 1]], Math.max(0, at), end);
      at = end;
      i += 3;
    } else {
      if (at >= 0) target[at] = meanings[packed[i]];
      at++;
      i++;
    }
  }
  if (!(at >= count)) throw damaged(file, `frame ${frame} unpacks to too few values`);
}

/** What the top byte stands for at each time, from a column of the .sz file; NaN where that does not say. */
export function frameMaxima(output: Output, name: string, column: number): (time: number) => number {
  const read = (file: BinaryFile): string => decodeText(file.read(0, Math.min(file.size, MOST_SIZE_BYTES)));
  // The last line counts only once it has ended.
  const lines = splitLines(output.attempt(name, read) ?? "").slice(1, -1);
  const all = lines.map(leadingNumbers).filter((row) => row.length > column);
  const rows = latestPass(
    output,
    name,
    all.map(([time]) => time),
  ).map((i) => all[i]);
  const times = Float64Array.from(rows, ([time]) => time);
  return (time) => {
    const row = rows[matchTime(times, time)];
    return row && Math.abs(row[0] - time) <= 1e-5 * Math.max(1, Math.abs(time)) ? row[column] : NaN;
  };
}
