<!-- @component A stretch of time, which counts once both of its ends are given. -->
<script lang="ts">
  import { NumberField } from "../../../ui/index.ts";

  interface Props {
    label: string;
    hint: string;
    value: [number, number] | undefined;
    onchange: (span: [number, number] | null) => void;
  }
  const { label, hint, value, onchange }: Props = $props();

  // As text, so that reading the same value again does not wipe out what is half typed.
  const stored = $derived(JSON.stringify(value ?? [null, null]));
  let draft = $derived(JSON.parse(stored) as (number | null)[]);
  const isUnused = $derived(JSON.stringify(draft) !== stored);

  function set(end: number, time: number | null): void {
    const [from, to] = (draft = draft.with(end, time));
    if (from === null && to === null) onchange(null);
    else if (from !== null && to !== null && from < to) onchange([from, to]);
  }
</script>

{#each ["from", "to"] as word, end (word)}
  <NumberField
    label="{label} {word}"
    unit="s"
    optional
    placeholder="not set"
    hint={end === 0 ? undefined : isUnused ? "Not used yet: give both ends, the earlier one first." : hint}
    bind:value={() => draft[end], (time) => set(end, time)}
  />
{/each}
