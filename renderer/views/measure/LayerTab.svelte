<script lang="ts">
  import { untrack } from "svelte";
  import type { MapPanel, Point } from "../../../preload/contract/figures.ts";
  import {
    type Layer,
    type LayerMap,
    layerMapPanel,
    layerPanels,
    presentLayer,
  } from "../../../preload/contract/measure-results.ts";
  import type { Vec3 } from "../../../preload/contract/model.ts";
  import { PanelSettings, preferences, timeline } from "../../app/index.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import { Placeholder, PointField, Section, Segmented } from "../../ui/index.ts";
  import Explanation from "../studies/Explanation.svelte";
  import KeptDatasets from "./KeptDatasets.svelte";
  import { measurement, provideMeasurement, storeyChoice } from "./measuring.svelte.ts";
  import Outcome from "./Outcome.svelte";
  import PlaceSettings from "./PlaceSettings.svelte";
  import type { MeasurePanel } from "./state.ts";

  const props: { panel: MeasurePanel } = $props();
  const panel = untrack(() => props.panel);
  /** A click means the gas this far above the floor, in metres. */
  const ABOVE = 1.5;
  const NO_POINT: Vec3 = [0, 0, ABOVE];
  const MAPS = [
    { value: "height", label: "Height" },
    { value: "upper", label: "Upper" },
    { value: "lower", label: "Lower" },
  ] as const;

  const storeys = storeyChoice(panel);
  const point = measurement<Layer>(
    panel,
    "layer",
    () => panel.state.at && { at: panel.state.at, dataset: panel.state.temperature ?? undefined },
  );
  /** A flat slice that is chosen for the point makes no map. */
  const volume = $derived(
    panel.run.datasets.find(({ id, spans }) => id === panel.state.temperature && spans?.length === 3)?.id,
  );
  let frames = $state.raw<Float64Array>();
  const time = $derived(frames?.[timeline.frameOf(frames)]);
  const map = measurement<LayerMap>(
    panel,
    "layer",
    () => storeys.chosen && { floor: storeys.chosen.drawnZ, time, dataset: volume },
  );
  $effect(() => {
    if (map.value) frames = map.value.times;
  });
  const ofMap = $derived(map.value && presentLayer(map.value, preferences.units));
  const presentation = $derived.by(() => {
    if (!point.value) return ofMap;
    const own = presentLayer(point.value, preferences.units);
    return { ...own, warnings: [...new Set([...own.warnings, ...(ofMap?.warnings ?? [])])] };
  });
  const drawn = $derived.by((): MapPanel | undefined => {
    const base = map.value ? layerMapPanel(map.value, panel.state.map) : map.error ? storeys.plan : undefined;
    const { at } = panel.state;
    const level = storeys.all.findLast(({ z }) => at && z <= at[2]);
    if (!base || !at || level !== storeys.chosen) return base;
    return { ...base, overlays: [...(base.overlays ?? []), { type: "mark", points: [[at[0], at[1]]] }] };
  });

  function pick([x, y]: Point): void {
    panel.state.at = [Number(x.toFixed(2)), Number(y.toFixed(2)), (storeys.chosen?.z ?? 0) + ABOVE];
  }

  provideMeasurement(panel, () => ({ answer: point.value ? point : map, presentation }));
</script>

<Outcome
  {presentation}
  plots={point.value ? layerPanels(point.value) : []}
  answer={point}
  prompt="Click a place in the plan to follow its layer over time."
  planTitle={drawn?.title}
>
  {#snippet plan()}
    {#if drawn}
      <Maps label="Smoke layer of the storey" panels={[drawn]} hasKey={map.value !== undefined} onpick={pick} />
      {#if map.error}<Explanation>{map.error}</Explanation>{/if}
    {:else}
      <Placeholder kind={storeys.lack ? "empty" : "loading"} message={storeys.lack ?? undefined} />
    {/if}
  {/snippet}
</Outcome>

<PanelSettings>
  <Section title="Smoke layer">
    <PointField label="Point" value={panel.state.at ?? NO_POINT} onchange={(at) => (panel.state.at = at)} />
    <Segmented label="Map" layout="above" options={MAPS} bind:value={panel.state.map} />
    <PlaceSettings
      {storeys}
      onstorey={(level) => (panel.state.floor = level)}
      choices={(point.value ?? map.value)?.choices}
      bind:source={panel.state.temperature}
    />
  </Section>
  <KeptDatasets
    run={panel.run.path}
    offers={{ "Keep the point's series": point.value?.datasets, "Keep the storey's maps": map.value?.datasets }}
  />
</PanelSettings>
