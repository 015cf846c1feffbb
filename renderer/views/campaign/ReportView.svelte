<!-- @component Chooses what a run's report holds, and saves it. -->
<script lang="ts">
  import FileText from "@lucide/svelte/icons/file-text";
  import { DEFAULT_CRITERIA, describeCriterion, HEAD_HEIGHT } from "../../../preload/contract/study-results.ts";
  import { attempt, call, saveFile } from "../../app/index.ts";
  import { Button, NumberField, Toggle } from "../../ui/index.ts";
  import Adder from "../studies/Adder.svelte";
  import ListEntry from "../studies/ListEntry.svelte";
  import type { ReportPanel } from "./state.ts";

  const { panel }: { panel: ReportPanel } = $props();
  const CRITERIA = DEFAULT_CRITERIA.map((criterion) => describeCriterion(criterion).label).join("; ");
  const { run } = $derived(panel);
  const chosen = $derived(panel.state.datasets ?? []);
  const drawable = $derived(
    run.datasets.filter(
      ({ id, shape, spans }) => !chosen.includes(id) && (shape === "table" || (spans?.length ?? 3) < 3),
    ),
  );

  function save(): Promise<boolean> {
    const { datasets, height, checks } = panel.state;
    const options = { datasets: datasets ?? undefined, tenability: height === null ? undefined : { height }, checks };
    return saveFile(`${run.name}.html`, (out) =>
      call("campaigns.report", { path: run.path, campaign: false, out, ...options }),
    );
  }
</script>

<div class="scroller grow">
  <div class="form stack">
    <h3 class="name">Report on {run.name}</h3>
    <p class="muted">
      One self-contained web page that prints well: key figures, warnings and pictures, each with its files, its
      settings and Plumescope's version.
    </p>
    <h3>Pictures</h3>
    {#each chosen as id (id)}
      <ListEntry
        title={run.datasets.find((dataset) => dataset.id === id)?.title ?? id}
        onremove={() => (panel.state.datasets = chosen.length > 1 ? chosen.filter((other) => other !== id) : null)}
      />
    {:else}
      <p class="muted">The run's main datasets are drawn, unless you choose others.</p>
    {/each}
    <Adder
      label="Choose a dataset"
      options={drawable.map(({ id, title, group }) => ({ value: id, label: `${group[0]}: ${title}` }))}
      onadd={(id) => (panel.state.datasets = [...chosen, id])}
    />
    {#if run.kind === "fds"}
      <h3>Tenability</h3>
      <Toggle
        label="Assess with the usual criteria"
        hint="{CRITERIA}. For criteria of your own, save the report of the Tenability view."
        checked={panel.state.height !== null}
        onchange={(on) => (panel.state.height = on ? HEAD_HEIGHT : null)}
      />
      {#if panel.state.height !== null}<NumberField label="Height z" unit="m" bind:value={panel.state.height} />{/if}
    {:else if run.kind === "ledsa"}
      <Toggle
        label="Check anew"
        hint="The report has the quality checks in any case. This first reads the photos that need it."
        bind:checked={panel.state.checks}
      />
    {/if}
    <div class="save"><Button variant="primary" icon={FileText} onclick={() => attempt(save)}>Save report</Button></div>
  </div>
</div>

<style>
  .scroller {
    padding: var(--space-4);
    overflow-y: auto;
  }
  .form {
    max-width: 480px;
    margin: 0 auto;
  }
  h3,
  .save {
    margin-top: var(--space-4);
  }
  .name {
    font-size: var(--text-heading);
    overflow-wrap: anywhere;
  }
</style>
