<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { untrack } from "svelte";
  import { SvelteSet } from "svelte/reactivity";
  import { call, PanelSettings, project, request, resource, timeline } from "../../app/index.ts";
  import { changeOf } from "../../app/events.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import { Loaded, Notice, Placeholder, Plot, type PlotRule } from "../../ui/index.ts";
  import { sharedName } from "../../ui/plot/scales.ts";
  import { exportOf } from "./exported.ts";
  import { linesOf } from "./lines.ts";
  import { curveNames } from "./naming.ts";
  import PlotSettings from "./PlotSettings.svelte";
  import SeriesSettings from "./SeriesSettings.svelte";
  import SingleRow from "./SingleRow.svelte";
  import { type TablePanel, tablesOf } from "./state.ts";

  const { panel }: { panel: TablePanel } = $props();
  const TIME = { name: "Time", unit: "s" };
  const MOST_EVENTS = 60;
  /** The width counts in steps, so that resizing does not ask at every pixel. */
  const WIDTH_STEP = 200;

  let width = $state(0);
  const hidden = new SvelteSet<string>();
  const tables = $derived(tablesOf(panel));
  const runs = $derived([...new Set(tables.map(({ run }) => run))]);
  const stretches = $derived(Math.min(10_000, Math.ceil(width / WIDTH_STEP) * WIDTH_STEP));

  const times = request("tables.times", () => ({ tables }));
  const loaded = request("tables.curves", () =>
    stretches > 0 ? { tables, smooth: panel.state.smooth, window: panel.state.zoom, stretches } : null,
  );
  const events = resource(
    () => (panel.state.events === "none" ? null : runs),
    async (paths, signal) => {
      const outlines = await Promise.allSettled(paths.map((run) => call("tables.outline", { run }, signal)));
      // A run that cannot be read is reported with its curves.
      return outlines.flatMap((outline, i) =>
        (outline.status === "fulfilled" ? (outline.value?.events ?? []) : []).map((event) => ({
          ...event,
          run: paths[i],
        })),
      );
    },
  );

  const curves = $derived(loaded.value?.curves ?? []);
  const isSingleRow = $derived(
    curves.length > 0 && curves.every((curve) => curve.x.length === 1 && curve.x[0] === curves[0].x[0]),
  );
  const names = $derived(curveNames(curves));
  const overTime = $derived(!loaded.value?.abscissa);
  const x = $derived(loaded.value?.abscissa ?? TIME);
  const log = $derived(panel.state.log ?? panel.dataset.scale === "log");
  const series = $derived(linesOf(curves, names));
  const rules: PlotRule[] = $derived(
    (overTime ? (events.value ?? []) : [])
      .filter(
        ({ run, name }) =>
          panel.state.events === "all" || curves.some((curve) => curve.run === run && curve.name === name),
      )
      .slice(0, MOST_EVENTS)
      .map((event) => ({ x: event.time, label: `${event.name} ${changeOf(event)}` })),
  );

  const title = $derived.by(() => {
    if (tables.length === 1) return project.dataset(tables[0])?.title;
    const byUnit = Map.groupBy(
      series.map(({ quantity }) => quantity),
      ({ unit }) => unit,
    );
    const quantities = [...new Set([...byUnit.values()].map(sharedName))];
    return series.length > 0 && quantities.length <= 2 && !quantities.includes("Value")
      ? quantities.join(" and ")
      : `${series.length} series`;
  });
  const subtitle = $derived(
    [
      runs.length > 2
        ? `${runs.length} runs`
        : runs
            .flatMap((path) => project.run(path) ?? [])
            .map((run) => project.label(run))
            .join(", "),
      ...(tables.length === 1 && curves[0]?.columns > curves.length
        ? [`${curves.length} of ${curves[0].columns} columns`]
        : []),
      ...(panel.state.smooth === null ? [] : ["moving average"]),
    ].join(" · "),
  );

  function exportable(): Exportable | null {
    const shown = curves.filter((_, index) => !hidden.has(names[index]));
    return shown.length > 0 ? exportOf(panel, shown, log) : null;
  }

  untrack(() => panel).provide({ title: () => title, subtitle: () => subtitle, times: () => times.value, exportable });
</script>

<div class="view grow" bind:clientWidth={width}>
  <Loaded from={loaded}>
    {#snippet children({ problems })}
      {#if series.length > 0 && problems.length > 0}
        <div class="problems"><Notice tone="warning">{problems.join(" ")}</Notice></div>
      {/if}
      {#if isSingleRow}
        <SingleRow label={panel.title} {curves} {names} />
      {:else if series.length > 0}
        <Plot
          label={panel.title}
          {x}
          y={{ log, min: panel.state.min, max: panel.state.max }}
          {series}
          {rules}
          {hidden}
          cursor={overTime ? timeline.time : undefined}
          onpick={overTime ? (time) => timeline.seek(time) : undefined}
          bind:zoom={panel.state.zoom}
        />
      {:else}
        <Placeholder
          icon={ChartLine}
          title="Nothing to plot"
          message={problems.join("\n") || "Add series in the settings, or Shift-click them in the project tree."}
        />
      {/if}
    {/snippet}
  </Loaded>
</div>

<PanelSettings>
  <SeriesSettings {panel} {curves} {names} {x} {overTime} />
  <PlotSettings
    {panel}
    {x}
    {log}
    y={isSingleRow ? undefined : series.find(({ name }) => !hidden.has(name))?.quantity}
    {curves}
    hasEvents={overTime && (panel.state.events === "none" || Boolean(events.value?.length))}
  />
</PanelSettings>

<style>
  .view {
    display: flex;
    flex-direction: column;
  }
  .problems {
    padding: var(--space-2) var(--space-2) 0;
  }
</style>
