<!-- @component An entry of a list, with the button that removes it. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import { Button } from "../../ui/index.ts";

  const { title, onremove, children }: { title: string; onremove: () => void; children?: Snippet } = $props();
</script>

<div class="stack entry" role="group" aria-label={title}>
  <div class="row">
    <strong class="grow truncate" {title}>{title}</strong>
    <Button icon={X} label="Remove {title}" onclick={onremove} />
  </div>
  {@render children?.()}
</div>

<style>
  .entry {
    gap: var(--space-1);
    padding-left: var(--space-2);
    border-left: 2px solid var(--border-strong);
  }
</style>
