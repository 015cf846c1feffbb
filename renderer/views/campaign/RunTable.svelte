<!-- @component The runs with their state and key figures, and the findings of the chosen one. -->
<script lang="ts">
  import {
    type Campaign,
    type CampaignFinding,
    type CampaignRun,
    distinct,
    findingsText,
    keyFigureOf,
    type NamedQuantity,
    runColumns,
  } from "../../../preload/contract/campaign-results.ts";
  import { labelWithUnit } from "../../../preload/contract/display.ts";
  import type { CsvColumn } from "../../../preload/contract/figures.ts";
  import { project, shownNumber, shownUnit } from "../../app/index.ts";
  import { Badge, Button, DataTable, Notice, type TableColumn } from "../../ui/index.ts";
  import { sortedRows } from "../../ui/sorted-rows.ts";
  import { shownMessage } from "../ledsa/messages.ts";
  import { exportableOf } from "../studies/exports.ts";
  import type { CampaignPanel } from "./state.ts";
  import { figureText, runText, stateText } from "./words.ts";

  const { panel, campaign }: { panel: CampaignPanel; campaign: Campaign } = $props();
  const STATE_TONES = { done: "success", failed: "danger", "out of date": "warning", "not run": undefined } as const;
  const FINDING_TONES = { error: "danger", warning: "warning", note: "info", skipped: "info" } as const;

  const rankOf = ({ severity }: CampaignFinding): number => Object.keys(FINDING_TONES).indexOf(severity);

  const chosen = $derived(campaign.runs.find(({ path }) => path === panel.state.selected));
  const chosenRun = $derived(project.runs.find(({ path }) => (project.relative(path) || ".") === chosen?.path));

  function figureColumn(quantity: NamedQuantity): TableColumn<CampaignRun> {
    return {
      label: labelWithUnit(figureText(quantity), shownUnit(quantity).unit),
      value: (run) => keyFigureOf(run, quantity),
      text: (run) => {
        const value = keyFigureOf(run, quantity);
        if (typeof value !== "number") return value ?? "";
        return quantity.unit === "" && Number.isInteger(value)
          ? value.toLocaleString("en")
          : shownNumber(value, quantity);
      },
    };
  }

  const columns: TableColumn<CampaignRun>[] = $derived([
    { label: "Run", value: ({ path }) => runText(path) },
    { label: "Kind", value: ({ kind }) => kind.toUpperCase() },
    { label: "State", value: (run) => run.state, cell: stateCell },
    { label: "Findings", value: (run) => (run.error === null ? findingsText(run) : "1 error") },
    ...distinct(campaign.runs.flatMap(({ keyFigures }) => keyFigures)).map(figureColumn),
  ]);

  /** Green is only for a run of which nothing is doubtful. */
  function toneOf({ state, findings }: CampaignRun): (typeof STATE_TONES)[CampaignRun["state"]] {
    return state === "done" && findings.some(({ severity }) => severity !== "note") ? "warning" : STATE_TONES[state];
  }

  const savedColumns = (): CsvColumn[] =>
    runColumns(sortedRows(campaign.runs, columns, panel.state.sort), campaign.runs);

  // svelte-ignore state_referenced_locally
  panel.provide({ exportable: () => exportableOf(campaign.name, { columns: savedColumns }) });
</script>

{#snippet stateCell(run: CampaignRun)}<Badge tone={toneOf(run)}>{stateText(run.state)}</Badge>{/snippet}

<div class="runs grow">
  <DataTable
    label="Runs"
    {columns}
    rows={campaign.runs}
    bind:sort={panel.state.sort}
    selected={(run) => run === chosen}
    onselect={(run) => (panel.state.selected = run === chosen ? null : run.path)}
  />
</div>
{#if chosen}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <section class="stack" aria-label="Findings of {chosen.path}" tabindex="0">
    <div class="row">
      <strong class="grow truncate" title={chosen.path}>{runText(chosen.path)}</strong>
      {#if chosenRun}<Button onclick={() => panel.open({ run: chosenRun.path })}>Open run</Button>{/if}
    </div>
    {#if chosen.error !== null}<Notice tone="danger" title="It failed">
        {shownMessage(chosen.error)}
      </Notice>{/if}
    {#each chosen.findings.toSorted((a, b) => rankOf(a) - rankOf(b)) as { severity, message }, index (index)}
      <Notice tone={FINDING_TONES[severity]} title={severity === "skipped" ? "Not done" : undefined}>
        <p class="message">{shownMessage(message)}</p>
      </Notice>
    {:else}
      {#if chosen.state === "done"}<p class="muted">There are no findings.</p>
      {:else if chosen.error === null}<p class="muted">“Analyse all” brings this run up to date.</p>{/if}
    {/each}
    <dl>
      {#each distinct(chosen.keyFigures).map(figureColumn) as { label, text } (label)}
        <div>
          <dt class="small muted">{label}</dt>
          <dd class="numeric">{text?.(chosen) || "–"}</dd>
        </div>
      {/each}
    </dl>
  </section>
{:else}
  <p class="muted hint">
    {campaign.runs.some((run) => run.state !== "not run")
      ? "Click a run to see its findings and all its key figures, or a heading to sort."
      : "“Analyse all” solves every experiment as it is configured and sums up every simulation. The recipe adds further steps."}
  </p>
{/if}

<style>
  .runs {
    display: flex;
    flex-direction: column;
    min-height: 0;
    white-space: nowrap;
  }
  /* The figures run far to the right, and each row must keep its name. */
  .runs :global(tr > :first-child) {
    position: sticky;
    left: 0;
    background: var(--surface);
  }
  .runs :global(th) {
    vertical-align: bottom;
  }
  .runs :global(th button) {
    width: max-content;
    max-width: 15em;
    padding-block: 2px;
    line-height: 1.2;
    text-align: inherit;
    white-space: normal;
  }
  .runs :global(th:first-child) {
    z-index: 2;
  }
  .runs :global(tr.selected > :first-child) {
    background: var(--accent-soft);
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-5);
  }
  .message {
    white-space: pre-line;
  }
  section,
  .hint {
    flex: none;
    max-height: 45%;
    padding: var(--space-3);
    overflow-y: auto;
    border-top: 1px solid var(--border);
  }
</style>
