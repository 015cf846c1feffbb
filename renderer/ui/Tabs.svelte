<!-- @component A row of tabs above its content, which fills the remaining height. -->
<script lang="ts" generics="Value">
  import type { Snippet } from "svelte";
  import { moveFocus } from "./arrow-keys.ts";
  import type { Option } from "./types.ts";

  interface Props {
    label: string;
    value: Value;
    options: readonly Option<Value>[];
    children: Snippet;
  }
  let { label, value = $bindable(), options, children }: Props = $props();
  const id = $props.id();
  const chosen = $derived(
    Math.max(
      0,
      options.findIndex((option) => option.value === value),
    ),
  );
</script>

<div class="tabs grow">
  <!-- svelte-ignore a11y_interactive_supports_focus -->
  <div role="tablist" aria-label={label} onkeydown={(event) => moveFocus(event, "button:enabled", "across")?.click()}>
    {#each options as option, index (index)}
      <button
        id="{id}-{index}"
        class="row"
        role="tab"
        aria-selected={index === chosen}
        aria-controls={id}
        tabindex={index === chosen ? 0 : -1}
        disabled={option.disabled}
        onclick={() => (value = option.value)}
      >
        {option.label}
      </button>
    {/each}
  </div>
  <div {id} class="grow" role="tabpanel" aria-labelledby="{id}-{chosen}">{@render children()}</div>
</div>

<style>
  .tabs,
  [role="tabpanel"] {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  [role="tablist"] {
    display: flex;
    flex: none;
    padding: 0 var(--space-1);
    overflow-x: auto;
    box-shadow: inset 0 -1px var(--border);
  }
  button {
    flex: none;
    height: 34px;
    padding: 0 10px;
    color: var(--text-muted);
    font-weight: 500;
    outline-offset: -3px;
  }
  button:hover:enabled {
    color: var(--text);
  }
  button:disabled {
    opacity: 0.45;
  }
  button[aria-selected="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--text);
  }
</style>
