// What a view's lists offer, and keeping what was chosen.
import type { RunSummary } from "../../../preload/contract/host.ts";
import { project } from "../../app/index.ts";
import type { Option } from "../../ui/index.ts";

/** The runs of a kind that one can be held against. */
export function otherRuns(kind: RunSummary["kind"], own: RunSummary): Option<string>[] {
  return project.runs
    .filter((run) => run.kind === kind && run.path !== own.path && run.error === null)
    .map((run) => ({ value: run.path, label: project.label(run) }));
}

/** The stored choice while it is on offer, else the first. */
export function chosenOf<Value>(
  options: readonly Option<Value>[],
  stored: Value | null | undefined,
): Value | undefined {
  return (options.find(({ value }) => value === stored) ?? options[0])?.value;
}

/** Sets an optional setting, or removes it: a layout holds only JSON values. */
export function setOptional<Settings extends object, Key extends keyof Settings>(
  settings: Settings,
  key: Key,
  value: Settings[Key] | null,
): void {
  if (value === null || value === undefined) Reflect.deleteProperty(settings, key);
  else settings[key] = value;
}

export function datasetOptions(run: RunSummary, ids: readonly string[]): Option<string>[] {
  return ids.map((id) => ({ value: id, label: run.datasets.find((dataset) => dataset.id === id)?.title ?? id }));
}
