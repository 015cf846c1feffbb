// The findings of the quality checks as they are stored: all of an experiment's, and beside each result its own.
import { dirname, join } from "node:path";
import { readBytes } from "../../io/binary-file.ts";
import { digestOf } from "../../io/fact-cache.ts";
import { fileStatus } from "../../io/folders.ts";
import { type CheckReport, type Finding, SEVERITIES } from "../checks/finding.ts";
import type { ResultFile } from "./result-list.ts";
import { resultFileName } from "./results.ts";
import { type Basis, digestValue } from "./stamp.ts";

export const CHECKS_FILE = "analysis/checks.json";
const VERSION = 1;
const MOST_BYTES = 2 ** 26;

export interface StoredChecks extends CheckReport {
  /** A digest of what was checked. */
  basis: string;
  /** Some checks need the photos. */
  sawPhotos?: boolean;
}

export function findingsPath(file: ResultFile): string {
  const name = resultFileName("extinction_coefficients", file).replace(
    /^extinction_coefficients(.*)csv$/,
    "findings$1json",
  );
  return join(dirname(file.path), name);
}

/** Findings belong to what a table was solved from, or where it does not say, to its very bytes. */
export function tableBasis({ path }: ResultFile, stamp: Basis | null): string {
  return stamp ? digestValue([stamp.settings, stamp.data]) : digestOf(readBytes(path));
}

export function checksText({ basis, sawPhotos, findings, checks }: StoredChecks): string {
  return `${JSON.stringify({ version: VERSION, basis, sawPhotos, findings, checks })}\n`;
}

/** Null for a file that is absent, damaged or of another version: the checks can be run again. */
export function readChecks(path: string | null): StoredChecks | null {
  const size = path === null ? undefined : fileStatus(path)?.size;
  if (path === null || size === undefined || size > MOST_BYTES) return null;
  try {
    const { version, basis, sawPhotos, findings, checks } = JSON.parse(Buffer.from(readBytes(path)).toString());
    const isSound = version === VERSION && findings.every(isFinding) && Array.isArray(checks);
    return isSound ? { basis, sawPhotos, findings, checks } : null;
  } catch {
    return null;
  }
}

function isFinding({ check, severity, message, remedy }: Finding): boolean {
  return SEVERITIES.includes(severity) && [check, message, remedy].every((text) => typeof text === "string");
}

/** Null if the table was never checked as it is now. */
export function findingsBeside(file: ResultFile, stamp: Basis | null): Finding[] | null {
  const stored = readChecks(findingsPath(file));
  return stored && stored.basis === tableBasis(file, stamp) ? stored.findings : null;
}
