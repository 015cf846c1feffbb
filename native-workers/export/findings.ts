// What is doubtful about a result, for files of numbers, which have no caption. Free of Node, so the page can use it too.
import type { DatasetInfo } from "../field/model.ts";
import type { CsvColumn } from "./csv.ts";

export const FINDINGS = { name: "Findings" };
/** Repeating the sentences would swell the file, and a program may drop the rows that have an empty cell. */
export const SEE_FIRST_ROW = "See the first row";

/** The findings of the results in one file. One that does not bear on all of them starts with its result's title. */
export function findingsOf(results: readonly Pick<DatasetInfo, "title" | "findings">[]): string[] {
  const isShared = (finding: string): boolean => results.every(({ findings }) => findings?.includes(finding));
  const all = results.flatMap(({ title, findings = [] }) =>
    findings.map((finding) => (isShared(finding) ? finding : `${title}: ${finding}`)),
  );
  return [...new Set(all)];
}

/**
 * On one line, for the programs that read a row from each. Dashes and quotes are plain: a file with a plain header has no
 * byte-order mark, so Excel would garble them.
 */
export function findingsCell(findings: readonly string[]): string {
  return findings.join(" ").replace(/\s+/g, " ").replace(/[–−]/g, "-").replace(/[“”]/g, '"');
}

/** The findings come last, and only if there are any, so that the other columns keep their places. */
export function withFindings(columns: readonly CsvColumn[], findings: readonly string[] = []): CsvColumn[] {
  if (findings.length === 0) return [...columns];
  const length = columns.reduce((most, { values }) => Math.max(most, values.length), 0);
  const values = Array.from({ length }, (_, row) => (row === 0 ? findingsCell(findings) : SEE_FIRST_ROW));
  return [...columns, { ...FINDINGS, values }];
}
