// Faults of the page go to the host's log file, since users do not look into the console.
import { call } from "./connection.svelte.ts";

const LONGEST_TEXT = 8000;
const logged = new Set<string>();

function log(error: unknown): void {
  const text = (error instanceof Error ? (error.stack ?? error.message) : String(error)).slice(0, LONGEST_TEXT);
  // A fault in drawing would come again with every frame.
  if (logged.has(text)) return;
  logged.add(text);
  call("app.log", { text }).catch(() => undefined);
}

/** For a fault that was caught, so that the window goes on. */
export function reportFault(error: unknown): void {
  console.error(error);
  log(error);
}

export function logUncaughtFaults(): void {
  addEventListener("error", ({ error, message }) => log(error ?? message));
  addEventListener("unhandledrejection", ({ reason }) => log(reason));
}
