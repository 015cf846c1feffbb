// The files beside a table of coefficients that qualify its values.
import { dirname, join } from "node:path";
import { fileStatus } from "../../io/folders.ts";
import type { ResultFile } from "./result-list.ts";
import { basisOf, type ResultHeading } from "./result-table.ts";
import { resultFileName, type ResultPart } from "./results.ts";
import { sameBasis } from "./stamp.ts";

/** Null unless the same solve wrote it. */
export function partBeside(file: ResultFile, { basis }: ResultHeading, part: ResultPart): string | null {
  const path = join(dirname(file.path), resultFileName(part, file));
  return basis && fileStatus(path) && sameBasis(basisOf(path), basis) ? path : null;
}

/** The names of the missing files without which lower bounds and unmeasured layers would pass for measurements. */
export function lostMarks(file: ResultFile, heading: ResultHeading): string[] {
  const parts: ResultPart[] = heading.lowerBounds > 0 ? ["at_least", "informed"] : ["informed"];
  const lost = heading.basis ? parts.filter((part) => !partBeside(file, heading, part)) : [];
  return lost.map((part) => resultFileName(part, file));
}
