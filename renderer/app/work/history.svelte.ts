import { beginGesture, currentGesture } from "./gestures.ts";
import type { Change, Settings } from "./settings.svelte.ts";

const MOST_STEPS = 200;

interface Step {
  gesture: number;
  changes: Change[];
}

/** Undo and redo, over all views and values of the open project. */
class History {
  #done = $state.raw<Step[]>([]);
  #undone = $state.raw<Step[]>([]);

  /** The name of what undo would change, if there is anything. */
  get undoes(): string | undefined {
    return this.#done.at(-1)?.changes[0].settings.name;
  }

  get redoes(): string | undefined {
    return this.#undone.at(-1)?.changes.at(-1)?.settings.name;
  }

  /** A change that is not the user's never begins a step, but joins the one that caused it. */
  record(change: Change, byUser: boolean): void {
    const gesture = currentGesture();
    const last = this.#done.at(-1);
    if (last?.gesture === gesture) {
      const earlier = last.changes.find(({ settings }) => settings === change.settings);
      if (earlier) earlier.after = change.after;
      else if (byUser) last.changes.push(change);
    } else if (byUser) {
      this.#done = [...this.#done, { gesture, changes: [change] }].slice(-MOST_STEPS);
      this.#undone = [];
    }
  }

  /** Answers with the settings that the user should now see. */
  undo(): Settings | undefined {
    const step = this.#done.at(-1);
    if (!step) return undefined;
    beginGesture();
    this.#done = this.#done.slice(0, -1);
    this.#undone = [...this.#undone, step];
    for (const { settings, before } of step.changes) settings.replace(before, false);
    return step.changes[0].settings;
  }

  redo(): Settings | undefined {
    const step = this.#undone.at(-1);
    if (!step) return undefined;
    beginGesture();
    this.#undone = this.#undone.slice(0, -1);
    this.#done = [...this.#done, step];
    for (const { settings, after } of step.changes) settings.replace(after, false);
    return step.changes.at(-1)?.settings;
  }

  /** Rewrites the states of all steps, as when a run has moved. */
  rewrite(rewritten: (state: object) => object): void {
    for (const change of [...this.#done, ...this.#undone].flatMap(({ changes }) => changes)) {
      Object.assign(change, { before: rewritten(change.before), after: rewritten(change.after) });
    }
  }

  clear(): void {
    this.#done = [];
    this.#undone = [];
  }
}

export const history = new History();
