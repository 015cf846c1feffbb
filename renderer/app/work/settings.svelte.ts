import { untrack } from "svelte";
import type { z } from "zod";
import { plain, same } from "../plain.ts";
import { currentGesture, isReactingToArrival } from "./gestures.ts";

/** The state with its defaults, less whatever does not fit the schema. */
export function validState(schema: z.ZodType<object>, given: object): object {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const faulty = parsed.error.issues.map(({ path }) => path[0]);
  const fitting = Object.fromEntries(Object.entries(given).filter(([key]) => !faulty.includes(key)));
  return schema.safeParse(fitting).data ?? schema.parse({});
}

export interface Change {
  settings: Settings;
  before: object;
  after: object;
}

/** One piece of the user's work: a view's settings for a run or dataset, or a value of the whole project. */
export class Settings {
  /** As in "Undo: Tenability". */
  readonly name: string;
  /** Deeply reactive, and always the same object. */
  readonly state: object;
  /** Ends the watch on `state`. */
  readonly release: () => void;
  readonly #schema: z.ZodType<object>;
  readonly #onChange: (change: Change, byUser: boolean) => void;
  #known: object;
  #settlingIn = currentGesture();

  constructor(
    name: string,
    schema: z.ZodType<object>,
    given: object,
    onChange: (change: Change, byUser: boolean) => void,
  ) {
    this.name = name;
    this.#schema = schema;
    this.#onChange = onChange;
    this.#known = validState(schema, plain(given));
    this.state = $state(plain(this.#known));
    this.release = $effect.root(() => {
      $effect(() => this.noteChange());
    });
  }

  /** The state as plain data, as of the last change noted. */
  get known(): object {
    return this.#known;
  }

  /** Reports what has changed since the last call. */
  noteChange(byUser = this.#settlingIn !== currentGesture() && !isReactingToArrival()): void {
    const [before, after] = [this.#known, plain(this.state)];
    if (same(before, after)) return;
    this.#known = after;
    untrack(() => this.#onChange({ settings: this, before, after }, byUser));
  }

  /** What changes from now until the user's next gesture is a view filling in its defaults, and no step to undo. */
  settle(): void {
    this.#settlingIn = currentGesture();
  }

  /** Takes another state. Only what differs is assigned, so that a view does not load again what has not changed. */
  replace(given: object, byUser: boolean): void {
    const next = validState(this.#schema, plain(given));
    for (const key of Object.keys(this.state)) if (!(key in next)) Reflect.deleteProperty(this.state, key);
    for (const [key, value] of Object.entries(next)) {
      if (!same(value, Reflect.get(this.state, key))) Reflect.set(this.state, key, value);
    }
    this.noteChange(byUser);
    this.settle();
  }
}
