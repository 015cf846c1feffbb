<!-- @component A position, or a bottom and a top, in the user's units. It counts once all of its numbers are given. -->
<script lang="ts">
  import type { Setting } from "../../../preload/contract/ledsa.ts";
  import { NumberField, PointField } from "../../ui/index.ts";

  interface Props {
    setting: Setting;
    value: number[] | null;
    onchange: (value: number[] | null) => void;
    disabled?: boolean;
  }
  const { setting, value, onchange, disabled }: Props = $props();
  const { label, help, rising, length = 3 } = $derived(setting);

  // As text, so that reading the same value again does not wipe out what is half typed.
  const stored = $derived(JSON.stringify(value ?? new Array(length).fill(null)));
  let draft = $derived(JSON.parse(stored) as (number | null)[]);
  const given = $derived(draft.filter((each) => each !== null));
  const isReversed = $derived(rising && given.length === length && given[0] >= given[1]);
  const isPartial = $derived(given.length > 0 && given.length < length);

  function set(numbers: (number | null)[]): void {
    draft = numbers;
    if (!isPartial && !isReversed) onchange(given.length > 0 ? given : null);
  }
</script>

<div class="stack lengths">
  {#if rising}
    {#each ["Bottom", "Top"] as end, index (end)}
      <NumberField
        label={end}
        unit="m"
        optional
        placeholder="Not set"
        {disabled}
        bind:value={() => draft[index], (typed) => set(draft.with(index, typed))}
      />
    {/each}
  {:else}
    <PointField {label} optional {disabled} bind:value={() => draft, set} />
  {/if}
  {#if isReversed}
    <p class="small fault" role="alert">Not saved: the bottom must lie below the top.</p>
  {:else if isPartial && value}
    <p class="small fault" role="alert">Not saved: a number is missing.</p>
  {:else}
    <p class="small muted">{help}</p>
  {/if}
</div>

<style>
  .lengths {
    gap: var(--space-1);
  }
  .fault {
    color: var(--danger);
  }
</style>
