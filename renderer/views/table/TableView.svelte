<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { untrack } from "svelte";
  import {
    eventRules,
    type FigureOptions,
    inSightOf,
    limitOption,
    plotPanel,
    plotZoomOptions,
    rangeOption,
    sharedName,
    spelled,
    TIME,
  } from "../../../preload/contract/figures.ts";
  import { call, PanelSettings, preferences, project, request, resource, timeline } from "../../app/index.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import { Loaded, Notice, Placeholder, Plot } from "../../ui/index.ts";
  import { curveNames } from "./naming.ts";
  import PlotSettings from "./PlotSettings.svelte";
  import SeriesSettings from "./SeriesSettings.svelte";
  import SingleRow from "./SingleRow.svelte";
  import { choiceOf, limitLineOf, limitsOf, type TablePanel, tablesOf } from "./state.ts";

  const { panel }: { panel: TablePanel } = $props();
  /** The width counts in steps, so that resizing does not ask at every pixel. */
  const WIDTH_STEP = 200;

  let width = $state(0);
  const tables = $derived(tablesOf(panel));
  const runs = $derived([...new Set(tables.map(({ run }) => run))]);
  const stretches = $derived(Math.min(10_000, Math.ceil(width / WIDTH_STEP) * WIDTH_STEP));

  const times = request("tables.times", () => ({ tables }));
  const loaded = request("tables.curves", () =>
    stretches > 0
      ? { tables, smooth: panel.state.smooth, window: panel.state.zoom, stretches, limit: panel.state.limit }
      : null,
  );
  const events = resource(
    () => (panel.state.events === "none" ? null : runs),
    async (paths, signal) => {
      const outlines = await Promise.allSettled(paths.map((run) => call("tables.outline", { run }, signal)));
      // A run that cannot be read is reported with its curves.
      return outlines.map((outline, i) => ({
        run: paths[i],
        events: outline.status === "fulfilled" ? (outline.value?.events ?? []) : [],
      }));
    },
    "tables.outline",
  );

  const curves = $derived(loaded.value?.curves ?? []);
  const isSingleRow = $derived(
    curves.length > 0 && curves.every((curve) => curve.x.length === 1 && curve.x[0] === curves[0].x[0]),
  );
  const names = $derived(curveNames(curves));
  const overTime = $derived(!loaded.value?.abscissa);
  const x = $derived(loaded.value?.abscissa ?? TIME);
  const log = $derived(panel.state.log ?? panel.dataset.scale === "log");
  const series = $derived(
    curves.map(({ x, y, quantity, crossings = null }, i) => ({
      name: names[i],
      x,
      y,
      quantity: spelled(quantity),
      // Those of an earlier limit are not shown while the new ones load.
      crossings: loaded.input?.limit === panel.state.limit ? crossings : null,
    })),
  );
  const first = $derived(series.find(({ name }) => !panel.state.hidden.includes(name))?.quantity);
  const hasEvents = $derived(overTime && Boolean(events.value?.some((run) => run.events.length > 0)));
  const options: FigureOptions = $derived({
    units: preferences.units,
    scale: log ? "log" : undefined,
    range: first && rangeOption(limitsOf(panel, first.unit), first, preferences.units),
    limit: first && limitOption(limitLineOf(panel, first.unit), first, preferences.units),
    events: hasEvents && panel.state.events !== "none" ? panel.state.events : undefined,
  });
  const plot = $derived(plotPanel(x, series, options, panel.state.hidden));
  const shown = $derived(inSightOf(curves, plot));
  const rules = $derived.by(() => {
    const plottedOf = (path: string): string[] => shown[0].filter(({ run }) => run === path).map(({ name }) => name);
    const ofRuns = (events.value ?? []).map((each) => ({ ...each, plotted: plottedOf(each.run) }));
    return eventRules(
      ofRuns.filter(({ plotted }) => plotted.length > 0),
      options,
    );
  });

  const title = $derived.by(() => {
    if (tables.length === 1) return project.dataset(tables[0])?.title;
    const byUnit = Map.groupBy(
      series.map(({ quantity }) => quantity),
      ({ unit }) => unit,
    );
    const quantities = [...new Set([...byUnit.values()].map(sharedName))];
    return series.length > 0 && quantities.length <= 2 && !quantities.includes(null)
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
    const [visible, colours] = shown;
    if (visible.length === 0) return null;
    const { datasets, columns } = choiceOf(tables, visible);
    const { smooth, zoom } = panel.state;
    const all = { columns, smooth: smooth ?? undefined, ...options, ...colours, ...plotZoomOptions(zoom) };
    return { name: panel.title, request: { datasets, options: all } };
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
          {...plot}
          rules={[...rules, ...(plot.rules ?? [])]}
          bind:hidden={() => panel.state.hidden, (names = []) => (panel.state.hidden = [...names])}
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
    y={isSingleRow ? undefined : first}
    {curves}
    hasEvents={overTime && (panel.state.events === "none" || hasEvents)}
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
