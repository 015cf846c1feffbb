<script lang="ts">
  import { MOST_BINS_ALONG, type PointsOutline } from "../../../preload/contract/points.ts";
  import { type Panel, PanelSettings } from "../../app/index.ts";
  import { NumberField, Section, Select, Toggle } from "../../ui/index.ts";
  import { MAP_OPTIONS } from "../field/colour-options.ts";
  import AxisSettings from "./AxisSettings.svelte";
  import type { Chosen, PointsState } from "./state.ts";

  const { panel, outline, chosen }: { panel: Panel<PointsState>; outline: PointsOutline; chosen: Chosen } = $props();
  const { attributes } = $derived(outline);
  const { bounds } = $derived(panel.dataset);
  const { plot } = $derived(chosen);
  const state = $derived(panel.state);
</script>

<PanelSettings>
  {#if plot === "track"}
    <Section title="Particle"><NumberField label="Tag or ID" optional integer bind:value={state.tag} /></Section>
  {:else if plot === "histogram"}
    <AxisSettings
      title="Horizontal axis"
      bind:axis={state.counted}
      attribute={chosen.counted}
      {attributes}
      {bounds}
      mayBeLog
    />
  {:else}
    {#each [["x", "Horizontal axis"], ["y", "Vertical axis"]] as const as [axis, title] (axis)}
      <AxisSettings
        {title}
        bind:axis={state[axis]}
        attribute={chosen[axis]}
        {attributes}
        {bounds}
        mayBeLog={plot === "scatter"}
      />
    {/each}
  {/if}
  {#if plot === "histogram" || plot === "density"}
    <Section title="Counting">
      <NumberField label="Bins" integer min={1} max={MOST_BINS_ALONG} bind:value={state.bins} />
      {#if outline.weight !== undefined}
        <Toggle label="Weighted" hint="Counts real particles, not simulated ones." bind:checked={state.weighted} />
      {/if}
      <Toggle label="Logarithmic counts" bind:checked={() => chosen.logCounts, (log) => (state.logCounts = log)} />
      {#if plot === "density"}<Select label="Colour map" options={MAP_OPTIONS} bind:value={state.map} />{/if}
    </Section>
  {/if}
</PanelSettings>
