// The two side panes.
import { innerWidth } from "svelte/reactivity/window";
import { preferences } from "../app/preferences.svelte.ts";
import { workspace } from "../app/workspace.svelte.ts";

export type Pane = "tree" | "settings";

const ROOM_FOR_INTRODUCTION = 1600;

/** Among several panels the pane stays, or they would all shift with each click on one that has no settings. */
export function hasSettings(): boolean {
  return workspace.settingsCount > 0 || workspace.active?.datasetId !== undefined || workspace.visible.length > 1;
}

export function isPaneOpen(pane: Pane): boolean {
  if (pane === "tree") return preferences.stored.tree.open;
  // In a narrow window, the example's first panels need the room.
  const givesWay = workspace.introducing && (innerWidth.current ?? 0) < ROOM_FOR_INTRODUCTION;
  return preferences.stored.settings.open && hasSettings() && !givesWay;
}

export function togglePane(pane: Pane): void {
  if (pane === "settings" && !hasSettings()) return;
  preferences.stored[pane].open = !isPaneOpen(pane);
  if (pane === "settings") workspace.introducing = false;
}
