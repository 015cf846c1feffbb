<!-- @component A table above what its chosen row shows. The table takes what it needs, up to its share of the height. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { list, share = "42%", children }: { list: Snippet; share?: string; children: Snippet } = $props();
</script>

<div class="list" style:max-height="max({share}, 125px)">{@render list()}</div>
{@render children()}

<style>
  .list {
    display: flex;
    flex: none;
    flex-direction: column;
    border-bottom: 1px solid var(--border);
  }
</style>
