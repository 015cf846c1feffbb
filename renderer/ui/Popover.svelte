<!-- @component Floats above the window, at an element or a point, until Escape or a click elsewhere. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import type { HTMLAttributes } from "svelte/elements";

  interface Props extends HTMLAttributes<HTMLDivElement> {
    anchor: HTMLElement | { x: number; y: number };
    onclose: () => void;
    children: Snippet;
  }
  const { anchor, onclose, children, ...attributes }: Props = $props();
  const GAP = 4;

  function place(element: HTMLElement): void {
    const at = anchor instanceof HTMLElement ? anchor.getBoundingClientRect() : new DOMRect(anchor.x, anchor.y);
    const [above, below] = [at.top - 2 * GAP, innerHeight - at.bottom - 2 * GAP];
    element.style.maxHeight = `${Math.max(above, below)}px`;
    const { offsetWidth: width, offsetHeight: height } = element;
    const left = at.left + width > innerWidth - GAP || at.left > innerWidth / 2 ? at.right - width : at.left;
    const top = height > below + 1 ? at.top - GAP - height : at.bottom + GAP;
    element.style.left = `${Math.max(GAP, left)}px`;
    element.style.top = `${Math.max(GAP, top)}px`;
  }

  function show(element: HTMLElement): () => void {
    const before = document.activeElement as HTMLElement | null;
    element.showPopover();
    place(element);
    (element.querySelector<HTMLElement>("input:checked, button:enabled, input, select") ?? element).focus();
    const observer = new ResizeObserver(() => place(element));
    observer.observe(element);
    const leave = ({ target }: Event): void => {
      const inside = [element, anchor].some((part) => part instanceof Node && part.contains(target as Node));
      if (!inside) onclose();
    };
    const listeners = new AbortController();
    for (const type of ["pointerdown", "focusin"])
      addEventListener(type, leave, { capture: true, signal: listeners.signal });
    return () => {
      listeners.abort();
      observer.disconnect();
      if (document.activeElement === document.body || element.contains(document.activeElement)) before?.focus();
    };
  }

  function onkeydowncapture(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    onclose();
  }
</script>

<div popover="manual" role="dialog" tabindex="-1" {...attributes} {onkeydowncapture} {@attach show}>
  {@render children()}
</div>

<style>
  div {
    inset: auto;
    max-width: min(440px, 100vw - 8px);
    margin: 0;
    padding: var(--space-1);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    outline: none;
    background: var(--raised);
    box-shadow: var(--shadow);
    color: var(--text);
  }
</style>
