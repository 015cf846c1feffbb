<script lang="ts" generics="Value">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { tick } from "svelte";
  import { same } from "../app/plain.ts";
  import Field from "./Field.svelte";
  import type { FieldProps, Option } from "./types.ts";

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    /** Shown while the value is none of the options. */
    placeholder?: string;
    onchange?: (value: Value) => void;
  }
  let { value = $bindable(), options, placeholder = "Choose…", onchange, disabled, ...field }: Props = $props();
  const chosen = $derived(options.findIndex((option) => same(option.value, value)));

  let select = $state<HTMLSelectElement>();

  async function choose(index: number): Promise<void> {
    const next = options[index].value;
    value = next;
    onchange?.(next);
    // A choice that is refused, or that reorders the options, may leave `chosen` as it was, and the box on another.
    await tick();
    if (select) select.selectedIndex = Math.max(0, chosen);
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <select
      class="control truncate"
      title={options[chosen]?.label}
      {...attributes}
      {disabled}
      bind:this={select}
      bind:value={() => chosen, choose}
    >
      {#if chosen < 0}<option value={-1} disabled>{placeholder}</option>{/if}
      {#each options as option, index (index)}
        <option value={index} disabled={option.disabled}>{option.label}</option>
      {/each}
    </select>
    <span class="muted"><ChevronDown size={14} /></span>
  {/snippet}
</Field>

<style>
  select {
    padding-right: 24px;
    appearance: none;
    cursor: pointer;
  }
  span {
    display: flex;
    width: 20px;
    margin-left: -24px;
    pointer-events: none;
  }
</style>
