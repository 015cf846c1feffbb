<!-- @component A titled group of settings that folds away. -->
<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { Snippet } from "svelte";

  let { title, open = $bindable(true), children }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary class="row"><span class="grow">{title}</span><ChevronRight size={14} /></summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details {
    border-bottom: 1px solid var(--border);
  }
  summary {
    min-height: 36px;
    padding: var(--space-1) var(--space-3);
    overflow-wrap: anywhere;
    font-size: 12px;
    font-weight: 600;
    outline-offset: -2px;
    cursor: pointer;
    user-select: none;
  }
  summary :global(svg) {
    color: var(--text-muted);
    transition: rotate 0.12s;
  }
  [open] > summary :global(svg) {
    rotate: 90deg;
  }
  div {
    padding: 0 var(--space-3) var(--space-3);
  }
</style>
