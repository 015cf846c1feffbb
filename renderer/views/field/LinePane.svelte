<!-- @component A field along one axis: at the current time, as a map over all times, and at one position. -->
<script lang="ts">
  import { convertBack, dataRange } from "../../../preload/contract/display.ts";
  import type { FieldOutline } from "../../../preload/contract/fields.ts";
  import { type AxisIndex, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, request, shownTime, timeline } from "../../app/index.ts";
  import { Loaded, NumberField, Plot, Section, Segmented, Toolbar } from "../../ui/index.ts";
  import type { Margins } from "../../ui/plot/frame.ts";
  import ColourSettings from "./ColourSettings.svelte";
  import { colourChoice, colourOptions, exportOf } from "./exported.ts";
  import FieldMap from "./FieldMap.svelte";
  import { colouringOf } from "./map/colours.ts";
  import { type Point, wholeOf } from "./map/layout.ts";
  import { lookUp } from "./map/lookup.ts";
  import type { MapMark } from "./map/scenery.ts";
  import { rangeOverTime } from "./map-data.svelte.ts";
  import { quantityOf, unitAlong } from "./places.ts";
  import SeriesPane from "./SeriesPane.svelte";
  import type { LineState } from "./state.ts";
  import StatisticsFacts from "./StatisticsFacts.svelte";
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
  const colours = $derived(colourChoice(chosen, panel.dataset));
  const log = $derived(colours.kind === "log");

  // The axis of values is the colour scale, so it holds still too.
  const values = $derived.by(() => {
    const { scale, conversion } = colouringOf(panel.dataset, range, colours);
    const [min, max] = [scale.min, scale.max].map((end) => convertBack(end, conversion));
    return { ...quantityOf(panel.dataset), log, min, max };
  });

  // Side by side, the map and the line share the axis of position.
  let around = $state.raw<Margins>({});
  const beside = $derived.by(() => {
    if (show !== "both" || !map.value) return undefined;
    const { left, right, top, bottom } = around;
    const [min, max] = (chosen.zoom ?? wholeOf(map.value))[isUpright ? "y" : "x"];
    return { margins: isUpright ? { top, bottom } : { left, right }, stretch: { min, max } };
  });

  const marks = $derived.by((): MapMark[] => {
    if (!map.value) return [];
    const { x, y } = wholeOf(map.value);
    const rule = (at: number, isUpward: boolean): MapMark => ({
      points: isUpward ? y.map((end): Point => [at, end]) : x.map((end): Point => [end, at]),
      isRule: true,
    });
    return [rule(times[frame], isUpright), ...(chosen.position === null ? [] : [rule(chosen.position, !isUpright)])];
  });

  function pick(point: Point): void {
    const [x, y] = (map.value && lookUp(map.value, point)?.at) ?? point;
    chosen.position = isUpright ? y : x;
    timeline.seek(times[nearestIndex(times, isUpright ? x : y)]);
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    exportable: () => {
      const options = colourOptions(chosen, panel.dataset, overTime.value);
      const shown = show === "line" ? { frame, xRange: undefined, yRange: undefined } : { plot: "space-time" as const };
      return exportOf(panel.title, panel.ref, {
        ...options,
        ...shown,
        overlays: chosen.contours ? ["contours"] : undefined,
      });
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
          <FieldMap
            label="{panel.title} over time"
            pictures={[picture]}
            quantity={quantityOf(panel.dataset)}
            {range}
            {colours}
            contours={chosen.contours && chosen.levels}
            {marks}
            trueAspect={false}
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
        {#snippet children({ time, axis, values: y })}
          <Plot
            label="{values.name} at the current time"
            x={{ ...outline.axes[along], ...beside?.stretch }}
            margins={beside?.margins}
            y={values}
            series={[{ name: shownTime(time), x: axis.coordinates, y, style: y.length > 60 ? "line" : "line-points" }]}
            rules={chosen.position === null ? [] : [{ x: chosen.position }]}
            vertical={isUpright}
            onpick={times.length > 1 ? (position) => (chosen.position = position) : undefined}
          />
        {/snippet}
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
  <ColourSettings {panel} {range} coloured={show !== "line"} />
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
    <StatisticsFacts source={panel.ref} quantity={panel.dataset} {times} {frame} size="length" />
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
