// Saves a moment after a change, so that a drag is written once.
import { connection } from "./connection.svelte.ts";
import { attempt } from "./notices.svelte.ts";
import { same } from "./plain.ts";

const SAVE_DELAY_MS = 300;

const unsaved: Record<string, (() => Promise<void>) | undefined> = {};

export function saveNow(): void {
  for (const [what, save] of Object.entries(unsaved)) {
    unsaved[what] = undefined;
    if (save && !connection.lost) void attempt(save);
  }
}

/** Takes the place of a waiting save of the same thing. */
export function saveSoon(what: string, save: () => Promise<void>): void {
  if (!unsaved[what]) setTimeout(saveNow, SAVE_DELAY_MS);
  unsaved[what] = save;
}

/** Saves a reactive value whenever it changes. */
export function keepSaved<T>(what: string, value: () => T | undefined, save: (value: T) => Promise<void>): void {
  let last: T | undefined;
  $effect(() => {
    const now = value();
    if (now === undefined || same(now, last)) return;
    last = now;
    saveSoon(what, () => save(now));
  });
}
