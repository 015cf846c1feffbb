<!--
@component Pictures of a flat field on one colour scale, with axes, a colour bar, zoom and a readout, in the user's
units. All numbers that it takes and gives are in the stored units. It fills the flex column that it lies in.
-->
<script lang="ts">
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { devicePixelRatio } from "svelte/reactivity/window";
  import { type DataRange, dataRange } from "../../../preload/contract/display.ts";
  import type { MapFrame, Section } from "../../../preload/contract/fields.ts";
  import type { Quantity } from "../../../preload/contract/model.ts";
  import { enclosingPanel } from "../../app/index.ts";
  import { Button } from "../../ui/index.ts";
  import type { Margins } from "../../ui/plot/frame.ts";
  import { type Arrows, drawArrowKey, drawArrows } from "./map/arrows.ts";
  import { axisWidthOf, drawAxes } from "./map/axes.ts";
  import ColourBar from "./map/ColourBar.svelte";
  import { type ColourChoice, colouringOf, endLabels } from "./map/colours.ts";
  import { drawContours } from "./map/contours.ts";
  import { type Context, currentTheme, Labels, type Theme } from "./map/ink.ts";
  import { boundsOf, keepsAspect, layOut, type MapWindow, type Point, type Tile } from "./map/layout.ts";
  import MapPointer from "./map/MapPointer.svelte";
  import { readoutAt } from "./map/readout.ts";
  import { drawMark, drawMarkers, drawMeshBorders, drawSolids, type MapMark } from "./map/scenery.ts";
  import ValueCanvas from "./map/ValueCanvas.svelte";

  interface Props {
    /** What it shows, for screen readers. */
    label: string;
    /** Several make a grid, each under its time. */
    pictures: readonly MapFrame[];
    quantity: Quantity;
    /** What the colours span; that of the pictures by default. */
    range?: DataRange;
    colours?: ColourChoice;
    section?: Section;
    obstructions?: boolean;
    devices?: "none" | "near" | "all";
    meshes?: boolean;
    /** True for round levels. */
    contours?: boolean | readonly number[];
    arrows?: Arrows;
    marks?: readonly MapMark[];
    /** By default, if both axes have the same unit. */
    trueAspect?: boolean | null;
    zoom?: MapWindow | null;
    /** The least room left of it, to line it up with a neighbour. */
    leastLeft?: number;
    /** Tells the room around the first picture. */
    onlayout?: (margins: Required<Margins>) => void;
    /** What a blank place means, for the readout. */
    blank?: string;
    /** A click or Enter; `adding` with Shift. */
    onpick?: (point: Point, adding: boolean) => void;
    /** A drag. Without this, dragging moves the map. */
    online?: (from: Point, to: Point) => void;
  }
  let {
    label,
    pictures,
    quantity,
    range,
    colours = {},
    section,
    obstructions = true,
    devices = "none",
    meshes = false,
    contours = false,
    arrows,
    marks = [],
    trueAspect,
    zoom = $bindable(null),
    blank = "no data",
    leastLeft = 0,
    onlayout,
    onpick,
    online,
  }: Props = $props();

  const LEAST_BAR_HEIGHT = 150;
  /** Room for a label of two lines. */
  const CLASS_HEIGHT = 38;
  const LEAST_LABELLED_WIDTH = 320;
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
  const ownRange = $derived(dataRange(pictures.flatMap(({ range: own }) => [own.min, own.max, own.minPositive])));
  const colouring = $derived(colouringOf(quantity, range ?? ownRange, colours));
  const isTrue = $derived(trueAspect ?? pictures.every(keepsAspect));
  const hasLongEnds = $derived(endLabels(colouring.scale).some(({ length }) => length > 4));
  const barWidth = $derived(BAR_WIDTHS[colours.classes ? "legend" : hasLongEnds ? "long" : "short"]);
  const tiles = $derived.by(() => {
    if (width * height === 0 || pictures.length === 0) return [];
    return layOut(pictures, size, zoom, {
      trueAspect: isTrue,
      barWidth,
      axisWidth: Math.max(leastLeft, axisWidthOf(pictures[0])),
    });
  });
  const markers = $derived(
    section?.markers.filter(({ isNear }) => devices === "all" || (devices === "near" && isNear)) ?? [],
  );
  const bar = $derived.by(() => {
    const { left, top, width: across, height: down } = boundsOf(tiles);
    const bottom = top + down;
    // A bar beside a low picture grows upwards if it can, since the last number of the axis lies below.
    const length = Math.max(bottom - top, Math.min(LEAST_BAR_HEIGHT, height - 40, Math.max(bottom - 12, 70)));
    // A list of classes may be longer than the picture is high.
    const highest = colours.classes ? Math.max(4, height - CLASS_HEIGHT * colours.classes.length) : Infinity;
    return { left: left + across + 14, top: Math.min(highest, Math.max(Math.min(12, top), bottom - length)), length };
  });

  $effect(() => {
    if (tiles.length === 0) return;
    const { left, top, width: across, height: down } = tiles[0].rect;
    onlayout?.({ left, top, right: width - left - across, bottom: height - top - down });
  });

  function drawOver(context: Context, tile: Tile<MapFrame>, colour: Theme): void {
    const { left, top, width: across, height: down } = tile.rect;
    context.save();
    context.beginPath();
    context.rect(left, top, across, down);
    context.clip();
    const labels = new Labels(context);
    const labelContours = contours && drawContours(context, tile, colouring, contours === true ? [] : contours);
    if (meshes) drawMeshBorders(context, tile);
    if (section && obstructions) drawSolids(context, tile, section, colour);
    if (arrows) drawArrows(context, tile, arrows);
    for (const mark of marks) drawMark(context, tile, mark, labels);
    drawMarkers(context, tile, markers, tiles.length === 1 && across > LEAST_LABELLED_WIDTH ? labels : null);
    if (labelContours) labelContours(labels);
    context.restore();
  }

  $effect(() => {
    const context = canvas?.getContext("2d");
    if (!canvas || !context || !fontsReady) return;
    const [across, down] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    for (const tile of tiles) {
      drawOver(context, tile, theme);
      drawAxes(context, tile, theme, tiles.length > 1);
    }
    if (arrows && tiles.length > 0) drawArrowKey(context, tiles[tiles.length - 1], arrows, theme);
  });

  $effect(() => {
    const tile = pointed && tiles[pointed.tile];
    if (!panel || !pointed || !tile) return;
    panel.readout = readoutAt(tile, pointed.pixel, { colouring, section, markers, blank });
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
  {#if tiles.length > 0}
    <div
      class="bar"
      style:translate="{bar.left}px {bar.top}px"
      style:height="{bar.length}px"
      style:width="{barWidth - 14}px"
    >
      <ColourBar {colouring} height={bar.length} />
    </div>
  {/if}
  <MapPointer {label} {tiles} bind:zoom onpoint={(target) => (pointed = target)} {onpick} {online} />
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
    background: repeating-linear-gradient(-45deg, var(--border) 0 1px, transparent 1px 6px);
  }
</style>
