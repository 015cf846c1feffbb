<!-- @component The colours of a map. It outlives a lost graphics context. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { Colouring } from "../../../../preload/contract/figures.ts";
  import { messageOf } from "../../../../preload/contract/model.ts";
  import Button from "../../Button.svelte";
  import Notice from "../../Notice.svelte";
  import { boundsOf, type Tile } from "./layout.ts";
  import { Painter } from "./painter.ts";

  interface Props {
    tiles: readonly Tile[];
    colouring: Colouring;
    pixelRatio: number;
  }
  const { tiles, colouring, pixelRatio }: Props = $props();

  /** How long the browser gets to give a context back, before a new canvas asks for another. */
  const RESTORE_MS = 2500;

  let painter = $state.raw<Painter | null>(null);
  let fault = $state<string | null>(null);
  let canvasNumber = $state(0);
  /** Without a graphics card every pixel of the canvas is copied for each frame, so it covers only the pictures. */
  const bounds = $derived(boundsOf(tiles));

  function start(gl: WebGL2RenderingContext | null): void {
    try {
      painter = gl && new Painter(gl);
      fault = gl
        ? null
        : "Maps need WebGL 2, which the graphics driver does not offer now. Numbers and exports still work.";
    } catch (error) {
      fault = messageOf(error);
    }
  }

  function connect(canvas: HTMLCanvasElement): () => void {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
    const listening = new AbortController();
    let retry: ReturnType<typeof setTimeout> | undefined;
    const lost = (event: Event): void => {
      event.preventDefault();
      painter = null;
      fault = "The graphics context was lost. The map comes back in a moment; no data is affected.";
      retry = setTimeout(() => canvasNumber++, RESTORE_MS);
    };
    const restored = (): void => {
      clearTimeout(retry);
      start(gl);
    };
    canvas.addEventListener("webglcontextlost", lost, listening);
    canvas.addEventListener("webglcontextrestored", restored, listening);
    untrack(() => start(gl));
    return () => {
      listening.abort();
      clearTimeout(retry);
      // A page may hold only a few contexts, so this one must not wait for the garbage collector.
      gl?.getExtension("WEBGL_lose_context")?.loseContext();
    };
  }

  $effect(() => painter?.paint(tiles, colouring, bounds, pixelRatio));
</script>

{#key canvasNumber}
  <canvas
    data-values
    aria-hidden="true"
    style:left="{bounds.left}px"
    style:top="{bounds.top}px"
    style:width="{bounds.width}px"
    style:height="{bounds.height}px"
    {@attach connect}
  ></canvas>
{/key}
{#if fault}
  <div class="fault">
    <Notice tone="warning">{fault}</Notice>
    <Button onclick={() => canvasNumber++}>Draw again</Button>
  </div>
{/if}

<style>
  canvas {
    position: absolute;
  }
  .fault {
    position: absolute;
    top: 50%;
    left: 50%;
    z-index: 2;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
    width: min(420px, 90%);
    translate: -50% -50%;
  }
</style>
