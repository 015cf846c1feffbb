<script lang="ts">
  import BellOff from "@lucide/svelte/icons/bell-off";
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../preload/contract/figures.ts";
  import {
    DEFAULT_TOLERANCE,
    isHeatPlot,
    neverText,
    presentReview,
    type Review,
    reviewTables,
    reviewVerdict,
  } from "../../../preload/contract/review-results.ts";
  import { type Panel, PanelSettings, request, timeline } from "../../app/index.ts";
  import { spotlight } from "../../app/spotlight.svelte.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import { NumberField, Placeholder, Section } from "../../ui/index.ts";
  import ColumnsTable from "../studies/ColumnsTable.svelte";
  import Explanation from "../studies/Explanation.svelte";
  import { exportableOf, onScreen, reportItems } from "../studies/exports.ts";
  import Study from "../studies/Study.svelte";
  import Tiles from "../studies/Tiles.svelte";
  import ChecksPane from "./ChecksPane.svelte";
  import FindingsPane from "./FindingsPane.svelte";
  import ReviewPlot from "./ReviewPlot.svelte";
  import type { ReviewState } from "./state.ts";

  const { panel }: { panel: Panel<ReviewState> } = $props();
  const TABS = [
    { value: "findings", label: "Findings" },
    { value: "activations", label: "Activations" },
    { value: "heat", label: "Heat release" },
    { value: "health", label: "Numerical health" },
    { value: "grid", label: "Grid" },
    { value: "checks", label: "Checks" },
  ] as const;

  const run = $derived(panel.run.path);
  const answer = request("studies.run", () => ({
    id: "review",
    inputs: { run },
    settings: panel.state.tolerance === null ? {} : { tolerance: panel.state.tolerance },
  }));
  const review = $derived(answer.value as Review | undefined);
  const tables = $derived(review && reviewTables(review));
  const { tab } = $derived(panel.state);
  const plots = $derived(review?.plots.filter((plot) => isHeatPlot(plot) === (tab === "heat")) ?? []);
  const times = $derived.by(() => {
    if (!review || review.progress?.time === null) return undefined;
    const all = [
      ...(review.plots.at(0)?.curves[0].times ?? []),
      ...review.activations.flatMap(({ time }) => time ?? []),
    ];
    return all.length > 0 ? Float64Array.from(new Set(all)).sort() : undefined;
  });
  let chosen = $state(0);
  let activation = $state<number>();

  function showFinding(index: number): void {
    chosen = index;
    panel.state.tab = "findings";
  }

  function chooseActivation(row: number): void {
    const { id, time, position, line } = review?.activations[row] ?? {};
    activation = row;
    if (typeof time === "number") timeline.seek(time);
    spotlight.places = position && id ? { run, spots: [{ name: id, bounds: { min: position, max: position } }] } : null;
    if (line) spotlight.record = { run, line };
  }

  $effect(() => {
    if (spotlight.finding?.run !== run) return;
    showFinding(spotlight.finding.index);
    spotlight.finding = null;
  });

  function exportable(): Exportable | null {
    if (!review || !tables) return null;
    const figure = presentReview(review).figures.find(
      ({ name }) => (name === "heat-release") === (tab !== "health"),
    )?.figure;
    const table = tab === "heat" || tab === "health" ? null : tables[tab === "grid" ? "meshes" : tab];
    return exportableOf(`${review.name} review`, {
      figure: onScreen(panel, { title: `Review of ${review.name}`, caption: figure?.caption }),
      columns: () =>
        (table && listed(table.columns)) ??
        plots.flatMap(({ curves, unit }) =>
          curves.flatMap(({ name, times, values }) => [
            { name: "Time", unit: "s", values: times },
            { name, unit, values },
          ]),
        ),
    });
  }

  let list = $state<ReturnType<typeof ColumnsTable>>();
  const listed = (saved: CsvColumn[]): CsvColumn[] => list?.inListedOrder(saved) ?? saved;

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} review`, answer.input),
    times: () => times,
    exportable,
  });
</script>

<Study
  from={{ value: review, error: answer.error, reload: () => answer.reload() }}
  finding={review ? reviewVerdict(review) : ""}
  tabs={TABS}
  bind:tab={panel.state.tab}
>
  {#snippet children(result)}
    {#if tab === "findings"}
      <FindingsPane {panel} review={result} bind:chosen />
    {:else if tab === "checks"}
      <ChecksPane review={result} onfinding={showFinding} />
    {:else if tab === "activations" && tables && result.activations.length > 0}
      <ColumnsTable
        bind:this={list}
        label="Activations"
        columns={tables.activations.columns}
        selected={activation}
        onselect={chooseActivation}
      />
      <Explanation>
        {neverText(result)} Click a row to go to its time, and to mark it in the scene and the input file.
      </Explanation>
    {:else if tab === "activations"}
      <Placeholder
        icon={BellOff}
        title="No activations"
        message="The run has no detector, sprinkler, control or device with a set point."
      />
    {:else if tab === "grid" && tables}
      <div class="fires"><ColumnsTable label="Fires" columns={tables.fires.columns} empty="Nothing burns." /></div>
      <ColumnsTable bind:this={list} label="Meshes" columns={tables.meshes.columns} />
      <Explanation>
        D*/dx should be 4 to 16. The mesh with the largest CFL number limits the time step of all.
      </Explanation>
    {:else if plots.length > 0}
      {#key tab}<Tiles tiles={plots}>{#snippet children(plot)}<ReviewPlot {plot} />{/snippet}</Tiles>{/key}
    {:else}
      <Placeholder
        icon={ChartLine}
        title="Nothing to plot"
        message={tab === "heat"
          ? "The model has no fire, or the run has no table of it."
          : "The run has no .out file that reports time steps."}
      />
    {/if}
  {/snippet}
</Study>

<PanelSettings>
  <Section title="Heat release">
    <NumberField
      label="Tolerance"
      unit="%"
      min={1}
      max={100}
      optional
      placeholder={100 * DEFAULT_TOLERANCE}
      hint="By how much the heat release may differ from the intended one, and from the fuel supply."
      value={panel.state.tolerance && Number((100 * panel.state.tolerance).toPrecision(10))}
      onchange={(value) => (panel.state.tolerance = value && value / 100)}
    />
  </Section>
</PanelSettings>

<style>
  .fires {
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 40%;
    margin-bottom: var(--space-3);
  }
</style>
