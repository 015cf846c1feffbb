<!-- @component Plots and maps side by side, or one below the other where the panel is tall. -->
<script lang="ts" generics="Tile extends { title?: string }">
  import type { Snippet } from "svelte";

  interface Props {
    tiles: readonly Tile[];
    /** Width over height of the first of two, if that is a map of true proportions. It gets more of the room. */
    leadAspect?: number;
    children: Snippet<[Tile, number]>;
  }
  const { tiles, leadAspect, children }: Props = $props();
  const LEAST_SHARED_WIDTH = 520;
  const WIDEST_BESIDE = 2.2;
  let width = $state(Infinity);
  let height = $state(0);
  const columns = $derived.by(() => {
    if (width < LEAST_SHARED_WIDTH || (leadAspect ?? 0) > WIDEST_BESIDE) return 1;
    // Three in a row would be slivers unless the panel is very wide.
    return width > 0.85 * tiles.length * height ? tiles.length : width > height ? 2 : 1;
  });
</script>

<div
  class="tiles grow"
  class:lead={leadAspect !== undefined && columns === 2}
  style:--columns={Math.min(columns, tiles.length)}
  bind:offsetWidth={width}
  bind:clientHeight={height}
>
  {#each tiles as tile, index (index)}
    <figure class:wide={columns === 2 && index === tiles.length - 1 && index % 2 === 0}>
      <figcaption class="truncate" title={tile.title}>{tile.title}</figcaption>
      {@render children(tile, index)}
    </figure>
  {/each}
</div>

<style>
  .tiles {
    display: grid;
    grid-auto-rows: minmax(180px, 1fr);
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
    min-height: 180px;
    overflow: hidden auto;
  }
  figure {
    display: flex;
    flex-direction: column;
    min-height: 0;
    margin: 0;
  }
  .lead {
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }
  .wide {
    grid-column: 1 / -1;
  }
  figcaption {
    flex: none;
    padding: var(--space-2) var(--space-3) 0;
    font-weight: 500;
  }
</style>
