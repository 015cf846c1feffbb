<script lang="ts">
  import ChartScatter from "@lucide/svelte/icons/chart-scatter";
  import { type Panel, request, timeline } from "../../app/index.ts";
  import { Loaded, Placeholder, Segmented, Toolbar } from "../../ui/index.ts";
  import DensityPane from "./DensityPane.svelte";
  import HistogramPane from "./HistogramPane.svelte";
  import PointsSettings from "./PointsSettings.svelte";
  import ScatterPane from "./ScatterPane.svelte";
  import { chosenOf, type PointsState } from "./state.ts";
  import TrackPane from "./TrackPane.svelte";

  const props: { panel: Panel<PointsState> } = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const PANES = { scatter: ScatterPane, histogram: HistogramPane, density: DensityPane, track: TrackPane };

  const described = request("points.outline", () => panel.ref);
  panel.provide({ times: () => described.value?.times });
</script>

<Loaded from={described}>
  {#snippet children(outline)}
    {@const chosen = chosenOf(panel.state, outline)}
    {@const Pane = PANES[chosen.plot]}
    {#if outline.times.length === 0}
      <Placeholder icon={ChartScatter} title="No frames yet" message="The run has written none of these particles." />
    {:else}
      <Toolbar label="Kind of plot">
        <Segmented
          label="Plot"
          layout="bare"
          options={[
            { value: "scatter", label: "Scatter" },
            { value: "histogram", label: "Histogram" },
            { value: "density", label: "Phase space" },
            ...(outline.tag === undefined ? [] : [{ value: "track", label: "One particle" } as const]),
          ] as const}
          bind:value={() => chosen.plot, (plot) => (panel.state.plot = plot)}
        />
      </Toolbar>
      <Pane
        {panel}
        {chosen}
        coordinates={outline.coordinates}
        frame={timeline.frameOf(outline.times)}
        time={outline.times[timeline.frameOf(outline.times)]}
      />
      <PointsSettings {panel} {outline} {chosen} />
    {/if}
  {/snippet}
</Loaded>
