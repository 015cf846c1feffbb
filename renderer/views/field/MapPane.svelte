<!-- @component A flat part of a field in a panel: its map, the plots that go with it, and their settings. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { dataRange } from "../../../preload/contract/display.ts";
  import type { FieldOutline, FieldRef, MapFrame } from "../../../preload/contract/fields.ts";
  import {
    colourKey,
    inPicture,
    inSpace,
    lookUp,
    mapOptions,
    mapPanel,
    type MapSource,
    type Point,
    quantityOf,
    SWITCHED_OVERLAYS,
    timeLabel,
    wholeOf,
    zoomOptions,
  } from "../../../preload/contract/figures.ts";
  import { type AxisIndex, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, preferences, shownTime } from "../../app/index.ts";
  import { windowIn } from "../../ui/figure/map/layout.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import { Loaded, Toolbar } from "../../ui/index.ts";
  import { exportOf, timeOptions } from "./export-request.ts";
  import { mapData } from "./map-data.svelte.ts";
  import MapSettings from "./MapSettings.svelte";
  import { coordinateText, rounded } from "./places.ts";
  import ProfilePane from "./ProfilePane.svelte";
  import SeriesPane from "./SeriesPane.svelte";
  import { type MapState, MOST_POINTS } from "./state.ts";
  import { projectStyles } from "./styles.svelte.ts";
  import Summary from "./Summary.svelte";

  interface Props {
    panel: Panel<MapState>;
    outline: FieldOutline;
    selection: FieldRef["selection"];
    /** Controls that choose the selection. */
    tools?: Snippet;
    settings?: Snippet;
  }
  const { panel, outline, selection, tools, settings }: Props = $props();

  // svelte-ignore state_referenced_locally
  const data = mapData(
    panel,
    () => outline,
    () => selection,
  );
  const chosen = $derived(panel.state);
  const quantity = $derived(quantityOf(panel.dataset));
  const { times } = $derived(outline);
  const picture = $derived(data.pictures.value?.[0]);
  const shownRange = $derived(dataRange((data.pictures.value ?? []).flatMap(({ range }) => Object.values(range))));
  const range = $derived(data.range ?? shownRange);
  const options = $derived(mapOptions(chosen, quantity, preferences.units));
  const styles = projectStyles(() => panel.run.path);
  const colours = $derived(colourKey({ ...panel.dataset, ...quantity }, range, options, styles.value));
  const [across, up, normal] = $derived<AxisIndex[]>(picture?.axes ?? [0, 1, 2]);
  const inPlane = $derived([across, up]);
  const naming = $derived(selection?.facing || selection?.plane ? ([0, 1, 2] as const) : inPlane);
  const vector = $derived.by(() => {
    const component = data.hasVectors && panel.run.datasets.find(({ id }) => id === panel.dataset.vector?.[across]);
    return component ? { name: component.name, unit: component.unit, speed: data.speed ?? 0 } : undefined;
  });
  const sourceOf = (shown: MapFrame): MapSource => ({ picture: shown, quantity, section: data.section, vector });
  const panels = $derived(
    (data.pictures.value ?? []).map((shown) => ({
      ...mapPanel(sourceOf(shown), colours, options),
      title: timeLabel(times, nearestIndex(times, shown.time)),
      blank: selection?.facing ? "covered or open" : undefined,
    })),
  );

  function factsOf(first: MapFrame): string[] {
    const [start, end] = [times[0], times[times.length - 1]];
    const [from, to] = [Math.max(start, chosen.average[0] ?? start), Math.min(end, chosen.average[1] ?? end)];
    const { min, max } = dataRange(first.blocks.map(({ depth }) => depth));
    const [low, high] = [min, max].map((depth) => coordinateText(outline, normal, depth));
    const hasDepth = selection?.plane || first.blocks[0].mesh !== undefined;
    const where = low === high ? low : `${low} to ${high.split("= ")[1]}, by mesh`;
    const when = data.show === "average" ? [`Average from ${shownTime(from)} to ${shownTime(to)}`] : [];
    return hasDepth ? [...when, where] : when;
  }

  function placed(shown: MapFrame, point: Point): Vec3 {
    const { x, y } = chosen.zoom ?? wholeOf(shown);
    return inSpace(shown, [rounded(point[0], x), rounded(point[1], y)]);
  }

  /** A place that was chosen in another plane, or on the other side of a border, follows what the map shows now. */
  function onMap(point: Vec3): Vec3 {
    return picture ? inSpace(picture, inPicture(picture, point)) : point;
  }

  function pick(shown: MapFrame, point: Point, adding: boolean): void {
    const sample = lookUp(shown, point);
    const place = sample ? inSpace(shown, sample.at) : placed(shown, point);
    chosen.points = [...(adding ? chosen.points.slice(1 - MOST_POINTS) : []), place];
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    times: () => (data.show === "frame" || chosen.points.length > 0 ? times : undefined),
    exportable: () =>
      picture
        ? exportOf(panel.title, data.part, {
            ...timeOptions(data.show, data.frames, chosen, times),
            ...options,
            ...zoomOptions(windowIn(wholeOf(picture), chosen.zoom)),
            overlays: options.overlays?.filter((name) => SWITCHED_OVERLAYS[name].isOffered(sourceOf(picture))),
          })
        : null,
  });
</script>

{#if tools}<Toolbar label="What the map shows">{@render tools()}</Toolbar>{/if}

<div class="above">
  <Loaded from={data.pictures}>
    {#snippet children(pictures)}
      <Maps
        label="Map of {panel.title}"
        {panels}
        bind:zoom={chosen.zoom}
        onpick={(point, adding) => pick(pictures[0], point, adding)}
        online={(from, to) => (chosen.line = { from: placed(pictures[0], from), to: placed(pictures[0], to) })}
      />
      {#if !colours.classes}<Summary
          dataset={panel.dataset}
          facts={factsOf(pictures[0])}
          axes={[pictures[0].blocks[0].x, pictures[0].blocks[0].y]}
          range={shownRange}
          thinning={pictures[0].thinning}
        />{/if}
    {/snippet}
  </Loaded>
</div>

{#if picture && (chosen.points.length > 0 || chosen.line)}
  {@const shared = { dataset: panel.dataset, outline, log: colours.kind === "log" }}
  <div class="below">
    {#if chosen.points.length > 0}
      <SeriesPane
        {...shared}
        source={data.part}
        points={chosen.points.map(onMap)}
        axes={naming}
        onclose={() => (chosen.points = [])}
      />
    {/if}
    {#if chosen.line}
      <ProfilePane
        {...shared}
        source={data.drawn}
        line={{ from: onMap(chosen.line.from), to: onMap(chosen.line.to) }}
        frames={data.frames}
        axes={inPlane}
        when={(frames) => timeOptions(data.show, frames, chosen, times)}
        onclose={() => (chosen.line = null)}
      />
    {/if}
  </div>
{/if}

<PanelSettings>
  {@render settings?.()}
  {#if picture}<MapSettings {panel} {outline} {data} source={sourceOf(picture)} {range} {styles} />{/if}
</PanelSettings>

<style>
  .above {
    display: flex;
    flex: 3;
    flex-direction: column;
    min-height: 130px;
  }
  .below {
    display: flex;
    flex: 2;
    min-height: 155px;
  }
</style>
