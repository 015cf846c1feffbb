<!-- @component What lies over a plot's drawing area: rules, the cursor and the tooltip, and the pointer and keys that zoom. -->
<script lang="ts">
  import { inSight, placedRules, type PlotRule, type Scales } from "../../../../preload/contract/figures.ts";
  import { enclosingPanel } from "../../../app/panel.svelte.ts";
  import type { Frame } from "./frame.ts";
  import { type Hover, hoverAt, type Place } from "./nearest.ts";
  import Tooltip from "./Tooltip.svelte";

  interface Props {
    label: string;
    scales: Scales;
    frame: Frame;
    vertical: boolean;
    rules: readonly PlotRule[];
    cursor?: number;
    /** Shows the stretch between two places of the present view; without any, everything. */
    onzoom: (from?: number, to?: number) => void;
    onpick?: (hover: Hover) => void;
  }
  const { label, scales, frame, vertical, rules, cursor, onzoom, onpick }: Props = $props();
  type Pointing = MouseEvent & { currentTarget: HTMLElement };

  const LEAST_DRAG = 0.01;
  const KEY_STEP = 0.02;
  const panel = enclosingPanel();
  let byPointer = false;
  let pointer = $state.raw<Place | null>(null);
  let drag = $state.raw<{ from: number; pans: boolean } | null>(null);
  const dragged = $derived(
    drag && pointer && !drag.pans && Math.abs(pointer.x - drag.from) > LEAST_DRAG
      ? [drag.from, pointer.x].sort((a, b) => a - b)
      : null,
  );
  const hover = $derived(pointer && !dragged ? hoverAt(scales, pointer) : null);
  const pixels = $derived(vertical ? { x: frame.height, y: frame.width } : { x: frame.width, y: frame.height });
  const clamp = (place: number): number => Math.min(1, Math.max(0, place));
  const percent = (place: number): string => `${100 * place}%`;

  $effect(() => {
    if (!panel || !hover) return;
    panel.readout = `${hover.heading} · ${hover.nearest.series.name} ${hover.nearest.value}`;
    return () => (panel.readout = "");
  });

  function placeOf(event: Pointing): Place {
    const box = event.currentTarget.getBoundingClientRect();
    const [across, up] = [
      clamp((event.clientX - box.left) / box.width),
      clamp((box.bottom - event.clientY) / box.height),
    ];
    return vertical ? { x: up, y: across } : { x: across, y: up };
  }

  function onpointerdown(event: PointerEvent & Pointing): void {
    if (event.button > 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    pointer = placeOf(event);
    drag = { from: pointer.x, pans: event.shiftKey || event.button === 1 };
  }

  function onpointermove(event: Pointing): void {
    pointer = placeOf(event);
    if (!drag?.pans) return;
    onzoom(drag.from - pointer.x, 1 + drag.from - pointer.x);
    drag = { from: pointer.x, pans: true };
  }

  function onpointerup(): void {
    if (dragged) onzoom(dragged[0], dragged[1]);
    else if (hover && drag && !drag.pans) onpick?.(hover);
    drag = null;
  }

  const zoomAbout = (place: number, factor: number): void => onzoom(place * (1 - factor), place + (1 - place) * factor);

  function liesInScroller(element: HTMLElement | null): boolean {
    if (!element || element.matches("[data-panel], dialog")) return false;
    const scrolls =
      element.scrollHeight > element.clientHeight + 1 && /auto|scroll/.test(getComputedStyle(element).overflowY);
    return scrolls || liesInScroller(element.parentElement);
  }

  function onwheel(event: WheelEvent & Pointing): void {
    // On a page of several plots the wheel must still scroll; Ctrl and the wheel zooms there.
    if (!event.ctrlKey && liesInScroller(event.currentTarget)) return;
    event.preventDefault();
    zoomAbout(placeOf(event).x, 2 ** (Math.max(-300, Math.min(300, event.deltaY)) / 300));
  }

  function onkeydown(event: KeyboardEvent): void {
    const at = pointer ?? { x: clamp(scales.x.place(cursor ?? NaN) || 0), y: 0.5 };
    const move = (by: number) => () =>
      event.shiftKey ? onzoom(10 * by, 1 + 10 * by) : (pointer = { ...at, x: clamp(at.x + by) });
    const actions: Record<string, (() => unknown) | undefined> = {
      "+": () => zoomAbout(pointer?.x ?? 0.5, 0.5),
      "=": () => zoomAbout(pointer?.x ?? 0.5, 0.5),
      "-": () => zoomAbout(pointer?.x ?? 0.5, 2),
      "0": () => onzoom(),
      [vertical ? "ArrowDown" : "ArrowLeft"]: move(-KEY_STEP),
      [vertical ? "ArrowUp" : "ArrowRight"]: move(KEY_STEP),
      [vertical ? "ArrowLeft" : "ArrowDown"]: () => (pointer = { ...at, y: clamp(at.y - KEY_STEP) }),
      [vertical ? "ArrowRight" : "ArrowUp"]: () => (pointer = { ...at, y: clamp(at.y + KEY_STEP) }),
      Enter: () => hover && onpick?.(hover),
    };
    // After a click on the plot, the arrows still step through time.
    const steps = event.key.startsWith("Arrow") && byPointer;
    if (!actions[event.key] || steps || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    actions[event.key]?.();
  }
</script>

{#snippet line(kind: string, alongX: boolean, place: number, text?: string)}
  {@const upright = alongX !== vertical}
  {#if inSight(place)}
    <div
      class={["line", kind, upright ? "upright" : "level"]}
      style={`${upright ? "left" : "bottom"}: ${percent(place)}`}
    >
      {#if text}<span class="small muted truncate" title={text}>{text}</span>{/if}
    </div>
  {/if}
{/snippet}

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="area"
  role="application"
  aria-roledescription="plot"
  aria-label="{label}: {scales.y.map((scale) => scale.label).join(', ')} against {scales.x.label}"
  tabindex="0"
  style:inset="{frame.top}px {frame.right}px {frame.bottom}px {frame.left}px"
  {onpointerdown}
  {onpointermove}
  {onpointerup}
  {onwheel}
  {onkeydown}
  onpointerleave={() => (pointer = null)}
  onfocus={() => (byPointer = drag !== null)}
  onblur={() => (pointer = null)}
  ondblclick={() => onzoom()}
>
  {#each placedRules(rules, scales, pixels) as { isAlongX, place, label: text }, index (index)}
    {@render line("rule", isAlongX, place, text)}
  {/each}
  {#if cursor !== undefined}{@render line("cursor", true, scales.x.place(cursor))}{/if}
  {#if dragged}
    {@const [start, end] = [percent(dragged[0]), percent(1 - dragged[1])]}
    <div class="stretch" style:inset={vertical ? `${end} 0 ${start} 0` : `0 ${end} 0 ${start}`}></div>
  {:else if hover && pointer}
    {@render line("guide", true, hover.nearest.x)}
    {#each hover.hits.filter(({ y }) => inSight(y)) as { x, y, series }, index (index)}
      <span
        class="dot"
        style:left={percent(vertical ? y : x)}
        style:bottom={percent(vertical ? x : y)}
        style:background={series.colour}
      ></span>
    {/each}
    <Tooltip {hover} across={vertical ? pointer.y : pointer.x} up={vertical ? pointer.x : pointer.y} />
  {/if}
</div>

<style>
  .area {
    position: absolute;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }
  .line,
  .stretch,
  .dot {
    position: absolute;
    pointer-events: none;
  }
  .line {
    border: 0 solid var(--border-strong);
  }
  .upright {
    top: 0;
    bottom: 0;
    border-left-width: 1px;
  }
  .level {
    right: 0;
    left: 0;
    border-top-width: 1px;
  }
  .rule {
    border-style: dashed;
    border-color: var(--text-muted);
  }
  .cursor {
    border-color: var(--accent);
    will-change: transform;
  }
  .cursor.upright::before {
    position: absolute;
    top: -5px;
    left: -5.5px;
    border: 5px solid transparent;
    border-top-color: var(--accent);
    content: "";
  }
  .line span {
    position: absolute;
    text-shadow:
      0 0 2px var(--surface),
      0 0 2px var(--surface),
      0 0 3px var(--surface);
  }
  .upright span {
    top: 4px;
    right: 2px;
    max-height: 90%;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
  .level span {
    bottom: 2px;
    left: 6px;
    max-width: 90%;
  }
  .stretch {
    background: var(--accent);
    opacity: 0.15;
  }
  .dot {
    width: 10px;
    height: 10px;
    border: 1.5px solid var(--surface);
    border-radius: 50%;
    translate: -50% 50%;
  }
</style>
