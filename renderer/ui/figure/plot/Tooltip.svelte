<script lang="ts">
  import type { Hover } from "./nearest.ts";

  /** `across` and `up` are its place in the drawing area, from 0 to 1. */
  const { hover, across, up }: { hover: Hover; across: number; up: number } = $props();
</script>

<div
  class="tooltip numeric"
  role="status"
  style:left="{100 * across}%"
  style:bottom="{100 * up}%"
  style:translate="{across > 0.5 ? 'calc(-100% - 14px)' : '14px'}
  {100 * up}%"
>
  <p class="muted">{hover.heading}</p>
  {#each hover.hits as { series, row, value }, index (index)}
    <p class="row" class:nearest={hover.hits.length > 1 && series === hover.nearest.series}>
      <span class="dot" style:background={series.colour}></span>
      <span class="grow truncate">{series.labels?.[row] ?? series.name}</span>
      <span>{value}</span>
    </p>
  {/each}
  {#if hover.unlisted > 0}<p class="muted">and {hover.unlisted} more, further from the pointer</p>{/if}
</div>

<style>
  .tooltip {
    position: absolute;
    z-index: 2;
    width: max-content;
    max-width: 360px;
    padding: 6px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--raised);
    box-shadow: var(--shadow);
    font-size: 12px;
    white-space: nowrap;
    pointer-events: none;
  }
  .grow {
    flex-basis: auto;
  }
  .nearest {
    font-weight: 600;
  }
  .dot {
    flex: none;
    width: 8px;
    height: 8px;
    border-radius: 50%;
  }
</style>
