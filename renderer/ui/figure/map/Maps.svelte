<!--
@component Paints map panels of a figure on one colour scale, in the user's units, and adds zoom and a readout. All
numbers that it takes and gives are in the stored units. It fills the flex column that it lies in.
-->
<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { devicePixelRatio } from "svelte/reactivity/window";
  import {
    colouringOf,
    drawOverlays,
    endLabels,
    hasKeys,
    hasTrueAspect,
    joinedKeys,
    type MapFrame,
    type MapPanel,
    mapScales,
    type MapWindow,
    mayStretch,
    type Overlay,
    overlayKeys,
    type Point,
    stretchKeys,
  } from "../../../../preload/contract/figures.ts";
  import { enclosingPanel } from "../../../app/panel.svelte.ts";
  import { preferences } from "../../../app/preferences.svelte.ts";
  import { steady } from "../../../app/steady.svelte.ts";
  import Button from "../../Button.svelte";
  import { announce } from "../on-screen.svelte.ts";
  import type { Margins } from "../plot/frame.ts";
  import { axesOf, axisWidthOf, drawAxes, drawKeys, KEY_HEIGHT } from "./axes.ts";
  import ColourBar from "./ColourBar.svelte";
  import { boundsOf, layOut, type Tile } from "./layout.ts";
  import MapPointer from "./MapPointer.svelte";
  import { currentTheme, paintStrokes, recordStrokes } from "./pen.ts";
  import { readoutAt } from "./readout.ts";
  import ValueCanvas from "./ValueCanvas.svelte";

  interface Props {
    /** What it shows, for screen readers. */
    label: string;
    /** Several make a grid, each under its title, with the colours of the first. */
    panels: readonly MapPanel[];
    zoom?: MapWindow | null;
    /** Dashed lines, such as the timeline's time. */
    cursor?: { x?: number; y?: number };
    /** False for a picture whose colours mean nothing. */
    hasKey?: boolean;
    /** The least room left of it, to line it up with a neighbour. */
    leastLeft?: number;
    /** Tells the room around the first picture. */
    onlayout?: (margins: Required<Margins>) => void;
    /** A click or Enter; `adding` with Shift. */
    onpick?: (point: Point, adding: boolean) => void;
    /** A drag. Without this, dragging moves the map. */
    online?: (from: Point, to: Point) => void;
    /** A drag shows as the box between its ends. */
    drawsBox?: boolean;
    /** Points that can be dragged, such as a polygon's corners. An overlay draws them. */
    handles?: readonly Point[];
    onmove?: (handle: number, to: Point) => void;
  }
  let {
    label,
    panels,
    zoom = $bindable(),
    cursor,
    hasKey = true,
    leastLeft = 0,
    onlayout,
    ...pointer
  }: Props = $props();

  const LEAST_BAR_HEIGHT = 150;
  /** Room for a label of two lines. */
  const CLASS_HEIGHT = 38;
  const BAR_WIDTHS = { short: 96, long: 122, legend: 150 };
  const panel = enclosingPanel();
  let width = $state(0);
  let height = $state(0);
  let canvas = $state<HTMLCanvasElement>();
  let fontsReady = $state(false);
  let pointed = $state.raw<{ tile: number; pixel: Point } | null>(null);
  void document.fonts.ready.then(() => (fontsReady = true));

  const size = $derived({ width, height });
  const pixelRatio = $derived(devicePixelRatio.current ?? 1);
  const theme = $derived(currentTheme());
  const { units } = $derived(preferences);

  // A view builds its panels again for every frame. The colours and the textures are made again only if they differ.
  const key = steady(() => panels[0].colours);
  const colouring = $derived(colouringOf(key.value, units));
  let drawn: MapFrame[] = [];
  const pictures = $derived.by(() => {
    const isSame = panels.length === drawn.length && panels.every(({ picture }, i) => picture === drawn[i]);
    return isSame ? drawn : (drawn = panels.map(({ picture }) => picture));
  });

  const trueAspect = $derived(panels.every(hasTrueAspect));
  const axisWidth = $derived(Math.max(leastLeft, axisWidthOf(panels[0], units)));
  const hasLongEnds = $derived(endLabels(colouring.scale).some(({ length }) => length > 4));
  const barWidth = $derived(hasKey ? BAR_WIDTHS[colouring.classes ? "legend" : hasLongEnds ? "long" : "short"] : 14);
  const keyHeight = $derived(panels.some(({ overlays = [] }) => hasKeys(overlays)) ? KEY_HEIGHT : 0);
  const tiles = $derived(
    width * height === 0
      ? []
      : layOut(pictures, size, zoom ?? null, {
          trueAspect,
          mayStretch: panels.every(mayStretch),
          barWidth,
          axisWidth,
          keyHeight,
        }),
  );
  const sheets = $derived(tiles.map((tile) => ({ ...tile, colouring, units, isAlone: tiles.length === 1 })));
  const inSight = (index: number): MapPanel => ({ ...panels[index], zoom: zoom ? tiles[index]?.window : null });
  announce({ element: () => canvas, panels: () => panels.map((_, index) => inSight(index)) });

  const bar = $derived.by(() => {
    const { left, top, width: across, height: down } = boundsOf(tiles);
    const bottom = top + down;
    // A bar beside a low picture grows upwards if it can, since the last number of the axis lies below.
    const length = Math.max(bottom - top, Math.min(LEAST_BAR_HEIGHT, height - 40, Math.max(bottom - 12, 70)));
    // A list of classes may be longer than the picture is high.
    const highest = colouring.classes ? Math.max(4, height - CLASS_HEIGHT * colouring.classes.length) : Infinity;
    return { left: left + across + 14, top: Math.min(highest, Math.max(Math.min(12, top), bottom - length)), length };
  });

  $effect(() => {
    if (tiles.length === 0) return;
    const { left, top, width: across, height: down } = tiles[0].rect;
    onlayout?.({ left, top, right: width - left - across, bottom: height - top - down });
  });

  function cursorLines({ whole }: Tile): Overlay[] {
    const { x, y } = cursor ?? {};
    return [
      ...(x === undefined ? [] : [whole.y.map((end): Point => [x, end])]),
      ...(y === undefined ? [] : [whole.x.map((end): Point => [end, y])]),
    ].map((points) => ({ type: "mark", points, isRule: true }));
  }

  const context = $derived(fontsReady ? canvas?.getContext("2d") : null);
  // Walls and axes seldom change from one frame to the next, and painting them takes longer than painting the values.
  const drawing = steady(() => {
    if (!context) return null;
    const keys = sheets.map((sheet, index) => [
      ...overlayKeys(panels[index].overlays ?? [], sheet),
      ...stretchKeys(sheet.picture, sheet.stretch),
    ]);
    const parts = sheets.map((sheet, index) => {
      const { overlays = [], title } = panels[index];
      return {
        strokes: recordStrokes(theme, (pen) => drawOverlays([...overlays, ...cursorLines(sheet)], sheet, pen)),
        axes: axesOf(sheet, mapScales(inSight(index), units), sheet.isAlone ? undefined : title),
      };
    });
    return { parts, keys: joinedKeys(keys), bounds: boundsOf(tiles) };
  });

  $effect(() => {
    if (!context || !drawing.value) return;
    const [across, down] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    const { canvas: sheet } = context;
    if (sheet.width !== across || sheet.height !== down) Object.assign(sheet, { width: across, height: down });
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    for (const { strokes, axes } of drawing.value.parts) {
      paintStrokes(context, axes.rect, strokes);
      drawAxes(context, axes, theme);
    }
    drawKeys(context, drawing.value.bounds, drawing.value.keys, theme);
  });

  $effect(() => {
    const tile = pointed && sheets[pointed.tile];
    if (!panel || !pointed || !tile) return;
    panel.readout = readoutAt(panels[pointed.tile], tile, pointed.pixel);
    return () => (panel.readout = "");
  });
