<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import { attempt } from "../app/notices.svelte.ts";
  import { moveFocus } from "./arrow-keys.ts";
  import Popover from "./Popover.svelte";
  import type { MenuAction, MenuItem } from "./types.ts";

  interface Props {
    label: string;
    items: readonly MenuItem[];
    anchor: HTMLElement | { x: number; y: number };
    onclose: () => void;
  }
  const { label, items, anchor, onclose }: Props = $props();

  const hasIcons = $derived(items.some((item) => typeof item === "object" && ("icon" in item || "checked" in item)));

  function onkeydown(event: KeyboardEvent): void {
    event.stopPropagation();
    moveFocus(event, "button:enabled");
  }

  function choose(item: MenuAction): void {
    onclose();
    void attempt(() => item.run());
  }
</script>

<Popover {anchor} {onclose} role="menu" aria-label={label} {onkeydown}>
  {#each items as item, index (index)}
    {#if item === "separator"}
      <hr />
    {:else if "heading" in item}
      <p class="small muted" role="presentation">{item.heading}</p>
    {:else}
      {@const Glyph = item.checked ? Check : item.icon}
      <button
        class="row"
        role={item.checked === undefined ? "menuitem" : "menuitemcheckbox"}
        aria-checked={item.checked}
        disabled={item.disabled}
        onclick={() => choose(item)}
      >
        {#if hasIcons}
          <span class="icon muted">
            {#if Glyph}<Glyph size={15} />{/if}
          </span>
        {/if}
        <span class="grow">{item.label}</span>
        {#if item.hint}<span class="hint small muted">{item.hint}</span>{/if}
      </button>
    {/if}
  {/each}
</Popover>

<style>
  button {
    width: 100%;
    min-width: 190px;
    min-height: var(--control-height);
    padding: var(--space-1) var(--space-2);
    overflow-wrap: anywhere;
    border-radius: var(--radius);
  }
  button:hover:enabled,
  button:focus-visible {
    background: var(--hover);
  }
  button:disabled {
    opacity: 0.45;
  }
  .icon {
    display: flex;
    width: 15px;
  }
  .hint {
    margin-left: var(--space-4);
  }
  p {
    padding: 6px var(--space-2) 2px;
    font-weight: 600;
  }
  hr {
    margin: var(--space-1) 0;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
