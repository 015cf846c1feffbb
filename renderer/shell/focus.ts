// Moving the keyboard between the parts of the window, and keeping it from getting lost.
import { tick } from "svelte";
import { workspace } from "../app/workspace.svelte.ts";
import { isPaneOpen, togglePane } from "./panes.ts";

export const SEARCH_ID = "project-search";
const ACTIVE_PANEL = "[data-panel][data-active]";
const TREE = "[role=tree]";
const CONTROLS = ":is(button, input, select, textarea, summary, [tabindex='0']):not([role=separator])";

const takesFocus = (element: Element): boolean => !element.matches(":disabled") && element.checkVisibility();

function first(selector: string, within: ParentNode = document): HTMLElement | undefined {
  return [...within.querySelectorAll<HTMLElement>(selector)].find(takesFocus);
}

export async function focusPanel(panel = workspace.active): Promise<void> {
  if (!panel) return;
  workspace.active = panel;
  await tick();
  first(ACTIVE_PANEL)?.focus();
}

export function closePanel(panel = workspace.active): void {
  if (panel) workspace.close(panel);
  void focusPanel();
}

export async function focusSearch(): Promise<void> {
  if (!isPaneOpen("tree")) togglePane("tree");
  await tick();
  document.querySelector<HTMLInputElement>(`#${SEARCH_ID}`)?.select();
}

/** Tab alone would pass through the later panels, and the settings would be theirs. */
export async function focusSettings(): Promise<void> {
  if (!isPaneOpen("settings")) togglePane("settings");
  await tick();
  first(`aside ${CONTROLS}`)?.focus();
}

/** Round the tree, the active panel and its settings. */
export function focusNextPart(backwards: boolean): void {
  const parts = [TREE, ACTIVE_PANEL, `aside ${CONTROLS}`].flatMap((selector) => first(selector) ?? []);
  const at = parts.findIndex((part) => part.closest("nav, main, aside")?.contains(document.activeElement));
  parts.at(backwards ? Math.max(at, 0) - 1 : (at + 1) % parts.length)?.focus();
}

/** The nearest control that is left, within the same part of the window. */
function successorIn(ancestors: HTMLElement[]): HTMLElement | undefined {
  // In a list of things to delete or cancel, a second Enter must not hit the next.
  const floating = ancestors.find((each) => each.isConnected && each.matches("dialog, [popover][tabindex]"));
  const part = ancestors.findIndex((each) => each.matches("[data-panel], aside, nav"));
  const near = ancestors.slice(0, part + 1).filter(({ isConnected }) => isConnected);
  return (
    floating ??
    near.flatMap((each) => first(CONTROLS, each) ?? []).at(0) ??
    first(ACTIVE_PANEL) ??
    first(TREE) ??
    first(`main ${CONTROLS}`)
  );
}

/** When the control that has the keyboard goes, or is disabled, another gets it. Returns the function that ends this. */
export function keepFocus(): () => void {
  let path: HTMLElement[] = [];
  let frame = 0;
  const check = (): void => {
    frame = 0;
    const [last, ...ancestors] = path;
    const isAdrift = [last, document.body].includes(document.activeElement as HTMLElement);
    if (last && isAdrift && !takesFocus(last)) successorIn(ancestors)?.focus();
  };
  const remember = (event: Event): void => {
    // After a click, Space should play and not press whatever lies near.
    const byKeyboard = event.type === "keydown" || (event.type === "focusin" && path.length > 0);
    const elements = event.composedPath().filter((each) => each instanceof HTMLElement);
    path = byKeyboard ? elements : [];
  };
  const observer = new MutationObserver(() => path.length > 0 && (frame ||= requestAnimationFrame(check)));
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled", "hidden"] });
  const listening = new AbortController();
  for (const type of ["keydown", "focusin", "pointerdown"])
    addEventListener(type, remember, { capture: true, signal: listening.signal });
  return () => {
    observer.disconnect();
    listening.abort();
  };
}
