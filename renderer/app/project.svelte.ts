import { SvelteMap } from "svelte/reactivity";
import type { AppInfo, HostEvent, Project, RunSummary } from "../../preload/contract/host.ts";
import type { DatasetRef } from "../../preload/contract/method.ts";
import type { DatasetInfo, Warning } from "../../preload/contract/model.ts";
import { pathWithin } from "./paths.ts";

const byName = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** The open folder and its runs, kept current as the host scans. */
class OpenProject {
  app = $state.raw<AppInfo | null>(null);
  folder = $state.raw<Pick<Project, "path" | "name" | "isExample"> | null>(null);
  scanning = $state(false);
  /** True once the first scan has ended: from then on, a run that is not listed is missing. */
  scanned = $state(false);
  warnings = $state.raw<Warning[]>([]);
  readonly #runs = new SvelteMap<string, RunSummary>();
  /** By run: the datasets of the measurements that the user keeps. */
  #measured: Record<string, DatasetInfo[] | undefined> = {};
  readonly runs = $derived([...this.#runs.values()].sort((a, b) => byName.compare(a.path, b.path)));

  run(path: string): RunSummary | undefined {
    return this.#runs.get(path);
  }

  dataset({ run, dataset }: DatasetRef): DatasetInfo | undefined {
    return this.run(run)?.datasets.find(({ id }) => id === dataset);
  }

  /** A path as seen from the project's folder, with forward slashes. Paths outside it stay as they are. */
  relative(path: string): string {
    return (this.folder && pathWithin(this.folder.path, path)) ?? path;
  }

  /** The run's name, with its folder where another run has the same name. */
  label(run: RunSummary): string {
    const shared = this.runs.some((other) => other.name === run.name && other.path !== run.path);
    const folder = this.relative(run.folder) || "project folder";
    return shared && folder !== run.name ? `${run.name} (${folder})` : run.name;
  }

  /** The runs that an event removes, each with the run that has the very same files: their folder was renamed. */
  renamedIn(event: HostEvent): [from: RunSummary, to: RunSummary][] {
    if (event.type !== "runs-changed" || event.project !== this.folder?.path) return [];
    const staying = [...this.runs, ...event.changed].filter(({ path }) => !event.removed.includes(path));
    return event.removed.flatMap((path) => {
      const from = this.run(path);
      const twins = staying.filter(({ kind, revision }) => kind === from?.kind && revision === from.revision);
      return from && twins.length === 1 ? [[from, twins[0]]] : [];
    });
  }

  /** Lists these after their runs' own datasets, in place of the earlier ones. */
  setMeasured(measured: Record<string, DatasetInfo[]>): void {
    const earlier = this.#measured;
    this.#measured = measured;
    for (const path of Object.keys({ ...earlier, ...measured })) {
      const run = this.run(path);
      const gone = earlier[path] ?? [];
      if (run) this.#list({ ...run, datasets: run.datasets.filter((dataset) => !gone.includes(dataset)) });
    }
  }

  #list(run: RunSummary): void {
    const measured = (this.#measured[run.path] ?? []).filter((dataset) => !run.datasets.includes(dataset));
    this.#runs.set(run.path, measured.length > 0 ? { ...run, datasets: [...run.datasets, ...measured] } : run);
  }

  show(opened: Project | null): void {
    this.folder = opened && { path: opened.path, name: opened.name, isExample: opened.isExample };
    this.scanning = opened !== null;
    this.scanned = false;
    this.warnings = [];
    this.#runs.clear();
    for (const run of opened?.runs ?? []) this.#list(run);
  }

  receive(event: HostEvent): void {
    if (!("project" in event) || event.project !== this.folder?.path) return;
    if (event.type === "scan") {
      this.scanning = event.scanning;
      this.scanned ||= !event.scanning;
      this.warnings = event.warnings;
      return;
    }
    for (const run of event.changed) this.#list(run);
    for (const path of event.removed) this.#runs.delete(path);
  }
}

export const project = new OpenProject();
