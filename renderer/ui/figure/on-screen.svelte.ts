// The maps and plots that a panel shows at this moment. A view that saves these saves what was seen.
import type { Panel as FigurePanel } from "../../../preload/contract/figures.ts";
import { enclosingPanel, type Panel } from "../../app/panel.svelte.ts";

interface Painted {
  element(): HTMLElement | undefined;
  /** With their zoom and their hidden series. */
  panels(): FigurePanel[];
}

const painted = new WeakMap<Panel, Painted[]>();

/** Call it while a component is set up. It holds until that component goes. */
export function announce(own: Painted): void {
  const panel = enclosingPanel();
  if (!panel) return;
  $effect(() => {
    painted.set(panel, [...(painted.get(panel) ?? []), own]);
    return () => void painted.set(panel, painted.get(panel)?.filter((other) => other !== own) ?? []);
  });
}

/** In reading order. */
export function panelsOnScreen(panel: Panel): FigurePanel[] {
  const isAfter = (a: Painted, b: Painted): boolean =>
    Boolean((b.element()?.compareDocumentPosition(a.element() as Node) ?? 0) & Node.DOCUMENT_POSITION_FOLLOWING);
  return (painted.get(panel) ?? []).toSorted((a, b) => (isAfter(a, b) ? 1 : -1)).flatMap((each) => each.panels());
}
