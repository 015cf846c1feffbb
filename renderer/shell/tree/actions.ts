// The ways to open what a line of the tree stands for.
import ChartLine from "@lucide/svelte/icons/chart-line";
import Columns2 from "@lucide/svelte/icons/columns-2";
import Copy from "@lucide/svelte/icons/copy";
import Plus from "@lucide/svelte/icons/plus";
import Square from "@lucide/svelte/icons/square";
import { MOST_CURVES } from "../../../preload/contract/tables.ts";
import { copyText } from "../../app/files.svelte.ts";
import type { Panel, Placement } from "../../app/panel.svelte.ts";
import { same } from "../../app/plain.ts";
import { OVERVIEW, viewsOf } from "../../app/views.ts";
import { workspace } from "../../app/workspace.svelte.ts";
import type { MenuItem } from "../../ui/types.ts";
import { MODIFIER } from "../shortcuts.ts";
import type { TreeNode } from "./nodes.ts";
import { leavesOf } from "./rows.ts";

export function isShownIn({ target }: TreeNode, panel: Panel | null): boolean {
  if (!target || !panel || panel.runPath !== target.run || panel.datasetId !== target.dataset) return false;
  if (target.dataset !== undefined) return true;
  const state = Object.entries(target.state ?? {});
  return (
    panel.view.id === (target.view ?? OVERVIEW) &&
    state.every(([key, value]) => same(value, Reflect.get(panel.state, key)))
  );
}

export function open(node: TreeNode, placement: Placement): void {
  if (placement === "replace" && !node.dataset && isShownIn(node, workspace.active)) return;
  if (node.target) workspace.open(node.target, placement);
}

export function canAdd({ dataset }: TreeNode): boolean {
  const { active } = workspace;
  return Boolean(dataset && active && !active.missing && active.view.adding?.accepts(dataset, active));
}

export function add({ run, dataset }: TreeNode): void {
  const { active } = workspace;
  if (run && dataset && active) active.view.adding?.add({ run: run.path, dataset: dataset.id }, active);
}

/** A click or Enter, with whichever keys were held. */
export function activate(node: TreeNode, keys: MouseEvent | KeyboardEvent): void {
  if (keys.shiftKey && canAdd(node)) add(node);
  else open(node, keys.ctrlKey || keys.metaKey || keys.shiftKey ? "beside" : "replace");
}

function plotTogether(tables: TreeNode[]): void {
  workspace.open({ ...tables[0].target, view: "table", state: { tables: null } });
  tables.slice(1).forEach(add);
}

export function menuOf(node: TreeNode): MenuItem[] {
  const { run, dataset, target } = node;
  if (!target) {
    const tables = leavesOf(node).filter((leaf) => leaf.dataset?.shape === "table");
    const disabled = tables.length === 0 || tables.length > MOST_CURVES;
    return [
      { label: `Plot all ${tables.length} together`, icon: ChartLine, disabled, run: () => plotTogether(tables) },
      ...(run ? [{ label: "Copy path", icon: Copy, run: () => copyText(run.path, "Path") }] : []),
    ];
  }
  const ways: MenuItem[] = [
    { label: "Open", icon: Square, hint: "Enter", run: () => open(node, "replace") },
    { label: "Open beside", icon: Columns2, hint: `${MODIFIER} Enter`, run: () => open(node, "beside") },
  ];
  if (canAdd(node))
    ways.push({ label: "Add to the active panel", icon: Plus, hint: "Shift Enter", run: () => add(node) });
  if (!run || !dataset) return ways;
  const views = viewsOf(dataset, run);
  const others = views.map(({ id, name, icon }) => ({
    label: `Open as ${name}`,
    icon,
    run: () => workspace.open({ ...target, view: id }),
  }));
  return [
    ...ways,
    ...(views.length > 1 ? (["separator", ...others] as const) : []),
    "separator",
    { label: "Copy ID", icon: Copy, run: () => copyText(dataset.id, "ID") },
  ];
}
