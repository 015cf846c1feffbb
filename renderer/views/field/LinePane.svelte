<!-- @component A field along one axis: at the current time, as a map over all times, and at one position. -->
<script lang="ts">
  import { dataRange } from "../../../preload/contract/display.ts";
  import type { FieldOutline } from "../../../preload/contract/fields.ts";
  import {
    colourKey,
    colourOptions,
    type ExportOptions,
    heldLike,
    lookUp,
    mapPanel,
    plotPanel,
    plotZoomOptions,
    type Point,
    quantityOf,
    type Stretch,
    wholeOf,
    zoomOptions,
  } from "../../../preload/contract/figures.ts";
  import { type AxisIndex, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, preferences, request, shownTime, timeline } from "../../app/index.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import type { Margins } from "../../ui/figure/plot/frame.ts";
  import { Loaded, NumberField, Plot, Section, Segmented, Toolbar } from "../../ui/index.ts";
  import ColourSettings from "./ColourSettings.svelte";
  import { exportOf } from "./export-request.ts";
  import { rangeOverTime } from "./map-data.svelte.ts";
  import { unitAlong } from "./places.ts";
  import SeriesPane from "./SeriesPane.svelte";
  import type { LineState } from "./state.ts";
  import StatisticsFacts from "./StatisticsFacts.svelte";
  import { projectStyles } from "./styles.svelte.ts";
  import Summary from "./Summary.svelte";

  interface Props {
    panel: Panel<LineState>;
    outline: FieldOutline;
    along: AxisIndex;
  }
  const { panel, outline, along }: Props = $props();

  const chosen = $derived(panel.state);
  const { times } = $derived(outline);
  /** Below this height there is room for the map or the line, but not for one above the other. */
  const LEAST_STACKED_HEIGHT = 260;
  /** What the line's axis of values may need, with a title of two lines. */
  const PLOT_AXIS_WIDTH = 88;
  let height = $state(Infinity);
  const isUpright = $derived(along === 2);
  const hasRoom = $derived(isUpright || height >= LEAST_STACKED_HEIGHT);
  const show = $derived(times.length < 2 ? "line" : chosen.show === "both" && !hasRoom ? "map" : chosen.show);
  const frame = $derived(timeline.frameOf(times));
  const line = request("fields.line", () => ({ ...panel.ref, frame }));
  const map = request("fields.spaceTime", () => (show === "line" ? null : panel.ref));
  const overTime = rangeOverTime(
    () => panel.ref,
    () => times.length,
  );
  const lineRange = $derived(dataRange(line.value?.values ?? []));
  const range = $derived(overTime.value ?? lineRange);
  const quantity = $derived(quantityOf(panel.dataset));
  const options = $derived(colourOptions(chosen, quantity, preferences.units));
  const styles = projectStyles(() => panel.run.path);
  const colours = $derived(colourKey({ ...panel.dataset, ...quantity }, range, options, styles.value));
  const log = $derived(colours.kind === "log");

  // Side by side, the map and the line share the axis of position, and its zoom.
  const [place, time] = $derived(isUpright ? (["y", "x"] as const) : (["x", "y"] as const));
  const shared = $derived(show === "both" && map.value ? (chosen.zoom ?? wholeOf(map.value)) : null);
  let around = $state.raw<Margins>({});
  let ownZoom = $state<Stretch | null>(null);

  function zoomLine(stretch?: Stretch | null): void {
    if (!shared) ownZoom = stretch ?? null;
    else chosen.zoom = stretch ? { ...shared, [place]: stretch } : null;
  }

  const plot = $derived.by(() => {
    if (!line.value) return undefined;
    const curve = { name: shownTime(line.value.time), quantity, x: line.value.axis.coordinates, y: line.value.values };
    const looks = { ...options, scale: colours.kind ?? undefined, [`${place}Range`]: shared?.[place] };
    return heldLike(colours, plotPanel({ ...outline.axes[along], vertical: isUpright }, [curve], looks), options);
  });

  function pick(point: Point): void {
    const [x, y] = (map.value && lookUp(map.value, point)?.at) ?? point;
    chosen.position = isUpright ? y : x;
    timeline.seek(times[nearestIndex(times, isUpright ? x : y)]);
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    exportable: () => {
      const lineAt = show === "both" ? Number(times[frame].toPrecision(7)) : undefined;
      const shown: ExportOptions =
        show === "line"
          ? { frame, ...plotZoomOptions(ownZoom, isUpright) }
          : { plot: "space-time", lineAt, ...zoomOptions(chosen.zoom) };
      const time = show === "map" ? undefined : times[frame];
      return { ...exportOf(panel.title, panel.ref, { ...options, rangeOf: "all", ...shown }), time };
    },
  });
