<!-- @component A flat part of a field in a panel: its map, the plots that go with it, and their settings. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { dataRange, joinRanges } from "../../../preload/contract/display.ts";
  import type { FieldOutline, FieldRef, MapFrame } from "../../../preload/contract/fields.ts";
  import {
    colourKey,
    inPicture,
    inSpace,
    lookUp,
    mapNames,
    mapOptions,
    mapPanel,
    type MapSource,
    type OverlayName,
    parseLabel,
    type Point,
    quantityOf,
    spellLabel,
    SWITCHED_OVERLAYS,
    timeLabel,
    wholeOf,
    zoomOptions,
  } from "../../../preload/contract/figures.ts";
  import { type AxisIndex, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, preferences, project, shownTime } from "../../app/index.ts";
  import { steady } from "../../app/steady.svelte.ts";
  import { windowIn } from "../../ui/figure/map/layout.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import { Loaded, Notice, Toolbar } from "../../ui/index.ts";
  import { exportOf, timeOptions } from "./export-request.ts";
  import { mapData } from "./map-data.svelte.ts";
  import MapSettings from "./MapSettings.svelte";
  import { otherRuns } from "./other-runs.svelte.ts";
  import OtherRunsSettings from "./OtherRunsSettings.svelte";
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
  // svelte-ignore state_referenced_locally
  const others = otherRuns(panel, data, () => times);
  const isAlone = $derived(others.value.length === 0);
  const runs = $derived([
    { ref: data.part, times, section: data.section, range: data.range, pictures: data.pictures.value ?? [] },
    ...others.value,
  ]);
  const shownRange = $derived(joinRanges(runs.flatMap(({ pictures }) => pictures.map(({ range }) => range))));
  const steadyRange = steady(() => (data.range ? joinRanges(runs.map((run) => run.range ?? shownRange)) : shownRange));
  const { value: range } = $derived(steadyRange);
  const options = $derived(mapOptions(chosen, quantity, preferences.units));
  const styles = projectStyles(() => panel.run.path);
  const colours = $derived(colourKey({ ...panel.dataset, ...quantity }, range, options, styles.value));
  const [across, up, normal] = $derived<AxisIndex[]>(picture?.axes ?? [0, 1, 2]);
  const inPlane = $derived([across, up]);
  const naming = $derived(selection?.facing || selection?.plane ? ([0, 1, 2] as const) : inPlane);
  const vector = $derived.by(() => {
    const component = data.hasVectors && panel.run.datasets.find(({ id }) => id === panel.dataset.vector?.[across]);
    const speed = Math.max(data.speed ?? 0, ...others.value.map((other) => other.speed));
    return component ? { name: component.name, unit: component.unit, speed } : undefined;
  });
  const sourceOf = (shown: MapFrame, section = data.section): MapSource => ({
    picture: shown,
    quantity,
    section,
    vector,
  });
  const names = $derived(
    mapNames(
      runs.map(({ ref }) => ({
        run: isAlone ? undefined : project.label(project.run(ref.run) ?? panel.run),
        dataset: project.dataset(ref) ?? panel.dataset,
      })),
    ),
  );
  const panels = $derived(
    runs[0].pictures.flatMap((_, step) =>
      runs.flatMap(({ pictures, section, times: own }, index) =>
        pictures.slice(step, step + 1).map((shown) => ({
          ...mapPanel(sourceOf(shown, section), colours, options),
          title: [names[index], data.show !== "average" && timeLabel(own, nearestIndex(own, shown.time))]
            .filter(Boolean)
            .join(", "),
          blank: selection?.facing ? "covered or open" : undefined,
        })),
      ),
    ),
  );
  const labels = $derived(chosen.labels.flatMap((label) => parseLabel(label) ?? []));

  function factsOf(first: MapFrame): string[] {
    const [start, end] = [times[0], times[times.length - 1]];
    const [from, to] = [Math.max(start, chosen.average[0] ?? start), Math.min(end, chosen.average[1] ?? end)];
    const { min, max } = dataRange(first.blocks.map(({ depth }) => depth));
    const [low, high] = [min, max].map((depth) => coordinateText(outline, normal, depth));
    const hasDepth = selection?.plane || first.blocks[0].mesh !== undefined;
    const where = low === high ? low : `${low} to ${high.split("= ")[1]}, by mesh`;
    const when = data.show === "average" ? [`Average from ${shownTime(from)} to ${shownTime(to)}`] : [];
    return hasDepth && isAlone ? [...when, where] : when;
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
    exportable() {
      if (!picture) return null;
      const isOffered = (name: OverlayName): boolean =>
        runs.some(({ section }) => SWITCHED_OVERLAYS[name].isOffered(sourceOf(picture, section)));
      // Runs have their own numbers of frames, so several are asked for by time.
      const show = data.show === "frame" && !isAlone ? "grid" : data.show;
      const all = {
        ...timeOptions(show, data.frames, chosen, times),
        ...options,
        ...zoomOptions(windowIn(wholeOf(picture), chosen.zoom)),
        overlays: options.overlays?.filter(isOffered),
      };
      const time = show === "frame" ? times[data.frames[0]] : undefined;
      return {
        ...exportOf(
          panel.title,
          data.part,
          all,
          others.value.map(({ ref }) => ref),
        ),
        time,
      };
    },
  });
</script>

{#if tools}<Toolbar label="What the map shows">{@render tools()}</Toolbar>{/if}

<div class="above">
  {#each others.faults as fault (fault)}<Notice tone="warning">{fault}</Notice>{/each}
  <Loaded from={data.pictures}>
    {#snippet children(pictures)}
      <Maps
        label="Map of {panel.title}"
        {panels}
        bind:zoom={chosen.zoom}
        handles={labels.map(({ at }) => inPicture(pictures[0], at))}
        onmove={(index, to) =>
          (chosen.labels = labels.with(index, { ...labels[index], at: placed(pictures[0], to) }).map(spellLabel))}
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
  {#if !isAlone}<p class="small muted">Below: {names[0]} only.</p>{/if}
  <div class="below">
    {#if chosen.points.length > 0}
      <SeriesPane
        {...shared}
        source={data.part}
        points={chosen.points.map(onMap)}
        axes={naming}
        limit={chosen.limit}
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
        limit={chosen.limit}
        when={(frames) => timeOptions(data.show, frames, chosen, times)}
        onclose={() => (chosen.line = null)}
      />
    {/if}
  </div>
{/if}

<PanelSettings>
  {@render settings?.()}
  {#if picture}<MapSettings {panel} {outline} {data} source={sourceOf(picture)} {range} {styles} />{/if}
  <OtherRunsSettings {panel} />
</PanelSettings>

<style>
  .above {
    display: flex;
    flex: 3;
    flex-direction: column;
    min-height: 130px;
  }
  p {
    padding: 0 var(--space-3);
  }
  .below {
    display: flex;
    flex: 2;
    min-height: 155px;
  }
</style>
