// What a project shows when it has no layout yet.
import type { RunSummary } from "../../preload/contract/host.ts";
import { project } from "./project.svelte.ts";
import type { Target } from "./view.ts";
import { workspace } from "./workspace.svelte.ts";

/** A burning room, its plume, and the temperatures and heat release that go with them. */
function showcase({ path: run, datasets }: RunSummary): Target[] {
  const slice = datasets.find(
    ({ kind, name, plane }) => kind === "slice" && name === "TEMPERATURE" && plane?.axis === 1,
  );
  const curves = datasets.filter(({ kind, name, unit }) =>
    kind === "hrr" ? name === "HRR" : kind === "device" && unit === "C",
  );
  const tables = curves.slice(0, 6).map(({ id }) => ({ run, dataset: id }));
  return [
    { run, view: "scene", state: { devices: false, meshes: false } },
    ...(slice ? [{ run, dataset: slice.id, state: { map: "inferno" } }] : []),
    ...(tables.length > 0 ? [{ ...tables[0], state: { tables } }] : []),
  ];
}

export function showFirstPanels(): void {
  const example = project.folder?.isExample ? project.runs.find(({ name }) => name === "two_mesh_room") : undefined;
  const targets = example ? showcase(example) : [];
  const first = project.runs.find(({ error }) => error === null) ?? project.runs.at(0);
  if (targets.length === 0 && first) targets.push({ run: first.path });
  workspace.show(targets.map((target) => ({ ...target, suggested: true })));
  workspace.direction = "columns";
  workspace.split = example ? { x: 0.45, y: 0.57 } : { x: 0.5, y: 0.5 };
  workspace.introducing = example !== undefined;
}
