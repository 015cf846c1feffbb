<!-- @component The storey whose plan is shown, and the slice that a measurement reads. -->
<script lang="ts">
  import type { SourceChoice } from "../../../preload/contract/measure-results.ts";
  import { Select } from "../../ui/index.ts";
  import type { StoreyChoice } from "./measuring.svelte.ts";

  interface Props {
    storeys: StoreyChoice;
    onstorey: (level: number) => void;
    choices: readonly SourceChoice[] | undefined;
    source: string | null;
  }
  let { storeys, onstorey, choices = [], source = $bindable() }: Props = $props();
  const sources = $derived([
    { value: null, label: "The best slice" },
    ...choices.map(({ id, title, frames }) => ({ value: id, label: `${title}, ${frames} frames` })),
  ]);
</script>

{#if storeys.chosen && storeys.all.length > 1}
  <Select
    label="Storey"
    options={storeys.all.map(({ drawnZ, name }) => ({ value: drawnZ, label: name }))}
    value={storeys.chosen.drawnZ}
    onchange={onstorey}
  />
{/if}
<Select label="Read from" layout="above" options={sources} placeholder={source ?? undefined} bind:value={source} />
