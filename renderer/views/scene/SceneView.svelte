<script lang="ts">
  import Box from "@lucide/svelte/icons/box";
  import { untrack } from "svelte";
  import { type Panel, request } from "../../app/index.ts";
  import { Loaded, Placeholder } from "../../ui/index.ts";
  import { addLayer } from "./add-layer.ts";
  import SceneContent from "./SceneContent.svelte";
  import type { SceneState } from "./state.ts";

  const { panel }: { panel: Panel<SceneState> } = $props();
  const description = request("scene.describe", () => ({ run: panel.run.path, packed: true }));

  // A run without geometry would open empty, so it starts with its first dataset.
  $effect.pre(() => {
    const known = description.value;
    if (!known || panel.state.layers !== null) return;
    untrack(() => {
      const first = panel.datasetId ?? (known.geometry ? undefined : known.placed[0]);
      const isVolume =
        first !== undefined && panel.run.datasets.some(({ id, kind }) => id === first && kind === "smoke3d");
      panel.state.layers = [];
      if (isVolume && known.smoke.includes(first)) panel.state.smokeSource = first;
      else if (first !== undefined && !(isVolume && known.flames.includes(first))) addLayer(panel.state, first);
    });
  });
</script>

<Loaded from={description}>
  {#snippet children(value)}
    {#if value.bounds}
      <SceneContent {panel} description={{ ...value, bounds: value.bounds }} />
    {:else}
      <Placeholder
        icon={Box}
        title="Nothing to place"
        message="This run has no geometry, and no data that extends in space."
      />
    {/if}
  {/snippet}
</Loaded>
