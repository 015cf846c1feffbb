<script lang="ts">
  import { colourOf, legendText, type PlotSeries } from "../../../../preload/contract/figures.ts";

  let { series, hidden = $bindable() }: { series: readonly PlotSeries[]; hidden: readonly string[] } = $props();

  function toggle(name: string): void {
    hidden = hidden.includes(name) ? hidden.filter((other) => other !== name) : [...hidden, name];
  }
</script>

<div class="legend" role="group" aria-label="Series shown">
  {#each series as each, index (index)}
    {#if !each.faint}
      <button
        class={["row", { wide: legendText(each) !== each.name }]}
        title={legendText(each)}
        aria-pressed={!hidden.includes(each.name)}
        onclick={() => toggle(each.name)}
      >
        <span class={["key", each.style]} style:color={colourOf(each, index)}></span>
        <span class="truncate">{legendText(each)}</span>
      </button>
    {/if}
  {/each}
</div>

<style>
  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    max-height: 54px;
    padding: 6px var(--space-2) 0;
    overflow-y: auto;
    font-size: 12px;
  }
  button {
    gap: 6px;
    max-width: 280px;
    height: 24px;
    padding: 0 6px;
    border-radius: var(--radius);
  }
  /* Its end holds the times at which it crosses a limit. */
  .wide {
    max-width: 100%;
  }
  button:hover {
    background: var(--hover);
  }
  [aria-pressed="false"] {
    color: var(--text-muted);
    text-decoration: line-through;
  }
  [aria-pressed="false"] .key {
    opacity: 0.25;
  }
  .key {
    flex: none;
    width: 14px;
    border-top: 3px solid;
    border-radius: 2px;
  }
  .dashed {
    border-top-style: dashed;
    border-radius: 0;
  }
  .points {
    width: 8px;
    border: 4px solid;
    border-radius: 50%;
  }
</style>
