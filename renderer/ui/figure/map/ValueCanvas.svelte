<!--
@component The colours of a map, from the graphics card while there is one that works, and else from the processor.
-->
<script lang="ts">
  import type { Colouring } from "../../../../preload/contract/figures.ts";
  import { CanvasPainter } from "./canvas-painter.ts";
  import { boundsOf, type Tile } from "./layout.ts";
  import type { Painter } from "./painter.ts";
  import { hasGraphicsCard, ShaderPainter } from "./shader-painter.ts";

  interface Props {
    tiles: readonly Tile[];
    colouring: Colouring;
    pixelRatio: number;
  }
  const { tiles, colouring, pixelRatio }: Props = $props();

  let painter = $state.raw<Painter | null>(null);
  let usesShader = $state(hasGraphicsCard());
  /** Without a graphics card every pixel of the canvas is copied for each frame, so it covers only the pictures. */
  const bounds = $derived(boundsOf(tiles));

  function connectShader(canvas: HTMLCanvasElement): () => void {
    const gl = canvas.getContext("webgl2", { antialias: false, depth: false });
    const giveUp = (): void => void (usesShader = false);
    canvas.addEventListener("webglcontextlost", giveUp);
    try {
      if (gl) painter = new ShaderPainter(gl);
      else giveUp();
    } catch (error) {
      console.warn(error);
      giveUp();
    }
    return () => {
      canvas.removeEventListener("webglcontextlost", giveUp);
      // A page may hold only a few contexts, so this one must not wait for the garbage collector.
      gl?.getExtension("WEBGL_lose_context")?.loseContext();
    };
  }

  function connectCanvas(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext("2d");
    painter = context && new CanvasPainter(context);
  }

  $effect(() => painter?.paint(tiles, colouring, bounds, pixelRatio));
</script>

<!-- A canvas keeps the kind of context that it first gave. -->
{#key usesShader}
  <canvas
    data-values={usesShader ? "shader" : "canvas"}
    aria-hidden="true"
    style:left="{bounds.left}px"
    style:top="{bounds.top}px"
    style:width="{bounds.width}px"
    style:height="{bounds.height}px"
    {@attach usesShader ? connectShader : connectCanvas}
  ></canvas>
{/key}

<style>
  canvas {
    position: absolute;
  }
</style>
