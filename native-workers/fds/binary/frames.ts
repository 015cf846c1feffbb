// Finds the frames of a file. No FDS file says how many it has.
import { once } from "../../field/build.ts";
import type { BinaryFile } from "../../io/binary-file.ts";
import { FactKind } from "../../io/growing-files.ts";
import { readScattered } from "../../io/scattered-reads.ts";
import type { Output } from "../output.ts";
import { latestPass, type Source } from "../timeline.ts";
import { recordSize, Window } from "./records.ts";

export interface Frames {
  name: string;
  file: BinaryFile;
  times: Float64Array;
  /** Where each frame begins. */
  positions: Float64Array;
}

export interface FrameLayout {
  /** Where the first frame begins. */
  start: number;
  /** Where a frame that begins here ends; NaN if none begins here. */
  end(window: Window, position: number): number;
  /** False for the FDS 5 files that lack record markers. */
  marked?: boolean;
  /** The payload of the record that begins a frame, where it holds more than the time. */
  timeBytes?: number;
  /** Bytes to read at a time: few where frames are far apart. */
  windowBytes?: number;
}

export interface EvenLayout extends FrameLayout {
  frameBytes: number;
  /** The payload of the record that follows the time. */
  firstPayload: number;
  /** That of the frame's last record. */
  lastPayload: number;
}

export const TIME_RECORD = recordSize(4);
/** The frames that were found in a file without damage, with those that a restart superseded. */
const FOUND_FRAMES = new FactKind<{ times: ArrayLike<number>; positions: ArrayLike<number> }>();
/** The marker that closes one frame, and the time and the first marker of the next. */
const SEAM_BYTES = 4 + TIME_RECORD + 4;
const SEARCH_BYTES = 2 ** 16;
const MOST_GAPS = 100;

/**
 * The end of a frame, unless the marker that closes it is wrong. A crash or a broken copy can leave zeros in a file of
 * the right size, and they must not pass for values.
 */
export function closedAt(window: Window, end: number, lastPayload: number): number {
  return end > window.file.size || window.int(end - 4) === lastPayload ? end : NaN;
}

/** Frames of a time and records of fixed sizes. */
export function evenFrames(
  start: number,
  firstPayload: number,
  frameBytes: number,
  lastPayload = firstPayload,
): EvenLayout {
  return {
    start,
    frameBytes,
    firstPayload,
    lastPayload,
    end: (window, at) =>
      window.isRecord(at, 4) && window.int(at + TIME_RECORD) === firstPayload
        ? closedAt(window, at + frameBytes, lastPayload)
        : NaN,
    windowBytes: frameBytes > 2048 ? SEAM_BYTES : 2 ** 16,
  };
}

export function warnCutOff(output: Output, name: string): void {
  output.warnUnfinished(name, `${name} ends in the middle of a frame, which is left out.`);
}

function endsWithRecord(window: Window, end: number): boolean {
  const payload = window.int(end - 4);
  return window.isRecord(end - recordSize(payload), payload);
}

/** The next place at which a whole frame begins with its time record; -1 if there is none. */
function searchFrame(window: Window, layout: FrameLayout, from: number): number {
  const { file } = window;
  const marker = Buffer.from([4, 0, 0, 0]);
  for (let start = from; start + TIME_RECORD < file.size; start += SEARCH_BYTES) {
    const bytes = Buffer.from(file.read(start, Math.min(SEARCH_BYTES + TIME_RECORD, file.size - start)).buffer);
    for (
      let at = bytes.indexOf(marker);
      at >= 0 && at + TIME_RECORD <= bytes.length;
      at = bytes.indexOf(marker, at + 1)
    ) {
      if (bytes.readInt32LE(at + 8) !== 4) continue;
      const end = layout.end(window, start + at);
      if (end <= file.size && Number.isFinite(window.float(start + at + 4)) && endsWithRecord(window, end))
        return start + at;
    }
  }
  return -1;
}

/** The frames that an earlier state of the file had, if the last of them is still there. */
function knownFrames(output: Output, window: Window, marked: boolean): { times: number[]; positions: number[] } {
  const { times = [], positions = [] } = output.growing?.recall(FOUND_FRAMES, window.file) ?? {};
  const last = times.length - 1;
  const isThere = last >= 0 && window.float(positions[last] + (marked ? 4 : 0)) === times[last];
  return isThere ? { times: Array.from(times), positions: Array.from(positions) } : { times: [], positions: [] };
}

/** The whole frames of a file, without those that a restart superseded. */
export function scanFrames(output: Output, name: string, layout: FrameLayout): Frames {
  const file = output.open(name);
  const window = new Window(file, layout.windowBytes ?? 256);
  const marked = layout.marked ?? true;
  const { times, positions } = knownFrames(output, window, marked);
  let isDamaged = false;
  times.pop();
  for (let at = positions.pop() ?? layout.start, gaps = 0; at < file.size;) {
    const first = window.float(at);
    const time = marked ? window.float(at + 4) : first;
    const end = layout.end(window, at);
    if (end > at && end <= file.size && Number.isFinite(time)) {
      times.push(time);
      positions.push(at);
      at = end;
      continue;
    }
    // A run that was killed inside a write and then restarted goes on in the middle of that frame.
    const isLastWhole = !marked || positions.length === 0 || endsWithRecord(window, at);
    const from = isLastWhole ? at : (positions.pop() ?? at);
    times.length = positions.length;
    const next = marked && !layout.timeBytes && gaps++ < MOST_GAPS ? searchFrame(window, layout, from + 1) : -1;
    const isCutOff = next < 0 && isLastWhole && (end > file.size || file.size - at < 2 ** 26);
    isDamaged ||= !isCutOff;
    if (isCutOff) warnCutOff(output, name);
    else output.warn(name, `${name} is damaged at byte ${from}; the frames there are left out.`);
    if (next < 0) break;
    at = next;
  }
  if (!isDamaged) output.growing?.remember(FOUND_FRAMES, file, { times, positions });
  const kept = latestPass(output, name, times);
  return {
    name,
    file,
    times: Float64Array.from(kept, (i) => times[i]),
    positions: Float64Array.from(kept, (i) => positions[i]),
  };
}

