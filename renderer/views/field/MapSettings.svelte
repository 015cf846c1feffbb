<script lang="ts">
  import type { DataRange } from "../../../preload/contract/display.ts";
  import type { ExtremePlace, FieldOutline } from "../../../preload/contract/fields.ts";
  import {
    classesOf,
    inSpace,
    keepsAspect,
    type MapSource,
    OVERLAY_NAMES,
    type Point,
    stretchOf,
    SWITCHED_OVERLAYS,
    wholeOf,
  } from "../../../preload/contract/figures.ts";
  import type { AxisIndex, Bounds } from "../../../preload/contract/model.ts";
  import { type Panel, shownUnit, timeline } from "../../app/index.ts";
  import { Button, NumberField, Section, Segmented, Select, Toggle } from "../../ui/index.ts";
  import ColourSettings from "./ColourSettings.svelte";
  import LabelFields from "./LabelFields.svelte";
  import type { MapData } from "./map-data.svelte.ts";
  import NumberList from "./NumberList.svelte";
  import PlaceFields from "./PlaceFields.svelte";
  import { rounded } from "./places.ts";
  import { type MapState, MOST_POINTS, MOST_TIMES } from "./state.ts";
  import StatisticsFacts from "./StatisticsFacts.svelte";
  import type { ProjectStyles } from "./styles.svelte.ts";

  interface Props {
    panel: Panel<MapState>;
    outline: FieldOutline;
    data: MapData;
    source: MapSource;
    range: DataRange;
    styles: ProjectStyles;
  }
  const { panel, outline, data, source, range, styles }: Props = $props();

  const chosen = $derived(panel.state);
  const { times } = $derived(outline);
  const { picture } = $derived(source);
  const [first, last] = $derived([times[0], times[times.length - 1]]);
  const seconds = $derived(shownUnit("s", Math.max(-first, last)));
  const across = $derived(picture.axes?.[0] ?? 0);
  const up = $derived(picture.axes?.[1] ?? 1);
  const isMeasured = $derived(!classesOf(panel.dataset));
  // Contours are among the colour settings.
  const offered = $derived(
    OVERLAY_NAMES.filter((name) => name !== "contours" && SWITCHED_OVERLAYS[name].isOffered(source)),
  );
  let scope = $state<"frame" | "all">("frame");
  let inViewOnly = $state(false);
  let everywhere = $state(false);
  const selection = $derived(data.part.selection);
  const isPart = $derived(Boolean(selection?.facing || selection?.plane));
  const isWhole = $derived(isPart && everywhere);

  const region = $derived.by((): Bounds | undefined => {
    const { zoom } = chosen;
    if (!inViewOnly || !zoom || isWhole) return undefined;
    const corner = (end: number): Bounds["min"] =>
      [0, 0, 0].with(across, zoom.x[end]).with(up, zoom.y[end]) as Bounds["min"];
    return { min: corner(0), max: corner(1) };
  });

  /** A place in sight, by its share of the way across and up. */
  function placeAt(...shares: Point): Bounds["min"] {
    const { x, y } = chosen.zoom ?? wholeOf(picture);
    return inSpace(picture, [x, y].map((own, i) => rounded(own[0] + shares[i] * (own[1] - own[0]), own)) as Point);
  }

  function goTo({ time, position, facing, obstruction }: ExtremePlace): void {
    if (!position) return;
    if (data.show !== "average") {
      chosen.show = "frame";
      timeline.seek(time);
    }
    chosen.points = [position];
    if (!region) chosen.zoom = null;
    if (!isWhole) return;
    const axis = facing ? ((Math.abs(facing) - 1) as AxisIndex) : (selection?.plane?.axis ?? 2);
    const face = facing && { facing, surface: obstruction ?? null, surfaceMark: null, line: null };
    Object.assign(chosen, { plane: { axis, position: position[axis] }, ...face });
  }

  function refusal(from: number | null, to: number | null): string | null {
    if ((from ?? first) > last || (to ?? last) < first) return "There are no frames at this time.";
    return (from ?? first) > (to ?? last) ? "The start must come before the end." : null;
  }
</script>

