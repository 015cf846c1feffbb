// The .out file.
import type { BinaryFile } from "../io/binary-file.ts";
import type { Output } from "./output.ts";

export function textAt(file: BinaryFile, from: number, length: number): string {
  const start = Math.max(0, from);
  return Buffer.from(file.read(start, Math.min(length, file.size - start)).buffer).toString("latin1");
}

function fromLog(output: Output, read: (file: BinaryFile) => string): string | null {
  const name = output.beside.get(".out");
  return name ? output.attempt(name, read) : null;
}

export function logEnd(output: Output): string {
  return fromLog(output, (file) => textAt(file, file.size - 4096, 4096)) ?? "";
}

/** The run's parameters, which follow the list of meshes. Each is null if the log does not state it. */
export interface LoggedParameters {
  /** In °C. */
  ambientTemperature: number | null;
  startTime: number | null;
  endTime: number | null;
  timeShrinkFactor: number | null;
}

export function loggedParameters(output: Output): LoggedParameters {
  const head = fromLog(output, (file) => textAt(file, 0, 4096 + 700 * output.smv.meshes.length)) ?? "";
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
  };
}
