<!-- @component A table above what its chosen row shows. The table takes what it needs, up to two fifths. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { list, children }: { list: Snippet; children: Snippet } = $props();
</script>

<div class="list">{@render list()}</div>
{@render children()}

<style>
  .list {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 42%;
    border-bottom: 1px solid var(--border);
  }
</style>
