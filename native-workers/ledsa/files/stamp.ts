// Intensity and result files say in a comment line what they were made from. Since the stamp arrives with the
// content, in one rename, no kill can part the two.
import type { Pieces } from "../../io/content.ts";
import { digestOf } from "../../io/fact-cache.ts";

const STAMP = /Plumescope stamp 1:([0-9a-f]{8}):([0-9a-f]{8}):([0-9a-f]{8})/;

/** Digests of what a file was made from. */
export interface Basis {
  settings: string;
  data: string;
}

export function digestValue(value: unknown): string {
  return digestOf(JSON.stringify(value));
}

export function sameBasis(a: Basis | null, b: Basis): boolean {
  return a?.settings === b.settings && a.data === b.data;
}

/** The text with a stamp between its two parts. The stamp's last digest is that of both. */
export function stamped(before: string, { settings, data }: Basis, after: string): Pieces {
  const rest = Buffer.from(after);
  const head = `${before}Plumescope stamp 1:${settings}:${data}:${digestOf(() => [before, rest])}`;
  return () => [head, rest];
}

export function basisIn(text: string): Basis | null {
  const match = STAMP.exec(text);
  return match && { settings: match[1], data: match[2] };
}

/** Whether we wrote the file, and nobody has changed it since. */
export function isIntact(text: string): boolean {
  const match = STAMP.exec(text);
  return match !== null && digestOf(text.replace(STAMP, "")) === match[3];
}
