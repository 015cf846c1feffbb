import { getContext, setContext, untrack } from "svelte";
import { SvelteSet } from "svelte/reactivity";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import type { DatasetInfo } from "../../preload/contract/model.ts";
import type { Exportable } from "../export/exportable.ts";
import type { MenuItem } from "../ui/types.ts";
import { reportFault } from "./faults.ts";
import { project } from "./project.svelte.ts";
import type { Target, View } from "./view.ts";
import type { Settings } from "./work/settings.svelte.ts";

/** What a view tells the window about itself. Each function is reactive. */
export interface Provided {
  /** Instead of the dataset's title or the view's name. */
  title?(): string | undefined;
  /** Instead of the run's name. */
  subtitle?(): string | undefined;
  /** The rising times of its frames, for the timeline. */
  times?(): ArrayLike<number> | undefined;
  /** True while it has not drawn the timeline's time. Needed only for work that is no `request` or `resource`. */
  behind?(): boolean;
  /** What it shows, for the export menu. Asked only when the menu is used. */
  exportable?(): Exportable | null;
  /** Further entries of its export menu. */
  exports?(): MenuItem[];
}

/** `replace` takes the place of the panel that asks; `beside` adds a panel, or with four open takes another's place. */
export type Placement = "replace" | "beside";

interface Loading {
  readonly loading: boolean;
  readonly behind: boolean;
}

/** The window calls these outside the view's own boundary, where a fault would take down more than the panel. */
function guarded<T>(ask: (() => T) | undefined): T | undefined {
  try {
    return ask?.();
  } catch (error) {
    reportFault(error);
    return undefined;
  }
}

let nextId = 1;

/** A view in the window. Its run and dataset never change: showing another one makes a new panel. */
export class Panel<State extends object = object> {
  readonly id = nextId++;
  readonly view: View;
  readonly runPath: string | undefined;
  readonly datasetId: string | undefined;
  readonly settings: Settings;
  /** Deeply reactive: bind to its fields and assign to them. The project keeps it, and the user can undo each change. */
  readonly state: State;
  /** What lies under the pointer, shown at the panel's foot. Set it to "" when the pointer leaves. */
  readout = $state("");
  /** True until its view's code has arrived. */
  starting = $state(true);
  /** Shows the target in another panel, or in this one's place. */
  readonly open: (target: Target, placement?: Placement) => void;
  #provided = $state.raw<Provided[]>([]);
  readonly #loads = new SvelteSet<Loading>();
  #lastRun: RunSummary | undefined;
  #lastDataset: DatasetInfo | undefined;
  readonly #run = $derived.by(() => (this.runPath === undefined ? undefined : project.run(this.runPath)));
  readonly #dataset = $derived(this.#run?.datasets.find(({ id }) => id === this.datasetId));

  constructor(view: View, target: Target, settings: Settings, open: (target: Target, placement: Placement) => void) {
    this.view = view;
    this.runPath = target.run;
    this.datasetId = target.dataset;
    this.settings = settings;
    this.state = settings.state as State;
    this.open = (other, placement = "beside") => open(other, placement);
  }

  /** What it should show but the project lacks. The view is on screen only while this is null. */
  get missing(): "run" | "dataset" | null {
    if (this.runPath !== undefined && !this.#run) return "run";
    return this.datasetId !== undefined && !this.#dataset ? "dataset" : null;
  }

  /** For views of a run or a dataset. */
  get run(): RunSummary {
    // A view that is being taken down because its run vanished may still ask.
    this.#lastRun = this.#run ?? this.#lastRun;
    if (!this.#lastRun) throw new Error(`The view "${this.view.id}" has no run.`);
    return this.#lastRun;
  }

  /** For views of a dataset. */
  get dataset(): DatasetInfo {
    this.#lastDataset = this.#dataset ?? this.#lastDataset;
    if (!this.#lastDataset) throw new Error(`The view "${this.view.id}" has no dataset.`);
    return this.#lastDataset;
  }

  /** For views of a dataset: the input of most methods. */
  get ref(): DatasetRef {
    return { run: this.runPath ?? "", dataset: this.datasetId ?? "" };
  }

  get title(): string {
    return this.#ask("title") ?? this.#dataset?.title ?? this.view.name;
  }

  get subtitle(): string {
    return this.#ask("subtitle") ?? (this.#run ? project.label(this.#run) : "");
  }

  get times(): ArrayLike<number> | undefined {
    return this.#ask("times");
  }

  /** Undefined for a view that has nothing to export. */
  get exportable(): Provided["exportable"] {
    return this.#provided.findLast(({ exportable }) => exportable)?.exportable;
  }

  get exports(): MenuItem[] {
    return this.#provided.flatMap((provided) => guarded(provided.exports) ?? []);
  }

  get loading(): boolean {
    return this.starting || [...this.#loads].some(({ loading }) => loading);
  }

  get behind(): boolean {
    return [...this.#loads].some(({ behind }) => behind) || this.#provided.some(({ behind }) => guarded(behind));
  }

  /** Call it while a component is set up, from the view or any part of it. It holds until that component goes. */
  provide(provided: Provided): void {
    $effect(() => {
      untrack(() => (this.#provided = [...this.#provided, provided]));
      return () => untrack(() => (this.#provided = this.#provided.filter((other) => other !== provided)));
    });
  }

  /** Back to the view's defaults. It can be undone. */
  reset(): void {
    this.settings.replace({}, true);
  }

  /** Counts a load as this panel's, until the returned function is called. */
  watch(load: Loading): () => void {
    this.#loads.add(load);
    return () => this.#loads.delete(load);
  }

  #ask<Key extends "title" | "subtitle" | "times">(key: Key): ReturnType<NonNullable<Provided[Key]>> | undefined {
    const answers = this.#provided.map((provided) => guarded<unknown>(provided[key]));
    return answers.findLast((answer) => answer !== undefined) as ReturnType<NonNullable<Provided[Key]>>;
  }
}

const PANEL = Symbol("panel");

export function setEnclosingPanel(panel: Panel): void {
  setContext(PANEL, panel);
}

/** The panel that the component being set up lies in. */
export function enclosingPanel(): Panel | undefined {
  return getContext(PANEL);
}
