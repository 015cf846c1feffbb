<script lang="ts">
  import DoorOpen from "@lucide/svelte/icons/door-open";
  import { untrack } from "svelte";
  import {
    areaPanel,
    criteriaIn,
    overallText,
    presentTenability,
    routeFigure,
    routeSettings,
    routesText,
    routeText,
    signsText,
  } from "../../../../preload/contract/study-results.ts";
  import { PanelSettings, preferences, request, shownValue, timeline } from "../../../app/index.ts";
  import type { Exportable } from "../../../export/exportable.ts";
  import { Placeholder, Plot, Select, Toolbar } from "../../../ui/index.ts";
  import ZoneTimes from "../../design/ZoneTimes.svelte";
  import ColumnsTable from "../ColumnsTable.svelte";
  import Explanation from "../Explanation.svelte";
  import { exportableOf, onScreen, reportItems } from "../exports.ts";
  import type { TenabilityPanel } from "../state.ts";
  import Study from "../Study.svelte";
  import CriteriaSettings from "./CriteriaSettings.svelte";
  import FloorMap from "./FloorMap.svelte";
  import MethodSettings from "./MethodSettings.svelte";
  import RoutePlot from "./RoutePlot.svelte";
  import RouteSettings from "./RouteSettings.svelte";
  import { chosenRoute, judgedIndex, routeOptions, routesToJudge } from "./routes.ts";

  const { panel }: { panel: TenabilityPanel } = $props();
  const TABS = [
    { value: "map", label: "Map" },
    { value: "area", label: "Floor area" },
    { value: "route", label: "Escape route" },
    { value: "criteria", label: "Criteria" },
  ] as const;

  let tool = $state<"look" | "route" | "sign">("look");
  const study = request("studies.tenability", () => ({
    run: panel.run.path,
    settings: { ...panel.state.settings, ...routeSettings(routesToJudge(panel.state)) },
  }));
  const routeIndex = $derived(judgedIndex(panel.state, chosenRoute(panel.state)));
  const { units } = $derived(preferences);
  const shown = $derived(study.value && criteriaIn(study.value, units));
  const presentation = $derived(shown && presentTenability(shown, units));

  const finding = $derived.by(() => {
    if (!shown) return "";
    const { tab, map } = panel.state;
    if (shown.route && (tab === "route" || (tab === "map" && tool === "route"))) {
      // The verdict on all routes comes first, so that one that passes does not stand for the rest.
      return `${routesText(shown)} ${routeText(shown, shown.routes[routeIndex] ?? shown.route, units)}`.trim();
    }
    return shown.signs && tab === "map" && map === "signs"
      ? signsText(shown, shown.signs, units)
      : overallText(shown, units);
  });

  function exportable(): Exportable | null {
    if (!shown || !presentation) return null;
    const { map } = panel.state;
    const tab = panel.state.tab === "route" ? routeFigure(shown, routeIndex) : panel.state.tab;
    const { figures, tables } = presentation;
    const figure =
      figures.find(({ name }) => name === (tab === "map" ? map : tab)) ?? (tab === "map" ? figures[0] : undefined);
    const table = tables.find(({ name }) => name === (tab === "map" ? "maps" : tab));
    return exportableOf(`${panel.run.name} tenability ${figure?.name ?? tab}`, {
      figure: figure && onScreen(panel, figure.figure),
      columns: table && (() => table.columns),
    });
  }

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} tenability`, study.input && { tenability: study.input }),
    title: () => study.value && `Tenability, z = ${shownValue(study.value.settings.height, "m")}`,
    times: () => (panel.state.tab === "area" ? study.value?.times : undefined),
    exportable,
  });
</script>

<ZoneTimes {panel} settings={panel.state.settings} />
<Study
  from={{ value: shown, error: study.error, reload: () => study.reload() }}
  {finding}
  isSteady
  tabs={TABS}
  bind:tab={panel.state.tab}
>
  {#snippet children(result)}
    {@const { tab } = panel.state}
    {#if tab !== "criteria" && result.overall.status === "not-evaluated" && !result.signs?.used}
      <Placeholder
        icon={DoorOpen}
        title="Nothing to judge at this height"
        message="Give a height at which the run has slices, or add to its input file the lines that the warnings name."
      />
    {:else if tab === "map"}
      <FloorMap {panel} {result} bind:tool />
    {:else if tab === "area"}
      <Plot
        label="Floor area over time"
        {...areaPanel(result)}
        cursor={timeline.time}
        onpick={(time) => timeline.seek(time)}
      />
      <Explanation>
        Floor is tenable only where every criterion is known to be met. Where one lacks data, it is “not known”.
      </Explanation>
    {:else if tab === "route"}
      {#if panel.state.moreRoutes.length > 0}
        <Toolbar label="Routes">
          <div class="choice">
            <Select
              label="Route"
              layout="bare"
              options={routeOptions(panel.state)}
              bind:value={panel.state.chosenRoute}
            />
          </div>
        </Toolbar>
      {/if}
      <RoutePlot
        {result}
        route={result.routes[routeIndex]}
        ondraw={() => ([panel.state.tab, tool] = ["map", "route"])}
      />
    {:else if presentation}
      <ColumnsTable label="Criteria" columns={presentation.tables[0].columns} />
      <div class="notes muted">
        {#each presentation.summary.slice(1) as line, index (index)}<p>{line}</p>{/each}
        <p>
          “Worst” is the worst value at any place and time, in the unit of its limit. K is the extinction coefficient.
        </p>
      </div>
    {/if}
  {/snippet}
</Study>

<PanelSettings>
  <CriteriaSettings {panel} result={study.value} />
  <RouteSettings {panel} result={study.value} />
  <MethodSettings {panel} result={study.value} />
</PanelSettings>

<style>
  .choice {
    flex: 0 1 200px;
  }
  .notes {
    padding: var(--space-3) 10px;
    overflow-y: auto;
    line-height: 1.6;
  }
</style>