</script>

<div class="map" bind:clientWidth={width} bind:clientHeight={height}>
  {#each tiles as { rect }, index (index)}
    <div
      class="blank"
      style:translate="{rect.left}px {rect.top}px"
      style:width="{rect.width}px"
      style:height="{rect.height}px"
    ></div>
  {/each}
  <ValueCanvas {tiles} {colouring} {pixelRatio} />
  <canvas bind:this={canvas} aria-hidden="true"></canvas>
  {#if hasKey && tiles.length > 0}
    <div
      class="bar"
      style:translate="{bar.left}px {bar.top}px"
      style:height="{bar.length}px"
      style:width="{barWidth - 14}px"
    >
      <ColourBar {colouring} height={bar.length} />
    </div>
  {/if}
  <MapPointer {label} {tiles} bind:zoom onpoint={(target) => (pointed = target)} {...pointer} />
  {#if zoom && tiles.length > 0}
    <div class="reset" style:top="{tiles[0].rect.top + 6}px" style:right="{width - bar.left + 20}px">
      <Button icon={ZoomOut} onclick={() => (zoom = null)}>Show all</Button>
    </div>
  {/if}
</div>

<style>
  .map {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: 110px;
    overflow: hidden;
  }
  canvas,
  .blank,
  .bar,
  .reset {
    position: absolute;
  }
  canvas {
    width: 100%;
    height: 100%;
  }
  /* Shows wherever there is no value, so that nothing missing looks like a colour of the scale. */
  .blank {
    overflow: hidden;
    background: repeating-linear-gradient(-45deg, var(--border) 0 1px, transparent 1px 6px);
  }
</style>
