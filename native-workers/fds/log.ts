// The .out file.
import type { BinaryFile } from "../io/binary-file.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import type { Output } from "./output.ts";

export function textAt(file: BinaryFile, from: number, length: number): string {
  const start = Math.max(0, from);
  return Buffer.from(file.read(start, Math.min(length, file.size - start)).buffer).toString("latin1");
}

function fromLog(output: Output, read: (file: BinaryFile) => string): string | null {
  const name = output.beside.get(".out");
  return name ? despiteLockedFiles(() => output.attempt(name, read)) : null;
}

/** Without a .smv file, only their number is known. */
const meshCount = ({ smv }: Output): number => smv.meshes.length || (smv.meshCount ?? 0);

const BANNER = "Fire Dynamics Simulator";
const PIECE_BYTES = 2 ** 20;

/** The last two reports of a time step or more, without what precedes the latest restart. */
export function logEnd(output: Output, moreBytes = 0): string {
  const length = moreBytes + 4096 + 1200 * meshCount(output);
  const tail = fromLog(output, (file) => textAt(file, file.size - length, length)) ?? "";
  return tail.slice(Math.max(0, tail.lastIndexOf(BANNER)));
}

/** A restart appends a second banner to the log. It may read the whole file from `start` on. */
export function logShowsRestart(output: Output, start = 256): boolean {
  const secondBanner = (file: BinaryFile): string => {
    for (let from = start; from < file.size; from += PIECE_BYTES)
      if (textAt(file, from, PIECE_BYTES + BANNER.length).includes(BANNER)) return BANNER;
    return "";
  };
  return fromLog(output, secondBanner) === BANNER;
}

/** The run's parameters, which follow the list of meshes. Each is null if the log does not state it. */
export interface LoggedParameters {
  /** In °C. */
  ambientTemperature: number | null;
  startTime: number | null;
  endTime: number | null;
  timeShrinkFactor: number | null;
  isCylindrical: boolean;
}

export function loggedParameters(output: Output): LoggedParameters {
  const head = fromLog(output, (file) => textAt(file, 0, 4096 + 700 * meshCount(output))) ?? "";
  const after = (label: string): number | null => {
    const at = head.indexOf(label);
    const match = at < 0 ? null : /^:?\s*(-?\d+)[.,](\d+)/.exec(head.slice(at + label.length));
    return match && Number(`${match[1]}.${match[2]}`);
  };
  return {
    ambientTemperature: after("Ambient Temperature (C)"),
    startTime: after("Simulation Start Time (s)"),
    endTime: after("Simulation End Time (s)"),
    timeShrinkFactor: after("Time Shrink Factor (s/s)"),
    isCylindrical: head.includes("2D Cylindrical"),
  };
}
