import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect } from "vitest";
import type { SettingChanges } from "../../../native-workers/ledsa/config/settings.ts";
import { runLedsa } from "../../../native-workers/ledsa/pipeline/run.ts";
import { scratchCopy, scratchFolder } from "../../support/files.ts";
import { type LedsaCase, writeLedsaCase, type WrittenCase } from "../../support/ledsa-case.ts";

export const RESULT =
  "analysis/extinction_coefficients/linear/extinction_coefficients_linear_channel_0_sum_col_val_led_array_0.csv";

/** The rows of numbers in a table, read without our own parsers. */
export function rowsOf(...path: string[]): number[][] {
  const lines = readFileSync(join(...path), "utf8").split(/\r?\n/);
  return lines
    .filter((line) => /^\s*[-\d]/.test(line))
    .map((line) =>
      line
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(Number),
    );
}

export function textOf(...path: string[]): string {
  return readFileSync(join(...path), "utf8");
}

export function edit(path: string, change: (text: string) => string | Buffer): void {
  const before = readFileSync(path, "utf8");
  const after = change(before);
  expect(after, `the edit of ${path}`).not.toBe(before);
  writeFileSync(path, after);
}

/** Every file below a folder, with its content. */
export function snapshot(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll("\\", "/"), readFileSync(path, "latin1")]),
  );
}

export function largestDifference(a: ArrayLike<number> | number[][], b: ArrayLike<number> | number[][]): number {
  const [first, second] = [a, b].map((values) => Array.from(values as ArrayLike<number>).flat());
  expect(first.length).toBe(second.length);
  expect(first.length).toBeGreaterThan(0);
  return first.reduce((largest, value, i) => Math.max(largest, Math.abs(value - second[i])), 0);
}

export async function newCase(
  changes?: Partial<LedsaCase>,
  settings?: SettingChanges,
): Promise<WrittenCase & { folder: string }> {
  const folder = scratchFolder();
  return { ...(await writeLedsaCase(folder, changes, settings)), folder };
}

let solved: Promise<string> | undefined;

/** A copy of the small case after one run. */
export async function solvedCopy(): Promise<string> {
  solved ??= newCase()
    .then(({ folder }) => runLedsa(folder))
    .then(({ folder }) => folder);
  return scratchCopy(await solved);
}

export function messages({ warnings }: { warnings: { message: string }[] | (() => { message: string }[]) }): string {
  return (Array.isArray(warnings) ? warnings : warnings()).map(({ message }) => message).join("\n");
}

/** As if LEDSA had written everything: no ledger and no stamps. */
export async function foreignCopy(source?: string): Promise<string> {
  const folder = source ? scratchCopy(source) : await solvedCopy();
  for (const [name, text] of Object.entries(snapshot(folder))) {
    if (/plumescope.json|_found|flags_|informed_|at_least_|findings_|checks.json/.test(name))
      rmSync(join(folder, name));
    else if (text.includes("Plumescope stamp"))
      edit(join(folder, name), (old) => old.replace(/Plumescope stamp \S+/, "LEDSA 0.9.8"));
  }
  return folder;
}
