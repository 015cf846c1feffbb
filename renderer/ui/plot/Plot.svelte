<!--
@component Lines, points and bands, with an axis for each unit, in the user's units. It fills the flex column that
it lies in. Drag or scroll to zoom, Shift-drag to pan, double-click to see everything.
-->
<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { EChartsType } from "echarts/core";
  import { untrack } from "svelte";
  import { SvelteSet } from "svelte/reactivity";
  import { enclosingPanel } from "../../app/panel.svelte.ts";
  import { preferences } from "../../app/preferences.svelte.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import Button from "../Button.svelte";
  import { columnsOf, figureOf } from "./exported.ts";
  import { frameOf, type Margins } from "./frame.ts";
  import { drawHairlines, splitSeries } from "./hairlines.ts";
  import Legend from "./Legend.svelte";
  import PlotArea from "./PlotArea.svelte";
  import { scalesOf, xScaleOf } from "./scales.ts";
  import type { PlotContent, Range } from "./types.ts";

  interface Props extends PlotContent {
    /** What it shows, for screen readers. */
    label: string;
    /** A line at this x: the timeline's time. Moving it draws nothing again. */
    cursor?: number;
    /** The stretch of x in sight; null for all. */
    zoom?: Range | null;
    /** The names of the series that were switched off in the legend. */
    hidden?: SvelteSet<string>;
    /** By default there is one for two series or more. */
    legend?: boolean;
    /** Makes this plot what the panel's export menu saves, under this file name. */
    exportAs?: string;
    /** The least room around the drawing area, to line it up with a neighbour. */
    margins?: Margins;
    /** A click: the nearest sample's x, and which it is. */
    onpick?: (x: number, sample: { series: string; row: number }) => void;
  }
  let {
    label,
    x,
    y,
    series,
    rules = [],
    vertical = false,
    cursor,
    zoom = $bindable(null),
    hidden = new SvelteSet(),
    legend,
    exportAs,
    margins,
    onpick,
  }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  let library = $state.raw<typeof import("./chart.ts")>();
  let chart = $state.raw<EChartsType>();
  let canvas = $state<HTMLCanvasElement>();
  const content = $derived({ x, y, series, rules, vertical });
  const scales = $derived(scalesOf(content, hidden, zoom, preferences.units));
  const frame = $derived(frameOf(scales, width, height, vertical, margins));
  const { hairlines, charted } = $derived(splitSeries(scales));

  // Text on a canvas is not drawn again when its font arrives.
  void Promise.all([import("./chart.ts"), document.fonts.ready]).then(([loaded]) => (library = loaded));

  function attachChart(element: HTMLElement): (() => void) | undefined {
    const made = library?.init(element, null, { width: 1, height: 1 });
    chart = made;
    return () => made?.dispose();
  }

  $effect(() => {
    if (!chart || !library || width * height === 0) return;
    const [target, size] = [chart, { width, height }];
    const option = library.chartOption(scales, charted, frame, vertical);
    const crowded = canvas && ([canvas, hairlines, scales, frame, vertical] as const);
    const drawChart = (): void => {
      const resized = target.getWidth() !== size.width || target.getHeight() !== size.height;
      target.setOption(option, { notMerge: true, lazyUpdate: resized });
      if (resized) target.resize(size);
    };
    // Tasks of their own: the wheel's event, and the painting, already share the frame's.
    const pending = [setTimeout(drawChart), crowded && setTimeout(drawHairlines, 0, ...crowded)];
    return () => pending.forEach(clearTimeout);
  });

  function onzoom(from?: number, to?: number): void {
    if (from === undefined || to === undefined) return void (zoom = null);
    const whole = xScaleOf(content, hidden, null, preferences.units);
    const [start, end] = [from, to].map((place) => whole.place(scales.x.valueAt(place)));
    const shift = Math.max(0, -start) - Math.max(0, end - 1);
    if (end - start >= 1) zoom = null;
    else if (end - start > 1e-9) zoom = [whole.valueAt(start + shift), whole.valueAt(end + shift)];
  }

  /** The picture and the numbers of the plot, for a view that puts several together. */
  export function exportable(name: string): Exportable {
    return { name, figure: () => figureOf(scales, content), columns: () => columnsOf(scales) };
  }

  if (untrack(() => exportAs) !== undefined)
    enclosingPanel()?.provide({ exportable: () => exportable(exportAs ?? label) });
</script>

<div class="plot">
  {#if legend ?? (hidden.size > 0 || series.filter(({ faint }) => !faint).length > 1)}<Legend {series} {hidden} />{/if}
  <div class="drawing" bind:clientWidth={width} bind:clientHeight={height}>
    <div class="chart" aria-hidden="true" {@attach attachChart}></div>
    {#if hairlines.length > 0}
      <canvas
        bind:this={canvas}
        aria-hidden="true"
        style:translate="{frame.left}px {frame.top}px"
        style:width="{frame.width}px"
        style:height="{frame.height}px"
      ></canvas>
    {/if}
    <PlotArea
      {label}
      {scales}
      {frame}
      {vertical}
      {rules}
      {cursor}
      {onzoom}
      onpick={onpick && (({ nearest: { series: picked, row } }) => onpick(picked.x[row], { series: picked.name, row }))}
    />
    {#if zoom}
      <div class="reset" style:top="{frame.top + 6}px" style:right="{frame.right + 6}px">
        <Button icon={ZoomOut} onclick={() => onzoom()}>Show all</Button>
      </div>
    {/if}
  </div>
</div>

<style>
  .plot {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    height: 100%;
    min-height: 120px;
  }
  .drawing {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  .chart {
    position: absolute;
    inset: 0;
    overflow: hidden;
  }
  canvas,
  .reset {
    position: absolute;
  }
</style>
