import type { Settings } from "./deck.ts";

/** The first number of a setting in the input file, in any of Fortran's spellings. */
export function numberIn(settings: Settings | undefined, name: string): number | undefined {
  const value = Number.parseFloat(settings?.get(name)?.replace(/d/i, "e") ?? "");
  return Number.isFinite(value) ? value : undefined;
}
