import type { RunSummary } from "../../preload/contract/host.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import { notify } from "./notices.svelte.ts";
import { Panel, type Placement } from "./panel.svelte.ts";
import { pathBelow, pathWithin } from "./paths.ts";
import { project } from "./project.svelte.ts";
import type { Target, View } from "./view.ts";
import { findView, OVERVIEW, viewsOf } from "./views.ts";
import { history } from "./work/history.svelte.ts";
import type { Settings } from "./work/settings.svelte.ts";
import { work } from "./work/work.svelte.ts";

export const MOST_PANELS = 4;

function viewFor({ view, run: path, dataset: id }: Target): View | undefined {
  if (view !== undefined || id === undefined) return findView(view ?? OVERVIEW);
  const run = project.run(path ?? "");
  const dataset = run?.datasets.find((each) => each.id === id);
  return (run && dataset && viewsOf(dataset, run)[0]) ?? findView(OVERVIEW);
}

/** The panels in the centre of the window. */
class Workspace {
  panels = $state.raw<Panel[]>([]);
  /** The one that the settings pane and the tree act on. */
  active = $state.raw<Panel | null>(null);
  maximised = $state(false);
  /** True while the example's first panels stand as they were opened. */
  introducing = $state(false);
  /** Whether two or three panels lie side by side or one above the other. */
  direction = $state<"columns" | "rows">("columns");
  /** The share of the first column and of the first row. */
  split = $state({ x: 0.5, y: 0.5 });
  /** Where the active panel's settings go, and how many of its components have some. */
  settingsElement = $state.raw<HTMLElement | null>(null);
  settingsCount = $state(0);
  /** The dataset that the tree should show and mark. */
  selected = $state.raw<DatasetRef | null>(null);
  readonly visible = $derived(this.maximised && this.active ? [this.active] : this.panels);

  open(target: Target, placement: Placement = "replace", from = this.active): void {
    const view = viewFor(target);
    if (!view) return notify(`There is no view called "${target.view}".`, "warning");
    // The first thing that a new user opens gets the whole centre, and not a third of it.
    if (this.introducing && placement === "replace") return this.show([target]);
    const grows = this.panels.length === 0 || (placement === "beside" && this.panels.length < MOST_PANELS);
    const replaced = placement === "replace" ? from : this.panels.findLast((other) => other !== from);
    const staying = this.panels.filter((other) => grows || other !== replaced);
    const panel = this.#create(view, target, staying);
    this.panels = grows ? [...this.panels, panel] : this.panels.map((other) => (other === replaced ? panel : other));
    this.introducing = false;
    if (grows) this.split = { x: 0.5, y: 0.5 };
    const stays = placement === "replace" && this.maximised && !from?.view.wide;
    this.maximised = this.panels.length > 1 && (stays || (panel.view.wide === true && placement === "replace"));
    this.active = panel;
  }

  close(panel: Panel): void {
    const index = this.panels.indexOf(panel);
    this.panels = this.panels.filter((other) => other !== panel);
    if (this.active === panel) this.active = this.panels[Math.max(0, index - 1)] ?? null;
    this.maximised = this.introducing = false;
  }

  toggleMaximised(panel = this.active): void {
    this.introducing = false;
    this.active = panel;
    this.maximised = !this.maximised && this.panels.length > 1;
  }

  show(targets: Target[], active = 0): void {
    const panels: Panel[] = [];
    for (const target of targets) {
      const view = viewFor(target);
      if (view) panels.push(this.#create(view, target, panels));
      else notify(`A panel was left out: this version has no view called "${target.view}".`, "warning");
    }
    this.panels = panels;
    this.active = panels[active] ?? panels[0] ?? null;
    this.maximised = this.introducing = false;
  }

  /** Reveals a dataset in the tree, as after a click on a device in a picture. */
  select(ref: DatasetRef): void {
    this.selected = { ...ref };
  }

  undo(): void {
    this.#reveal(history.undo());
  }

  redo(): void {
    this.#reveal(history.redo());
  }

  /** Panels, settings and every mention of a run follow it when its folder is renamed. */
  followRun(from: RunSummary, to: RunSummary): void {
    const moved = (text: string): string => {
      if (text === from.path) return to.path;
      // Other runs and files may have stayed behind in the old folder.
      const relative = project.runs.some((run) => pathWithin(from.folder, run.path) !== null)
        ? null
        : pathWithin(from.folder, text);
      return relative === null ? text : pathBelow(to.folder, relative);
    };
    work.follow(moved);
    const active = this.panels.findIndex((panel) => panel === this.active);
    this.panels = this.panels.map((panel) => {
      const run = panel.runPath && moved(panel.runPath);
      return run === panel.runPath
        ? panel
        : this.#panelFor(panel.view, { run, dataset: panel.datasetId }, panel.settings);
    });
    this.active = this.panels[active] ?? null;
    notify(`${project.relative(from.path)} has moved to ${project.relative(to.path)}. Its settings follow it.`);
  }

  /** Nothing is undone out of sight. */
  #reveal(settings: Settings | undefined): void {
    const address = settings && work.addressOf(settings);
    const view = address?.kind === "view" ? findView(address.id) : undefined;
    if (!settings || !address || !view) return;
    const panel = this.panels.find((each) => each.settings === settings) ?? this.#panelFor(view, address, settings);
    if (this.panels.length === 0) this.panels = [panel];
    else if (!this.panels.includes(panel))
      this.panels = this.panels.map((each) => (each === this.active ? panel : each));
    this.active = panel;
  }

  #create(view: View, target: Target, others: Panel[]): Panel {
    const taken = others.map(({ settings }) => settings);
    return this.#panelFor(view, target, work.settingsFor(view, target, taken));
  }

  #panelFor(view: View, target: Target, settings: Settings): Panel {
    const panel: Panel = new Panel(view, target, settings, (other, placement) => this.open(other, placement, panel));
    return panel;
  }
}

export const workspace = new Workspace();
