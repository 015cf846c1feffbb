<!-- @component Clips the scene to one storey, so that it is seen from above without its ceiling. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { Section, Select } from "../../ui/index.ts";
  import { storeysOfRun } from "../design/run-storeys.svelte.ts";
  import type { Scene } from "./scene.svelte.ts";

  const { scene }: { scene: Scene } = $props();
  /** In metres. The floor's slab stays, and so do slices that a grid has moved up from head height. */
  const BELOW_FLOOR = 0.05;
  const OVER_HEAD = 0.35;
  const storeys = storeysOfRun(untrack(() => scene.panel.run));

  function shareOf(z: number): number {
    const { min, max } = scene.bounds;
    return Math.max(0, Math.min(1, (z - min[2]) / (max[2] - min[2])));
  }

  const options = $derived([
    { value: [0, 1] as [number, number], label: "All storeys" },
    ...storeys.all.toReversed().map(({ name, levels: [low, high] }) => ({
      value: [shareOf(low - BELOW_FLOOR), shareOf(high + storeys.above + OVER_HEAD)] as [number, number],
      label: name,
    })),
  ]);
</script>

{#if storeys.all.length > 0}
  <Section title="Storeys">
    <Select
      label="Storey"
      placeholder="Clipped by hand"
      {options}
      bind:value={() => scene.state.clip[2], ([from, to]) => (scene.state.clip[2] = [from, to])}
    />
  </Section>
{/if}
