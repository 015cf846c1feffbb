import { COMMANDS } from "../app/session.svelte.ts";
import { timeline } from "../app/timeline.svelte.ts";
import { isTyping } from "../app/work/gestures.ts";
import { workspace } from "../app/workspace.svelte.ts";
import { closePanel, focusNextPart, focusPanel, focusSearch, focusSettings } from "./focus.ts";
import { togglePane } from "./panes.ts";

export const MODIFIER = /Mac/.test(navigator.userAgent) ? "⌘" : "Ctrl";

interface Shortcut {
  /** As the help shows them. */
  keys: string[];
  does: string;
  /** Values of `event.key`, for a shortcut that works anywhere. The others belong to the element that has the focus. */
  on?: string[];
  run?(event: KeyboardEvent): unknown;
}

export const SHORTCUTS: Record<string, Shortcut[]> = {
  Time: [
    { keys: ["Space"], does: "Play or pause", on: [" "], run: () => timeline.toggle() },
    {
      keys: ["←", "→"],
      does: "One frame; ten with Shift",
      on: ["ArrowLeft", "ArrowRight"],
      run: ({ key, shiftKey }) => timeline.step((key === "ArrowLeft" ? -1 : 1) * (shiftKey ? 10 : 1)),
    },
    {
      keys: ["Home", "End"],
      does: "First or last frame",
      on: ["Home", "End"],
      run: ({ key }) => timeline.step(key === "Home" ? -Infinity : Infinity),
    },
  ],
  Settings: [
    { keys: [`${MODIFIER} Z`], does: "Undo a change" },
    { keys: [`${MODIFIER} Shift Z`], does: "Redo it" },
  ],
  Panels: [
    {
      keys: ["1", "2", "3", "4"],
      does: "Go to a panel",
      on: ["1", "2", "3", "4"],
      run: ({ key }) => focusPanel(workspace.panels[Number(key) - 1] ?? null),
    },
    { keys: ["S"], does: "Go to its settings", on: ["s"], run: focusSettings },
    { keys: ["M"], does: "Maximise or restore", on: ["m"], run: () => workspace.toggleMaximised() },
    { keys: ["W"], does: "Close the panel", on: ["w"], run: () => closePanel() },
  ],
  "Project tree": [
    { keys: ["/"], does: "Search", on: ["/"], run: focusSearch },
    { keys: ["Enter"], does: "Open in the active panel" },
    { keys: [`${MODIFIER} Enter`], does: "Open beside it" },
    { keys: ["Shift Enter"], does: "Add to its plot" },
    { keys: ["Shift F10"], does: "More ways to open" },
  ],
  "In a plot": [
    { keys: ["+", "−", "0"], does: "Zoom in, out, show all" },
    { keys: ["←", "↑", "↓", "→"], does: "Read values; pan with Shift" },
    { keys: ["Enter"], does: "Go to that time, or pick" },
  ],
  "In a map or the 3D scene": [
    { keys: ["+", "−", "0"], does: "Zoom in, out, show all" },
    { keys: ["←", "↑", "↓", "→"], does: "Move the cursor, or turn" },
    { keys: ["Enter"], does: "Pick that place" },
    { keys: ["L"], does: "Start and end a line on a map" },
  ],
  Window: [
    { keys: ["F6"], does: "Tree, panel, settings in turn", on: ["F6"], run: ({ shiftKey }) => focusNextPart(shiftKey) },
    { keys: [`${MODIFIER} O`], does: "Open a folder" },
    {
      keys: ["[", "]"],
      does: "Show or hide the side panes",
      on: ["[", "]"],
      run: ({ key }) => togglePane(key === "[" ? "tree" : "settings"),
    },
    { keys: ["T"], does: "Light or dark", on: ["t"], run: () => COMMANDS["toggle-theme"]() },
    { keys: ["?"], does: "This list", on: ["?"], run: () => COMMANDS["show-shortcuts"]() },
  ],
};

/** Whether the element that has the focus needs this key itself. */
function isTaken({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog, [popover]")) return true;
  if (key === "F6") return false;
  if (target.closest("select, textarea, input:not([type=checkbox], [type=radio], [type=range])")) return true;
  if (key === " ") return target.matches("button, summary, input:not([type=range])");
  return /^(Arrow|Home|End)/.test(key) && target.matches("input");
}

function editingCommand({ key, shiftKey, ctrlKey }: KeyboardEvent): "undo" | "redo" | null {
  if (isTyping()) return null;
  if (key.toLowerCase() === "z") return shiftKey ? "redo" : "undo";
  return ctrlKey && key === "y" ? "redo" : null;
}

export function handleShortcut(event: KeyboardEvent): void {
  // AltGr, which types the brackets on many keyboards, reports itself as Ctrl and Alt.
  const commanded = event.metaKey || (event.ctrlKey && !event.altKey);
  if (event.defaultPrevented || (event.altKey && event.key.length > 1)) return;
  const editing = commanded && editingCommand(event);
  if (editing) {
    event.preventDefault();
    return void COMMANDS[editing]();
  }
  const opens = commanded && event.key === "o";
  const shortcut = Object.values(SHORTCUTS)
    .flat()
    .find(({ on }) => on?.includes(event.key));
  if (!opens && (commanded || !shortcut || isTaken(event))) return;
  event.preventDefault();
  if (opens) COMMANDS["open-folder"]();
  else shortcut?.run?.(event);
}
