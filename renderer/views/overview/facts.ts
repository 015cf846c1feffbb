import { formatNumber } from "../../../preload/contract/display.ts";
import type { Bounds, JsonValue } from "../../../preload/contract/model.ts";
import { project, shownNumber, shownTime, shownUnit, shownValue } from "../../app/index.ts";

const NAMES: Record<string, string | undefined> = {
  chid: "Job name (CHID)",
  jobId: "Job ID",
  code: "Written by",
  step: "Last step",
  restart: "Restart dump",
};
const UNITS: Record<string, string | undefined> = { ambientTemperature: "C" };
/** The overview tells these in its own way, or they concern only the reader. */
const TOLD_ELSEWHERE = ["meshes", "time", "startTime", "endTime", "progress", "state", "littleEndian"];

function nameOf(key: string): string {
  const words = key.replace(/(?<=[a-z])[A-Z]|_(.)/g, (letter, after?: string) => ` ${after ?? letter.toLowerCase()}`);
  return (
    NAMES[key] ??
    (words[0].toUpperCase() + words.slice(1)).replace(/\b(led|fds|sdf|mpi|cpu)(?=s?\b)/gi, (word) => word.toUpperCase())
  );
}

function textOf(value: JsonValue): string {
  if (typeof value === "number") return Number.isInteger(value) ? String(value) : formatNumber(value, 6);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (!Array.isArray(value)) return typeof value === "string" ? project.relative(value) : "";
  if (value.length === 0) return "";
  return value.length <= 6 && value.every((each) => typeof each !== "object")
    ? value.map(textOf).join(", ")
    : String(value.length);
}

/** EPOCH counts seconds since 1970, and writes 0 for a date that it does not know. */
function dateText(seconds: number): string {
  return seconds > 0 ? `${new Date(1000 * seconds).toISOString().slice(0, 16).replace("T", " ")} UTC` : "";
}

/** A format's own facts as lines of text. Long lists are counted. */
export function detailFacts(details: Record<string, JsonValue>, within = ""): [string, string][] {
  return Object.entries(details).flatMap(([key, value]): [string, string][] => {
    if (key === "" || (within === "" && TOLD_ELSEWHERE.includes(key))) return [];
    const name =
      within === "" ? nameOf(key) : `${within}: ${nameOf(key).replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`;
    const unit = UNITS[key];
    if (unit && typeof value === "number") return [[name, shownValue(value, unit)]];
    if (key.endsWith("Date") && typeof value === "number") return [[name, dateText(value)]];
    const nested = typeof value === "object" && value !== null && !Array.isArray(value);
    return nested ? detailFacts(value, name) : [[name, textOf(value)]];
  });
}

/** "0 to 80 fs". */
export function spanText([from, to]: [number, number]): string {
  return from === to ? shownTime(to) : `${from === 0 ? "0" : shownTime(from)} to ${shownTime(to)}`;
}

/** "4 × 3 × 2.4 m". */
export function sizeText(lengths: number[]): string {
  return `${lengths.map((length) => shownNumber(length, "m", 3)).join(" × ")} ${shownUnit("m").unit}`;
}

export const lengthsOf = ({ min, max }: Bounds): number[] => max.map((end, axis) => end - min[axis]);
