const KEYS = { down: ["ArrowUp", "ArrowDown"], across: ["ArrowLeft", "ArrowRight"] };

/** Lets the arrows, Home and End move the focus among the `selector`s within the listener. Returns where it went. */
export function moveFocus(event: KeyboardEvent, selector: string, way: keyof typeof KEYS = "down"): HTMLElement | void {
  const items = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(document.activeElement as HTMLElement);
  const [back, on] = KEYS[way];
  const next = { [on]: (at + 1) % items.length, [back]: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
  return items.at(next);
}
