// What one view points out to the others: places in the scene, and lines of the input file. It is not saved.
import type { Bounds, Vec3 } from "../../preload/contract/model.ts";
import type { Panel } from "./panel.svelte.ts";
import { workspace } from "./workspace.svelte.ts";

export interface Spot {
  name: string;
  bounds: Bounds;
}

/** Something in the scene that a record of the input made. */
export interface Built {
  group: string;
  id?: string;
  position: Vec3;
  bounds?: Bounds;
}

/** Each names its run. The view that acts on a request clears it. */
class Spotlight {
  /** Outlined in the run's scenes. */
  places = $state.raw<{ run: string; spots: readonly Spot[] } | null>(null);
  /** For the viewer of the input file. */
  record = $state.raw<{ run: string; line?: number; built?: Built } | null>(null);
  /** For the review: a finding, by its place in the list. */
  finding = $state.raw<{ run: string; index: number } | null>(null);

  spotsOf(run: string): readonly Spot[] {
    return this.places?.run === run ? this.places.spots : [];
  }
}

export const spotlight = new Spotlight();

/** Brings a view of the panel's run into sight: one that is open already, or else a new one beside the panel. */
export function revealView(from: Pick<Panel, "runPath" | "open">, view: string): void {
  const isOpen = workspace.panels.some((panel) => panel.view.id === view && panel.runPath === from.runPath);
  if (isOpen) workspace.maximised = false;
  else from.open({ view, run: from.runPath }, "beside");
}
