<script lang="ts">
  import type { OutputOf } from "../../../../preload/contract/index.ts";
  import { depthPanel, obscurationPanel } from "../../../../preload/contract/study-results.ts";
  import { timeline } from "../../../app/index.ts";
  import { Plot } from "../../../ui/index.ts";
  import { EXTINCTION } from "../words.ts";
  import type { SightPanel } from "../state.ts";

  interface Props {
    sight: OutputOf<"studies.sight">;
    profile: OutputOf<"studies.sightProfile"> | undefined;
    plot: SightPanel["state"]["plot"];
    title: string;
  }
  const { sight, profile, plot, title }: Props = $props();
</script>

{#if plot === "profile"}
  <Plot
    label={title}
    {title}
    x={{ name: "Distance from the eye", unit: "m", min: 0, max: sight.length }}
    y={{ ...EXTINCTION, min: 0 }}
    series={profile ? [{ name: EXTINCTION.name, x: profile.distances, y: profile.extinction }] : []}
    rules={sight.blocked.map(({ distance, obstruction }) => ({ x: distance, label: obstruction }))}
  />
{:else}
  <Plot
    label={title}
    {...(plot === "depth" ? depthPanel : obscurationPanel)(sight)}
    {title}
    cursor={timeline.time}
    onpick={(time) => timeline.seek(time)}
  />
{/if}
