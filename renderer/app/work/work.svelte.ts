// The user's work belongs to the project. A panel is a window onto it, so closing or replacing one loses nothing.
import { z } from "zod";
import type { JsonValue } from "../../../preload/contract/model.ts";
import { call } from "../connection.svelte.ts";
import { notify } from "../notices.svelte.ts";
import { plain, same } from "../plain.ts";
import { saveSoon } from "../saving.svelte.ts";
import {
  type Address,
  originalOf,
  type Piece,
  piecesFor,
  readPieces,
  sameAddress,
  type StoredWork,
  toField,
  unreadableFields,
} from "./format.ts";
import { history } from "./history.svelte.ts";
import { Settings, validState } from "./settings.svelte.ts";

const collection = "work";

interface Entry {
  piece: Piece;
  /** Made when the piece is first shown. */
  settings?: Settings;
  /** False while it holds nothing but the defaults or a suggestion. It is then neither stored nor shown again. */
  isKept: boolean;
  isSuggested?: boolean;
}

interface Owner {
  id: string;
  name: string;
  state: z.ZodType<object>;
}

export interface Wanted {
  run?: string;
  dataset?: string;
  /** Laid over what is remembered. */
  state?: object;
  /** The state is only a suggestion, forgotten with its panel unless the user changes it. */
  suggested?: boolean;
}

class Work {
  #stored: StoredWork[] = [];
  #folder: string | null = null;
  #entries: Entry[] = [];
  /** These outlive a project, since modules hold on to them. */
  readonly #values: Entry[] = [];
  #unreadable: string[] = [];
  #unsaved: Record<string, object | null> = {};

  /** Reads what is stored, before a project is opened. */
  async load(): Promise<void> {
    this.#stored = await call("store.list", { collection });
  }

