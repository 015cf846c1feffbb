<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import { untrack } from "svelte";
  import { PanelSettings } from "../../app/index.ts";
  import { Menu, Section, Select, Slider, Toggle } from "../../ui/index.ts";
  import { addLayer } from "./add-layer.ts";
  import ClipSettings from "./ClipSettings.svelte";
  import { smokeSource } from "./keep-smoke.svelte.ts";
  import LayerSettings from "./LayerSettings.svelte";
  import type { Scene } from "./scene.svelte.ts";
  import StoreySettings from "./StoreySettings.svelte";
  import type { Viewpoints } from "./viewpoints.svelte.ts";
  import ViewpointSettings from "./ViewpointSettings.svelte";

  const props: { scene: Scene; viewpoints: Viewpoints } = $props();
  const { scene, viewpoints } = untrack(() => props);
  const { state } = scene;
  const WALLS = [
    { value: "cutaway", label: "Cut away" },
    { value: "solid", label: "Solid" },
    { value: "glass", label: "See-through" },
    { value: "outline", label: "Outlines only" },
  ] as const;

  const { geometry, placed, smoke, flames } = $derived(scene.description);
  const additions = $derived.by(() => {
    const byId = Object.groupBy(scene.panel.run.datasets, ({ id }) => id);
    const groups = Map.groupBy(
      placed.flatMap((id) => byId[id] ?? []),
      ({ group }) => group[0] ?? "Other",
    );
    return [...groups].flatMap(([heading, datasets]) => [
      { heading },
      ...datasets.map(({ id, title }) => ({ label: title, run: () => addLayer(state, id) })),
    ]);
  });
</script>

<PanelSettings>
  <StoreySettings {scene} />
  {#if placed.length > 0}
    <Section title="Layers">
      <Menu icon={Plus} label="Add a layer" items={additions}>Add a layer</Menu>
    </Section>
  {/if}
  {#each scene.layers as layer (layer)}
    <LayerSettings {scene} {layer} />
  {/each}
  {#if smoke.length + flames.length > 0}
    <Section title="Smoke and fire">
      {#if flames.length > 0}
        <Toggle label="Flames" bind:checked={() => scene.shows("flames"), (shown) => (state.flames = shown)} />
      {/if}
      {#if smoke.length > 0}
        <Toggle label="Smoke" bind:checked={() => scene.shows("smoke"), (shown) => (state.smoke = shown)} />
      {/if}
      {#if smoke.length > 0 && scene.shows("smoke")}
        <Slider
          label="Density"
          min={0.01}
          max={1}
          step={0.01}
          text="{Math.round(100 * state.density)}%"
          bind:value={state.density}
        />
        {#if smoke.length > 1}
          <Select
            label="Smoke from"
            layout="above"
            options={smoke.map((value) => ({ value, label: scene.titleOf(value) }))}
            bind:value={() => smokeSource(scene) ?? "", (id) => (state.smokeSource = id)}
          />
        {/if}
      {/if}
    </Section>
  {/if}
  <ViewpointSettings {viewpoints} />
  <Section title="Geometry">
    {#if geometry?.meshes.length}
      <Select label="Walls" options={WALLS} bind:value={state.walls} />
      <Toggle label="Vents" bind:checked={state.vents} />
    {/if}
    {#if geometry?.markers.length}
      <Toggle label={geometry.meshes.length > 0 ? "Devices" : "Cameras and LEDs"} bind:checked={state.devices} />
      <Toggle label="Names" disabled={!state.devices} bind:checked={state.names} />
    {/if}
    <Toggle label={geometry?.meshes.length ? "Mesh outlines" : "Outline"} bind:checked={state.meshes} />
    <Toggle label="Axes and grid" bind:checked={state.axes} />
  </Section>
  <ClipSettings {scene} />
</PanelSettings>
