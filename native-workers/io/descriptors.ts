// How many files this process may have open. All its threads share that allowance.
import { readFileSync } from "node:fs";

/** What Node itself has open, with room to write; and what a thread needs for its event loop and a few files. */
const KEPT_FREE = 32;
const FOR_A_THREAD = 8;

let limit: number | undefined;

/** Infinity where the system does not tell: only Linux does so cheaply. */
export function descriptorLimit(): number {
  try {
    limit ??= Number(/^Max open files +(\d+)/m.exec(readFileSync("/proc/self/limits", "latin1"))?.[1] ?? Infinity);
  } catch {
    limit = Infinity;
  }
  return limit;
}

/** How many more threads the limit allows. One that finds no descriptor at its start would end the process. */
export const affordableThreads = (): number => Math.floor((descriptorLimit() - KEPT_FREE) / FOR_A_THREAD);
