<!-- @component A tab of cards below its introduction. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { head, children }: { head: Snippet; children: Snippet } = $props();
</script>

<div class="form grow">
  <div class="stack head">{@render head()}</div>
  <div class="cards">{@render children()}</div>
</div>

<style>
  .form {
    padding: var(--space-3) var(--space-4) var(--space-4);
    overflow-y: auto;
  }
  .head {
    max-width: 760px;
    margin-bottom: var(--space-3);
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 270px), 1fr));
    gap: var(--space-3);
  }
</style>