{#if times.length > 1}
  <Section title="Time">
    <Select
      label="Show"
      options={[
        { value: "frame", label: "Current time" },
        { value: "grid", label: "Several times" },
        { value: "average", label: "Time average", disabled: outline.movingGrid },
      ] as const}
      bind:value={chosen.show}
    />
    {#if data.show === "grid"}
      <NumberList label="Times" unit={seconds} most={MOST_TIMES} placeholder="Six, evenly" bind:values={chosen.times} />
    {:else if data.show === "average"}
      <NumberField
        label="From"
        unit={seconds}
        optional
        placeholder={first}
        validate={(from) => refusal(from, chosen.average[1])}
        bind:value={chosen.average[0]}
      />
      <NumberField
        label="To"
        unit={seconds}
        optional
        placeholder={last}
        validate={(to) => refusal(chosen.average[0], to)}
        bind:value={chosen.average[1]}
      />
    {/if}
  </Section>
{/if}

{#if isMeasured}<ColourSettings {panel} {range} {styles}>
    {#if times.length > 1 && data.show !== "average"}
      <Select
        label="Range of"
        options={[
          { value: "all", label: "All times" },
          { value: "shown", label: "What is shown" },
        ] as const}
        bind:value={chosen.rangeOf}
      />
    {/if}
  </ColourSettings>{/if}

{#if offered.length > 0 || keepsAspect(picture)}
  <Section title="Overlays">
    {#each offered.filter((name) => name !== "devices") as name (name)}
      {@const isPatches = name === "meshes" && data.part.selection?.facing}
      <Toggle label={isPatches ? "Patch borders" : SWITCHED_OVERLAYS[name].label} bind:checked={chosen[name]} />
    {/each}
    {#if keepsAspect(picture)}
      <Toggle
        label="True proportions"
        bind:checked={
          () => chosen.trueAspect ?? stretchOf(chosen.zoom ?? wholeOf(picture)) === 1, (on) => (chosen.trueAspect = on)
        }
      />
    {/if}
    {#if offered.includes("devices")}
      <Select
        label="Devices"
        options={[
          { value: "near", label: "Near the plane" },
          { value: "all", label: "All" },
          { value: "none", label: "None" },
        ] as const}
        bind:value={chosen.devices}
      />
    {/if}
  </Section>
{/if}

{#if isMeasured}<Section title={chosen.others.length > 0 ? `Statistics of ${panel.run.name}` : "Statistics"}>
    {#if times.length > 1 && data.show === "frame"}
      <Segmented
        label="Statistics of"
        layout="bare"
        options={[
          { value: "frame", label: "Current time" },
          { value: "all", label: "All times" },
        ] as const}
        bind:value={scope}
      />
    {/if}
    {#if isPart}<Toggle label={selection?.facing ? "All faces" : "The whole volume"} bind:checked={everywhere} />{/if}
    {#if chosen.zoom && !isWhole}<Toggle label="Only the part in view" bind:checked={inViewOnly} />{/if}
    <StatisticsFacts
      source={isWhole ? { ...data.drawn, selection: undefined } : data.drawn}
      {outline}
      axes={isPart ? [0, 1, 2] : [across, up]}
      ongo={goTo}
      quantity={panel.dataset}
      {times}
      frame={scope === "all" || data.show !== "frame" ? undefined : timeline.frameOf(times)}
      {region}
      size={isWhole && !selection?.facing ? "volume" : "area"}
    />
  </Section>{/if}

<LabelFields bind:labels={chosen.labels} {outline} axes={[across, up]} middle={() => placeAt(0.5, 0.5)} />

<Section title="Points and line">
  {#each chosen.points.keys() as index (index)}
    <PlaceFields label="Point {index + 1}" {outline} axes={[across, up]} bind:point={chosen.points[index]} />
  {/each}
  {#if chosen.line}
    <PlaceFields label="Line from A" {outline} axes={[across, up]} bind:point={chosen.line.from} />
    <PlaceFields label="Line to B" {outline} axes={[across, up]} bind:point={chosen.line.to} />
  {/if}
  <div class="row">
    <Button disabled={chosen.points.length >= MOST_POINTS} onclick={() => chosen.points.push(placeAt(0.5, 0.5))}>
      Add a point
    </Button>
    {#if !chosen.line}
      <Button onclick={() => (chosen.line = { from: placeAt(0, 0.5), to: placeAt(1, 0.5) })}>Add a line</Button>
    {/if}
  </div>
  <p class="small muted">
    On the map, click for a time series, Shift-click for another, and drag for a profile. Scroll to zoom and Shift-drag
    to move.
  </p>
</Section>
