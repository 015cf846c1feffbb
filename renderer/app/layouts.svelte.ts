import type { JsonValue } from "../../preload/contract/model.ts";
import { call } from "./connection.svelte.ts";
import { fromStored, type Layout, readStored, type StoredLayout, toStored } from "./layout-format.ts";
import { plain } from "./plain.ts";
import { preferences } from "./preferences.svelte.ts";
import { project } from "./project.svelte.ts";
import { timeline } from "./timeline.svelte.ts";
import { MOST_PANELS, workspace } from "./workspace.svelte.ts";

const collection = "layouts";
const LAST = "";
const keyOf = (folder: string, name: string): string => JSON.stringify([folder, name]);

export function currentLayout(): Layout {
  const { panels, active, maximised, direction, split } = workspace;
  return plain({
    panels: panels.map(({ view, runPath, datasetId, state }) => ({
      view: view.id,
      run: runPath,
      dataset: datasetId,
      state: { ...state },
    })),
    active: panels.findIndex((panel) => panel === active),
    maximised,
    direction,
    split,
    time: timeline.follow || timeline.playing ? null : timeline.time,
  });
}

function applyLayout(layout: Layout): void {
  timeline.pause();
  workspace.show(layout.panels.slice(0, MOST_PANELS), layout.active);
  workspace.maximised = layout.maximised && workspace.panels.length > 1;
  workspace.direction = layout.direction;
  workspace.split = layout.split;
  if (layout.units) preferences.stored.units = layout.units;
  timeline.moveTo(layout.time ?? 0);
  timeline.follow = layout.time === null;
}

/** The saved arrangements of panels that suit the open project. */
class Layouts {
  #all = $state.raw<StoredLayout[]>([]);
  /** Of entries that a newer release wrote. They are never overwritten. */
  #unreadable: string[] = [];

  /** This project's own, and those of a project with the same runs: this one before it moved, or its original. */
  readonly #suitable = $derived.by(() => {
    const folder = project.folder?.path ?? "";
    const fits = (stored: StoredLayout): boolean => {
      const runs = fromStored(stored, folder).panels.flatMap(({ run }) => run ?? []);
      return runs.length > 0 && runs.every((run) => project.run(run));
    };
    const others = this.#all
      .filter((stored) => stored.project !== folder && fits(stored))
      .sort((a, b) => b.saved - a.saved);
    const all = [...this.#all.filter((stored) => stored.project === folder), ...others];
    return all.filter((stored) => all.find(({ name }) => name === stored.name) === stored);
  });

  readonly named = $derived(
    this.#suitable.filter(({ name }) => name !== LAST).sort((a, b) => a.name.localeCompare(b.name)),
  );
  readonly last = $derived(this.#suitable.find(({ name }) => name === LAST));

  async load(): Promise<void> {
    const entries = await call("store.list", { collection });
    this.#all = entries.flatMap(({ value }) => readStored(value) ?? []);
    this.#unreadable = entries.filter(({ value }) => !readStored(value)).map(({ key }) => key);
  }

  apply(stored: StoredLayout): void {
    applyLayout(fromStored(stored, project.folder?.path ?? ""));
  }

  async save(name: string): Promise<void> {
    const folder = project.folder?.path ?? "";
    if (this.#unreadable.includes(keyOf(folder, name)))
      throw new Error(`A newer Plumescope saved a layout as "${name}". Choose another name.`);
    await this.#write(toStored({ ...currentLayout(), units: preferences.units }, folder, name));
    await this.load();
  }

  async saveLast(layout: Layout, folder: string): Promise<void> {
    if (!this.#unreadable.includes(keyOf(folder, LAST))) await this.#write(toStored(layout, folder, LAST));
  }

  async remove(stored: StoredLayout): Promise<void> {
    await call("store.remove", { collection, key: keyOf(stored.project, stored.name) });
    await this.load();
  }

  #write(stored: StoredLayout): Promise<void> {
    return call("store.set", { collection, key: keyOf(stored.project, stored.name), value: stored as JsonValue });
  }
}

export const layouts = new Layouts();
