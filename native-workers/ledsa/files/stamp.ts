// Intensity and result files say in a comment line what they were made from. Since the stamp arrives with the
// content, in one rename, no kill can part the two.
import type { Pieces } from "../../io/content.ts";
import { digestOf } from "../../io/fact-cache.ts";

const STAMP = /Plumescope stamp 1:([0-9a-f]{8}):([0-9a-f]{8}):([0-9a-f]{8})/;

/** It stands before the stamp, so that releases which do not know it still read the stamp. */
const METHOD = /Method: (\d+) (?=Plumescope stamp)/;

/** Raise these when the same input gives other numbers or marks. What an older method made is then out of date. */
export const CORRECTED_METHOD = 2;
export const SOLVING_METHOD = 2;

/** Digests of what a file was made from. */
export interface Basis {
  settings: string;
  data: string;
  /** The version of the solvers, or of the corrected extraction. Early stamps and classic intensities have none. */
  method?: number;
}

export const methodOf = (basis?: Basis | null): number => basis?.method ?? 1;

export function digestValue(value: unknown): string {
  return digestOf(JSON.stringify(value));
}

export function sameBasis(a: Basis | null, b: Basis): boolean {
  return a?.settings === b.settings && a.data === b.data && methodOf(a) === methodOf(b);
}

/** The text with a stamp between its two parts. The stamp's last digest is that of both. */
export function stamped(before: string, { settings, data, method }: Basis, after: string): Pieces {
  const rest = Buffer.from(after);
  const start = method ? `${before}Method: ${method} ` : before;
  const head = `${start}Plumescope stamp 1:${settings}:${data}:${digestOf(() => [start, rest])}`;
  return () => [head, rest];
}

export function basisIn(text: string): Basis | null {
  const match = STAMP.exec(text);
  const method = METHOD.exec(text)?.[1];
  return match && { settings: match[1], data: match[2], ...(method && { method: Number(method) }) };
}

/** Whether we wrote the file, and nobody has changed it since. */
export function isIntact(text: string): boolean {
  const match = STAMP.exec(text);
  return match !== null && digestOf(text.replace(STAMP, "")) === match[3];
}
