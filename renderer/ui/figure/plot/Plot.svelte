<!--
@component Paints a plot panel of a figure, in the user's units. It fills the flex column that
it lies in. Drag or scroll to zoom, Shift-drag to pan, double-click to see everything.
-->
<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import type { EChartsType } from "echarts/core";
  import { untrack } from "svelte";
  import { hasLegend, panelColumns, type PlotPanel, scalesOf, xScaleOf } from "../../../../preload/contract/figures.ts";
  import { enclosingPanel } from "../../../app/panel.svelte.ts";
  import { preferences } from "../../../app/preferences.svelte.ts";
  import Button from "../../Button.svelte";
  import { announce } from "../on-screen.svelte.ts";
  import { frameOf, type Margins } from "./frame.ts";
  import { drawHairlines, splitSeries } from "./hairlines.ts";
  import Legend from "./Legend.svelte";
  import PlotArea from "./PlotArea.svelte";

  interface Props extends PlotPanel {
    /** What it shows, for screen readers. */
    label: string;
    /** A line at this x: the timeline's time. Moving it draws nothing again. */
    cursor?: number;
    /** Makes this plot what the panel's export menu saves, under this file name. */
    exportAs?: string;
    /** The least room around the drawing area, to line it up with a neighbour. */
    margins?: Margins;
    /** A click: the nearest sample's x, and which it is. */
    onpick?: (x: number, sample: { series: string; row: number }) => void;
  }
  let {
    label,
    cursor,
    zoom = $bindable(),
    hidden = $bindable(),
    exportAs,
    margins,
    onpick,
    ...described
  }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  let library = $state.raw<typeof import("./chart.ts")>();
  let chart = $state.raw<EChartsType>();
  let canvas = $state<HTMLCanvasElement>();
  let root = $state<HTMLElement>();
  const panel: PlotPanel = $derived({ ...described, zoom, hidden });
  const { series, rules = [], vertical = false } = $derived(panel);
  const scales = $derived(scalesOf(panel, preferences.units));
  const frame = $derived(frameOf(panel, scales, width, height, margins));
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
    const whole = xScaleOf({ ...panel, zoom: null }, preferences.units);
    const [start, end] = [from, to].map((place) => whole.place(scales.x.valueAt(place)));
    const shift = Math.max(0, -start) - Math.max(0, end - 1);
    if (end - start >= 1) zoom = null;
    else if (end - start > 1e-9) zoom = [whole.valueAt(start + shift), whole.valueAt(end + shift)];
  }

  announce({ element: () => root, panels: () => [panel] });
  if (untrack(() => exportAs) !== undefined) {
    const host = enclosingPanel();
    host?.provide({
      exportable: () => ({
        name: `${host.run.name} ${exportAs ?? label}`,
        figure: () => ({ title: label, subtitle: host.run.name, panels: [panel] }),
        columns: () => panelColumns(panel, preferences.units),
      }),
    });
  }
</script>

<div class="plot" bind:this={root}>
  {#if hasLegend(panel)}<Legend {series} bind:hidden={() => hidden ?? [], (names) => (hidden = names)} />{/if}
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
