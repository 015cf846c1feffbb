<!-- @component A line of small print that says what a view's words and signs mean. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { children }: { children: Snippet } = $props();
</script>

<p class="small muted">{@render children()}</p>

<style>
  p {
    flex: none;
    padding: var(--space-1) var(--space-3);
  }
</style>
