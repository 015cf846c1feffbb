// What a view is. Each folder in views/ has a view.ts whose default export is a view, or a list of them.
import type { Component } from "svelte";
import type { z } from "zod";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import type { DatasetInfo } from "../../preload/contract/model.ts";
import type { Icon } from "../ui/types.ts";
import type { Panel } from "./panel.svelte.ts";

/** A line that a view adds to the project tree. */
export interface Entry<State = object> {
  title: string;
  /** One sentence on what it is for, shown in the run's overview. */
  description?: string;
  /** What differs from the view's default state. */
  state?: Partial<State>;
}

export interface View<State extends object = object> {
  /** Stored in layouts, so it never changes. */
  id: string;
  /** As in "Open as …". */
  name: string;
  icon: Icon;
  /**
   * A zod object of JSON values, each with a default. A stored value that no longer fits falls back to its default.
   * Paths of runs may be kept in it: they are stored relative to the project.
   */
  state: z.ZodType<State>;
  component(): Promise<{ default: Component<{ panel: Panel<State> }> }>;
  /** How well it shows a dataset; 0 or false for not at all. The highest opens on a click, the rest under "Open as". */
  shows?(dataset: DatasetInfo, run: RunSummary): number | false;
  /** Lines under a run, in the tree and in the run's overview. */
  runEntries?(run: RunSummary): Entry<State>[];
  /** Lines above the runs. Their panels have no run. */
  projectEntries?(runs: readonly RunSummary[]): Entry<State>[];
  /** Lets "Add to panel" put a further dataset into an open panel. */
  adding?: {
    accepts(dataset: DatasetInfo, panel: Panel<State>): boolean;
    add(ref: DatasetRef, panel: Panel<State>): void;
  };
  /** Its place among the entries of a run: the lowest first, and 0 by default. */
  order?: number;
  /** It wants the whole centre of the window, and so opens maximised. */
  wide?: boolean;
}

/** What to show in a panel. Without `view`: the best one for the dataset, or the overview of the run. */
export interface Target {
  view?: string;
  run?: string;
  dataset?: string;
  /** Laid over the settings that the project remembers for this view, run and dataset. */
  state?: object;
  /** The state is only a suggestion, forgotten with its panel unless the user changes it. */
  suggested?: boolean;
}

export function defineView<State extends object>(view: View<State>): View {
  return view as unknown as View;
}
