<script lang="ts">
  import Route from "@lucide/svelte/icons/route";
  import { spelledName } from "../../../preload/contract/display.ts";
  import { request, timeline } from "../../app/index.ts";
  import { Loaded, Placeholder, Plot } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import type { PaneProps } from "./pane.ts";

  const { panel }: PaneProps = $props();
  const track = request("points.track", () =>
    panel.state.tag === null ? null : { ...panel.ref, tag: panel.state.tag },
  );
</script>

{#if panel.state.tag === null}
  <Placeholder
    icon={Route}
    title="Choose a particle"
    message="Click one in the scatter plot, or type its tag in the settings."
  />
{:else}
  <Loaded from={track}>
    {#snippet children({ times, columns })}
      <Count parts={[`Particle ${track.input?.tag}`]} />
      <Plot
        label="One particle over time"
        x={{ name: "Time", unit: "s" }}
        series={columns.map(({ values, ...quantity }) => ({
          name: spelledName(quantity),
          x: times,
          y: values,
          quantity: { ...quantity, name: spelledName(quantity) },
          style: "line-points",
        }))}
        cursor={timeline.time}
        onpick={(time) => timeline.seek(time)}
        exportAs="{panel.dataset.title} particle {panel.state.tag}"
      />
    {/snippet}
  </Loaded>
{/if}
