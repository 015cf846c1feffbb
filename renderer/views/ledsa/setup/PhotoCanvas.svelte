<!-- @component A photo with the marks of its LEDs. Scroll to zoom, drag to pan; the keys do the same. -->
<script lang="ts">
  import Scan from "@lucide/svelte/icons/scan";
  import ZoomIn from "@lucide/svelte/icons/zoom-in";
  import ZoomOut from "@lucide/svelte/icons/zoom-out";
  import { devicePixelRatio } from "svelte/reactivity/window";
  import type { FoundLed, Pixel, Preview } from "../../../../preload/contract/ledsa.ts";
  import { call, enclosingPanel, resource } from "../../../app/index.ts";
  import { Button } from "../../../ui/index.ts";
  import { type Direction, drawCursor, drawMarks, lastLed, ledNear, type Marks, nextLed } from "./marks.ts";
  import { Viewport } from "./viewport.svelte.ts";

  interface Props {
    run: string;
    whole: Preview;
    marks?: Marks;
    /** The arrow keys move by pixels, and not from LED to LED. */
    placing?: boolean;
    /** A click or Enter, with the LED that is there. */
    onpick?: (pixel: Pixel, led: FoundLed | undefined) => void;
    /** Escape, while placing. */
    oncancel?: () => void;
  }
  const { run, whole, marks, placing = false, onpick, oncancel }: Props = $props();

  const ARROWS: Record<string, Direction> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
  };
  const ZOOMS: Record<string, number> = { "+": 1.6, "=": 1.6, "-": 1 / 1.6 };
  /** In screen pixels. */
  const [CLICK_REACH, LEAST_DRAG, LONG_STEP] = [14, 4, 40];
  const RESTING_MS = 150;

  const id = $props.id();
  const view = new Viewport(() => ({ width: whole.photoWidth, height: whole.photoHeight }));
  let canvas = $state<HTMLCanvasElement>();
  let surface = $state<HTMLElement>();
  let pointed = $state.raw<Pixel | null>(null);
  let usesKeys = $state(false);
  let drag: { x: number; y: number; hasMoved: boolean } | null = null;

  const detail = resource(
    () =>
      view.isZoomed && view.sight.scale * whole.step > 1 && whole.step > 1
        ? { photo: whole.photo, box: view.box }
        : null,
    async (input, signal) => {
      await new Promise((resolve) => setTimeout(resolve, RESTING_MS));
      return call("ledsa.preview", { run, ...input }, signal);
    },
  );

  function imageOf({
    pixels,
    width,
    height,
    box,
    step,
  }: Preview): Pick<Preview, "box" | "step"> & { image: OffscreenCanvas } {
    const image = new OffscreenCanvas(width, height);
    image.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
    return { image, box, step };
  }
  const coarse = $derived(imageOf(whole));
  const fine = $derived(detail.value?.photo === whole.photo ? [imageOf(detail.value)] : []);

  function draw(target: HTMLCanvasElement, ratio: number, cursor: Pixel | null): HTMLCanvasElement {
    const { sight, width, height } = view;
    const context = Object.assign(target, { width: width * ratio, height: height * ratio }).getContext("2d");
    if (!context) return target;
    context.scale(ratio, ratio);
    for (const { image, box, step } of [coarse, ...fine]) {
      const size = step * sight.scale;
      const [x, y] = [(box.left - sight.left) * sight.scale, (box.top - sight.top) * sight.scale];
      Object.assign(context, { imageSmoothingEnabled: size < 2, imageSmoothingQuality: "high" });
      context.drawImage(image, x, y, image.width * size, image.height * size);
    }
    if (marks) drawMarks(context, sight, marks);
    if (cursor) drawCursor(context, sight, cursor);
    return target;
  }

  $effect(() => {
    if (canvas && view.width * view.height > 0) draw(canvas, devicePixelRatio.current ?? 1, usesKeys ? pointed : null);
  });

  // The button that starts placing lies in the settings pane, and the next key is meant for the photo.
  $effect(() => {
    if (placing) surface?.focus();
  });

  const ledAt = (pixel: Pixel): FoundLed | undefined =>
    marks && ledNear(marks.leds, pixel, Math.max(1.5 * marks.radius, CLICK_REACH / view.sight.scale));

  const readout = $derived.by(() => {
    if (!pointed) return `${whole.photo}, ${whole.photoWidth} × ${whole.photoHeight} px`;
    const led = ledAt(pointed);
    return `${led ? `LED ${led.id}, ` : ""}row ${pointed.row}, column ${pointed.column}`;
  });

  function onpointermove({ offsetX: x, offsetY: y }: PointerEvent): void {
    if (drag && (drag.hasMoved || Math.hypot(x - drag.x, y - drag.y) > LEAST_DRAG)) {
      view.pan(x - drag.x, y - drag.y);
      drag = { x, y, hasMoved: true };
    }
    usesKeys = false;
    pointed = view.pixelAt(x, y);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { x: event.offsetX, y: event.offsetY, hasMoved: false };
  }

  function onpointerup({ offsetX, offsetY }: PointerEvent): void {
    const pixel = view.pixelAt(offsetX, offsetY);
    if (drag && !drag.hasMoved) onpick?.(pixel, ledAt(pixel));
    drag = null;
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    view.zoomBy(Math.exp(-event.deltaY / 400), view.pixelAt(event.offsetX, event.offsetY));
  }

  function moved(from: Pixel, direction: Direction, far: boolean): Pixel {
    if (marks?.leds.length && !placing) {
      const here = ledAt(from);
      const next = here
        ? far
          ? lastLed(marks.leds, here, direction)
          : nextLed(marks.leds, here, direction)
        : undefined;
      return next ?? here ?? ledNear(marks.leds, from, Infinity) ?? from;
    }
    const step = Math.ceil((far ? LONG_STEP : 1) / view.sight.scale);
    return view.inside({ row: from.row + step * direction[1], column: from.column + step * direction[0] });
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    let at = pointed ?? view.inside(view.centre);
    if (key in ARROWS) view.reveal((at = moved(at, ARROWS[key], event.shiftKey)));
    else if (key in ZOOMS) view.zoomBy(ZOOMS[key], at);
    else if (key === "0") view.showAll();
    else if (key === "Enter" || key === " ") onpick?.(at, ledAt(at));
    else if (key === "Escape" && placing) oncancel?.();
    else return;
    event.preventDefault();
    [pointed, usesKeys] = [at, true];
  }

  enclosingPanel()?.provide({
    exportable: () => ({
      name: whole.photo.replace(/\.\w+$/, marks ? " with LEDs" : " preview"),
      canvas: (scale) => draw(document.createElement("canvas"), scale, null),
      columns:
        marks &&
        (() =>
          Object.entries({
            id: "LED",
            row: "Row",
            column: "Column",
            array: "Array",
            analysisId: "ID in the results",
          }).map(([key, name]) => ({
            name,
            unit: "",
            values: marks.leds.map((led) => Number(led[key as keyof FoundLed] ?? NaN)),
          }))),
    }),
  });