</script>

{#if times.length > 1}
  <Toolbar label="What is shown">
    <Segmented
      label="Show"
      layout="bare"
      options={[
        { value: "both", label: "Both", disabled: !hasRoom },
        { value: "map", label: "Over time" },
        { value: "line", label: "Current time" },
      ] as const}
      bind:value={() => show, (other) => (chosen.show = other)}
    />
  </Toolbar>
{/if}

<div class={["above", isUpright && "upright"]} bind:clientHeight={height}>
  {#if show !== "line"}
    <div class="map">
      <Loaded from={map}>
        {#snippet children(picture)}
          <Maps
            label="{panel.title} over time"
            panels={[mapPanel({ picture }, colours, options)]}
            cursor={{ [time]: times[frame], [place]: chosen.position ?? undefined }}
            bind:zoom={chosen.zoom}
            leastLeft={show === "both" && !isUpright ? PLOT_AXIS_WIDTH : 0}
            onlayout={(margins) => (around = margins)}
            onpick={pick}
          />
        {/snippet}
      </Loaded>
    </div>
  {/if}
  {#if show !== "map"}
    <div class="line">
      <Loaded from={line}>
        {#if plot}
          <Plot
            label="{quantity.name} at the current time"
            {...plot}
            margins={!shared
              ? undefined
              : isUpright
                ? { top: around.top, bottom: around.bottom }
                : { left: around.left, right: around.right }}
            bind:zoom={() => (shared ? null : ownZoom), zoomLine}
            rules={chosen.position === null ? [] : [{ x: chosen.position }]}
            onpick={times.length > 1 ? (position) => (chosen.position = position) : undefined}
          />
        {/if}
      </Loaded>
    </div>
  {/if}
</div>
{#if line.value}
  <Summary
    dataset={panel.dataset}
    facts={times.length > 1 ? ["At the current time"] : []}
    axes={[line.value.axis]}
    range={lineRange}
    thinning={map.value?.thinning}
  />
{/if}

{#if chosen.position !== null}
  <div class="below">
    <SeriesPane
      limit={chosen.limit}
      source={panel.ref}
      dataset={panel.dataset}
      {outline}
      points={[outline.layers.map(([own], axis) => (axis === along ? chosen.position : own)) as Vec3]}
      axes={[along]}
      {log}
      onclose={() => (chosen.position = null)}
    />
  </div>
{/if}

<PanelSettings>
  <ColourSettings {styles} {panel} {range} coloured={show !== "line"} />
  {#if times.length > 1}
    <Section title="Time series">
      <NumberField
        label="At {outline.axes[along].name}"
        unit={unitAlong(outline, along)}
        optional
        placeholder="None"
        hint="Or click a place on the map or the line."
        bind:value={chosen.position}
      />
    </Section>
  {/if}
  <Section title="Statistics">
    <StatisticsFacts
      {outline}
      axes={[along]}
      ongo={({ time, position }) => {
        chosen.position = position?.[along] ?? null;
        timeline.seek(time);
      }}
      source={panel.ref}
      quantity={panel.dataset}
      {times}
      {frame}
      size="length"
    />
  </Section>
</PanelSettings>

<style>
  .above,
  .map,
  .line {
    display: flex;
    flex: 3;
    flex-direction: column;
    min-width: 0;
    min-height: 120px;
  }
  .upright {
    flex-direction: row;
  }
  .line {
    flex: 2;
  }
  .upright .map {
    flex: 4;
  }
  .below {
    display: flex;
    flex: 1.6;
    min-height: 155px;
  }
</style>
