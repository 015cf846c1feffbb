// What the quality checks report. All of it is plain data.

export const CHECKS = [
  "saturation",
  "drift",
  "blocked",
  "flicker",
  "movement",
  "exposure",
  "reference-smoke",
  "noise-floor",
  "time-gaps",
  "cameras",
  "background",
  "tone-curve",
  "extraction",
  "positions",
] as const;

export type Check = (typeof CHECKS)[number];

/** Worst first. An error makes results wrong and a warning may. A note states an assumption or a correction, and "skipped" says what a check could not examine. */
export const SEVERITIES = ["error", "warning", "note", "skipped"] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Axis {
  name: string;
  unit: string;
}

/** A plot that shows why a finding was made. */
export interface Evidence {
  x: Axis;
  y: Axis;
  style: "line" | "points";
  series: { name: string; x: number[]; y: number[] }[];
  /** Values of y beyond which the check speaks up. */
  limits: number[];
}

export interface Finding {
  check: Check;
  /** Tells apart the faults that one check can find. Its usual fault has none. */
  cause?: string;
  severity: Severity;
  message: string;
  /** What to do about it. */
  remedy: string;
  /** The camera's folder name, in a stack. */
  camera?: string;
  array?: number;
  /** All channels that show it. The message and the evidence are those of the first. */
  channels?: number[];
  /** The IDs of the LEDs and images concerned. */
  leds?: number[];
  images?: number[];
  evidence?: Evidence;
}

export interface CheckReport {
  /** Worst first. */
  findings: Finding[];
  /** Every check, with the severity of its worst finding. */
  checks: { check: Check; status: Severity | "passed" }[];
}

export const TIME: Axis = { name: "Time", unit: "s" };
export const LED_HEIGHT: Axis = { name: "LED height", unit: "m" };

/** Points without a number are left out, as JSON cannot hold them. */
export function curve(name: string, x: ArrayLike<number>, y: ArrayLike<number>): Evidence["series"][number] {
  const kept = Array.from(x, (_, index) => index).filter((index) => Number.isFinite(x[index] + y[index]));
  return { name, x: kept.map((index) => x[index]), y: kept.map((index) => Number(y[index].toPrecision(5))) };
}

export function skipped(check: Check, message: string, remedy: string): Finding {
  return { check, severity: "skipped", message, remedy };
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

export function seconds(time: number): string {
  return `${Number(time.toFixed(1))} s`;
}

/** "LED 4", "LEDs 0–11, 40", "images 3, 5, 7, 9, 11 and 20 more". */
export function numbered(noun: string, ids: readonly number[]): string {
  const runs: number[][] = [];
  for (const id of ids.toSorted((a, b) => a - b)) {
    const run = runs.at(-1);
    if (run?.at(-1) === id - 1) run.push(id);
    else runs.push([id]);
  }
  const shown = runs.slice(0, 5).map((run) => (run.length > 1 ? `${run[0]}–${run.at(-1)}` : `${run[0]}`));
  const rest = runs.slice(5).flat().length;
  return `${noun}${ids.length > 1 ? "s" : ""} ${shown.join(", ")}${rest ? ` and ${rest} more` : ""}`;
}
