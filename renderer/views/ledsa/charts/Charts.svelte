<!-- @component Maps and plots that fill the panel, and are what its export menu saves. -->
<script lang="ts">
  import {
    type CsvColumn,
    csvText,
    findingsOf,
    isMap,
    type MapWindow,
    panelColumns,
    smoothedName,
    withFindings,
  } from "../../../../preload/contract/figures.ts";
  import type { DatasetInfo } from "../../../../preload/contract/model.ts";
  import { enclosingPanel, preferences, project, saveFile } from "../../../app/index.ts";
  import { fileNameOf } from "../../../export/plan.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { panelsOnScreen } from "../../../ui/figure/on-screen.svelte.ts";
  import { Plot } from "../../../ui/index.ts";
  import type { TabledMap, TabledPlot } from "./pictures.ts";

  interface Props {
    charts: (TabledMap | TabledPlot)[];
    /** `cuts` takes three: a map, a cut through it at one time beside it, and one over time below. */
    layout: "cuts" | "pair" | "rows";
    /** Of the exported picture. */
    title: string;
    /** Shown below the charts. */
    caption?: string;
    /** Printed under the picture only, as the panel shows them itself. */
    notes?: string[];
    /** Those whose numbers are shown. Their findings are saved with the numbers. */
    datasets: DatasetInfo[];
    /** How the values were smoothed: "moving median over 30 s". */
    smoothing?: string;
    /** Of the first map, or of all in `rows`. */
    zoom?: MapWindow | null;
  }
  let {
    charts,
    layout,
    title,
    caption = "",
    notes = [],
    datasets,
    smoothing,
    zoom = $bindable(null),
  }: Props = $props();

  function numbersOf(chart: TabledMap | TabledPlot): CsvColumn[] {
    if (chart.columns) return chart.columns(smoothing);
    const named = <T extends { name: string }>(each: T): T => ({ ...each, name: smoothedName(each.name, smoothing) });
    if (!isMap(chart)) return panelColumns({ ...chart, series: chart.series.map(named) }, preferences.units);
    return panelColumns({ ...chart, colours: named(chart.colours) }, preferences.units);
  }

  const columnsOf = (chart: TabledMap | TabledPlot): CsvColumn[] =>
    withFindings(numbersOf(chart), findingsOf(datasets));

  const LEAST_SHARED_WIDTH = 520;
  let width = $state(Infinity);
  let ownZooms = $state<Record<number, MapWindow | null>>({});
  const sharesZoom = (index: number): boolean => index === 0 || layout === "rows";

  const panel = enclosingPanel();
  const experiment = $derived(panel && project.label(panel.run));
  const name = $derived([experiment, title].filter(Boolean).join(" "));
  panel?.provide({
    exportable: () => ({
      name,
      figure: () => ({
        title,
        subtitle: experiment,
        caption: [caption, ...notes].join(" ").trim() || undefined,
        panels: panelsOnScreen(panel),
        columns: layout === "pair" ? 2 : 1,
      }),
      columns: () => columnsOf(charts[0]),
    }),
    exports: () =>
      charts.slice(1).map((chart) => ({
        label: `Numbers of “${chart.title}”`,
        hint: "CSV",
        run: () => saveFile(fileNameOf({ name: `${name}, ${chart.title}` }, "csv"), csvText(columnsOf(chart))),
      })),
  });
</script>

<div class={["charts grow", width < LEAST_SHARED_WIDTH ? "narrow" : layout]} bind:offsetWidth={width}>
  {#each charts as chart, index (index)}
    <figure>
      <figcaption class="truncate" title={chart.title}>{chart.title}</figcaption>
      {#if isMap(chart)}
        {@const { cursor, onpick } = chart}
        <Maps
          label={chart.title ?? title}
          panels={[chart]}
          {cursor}
          onpick={onpick && (([x, y]) => onpick(x, y))}
          bind:zoom={
            () => (sharesZoom(index) ? zoom : (ownZooms[index] ?? null)),
            (part = null) => (sharesZoom(index) ? (zoom = part) : (ownZooms[index] = part))
          }
        />
      {:else}
        <Plot label={chart.title ?? title} {...chart} />
      {/if}
    </figure>
  {/each}
</div>
{#if caption}<p class="small muted" data-summary>{caption}</p>{/if}

<style>
  .charts {
    display: grid;
    grid-auto-rows: minmax(140px, 1fr);
    grid-template-columns: minmax(0, 1fr);
    overflow: hidden auto;
  }
  .cuts {
    grid-template: minmax(150px, 4fr) minmax(130px, 3fr) / minmax(0, 2fr) minmax(0, 1fr);
  }
  .cuts > :last-child {
    grid-column: 1 / -1;
  }
  .narrow {
    grid-auto-rows: minmax(200px, 1fr);
  }
  .pair {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
  figure {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    margin: 0;
  }
  figcaption {
    flex: none;
    padding: 6px var(--space-3) 0;
    font-weight: 500;
  }
  p {
    flex: none;
    padding: var(--space-1) var(--space-3);
  }
</style>
