<!-- @component Adds a measurement's datasets to the project tree, and lists those that the run has there. -->
<script lang="ts">
  import type { MeasuredDataset } from "../../../preload/contract/measure-results.ts";
  import { keptMeasurements as kept } from "../../app/measured.svelte.ts";
  import { Button, Section } from "../../ui/index.ts";
  import ListEntry from "../studies/ListEntry.svelte";

  interface Props {
    run: string;
    /** Each with the words of its button. */
    offers: Record<string, readonly MeasuredDataset[] | undefined>;
  }
  const { run, offers }: Props = $props();
  const own = $derived(kept.value.filter((each) => each.run === run));
  const fresh = (datasets: readonly MeasuredDataset[] = []): typeof own =>
    datasets.flatMap(({ id, title }) => (own.some((each) => each.id === id) ? [] : { run, id, title }));
</script>

<Section title="Datasets">
  {#each Object.entries(offers) as [label, datasets] (label)}
    <Button disabled={fresh(datasets).length === 0} onclick={() => kept.value.push(...fresh(datasets))}>{label}</Button>
  {/each}
  <p class="small muted">What you keep is listed in the tree under Measured, with every view and export.</p>
  {#each own as { id, title } (id)}
    <ListEntry
      {title}
      onremove={() => (kept.value = kept.value.filter((each) => each.run !== run || each.id !== id))}
    />
  {/each}
</Section>