/** The quick way through a file that is whole and was never restarted. Null for any other. */
function soundFrames(name: string, file: BinaryFile, layout: EvenLayout): Frames | null {
  const { start, frameBytes, firstPayload, lastPayload } = layout;
  const count = (file.size - start) / frameBytes;
  if (!Number.isInteger(count) || count < 0) return null;
  const times = new Float64Array(count);
  const positions = new Float64Array(count);
  for (let frame = 0; frame < count; frame++) positions[frame] = start + frame * frameBytes;
  let sound = 0;
  let last = -Infinity;
  const seams = positions.map((position) => position - 4);
  readScattered(file, seams, SEAM_BYTES, (view, seam, frame) => {
    if (frame > 0 && view.getInt32(seam, true) !== lastPayload) return;
    const at = seam + 4;
    const time = view.getFloat32(at + 4, true);
    const isMarked = view.getInt32(at, true) === 4 && view.getInt32(at + 8, true) === 4;
    if (isMarked && view.getInt32(at + TIME_RECORD, true) === firstPayload && time > last && time < Infinity) sound++;
    times[frame] = last = time;
  });
  const isClosed = count === 0 || file.view(file.size - 4, 4).getInt32(0, true) === lastPayload;
  return sound === count && isClosed ? { name, file, times, positions } : null;
}

/** A file whose frames all have one size. The answers are null if it cannot be read. */
export interface EvenFile {
  name: string;
  layout(): EvenLayout | null;
  /** Found by walking through the file. */
  scan(): Frames | null;
  /** Where to read a frame that the timeline has vouched for: those of `scan`, or until then those that are presumed. */
  frames(): Frames | null;
  /** Takes the file to have these times, which is checked for each frame that is read. */
  presume(times: Float64Array): Source;
  /** Its bytes if it has so many frames, where that is known without opening it. */
  sizeOf?(frames: number): number;
}

function presumedFrames(
  name: string,
  file: BinaryFile,
  { start, frameBytes }: EvenLayout,
  times: Float64Array,
): Frames | null {
  if (file.size !== start + times.length * frameBytes) return null;
  return { name, file, times, positions: times.map((_, frame) => start + frame * frameBytes) };
}

export function evenFile(output: Output, name: string, layoutOf: (file: BinaryFile) => EvenLayout | null): EvenFile {
  const layout = once(() => output.attempt(name, layoutOf));
  let presumed: (() => Frames | null) | undefined;
  let isScanned = false;
  const scan = once(() => {
    isScanned = true;
    const known = layout();
    return (
      known &&
      output.attempt(name, (file) => {
        const sound = output.growing?.recall(FOUND_FRAMES, file) ? null : soundFrames(name, file, known);
        if (sound) output.growing?.remember(FOUND_FRAMES, file, { times: sound.times, positions: sound.positions });
        return sound ?? scanFrames(output, name, known);
      })
    );
  });
  function presume(times: Float64Array): Source {
    const own = (presumed = once(() => {
      const known = layout();
      return known && output.attempt(name, (file) => presumedFrames(name, file, known, times));
    }));
    const checked = new Set<number>();
    const holds = (frame: number): boolean => {
      if (isScanned) return false;
      if (checked.has(frame)) return true;
      const [found, known] = [own(), layout()];
      if (!found || !known) return false;
      // From a quarter of the frames on, it pays to walk through the file.
      if (checked.size >= times.length / 4) return false;
      const window = new Window(found.file, TIME_RECORD + 4);
      const at = found.positions[frame];
      if (!window.isRecord(at, 4) || window.float(at + 4) !== times[frame] || Number.isNaN(known.end(window, at)))
        return false;
      checked.add(frame);
      return true;
    };
    return { name, times, verify: scan, holds };
  }
  return { name, layout, scan, presume, frames: () => (isScanned ? null : presumed?.()) ?? scan() };
}

/**
 * The times of one output's files. A file with as many frames as the first and the same last time is presumed to have
 * the same times, so a question about one mesh or one time does not walk through all the files. Where only one dataset
 * is wanted and its first two files agree, the size alone will do, and the other files are opened when they are read.
 */
export function evenSources(output: Output, files: readonly EvenFile[]): (Source | null)[] {
  const times = files[0].scan()?.times ?? new Float64Array(0);
  const looksAlike = (file: BinaryFile, { start, frameBytes }: EvenLayout): boolean =>
    file.size === start + times.length * frameBytes &&
    new Window(file, 4).float(file.size - frameBytes + 4) === times.at(-1);
  let trustsSizes = false;
  return files.map(({ name, layout, scan, presume, sizeOf }, i) => {
    if (trustsSizes && sizeOf && output.locate(name)?.size === sizeOf(times.length)) return presume(times);
    const known = i > 0 ? layout() : null;
    const isAlike = known !== null && output.attempt(name, (file) => looksAlike(file, known)) === true;
    if (i === 1) trustsSizes = isAlike && output.only !== null;
    return isAlike ? presume(times) : scan();
  });
}
