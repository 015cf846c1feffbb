<!-- @component A quiet button that opens and closes a popover. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "./Button.svelte";
  import Popover from "./Popover.svelte";
  import type { Icon } from "./types.ts";

  interface Props {
    /** Names the popover. */
    label: string;
    icon: Icon;
    /** What the button shows. */
    face: Snippet;
    children: Snippet;
  }

  const { label, icon, face, children }: Props = $props();

  let anchor = $state<HTMLElement | null>(null);
</script>

<Button
  variant="quiet"
  {icon}
  aria-expanded={anchor !== null}
  onclick={({ currentTarget }) => (anchor = anchor ? null : currentTarget)}
>
  {@render face()}
</Button>
{#if anchor}<Popover {anchor} aria-label={label} onclose={() => (anchor = null)}>{@render children()}</Popover>{/if}
