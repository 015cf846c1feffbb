// With TIME_SHRINK_FACTOR, FDS computes a shorter time and stretches it again in most of its output, but not in all.
import { parseNumber } from "../io/number-text.ts";
import { deckLines } from "./deck.ts";
import type { Output } from "./output.ts";
import { startOf } from "./solid/layout.ts";

/** The log has one decimal. */
const LOG_ROUNDING = 0.0501;

export interface TimeShrink {
  factor: number;
  /** The time that the results mean by one that FDS computed. */
  stretch(time: number): number;
}

function factorOf(output: Output, start: number): number {
  const { timeShrinkFactor: rounded, endTime } = output.logged();
  if (rounded === null && endTime !== null) return 1;
  const asked = parseNumber(deckLines(output, "TIME")?.[0]?.get("TIME_SHRINK_FACTOR")?.trim() ?? "");
  if (rounded === null) return asked;
  const implied = ((endTime ?? NaN) - start) / ((output.smv.endTime ?? NaN) - start);
  return [asked, implied].find((factor) => Math.abs(factor - rounded) < LOG_ROUNDING) ?? rounded;
}

/** Stretches the times that the .smv has as computed: the end, and when vents open and close. Null if none is shrunk. */
export function undoTimeShrink(output: Output): TimeShrink | null {
  const { smv } = output;
  const logged = output.logged();
  const start = smv.startTime ?? logged.startTime ?? startOf(smv);
  const factor = factorOf(output, start);
  if (!(factor > 0) || factor === 1) return null;
  const stretch = (time: number): number => Number((start + (time - start) * factor).toPrecision(12));
  if (smv.endTime !== null) {
    // The .smv has as few as two decimals, which the factor magnifies.
    const end = stretch(smv.endTime);
    const isLogged = logged.endTime !== null && Math.abs(logged.endTime - end) <= 0.00501 * factor;
    smv.endTime = isLogged ? logged.endTime : end;
  }
  for (const each of smv.switches) {
    if (each.kind === "vent" || each.kind === "round-vent")
      Object.assign(each, { time: stretch(each.time), doubt: each.doubt * factor });
  }
  return { factor, stretch };
}
