<!-- @component The cameras, their rays and the layers, seen from the side. -->
<script lang="ts">
  import Camera from "@lucide/svelte/icons/camera";
  import { dataRange } from "../../../preload/contract/display.ts";
  import type { SideView } from "../../../preload/contract/ledsa.ts";
  import { shownValue } from "../../app/index.ts";
  import { Notice, Placeholder, Plot } from "../../ui/index.ts";
  import { HEIGHT } from "./charts/pictures.ts";
  import { shownMessage } from "./messages.ts";
  import { sideSeries } from "./side-series.ts";

  const { view }: { view: SideView } = $props();

  const MARGIN = 0.05;
  const { cameras, borders, problem } = $derived(view);

  const series = $derived(sideSeries(cameras));
  const heights = $derived(dataRange(...series.map(({ y }) => y)));
  const { min, max } = $derived(dataRange([heights.min, heights.max], borders ?? []));
  const furthest = $derived(dataRange([1], ...series.map(({ x }) => x)).max);
  const margin = $derived(MARGIN * (max - min || 1));

  const summary = $derived.by(() => {
    if (!borders) return "Give the bottom and top of the layers.";
    const count = borders.length - 1;
    const unseen = borders.slice(1).filter((top, layer) => top <= heights.min || borders[layer] >= heights.max).length;
    const crossing = unseen === 0 ? "Rays cross them all." : `No ray crosses ${unseen} of them.`;
    return `${count} layers of ${shownValue(borders[1] - borders[0], "m", 3)}, between the dashed lines. ${crossing}`;
  });
</script>

{#if problem}<div class="note"><Notice tone="danger">{shownMessage(problem)}</Notice></div>{/if}
{#if series.length > 0}
  {#if !problem}<p class="note muted" data-summary>{summary}</p>{/if}
  <Plot
    label="Camera, rays and layers from the side"
    x={{
      name: "Horizontal distance from the camera",
      unit: "m",
      min: -MARGIN * furthest,
      max: (1 + MARGIN) * furthest,
    }}
    y={{ ...HEIGHT, min: min - margin, max: max + margin }}
    {series}
    rules={Array.from(borders ?? [], (y) => ({ y }))}
    exportAs="Side view"
  />
{:else}
  <Placeholder icon={Camera} title="Where is the camera?" message="Give its position, and its rays are drawn here." />
{/if}

<style>
  .note {
    padding: var(--space-2) var(--space-3) 0;
  }
</style>