</script>

<div class="photo grow" bind:clientWidth={view.width} bind:clientHeight={view.height}>
  <canvas bind:this={canvas} aria-hidden="true"></canvas>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    bind:this={surface}
    class="surface"
    class:picking={onpick}
    role="application"
    aria-label="Photo {whole.photo}"
    aria-describedby={id}
    tabindex="0"
    {onpointerdown}
    {onpointermove}
    {onpointerup}
    onpointercancel={() => (drag = null)}
    onpointerleave={() => usesKeys || (pointed = null)}
    {onwheel}
    {onkeydown}
    onblur={() => (usesKeys = false)}
  ></div>
  <div class="buttons row">
    <Button icon={ZoomIn} label="Zoom in" onclick={() => view.zoomBy(2)} />
    <Button icon={ZoomOut} label="Zoom out" disabled={!view.isZoomed} onclick={() => view.zoomBy(0.5)} />
    <Button icon={Scan} label="Show the whole photo" disabled={!view.isZoomed} onclick={() => view.showAll()} />
  </div>
</div>
<div class="below row small">
  <span class="numeric" aria-live={usesKeys ? "polite" : "off"} data-pointed>{readout}</span>
  <span {id} class="muted">
    {#if placing}
      Click the LED's centre, or use the arrows and Enter. Esc cancels.
    {:else if !usesKeys}
      Scroll or + − to zoom, drag or arrows to move
    {:else if marks}
      Arrows: next LED. Shift: end of the strip. Enter chooses.
    {:else}
      Arrows move, with Shift further.
    {/if}
  </span>
</div>

<style>
  .photo {
    position: relative;
    /* Dark in either theme, as the names on the photo are white. */
    background: #16181d;
  }
  canvas,
  .surface {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  .surface {
    outline-offset: -2px;
    cursor: grab;
    touch-action: none;
  }
  .picking {
    cursor: crosshair;
  }
  .buttons {
    position: absolute;
    top: var(--space-2);
    right: var(--space-2);
    gap: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--raised);
  }
  .below {
    flex: none;
    flex-wrap: wrap;
    gap: 0 var(--space-2);
    justify-content: space-between;
    padding: var(--space-1) var(--space-3);
  }
</style>