  open(folder: string | null): void {
    for (const entry of this.#entries) if (!this.#values.includes(entry)) entry.settings?.release();
    this.#folder = null;
    this.#unsaved = {};
    for (const value of this.#values) {
      value.settings?.replace({}, false);
      value.isKept = false;
    }
    this.#entries = [...this.#values];
    if (folder !== null) for (const piece of piecesFor(folder, this.#stored)) this.#take(piece);
    this.#folder = folder;
    const own = this.#stored.find(({ key }) => key === folder);
    this.#unreadable = own ? unreadableFields(own) : [];
    if (this.#unreadable.length > 0) {
      notify(
        "Some settings of this project come from a newer Plumescope. They are neither used nor changed.",
        "warning",
      );
    }
    history.clear();
  }

  /** Gives a project without work that of the project that it was moved or copied from. */
  inherit(hasRun: (path: string) => boolean): void {
    const folder = this.#folder;
    if (folder === null || this.#entries.some(({ isKept }) => isKept)) return;
    const original = originalOf(folder, this.#stored, hasRun);
    if (!original) return;
    for (const piece of readPieces(original, folder)) this.#keep(this.#take(piece));
    notify(`The settings were taken over from ${original.key}, which has the same runs.`);
  }

  /** The settings that a view last had for a run or dataset. Those in `taken` are in other panels, and stay theirs. */
  settingsFor(view: Owner, { run, dataset, state, suggested }: Wanted, taken: readonly Settings[]): Settings {
    for (const { settings } of this.#entries) settings?.noteChange();
    const address: Address = { kind: "view", id: view.id, run, dataset };
    const isTaken = ({ settings }: Entry): boolean => settings !== undefined && taken.includes(settings);
    const copies = this.#entries
      .filter(({ piece }) => sameAddress(piece, address))
      .sort((a, b) => b.piece.used - a.piece.used);
    const free = copies.filter((entry) => entry.isKept && !isTaken(entry));
    const given = plain(state ?? {});
    const fits = ({ piece }: Entry): boolean =>
      same(validState(view.state, { ...piece.state, ...given }), validState(view.state, piece.state));
    const remembered = free.find(fits) ?? free.at(0);
    if (remembered) {
      const settings = this.#settingsOf(remembered, view);
      settings.replace({ ...settings.known, ...given }, true);
      this.#keep(remembered);
      return settings;
    }
    const open = copies.filter(isTaken);
    this.#entries = this.#entries.filter((entry) => open.includes(entry) || !copies.includes(entry));
    const copy = Math.max(-1, ...open.map(({ piece }) => piece.copy)) + 1;
    const first = { ...open.find(({ isKept }) => isKept)?.piece.state, ...given };
    const entry = this.#take({ ...address, copy, used: Date.now(), state: first });
    const settings = this.#settingsOf(entry, view);
    Object.assign(entry, { isKept: false, isSuggested: suggested });
    if (!suggested && !same(settings.known, validState(view.state, {}))) this.#keep(entry);
    return settings;
  }

  /** What these settings are for. */
  addressOf(settings: Settings): Address | undefined {
    return this.#entries.find((entry) => entry.settings === settings)?.piece;
  }

  /** The settings of a value of the whole project. */
  value(owner: Owner): Settings {
    const address: Address = { kind: "value", id: owner.id };
    let entry = this.#entries.find(({ piece }) => sameAddress(piece, address));
    entry ??= Object.assign(this.#take({ ...address, copy: 0, used: 0, state: {} }), { isKept: false });
    if (!this.#values.includes(entry)) this.#values.push(entry);
    return this.#settingsOf(entry, owner);
  }

  /** Lets all work follow a run that has moved. `moved` gives a path's new place, and any other text unchanged. */
  follow(moved: (text: string) => string): void {
    for (const entry of this.#entries) {
      const piece = plain(entry.piece, moved);
      if (same(piece, entry.piece)) continue;
      if (entry.isKept) this.#write(entry.piece, { remove: true });
      entry.piece = piece;
      entry.settings?.replace(piece.state, false);
      if (entry.isKept) this.#write(piece);
    }
    history.rewrite((state) => plain(state, moved));
  }

  #take(piece: Piece): Entry {
    let entry = this.#entries.find((each) => sameAddress(each.piece, piece) && each.piece.copy === piece.copy);
    if (!entry) this.#entries.push((entry = { piece, isKept: true }));
    entry.settings?.replace(piece.state, false);
    return Object.assign(entry, { piece, isKept: true });
  }

  #settingsOf(entry: Entry, { name, state: schema }: Owner): Settings {
    if (entry.settings) return entry.settings;
    entry.settings = new Settings(name, schema, entry.piece.state, (change, byUser) => {
      entry.piece = { ...entry.piece, state: change.after };
      history.record(change, byUser);
      if (byUser || entry.isKept || !entry.isSuggested) this.#keep(entry);
    });
    return entry.settings;
  }

  #keep(entry: Entry): void {
    entry.isKept = true;
    entry.piece.used = Date.now();
    this.#write(entry.piece);
  }

  #write(piece: Piece, { remove = false } = {}): void {
    const [folder, unsaved] = [this.#folder, this.#unsaved];
    if (folder === null) return;
    const [name, value] = toField(piece, folder);
    if (this.#unreadable.includes(name)) return;
    unsaved[name] = remove ? null : value;
    saveSoon(`work in ${folder}`, async () => {
      const fields = { ...unsaved } as Record<string, JsonValue>;
      await call("store.merge", { collection, key: folder, fields });
      // After a failure they stay, and go with the next save.
      for (const sent in fields) if (unsaved[sent] === fields[sent]) Reflect.deleteProperty(unsaved, sent);
    });
  }
}

export const work = new Work();

/**
 * A value of the whole project, such as its colour styles. It is stored, and its changes can be undone. Call this at the
 * top of a module, with a schema of JSON values that has a default, and read, assign or change `value` as any `$state`:
 * `const kept = projectValue("measurements", "Kept measurements", z.array(measurement).default([]))`.
 */
export function projectValue<Value>(id: string, name: string, schema: z.ZodType<Value>): { value: Value } {
  return work.value({ id, name, state: z.object({ value: schema }) }).state as { value: Value };
}
