// How far a run has come, by the ends of its log and its tables.
import type { RunProgress } from "../field/model.ts";
import { hasStoppedWriting } from "../field/time/idle-run.ts";
import { logEnd, textAt } from "./log.ts";
import type { Output } from "./output.ts";
import { tableFiles } from "./tables/series.ts";

/** The first cell of a table's last whole row. */
function lastTime(output: Output, name: string): number {
  if (!output.locate(name)) return NaN;
  const tail = output.attempt(name, (file) => textAt(file, file.size - 2 ** 14, 2 ** 14)) ?? "";
  const row =
    tail
      .split("\n")
      .slice(1, -1)
      .findLast((line) => /^\s*-?\d/.test(line)) ?? "";
  return Number.parseFloat(row.includes(";") ? row.replace(",", ".") : row);
}

export function runProgress(output: Output): RunProgress {
  const { endTime } = output.smv;
  // A restart appends to the log, so only its very end counts.
  const tail = logEnd(output);
  const ending = tail.slice(tail.lastIndexOf("Time Step") + 1);
  if (endTime !== null && ending.includes("STOP: FDS completed successfully"))
    return { state: "finished", time: endTime, endTime };
  const tables = ["hrr", "devc", "steps"].flatMap((kind) => tableFiles(output, kind).slice(0, 1));
  const logged = Number([...tail.matchAll(/Total Time:\s*(-?[\d.]+) s/g)].at(-1)?.[1]);
  const times = [logged, ...tables.filter((name) => !/_steps\.csv$/i.test(name)).map((name) => lastTime(output, name))];
  const time = times.some(Number.isFinite) ? Math.max(...times.filter(Number.isFinite)) : null;
  const reachedEnd = time !== null && endTime !== null && time >= endTime - 1e-6 * Math.abs(endTime);
  if (reachedEnd || ending.includes("completed successfully")) return { state: "finished", time, endTime };
  const written = Math.max(
    0,
    ...[...tables, output.beside.get(".out") ?? ""].map((name) => output.locate(name)?.modified ?? 0),
  );
  const isRunning = !/^\s*(STOP|ERROR)\b/m.test(ending) && !hasStoppedWriting(written);
  return { state: isRunning ? "running" : "stopped", time, endTime };
}
