// Counts what the user does, so that all that one drag, key or choice changes is one step to undo.
import { tick } from "svelte";

const WHEEL_PAUSE_MS = 500;
const MODIFIERS = ["Shift", "Control", "Alt", "Meta"];

let gesture = 0;
let lastWheel = -Infinity;
/** The field whose text was edited and not yet entered. */
let edited: EventTarget | null = null;

/** While the user types, undo belongs to the text. */
export const isTyping = (): boolean => edited !== null && edited === document.activeElement;

export const currentGesture = (): number => gesture;

let isArriving = false;

/** True while views react to what has just arrived. What they change then is not the user's doing. */
export const isReactingToArrival = (): boolean => isArriving;

/** Call it when an answer or a view's code arrives. */
export function noteArrival(): void {
  isArriving = true;
  void tick().finally(() => (isArriving = false));
}

export function beginGesture(): void {
  gesture++;
  lastWheel = -Infinity;
}

/** Listens ahead of the page's own handlers. */
export function watchGestures(): void {
  const first = { capture: true, passive: true };
  addEventListener("pointerdown", beginGesture, first);
  addEventListener("keydown", ({ repeat, key }) => repeat || MODIFIERS.includes(key) || beginGesture(), first);
  // Screen readers click and choose without a pointer or a key.
  addEventListener("click", ({ detail }) => detail === 0 && beginGesture(), first);
  addEventListener("change", ({ target }) => (target as HTMLInputElement).type === "range" || beginGesture(), first);
  addEventListener("input", (event) => (edited = event instanceof InputEvent ? event.target : null), first);
  addEventListener("keydown", ({ key }) => ["Enter", "Escape"].includes(key) && (edited = null), first);
  addEventListener("focusout", () => (edited = null), first);
  addEventListener(
    "wheel",
    ({ timeStamp }) => {
      if (timeStamp - lastWheel > WHEEL_PAUSE_MS) beginGesture();
      lastWheel = timeStamp;
    },
    first,
  );
}
