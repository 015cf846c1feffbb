<!-- @component A titled part of a form. -->
<script lang="ts">
  import type { Snippet } from "svelte";

  const { title, aside, children }: { title: string; aside?: Snippet; children: Snippet } = $props();
</script>

<div class="stack card" role="group" aria-label={title}>
  <div class="row head">
    <strong class="grow truncate" {title}>{title}</strong>
    {@render aside?.()}
  </div>
  {@render children()}
</div>

<style>
  .card {
    padding: var(--space-2) var(--space-3) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--pane);
  }
  .head {
    min-height: var(--control-height);
  }
  strong {
    font-weight: 600;
  }
</style>
