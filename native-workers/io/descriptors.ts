// How many files this process may have open. All its threads share that allowance.
import { readFileSync } from "node:fs";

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
