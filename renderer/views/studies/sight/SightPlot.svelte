<script lang="ts">
  import type { OutputOf } from "../../../../preload/contract/index.ts";
  import { timeline } from "../../../app/index.ts";
  import { Plot } from "../../../ui/index.ts";
  import { EXTINCTION, TIME } from "../words.ts";
  import type { SightPanel } from "../state.ts";

  interface Props {
    sight: OutputOf<"studies.sight">;
    profile: OutputOf<"studies.sightProfile"> | undefined;
    plot: SightPanel["state"]["plot"];
  }
  const { sight, profile, plot }: Props = $props();
  const { visibilityFactor } = $derived(sight.settings);
</script>

{#if plot === "profile"}
  <Plot
    label="Extinction along the line"
    x={{ name: "Distance from the eye", unit: "m", min: 0, max: sight.length }}
    y={{ ...EXTINCTION, min: 0 }}
    series={profile ? [{ name: EXTINCTION.name, x: profile.distances, y: profile.extinction }] : []}
    rules={sight.blocked.map(({ distance, obstruction }) => ({ x: distance, label: obstruction }))}
  />
{:else}
  {@const y =
    plot === "depth"
      ? { name: "Optical depth", unit: "", min: 0 }
      : { name: "Obscuration", unit: "%", min: 0, max: 100 }}
  <Plot
    label="{y.name} over time"
    x={TIME}
    {y}
    series={[{ name: y.name, x: sight.times, y: plot === "depth" ? sight.opticalDepth : sight.obscuration }]}
    rules={plot === "depth" ? [{ y: visibilityFactor, label: `C = ${visibilityFactor}` }] : []}
    cursor={timeline.time}
    onpick={(time) => timeline.seek(time)}
  />
{/if}
