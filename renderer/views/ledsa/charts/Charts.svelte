<!-- @component Maps and plots that fill the panel, and are what its export menu saves. -->
<script lang="ts">
  import { csvText } from "../../../../preload/contract/figures.ts";
  import { enclosingPanel, saveFile } from "../../../app/index.ts";
  import { fileNameOf } from "../../../export/plan.ts";
  import { Plot } from "../../../ui/index.ts";
  import FieldMap from "../../field/FieldMap.svelte";
  import { type MapWindow, type Point, wholeOf } from "../../field/map/layout.ts";
  import type { MapMark } from "../../field/map/scenery.ts";
  import type { Chart, MapChart } from "./chart.ts";
  import { chartColumns, chartPanel } from "./exported.ts";

  interface Props {
    charts: Chart[];
    /** `cuts` takes three: a map, a cut through it at one time beside it, and one over time below. */
    layout: "cuts" | "pair" | "rows";
    /** Of the exported picture. */
    title: string;
    /** Shown below the charts. */
    caption?: string;
    /** Printed under the picture only, as the panel shows them itself. */
    notes?: string[];
    /** Of the first map, or of all in `rows`. */
    zoom?: MapWindow | null;
  }
  let { charts, layout, title, caption = "", notes = [], zoom = $bindable(null) }: Props = $props();

  function rulesOf({ picture, cursor = {} }: MapChart): MapMark[] {
    const whole = wholeOf(picture);
    const { x, y } = cursor;
    return [
      ...(x === undefined ? [] : [whole.y.map((end): Point => [x, end])]),
      ...(y === undefined ? [] : [whole.x.map((end): Point => [end, y])]),
    ].map((points) => ({ points, isRule: true }));
  }

  const LEAST_SHARED_WIDTH = 520;
  let width = $state(Infinity);
  let ownZooms = $state<Record<number, MapWindow | null>>({});
  const sharesZoom = (index: number): boolean => index === 0 || layout === "rows";

  enclosingPanel()?.provide({
    exportable: () => ({
      name: title,
      figure: () => ({
        title,
        caption: [caption, ...notes].join(" ").trim() || undefined,
        panels: charts.map(chartPanel),
        columns: layout === "pair" ? 2 : 1,
      }),
      columns: () => chartColumns(charts[0]),
    }),
    exports: () =>
      charts.slice(1).map((chart) => ({
        label: `Numbers of “${chart.title}”`,
        hint: "CSV",
        run: () => saveFile(fileNameOf({ name: `${title}, ${chart.title}` }, "csv"), csvText(chartColumns(chart))),
      })),
  });
</script>

<div class={["charts grow", width < LEAST_SHARED_WIDTH ? "narrow" : layout]} bind:offsetWidth={width}>
  {#each charts as chart, index (index)}
    <figure>
      <figcaption class="truncate" title={chart.title}>{chart.title}</figcaption>
      {#if "picture" in chart}
        {@const { picture, quantity, range, colours, contours, blank, trueAspect = false, onpick } = chart}
        <FieldMap
          label={chart.title}
          pictures={[picture]}
          {...{ quantity, range, colours, contours, blank, trueAspect }}
          marks={rulesOf(chart)}
          onpick={onpick && (([x, y]) => onpick(x, y))}
          bind:zoom={
            () => (sharesZoom(index) ? zoom : (ownZooms[index] ?? null)),
            (part) => (sharesZoom(index) ? (zoom = part) : (ownZooms[index] = part))
          }
        />
      {:else}
        {@const { title: label, smoothing: _smoothing, ...content } = chart}
        <Plot {label} {...content} />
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
