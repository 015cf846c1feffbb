// What is said beside a result: whether it is current, and what the quality checks found.
import { basename } from "node:path";
import type { DatasetInfo, Warning } from "../../field/model.ts";
import type { Finding } from "../checks/finding.ts";
import type { ResultFile } from "../files/result-list.ts";
import { someOf } from "../files/table.ts";
import { isSerious } from "../model.ts";
import { doubtOf, type Standing } from "../pipeline/status.ts";

const DISTORTED =
  "was written by LEDSA 0.9.1 to 0.9.6, which paired the rays with the wrong LEDs. It is shown the right way up, but its " +
  "values are distorted: solve the experiment again.";
const SEVERITY_WORDS = { error: "Error", warning: "Warning", note: "Note", skipped: "Not checked" };

export interface Judged {
  file: ResultFile;
  standing: Standing;
  /** Null if it was never checked. */
  findings: Finding[] | null;
  isDistorted: boolean;
  /** A folder of results alone has nothing that they could be held against. */
  hasSettings: boolean;
}

const findingText = ({ severity, check, camera, message }: Finding): string =>
  `${SEVERITY_WORDS[severity]} (${[check, camera].filter(Boolean).join(", ")}): ${message}`;

/** The sentences on what makes a result wrong, or may. */
function faultsOf({ standing, findings, isDistorted }: Judged): string[] {
  return [
    standing.state === "stale" && `Out of date: ${standing.reason}.`,
    isDistorted && `This table ${DISTORTED}`,
    standing.state === "current" && standing.caveat,
    ...(findings ?? []).filter(isSerious).map(findingText),
  ].filter((note) => typeof note === "string");
}

export function notesOf(result: Judged): string[] {
  const { standing, findings, hasSettings } = result;
  return [
    ...faultsOf(result),
    hasSettings && standing.state === "unconfirmed" && doubtOf(standing),
    !findings && standing.state !== "stale" && "The quality checks have not been run on it.",
    ...(findings ?? []).filter(({ severity }) => severity === "note").map(findingText),
  ].filter((note) => typeof note === "string");
}

export function alertOf(result: Judged): DatasetInfo["alert"] {
  const { standing, findings, isDistorted } = result;
  const reasons = faultsOf(result);
  if (standing.state === "stale") return { severity: "warning", text: "out of date", reasons };
  if (isDistorted) return { severity: "error", text: "distorted", reasons };
  for (const severity of ["error", "warning"] as const) {
    const { length } = findings?.filter((finding) => finding.severity === severity) ?? [];
    if (length > 0) return { severity, text: `${length} ${severity}${length > 1 ? "s" : ""}`, reasons };
  }
  return reasons.length > 0 ? { severity: "warning", text: "dark LEDs", reasons } : undefined;
}

/** One warning for each cause, however many tables it bears on. `filesOf` gives a table and those beside it. */
export function warningsOf(results: readonly Judged[], filesOf: (result: Judged) => string[]): Warning[] {
  const grouped = (sentencesOf: (result: Judged) => string[]): [string, Judged[]][] => {
    const pairs = results.flatMap((result) => sentencesOf(result).map((sentence) => ({ sentence, result })));
    const groups = Map.groupBy(pairs, ({ sentence }) => sentence);
    return Array.from(groups, ([sentence, same]) => [sentence, same.map(({ result }) => result)]);
  };
  const warning = (message: string, some: Judged[]): Warning => ({
    message,
    file: some[0].file.path,
    concerns: some.flatMap(filesOf),
  });
  const stale = grouped(({ standing }) => (standing.state === "stale" ? [standing.reason] : []));
  return [
    ...stale.map(([reason, some]) => warning(staleText(reason, some), some)),
    ...grouped(otherFaults).map(([message, some]) => warning(message, some)),
  ];
}

function staleText(reason: string, some: readonly Judged[]): string {
  const names = some.map(({ file }) => basename(file.path));
  const isLeftOver = some.every(({ standing }) => standing.state === "stale" && standing.isLeftOver);
  const remedy = isLeftOver ? "Delete what you no longer need." : "Solve the experiment again.";
  return `Out of date, since ${reason}: ${someOf(names, 2)}. ${remedy}`;
}

function otherFaults({ file, standing, findings, isDistorted }: Judged): string[] {
  return [
    isDistorted && `${file.path} ${DISTORTED}`,
    standing.state === "current" && standing.caveat && `${file.path}: ${standing.caveat}`,
    ...(findings ?? []).filter(isSerious).map(({ message, remedy }) => `${message} ${remedy}`),
  ].filter((text) => typeof text === "string");
}
