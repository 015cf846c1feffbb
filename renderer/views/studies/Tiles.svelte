<!-- @component Plots and maps side by side, or one below the other where the panel is tall. -->
<script lang="ts" generics="Tile extends { title: string }">
  import type { Snippet } from "svelte";

  interface Props {
    tiles: readonly Tile[];
    /** The first of two gets more of the width, as a map of true proportions needs. */
    hasLead?: boolean;
    children: Snippet<[Tile, number]>;
  }
  const { tiles, hasLead = false, children }: Props = $props();
  let width = $state(1);
  let height = $state(0);
  /** Three in a row would be slivers unless the panel is very wide. */
  const columns = $derived(width > 0.85 * tiles.length * height ? tiles.length : width > height ? 2 : 1);
</script>

<div
  class="tiles grow"
  class:lead={hasLead && columns === 2}
  style:--columns={Math.min(columns, tiles.length)}
  bind:clientWidth={width}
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
    grid-auto-rows: minmax(150px, 1fr);
    grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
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
