<script lang="ts">
  import { type Panel, project, request, timeline } from "../../app/index.ts";
  import { RUN_KINDS, runState } from "../../app/run-kinds.ts";
  import { runEntries } from "../../app/views.ts";
  import { workspace } from "../../app/workspace.svelte.ts";
  import { Badge, DataTable, Facts, Notice, Placeholder, ProgressBar } from "../../ui/index.ts";
  import { cellsOf, eventColumns, meshColumns } from "./columns.ts";
  import { detailFacts, lengthsOf, sizeText, spanText } from "./facts.ts";
  import Warnings from "./Warnings.svelte";

  const { panel }: { panel: Panel } = $props();

  const run = $derived(panel.run);
  const readable = $derived(run.error === null ? { run: run.path } : null);
  const outline = request("tables.outline", () => readable);
  const check = request("tables.check", () => readable);

  const kind = $derived(RUN_KINDS[run.kind]);
  const state = $derived(runState(run));
  const entries = $derived(runEntries(run).filter(({ view }) => view !== panel.view));
  const warnings = $derived([
    ...new Set([...run.warnings, ...(check.value?.warnings ?? [])].map(({ message }) => message)),
  ]);
  const failure = $derived(check.error ?? outline.error);
  const meshes = $derived(outline.value?.meshes ?? []);
  const groups = $derived([...Map.groupBy(run.datasets, ({ group }) => group[0] ?? "Other")]);
</script>

{#if run.error !== null}
  <Placeholder kind="error" title="{run.name} cannot be opened" message={run.error} />
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="scroller grow" role="group" aria-label="Overview of {run.name}" tabindex="0">
    <div class="page">
      <div class="heading row">
        <span class="mark"><kind.icon size={20} /></span>
        <div class="grow">
          <h3 class="name">{run.name}</h3>
          <p class="muted truncate" title={run.path}>{kind.name} · {project.relative(run.path) || run.path}</p>
        </div>
        {#if state}<Badge tone={state.tone}>{state.text}</Badge>{/if}
      </div>
      {#if state && run.progress?.state === "running"}<ProgressBar
          label="Progress of the run"
          fraction={state.fraction}
        />{/if}

      {#if failure}<Notice tone="danger">{failure}</Notice>{/if}
      {#if warnings.length > 0}<Warnings messages={warnings} />{/if}

      {#if entries.length > 0}
        <div class="entries">
          {#each entries as { view, title, description, state: given }, index (index)}
            <button onclick={() => panel.open({ view: view.id, run: run.path, state: given }, "replace")}>
              <view.icon size={16} />
              <span>
                <strong>{title}</strong>{#if description}<span class="small muted">{description}</span>{/if}
              </span>
            </button>
          {/each}
        </div>
      {/if}

      <div class="columns">
        <div class="stack">
          <h3>Facts</h3>
          <Facts
            facts={[
              ["Time", check.value?.span && spanText(check.value.span)],
              ["Domain", outline.value && meshes.length > 0 ? sizeText(lengthsOf(outline.value.bounds)) : null],
              [
                "Cells",
                meshes.length > 0 ? meshes.reduce((sum, mesh) => sum + cellsOf(mesh), 0).toLocaleString("en") : null,
              ],
              ["Obstructions", outline.value?.obstructions ? outline.value.obstructions.toLocaleString("en") : null],
              ...detailFacts(run.details),
            ]}
          />
        </div>
        <div class="stack">
          <h3>Datasets</h3>
          <ul>
            {#each groups as [name, members] (name)}
              <li>
                <button
                  class="group row"
                  title="Show them in the project tree"
                  onclick={() => workspace.select({ run: run.path, dataset: members[0].id })}
                >
                  <span class="grow truncate">{name}</span><span class="numeric muted">{members.length}</span>
                </button>
              </li>
            {/each}
          </ul>
          <p class="muted small">
            {#if groups.length === 0}There are none yet.
            {:else if check.loading && !check.value}Checking the data files…
            {:else if check.value && warnings.length === 0}No missing or cut-off file was found.{/if}
          </p>
        </div>
      </div>

      {#if meshes.length > 0}
        <div class="table stack">
          <h3>Meshes</h3>
          <DataTable label="Meshes" columns={meshColumns} rows={meshes} />
        </div>
      {/if}
      {#if outline.value?.events.length}
        <div class="table stack">
          <h3>Events</h3>
          <DataTable
            label="Events"
            columns={eventColumns}
            rows={outline.value.events}
            onselect={({ time }) => timeline.seek(time)}
          />
        </div>
      {/if}
    </div>
  </div>
{/if}

<style>
  .scroller {
    overflow-y: auto;
  }
  .page {
    display: flex;
    flex-direction: column;
    gap: var(--space-5);
    max-width: 920px;
    margin: 0 auto;
    padding: var(--space-5);
  }
  .heading {
    gap: var(--space-3);
  }
  .mark {
    display: flex;
    padding: 11px;
    border-radius: var(--radius-large);
    background: var(--accent-soft);
    color: var(--accent);
  }
  .name {
    font-size: var(--text-heading);
    line-height: 1.25;
    letter-spacing: -0.01em;
    overflow-wrap: anywhere;
  }
  .entries {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
    gap: var(--space-2);
  }
  ul {
    margin: -3px -6px;
    padding: 0;
    list-style: none;
  }
  .group {
    width: 100%;
    height: 24px;
    padding: 0 6px;
    border-radius: var(--radius);
    color: var(--accent);
  }
  .group:hover {
    background: var(--hover);
  }
  .entries button {
    display: flex;
    gap: 10px;
    padding: 10px var(--space-3);
    border: 1px solid var(--border);
    border-radius: 8px;
  }
  .entries button:hover {
    border-color: var(--accent);
  }
  button :global(svg) {
    margin-top: 1px;
    color: var(--accent);
  }
  strong {
    display: block;
    font-weight: 500;
  }
  button .small {
    display: block;
  }
  .columns {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-5) 48px;
  }
  .columns > :first-child {
    flex: 3 340px;
  }
  .columns > :last-child {
    flex: 1 220px;
  }
  .columns :global(dl) {
    grid-template-columns: 140px minmax(0, 1fr);
  }
  .table {
    gap: 0;
    max-height: 360px;
  }
  .table > :global(div) {
    margin: 0 -10px;
  }
</style>
