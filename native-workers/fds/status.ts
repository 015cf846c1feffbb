// How far a run has come, by the ends of its log and its tables.
import { basename } from "node:path";
import type { RunProgress } from "../field/model.ts";
import { secondsText } from "../field/time/frames.ts";
import { hasStoppedWriting } from "../field/time/idle-run.ts";
import { deckLines } from "./deck.ts";
import { logEnd, logShowsRestart, textAt } from "./log.ts";
import { despiteLockedFiles } from "./locked-files.ts";
import type { Output } from "./output.ts";
import { numberIn } from "./settings.ts";
import { tableFiles } from "./tables/files.ts";

const SUCCESS = "STOP: FDS completed successfully";
/** The log's dates are local, and without the table of steps their time zone is not known. */
const ZONE_DOUBT_MILLISECONDS = 26 * 3_600_000;

/** The last whole rows of numbers in the first table of a kind. */
function lastRows(output: Output, kind: string): string[] {
  const [name = ""] = tableFiles(output, kind);
  if (!output.locate(name)) return [];
  const tail = despiteLockedFiles(() => output.attempt(name, (file) => textAt(file, file.size - 2 ** 14, 2 ** 14)));
  return (tail ?? "")
    .split("\n")
    .slice(1, -1)
    .filter((line) => /^\s*-?\d/.test(line));
}

/** The first cell of a table's last whole row; NaN if there is none. */
export function lastRowTime(output: Output, kind: string): number {
  const row = lastRows(output, kind).at(-1) ?? "";
  return Number.parseFloat(row.includes(";") ? row.replace(",", ".") : row);
}

const loggedTime = (log: string): number => Number([...log.matchAll(/Total Time:\s*(-?[\d.]+) s/g)].at(-1)?.[1]);
const endingOf = (log: string): string => log.slice(log.lastIndexOf("Time Step") + 1);

function timeReached(output: Output, log: string): number | null {
  const times = [loggedTime(log), lastRowTime(output, "hrr"), lastRowTime(output, "devc")].filter(Number.isFinite);
  return times.length > 0 ? Math.max(...times) : null;
}

/** FDS does not write the end time again on a restart, so a changed one stands only in the input file. */
export function correctEndTime(output: Output): void {
  const { smv } = output;
  const first = smv.endTime;
  if (first === null) return;
  const log = logEnd(output);
  const isComplete = endingOf(log).includes(SUCCESS);
  // The .smv and the log round times to as few as two decimals.
  const slack = 0.011 + 1e-6 * Math.abs(first);
  if (isComplete && Math.abs(loggedTime(log) - first) <= slack) return;
  const time = timeReached(output, log) ?? -Infinity;
  if (isComplete && Math.abs(time - first) <= slack) return;
  const asked = deckLines(output, "TIME")?.map((line) => numberIn(line, "T_END") ?? numberIn(line, "TWFIN"));
  const planned = asked?.findLast((each) => each !== undefined);
  // Old versions overshoot the end by a step, and a table that lost its decimal points is refused elsewhere.
  const isPast = time > first + Math.max(slack, 0.02 * Math.abs(first)) && time < 1e5 * Math.max(first, 10);
  const isChanged = planned !== undefined && Math.abs(planned - first) > slack;
  // An input file may have been edited for a run that has not begun.
  const hasLog = output.beside.has(".out");
  if (!(isPast || isChanged) || !(hasLog ? logShowsRestart(output) : isPast)) return;
  if (isComplete && Number.isFinite(time))
    smv.endTime = isChanged && Math.abs(planned - time) <= slack ? planned : time;
  else smv.endTime = isChanged && planned >= time - slack ? planned : isPast ? null : first;
  if (smv.endTime !== null) return;
  const name = basename(output.path);
  output.warn(
    name,
    `The run was restarted beyond the end at ${secondsText(first)} that ${name} states. No input file gives the new end, so it is not known.`,
  );
}

/** Copying makes files look fresh, but the dates that FDS wrote into them stay. */
function hasOldDates(output: Output, log: string): boolean {
  // Until the first step, the table of steps may be that of an earlier pass.
  if (!/Time Step:? +\d/.test(log)) return false;
  const stamps = lastRows(output, "steps").flatMap((row) => /\d{4}-[-\d]+T[\d:.]+[-+]\d\d:\d\d/.exec(row) ?? []);
  const zone = stamps.at(-1)?.slice(-6).replace(":", "");
  const logged = [...log.matchAll(/Time Step +\d+ +(\w+ +\d+, \d{4} +[\d:]+)/g)].map(
    ([, date]) => `${date} GMT${zone ?? ""}`,
  );
  const dueTimes = [stamps, logged].flatMap((texts) => {
    const [last, before = last] = texts.map(Date.parse).filter(Number.isFinite).reverse();
    // FDS reports ever more rarely, so the next report may take ten times as long as the last.
    return last === undefined ? [] : [last + 10 * Math.max(0, last - before)];
  });
  return dueTimes.length > 0 && hasStoppedWriting(Math.max(...dueTimes) + (zone ? 0 : ZONE_DOUBT_MILLISECONDS));
}

/** With an end that is not after the start, FDS writes the .smv and stops. It leaves no log that would say so. */
function asksOnlyForSetUp(output: Output): boolean {
  const { startTime, endTime } = output.smv;
  if (endTime !== null && endTime > (startTime ?? 0)) return false;
  // The .smv rounds a short time to nothing, and old versions do not state the end at all.
  const line = deckLines(output, "TIME")?.at(-1);
  const end = numberIn(line, "T_END") ?? numberIn(line, "TWFIN") ?? endTime;
  return end !== null && end <= (numberIn(line, "T_BEGIN") ?? startTime ?? 0);
}

export function runProgress(output: Output): RunProgress {
  const { endTime } = output.smv;
  const log = logEnd(output);
  const ending = endingOf(log);
  if (endTime !== null && ending.includes(SUCCESS)) return { state: "finished", time: endTime, endTime };
  const time = timeReached(output, log);
  if (time === null && !ending.includes("improperly set-up") && asksOnlyForSetUp(output))
    return { state: "stopped", time, endTime, isSetUpOnly: true };
  const reachedEnd = time !== null && endTime !== null && time >= endTime - 1e-6 * Math.abs(endTime);
  if (reachedEnd || ending.includes("completed successfully")) return { state: "finished", time, endTime };
  const tables = ["hrr", "devc", "steps"].flatMap((kind) => tableFiles(output, kind).slice(0, 1));
  const written = Math.max(
    // While FDS sets a case up, it has written only the .smv.
    output.smv.named.size === 0 ? (output.locate(basename(output.path))?.modified ?? 0) : 0,
    ...[...tables, output.beside.get(".out") ?? ""].map((name) => output.locate(name)?.modified ?? 0),
  );
  const isRunning = !/^\s*(STOP|ERROR)\b/m.test(ending) && !hasStoppedWriting(written) && !hasOldDates(output, log);
  const failure = /Numerical Instability/i.test(ending)
    ? "instability"
    : ending.includes("improperly set-up") && "setup-error";
  return { state: isRunning ? "running" : "stopped", time, endTime, ...(failure && { failure }) };
}
