<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import { untrack } from "svelte";
  import {
    type MapFrame,
    mapPanel,
    type MapPanel,
    panelColumns,
    quantityOf,
  } from "../../../../preload/contract/figures.ts";
  import type { AxisIndex, DatasetInfo, Vec3 } from "../../../../preload/contract/model.ts";
  import { presentSight } from "../../../../preload/contract/study-results.ts";
  import { PanelSettings, preferences, request, shownTime, shownValue, timeline } from "../../../app/index.ts";
  import type { Exportable } from "../../../export/exportable.ts";
  import { Loaded, NumberField, Placeholder, PointField, Section, Segmented, Select } from "../../../ui/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { panelsOnScreen } from "../../../ui/figure/on-screen.svelte.ts";
  import Explanation from "../Explanation.svelte";
  import Findings from "../Findings.svelte";
  import { chosenOf, datasetOptions } from "../choices.ts";
  import { exportableOf, onScreen, reportItems } from "../exports.ts";
  import type { SightPanel } from "../state.ts";
  import Tiles from "../Tiles.svelte";
  import SightPlot from "./SightPlot.svelte";

  const { panel }: { panel: SightPanel } = $props();
  const EYE_HEIGHT = 2;
  const NO_SMOKE = "Add a line such as this to its input file:\n&SLCF PBZ=2.0, QUANTITY='EXTINCTION COEFFICIENT' /";
  const PLOTS = [
    { value: "depth", label: "Depth", title: "Optical depth over time" },
    { value: "obscuration", label: "Obscuration", title: "Obscuration over time" },
    { value: "profile", label: "Profile", title: "Extinction along the line" },
  ] as const;
  const MEANINGS = {
    depth: "The optical depth is the extinction summed along the line.",
    obscuration: "The obscuration is the share of light that the smoke takes.",
    profile: "The profile is at the timeline's time.",
  };
  const rounded = (point: number[]): Vec3 => point.map((value) => Number(value.toFixed(3))) as Vec3;

  const smoke = request("studies.smoke", () => ({ run: panel.run.path }));
  const options = $derived(datasetOptions(panel.run, smoke.value?.datasets ?? []));
  const dataset = $derived(panel.run.datasets.find(({ id }) => id === chosenOf(options, panel.state.dataset)));
  const line = $derived(dataset && (panel.state.line ?? firstLine(dataset)));
  const normal: AxisIndex = $derived(dataset?.plane?.axis ?? 2);
  const settings = $derived.by(() => {
    const { massExtinction, visibilityFactor } = panel.state;
    return (
      dataset &&
      line && {
        dataset: dataset.id,
        from: line[0],
        to: line[1],
        massExtinction: massExtinction ?? undefined,
        visibilityFactor: visibilityFactor ?? undefined,
      }
    );
  });
  const sight = request("studies.sight", () => settings && { run: panel.run.path, settings });
  const outline = request("fields.outline", () => dataset && { run: panel.run.path, dataset: dataset.id });
  const frame = $derived(
    outline.value && outline.input?.dataset === dataset?.id ? timeline.frameOf(outline.value.times) : -1,
  );
  const profile = request("studies.sightProfile", () =>
    settings && outline.value && frame >= 0 && panel.state.plot === "profile"
      ? { run: panel.run.path, settings, time: outline.value.times[frame] }
      : null,
  );
  const part = $derived(
    dataset &&
      line && {
        run: panel.run.path,
        dataset: dataset.id,
        selection: dataset.plane ? {} : { plane: { axis: normal, position: line[0][normal] } },
      },
  );
  const frames = request("fields.frames", () => (part && frame >= 0 ? { ...part, frames: [frame] } : null));
  const shownAt = $derived(frames.value?.[0] ? `, at ${shownTime(frames.value[0].time)}` : "");
  const section = request("fields.section", () => part);
  const range = request("fields.range", () => part && { ...part, quick: true });
  const presentation = $derived(sight.value && presentSight(sight.value, preferences.units));

  /** Across the data, at eye height or in its plane. */
  function firstLine({ bounds, plane }: DatasetInfo): [Vec3, Vec3] {
    const { min, max } = bounds ?? { min: [0, 0, 0], max: [1, 1, 1] };
    const along = plane?.axis === 0 ? 1 : 0;
    const end = (share: number): Vec3 => {
      const point = min.map((low, axis) => low + (axis === along ? share : 0.625) * (max[axis] - low));
      if (min[2] + EYE_HEIGHT < max[2]) point[2] = min[2] + EYE_HEIGHT;
      return rounded(plane ? point.with(plane.axis, plane.position) : point);
    };
    return [end(0.05), end(0.95)];
  }

  const inPlane = (point: Vec3): [number, number] => point.toSpliced(normal, 1) as [number, number];

  function aspectOf({ bounds }: DatasetInfo): number {
    const [across, up] = bounds ? inPlane(bounds.max).map((end, i) => end - inPlane(bounds.min)[i]) : [1, 1];
    return across / up;
  }

  function draw(...ends: [number, number][]): void {
    const [from, to] = ends.map((end, i) => rounded(end.toSpliced(normal, 0, line?.[i][normal] ?? 0)));
    panel.state.line = [from, to];
  }

  function moveNearerEnd(ends: [number, number][], point: [number, number]): void {
    const [eye, target] = ends.map(([x, y]) => Math.hypot(x - point[0], y - point[1]));
    draw(...ends.with(Number(target < eye), point));
  }

  function chooseDataset(id: string): void {
    const plane = panel.run.datasets.find((each) => each.id === id)?.plane;
    if (plane)
      panel.state.line =
        line && plane.axis === normal
          ? [rounded(line[0].with(normal, plane.position)), rounded(line[1].with(normal, plane.position))]
          : null;
    else panel.state.line = line ?? null;
    panel.state.dataset = id;
  }

  function smokeMap(picture: MapFrame, of: DatasetInfo, ends: Vec3[], title: string): MapPanel {
    const map = mapPanel(
      { picture, section: section.value },
      { ...quantityOf(of), range: range.value ?? picture.range },
    );
    const mark = { type: "mark", points: ends.map(inPlane), labels: ["Eye", "Target"] } as const;
    return { ...map, title, overlays: [...(map.overlays ?? []), mark] };
  }

  function exportable(): Exportable | null {
    if (!presentation) return null;
    const { figures, tables } = presentation;
    return exportableOf(`${panel.run.name} line of sight`, {
      figure: onScreen(panel, { ...figures[0].figure, columns: dataset && aspectOf(dataset) < 2 ? 2 : 1 }),
      columns: () =>
        panel.state.plot === "profile"
          ? panelsOnScreen(panel)
              .slice(-1)
              .flatMap((plot) => panelColumns(plot))
          : tables[0].columns,
    });
  }

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} line of sight`, sight.input && { sight: sight.input }),
    times: () => outline.value?.times,
    exportable,
  });
</script>

<Loaded from={smoke}>
  {#if dataset && line}
    <Findings lines={presentation?.summary.toReversed() ?? []} warnings={presentation?.warnings ?? []} />
    <Tiles
      leadAspect={aspectOf(dataset)}
      tiles={[
        { title: `Smoke at ${"xyz"[normal]} = ${shownValue(line[0][normal], "m")}${shownAt}` },
        PLOTS.find(({ value }) => value === panel.state.plot) ?? PLOTS[0],
      ]}
    >
      {#snippet children({ title }, index)}
        {#if index === 0}
          <Loaded from={frames}>
            {#snippet children(pictures)}
              <Maps
                label={dataset.title}
                panels={[smokeMap(pictures[0], dataset, line, title)]}
                handles={line.map(inPlane)}
                onmove={(end, point) => draw(...line.map(inPlane).with(end, point))}
                online={draw}
                onpick={(point) => moveNearerEnd(line.map(inPlane), point)}
              />
            {/snippet}
          </Loaded>
        {:else}
          <Loaded from={sight}>
            {#snippet children(result)}<SightPlot
                sight={result}
                profile={profile.value}
                plot={panel.state.plot}
                {title}
              />{/snippet}
          </Loaded>
        {/if}
      {/snippet}
    </Tiles>
    <Explanation>
      Drag in the map, or press L there, to draw a line; drag an end, or click near it, to move it. {MEANINGS[
        panel.state.plot
      ]}
    </Explanation>
  {:else}
    <Placeholder icon={Eye} title="This run wrote no smoke" message={NO_SMOKE} />
  {/if}
</Loaded>

{#if dataset && line}
  <PanelSettings>
    <Section title="Line">
      <Select label="Smoke from" layout="above" {options} value={dataset.id} onchange={chooseDataset} />
      <PointField label="Eye" value={line[0]} onchange={(point) => (panel.state.line = [point, line[1]])} />
      <PointField label="Target" value={line[1]} onchange={(point) => (panel.state.line = [line[0], point])} />
      <Segmented label="Plot" layout="above" options={PLOTS} bind:value={panel.state.plot} />
    </Section>
    <Section title="Constants">
      <NumberField
        label="Mass extinction"
        unit="m2/kg"
        positive
        optional
        placeholder={smoke.value?.massExtinction}
        bind:value={panel.state.massExtinction}
      />
      <NumberField
        label="Factor C"
        positive
        optional
        placeholder={sight.value?.settings.visibilityFactor}
        hint="A sign is seen while the optical depth stays below C: 3 if it reflects light, 8 if it emits it."
        bind:value={panel.state.visibilityFactor}
      />
    </Section>
  </PanelSettings>
{/if}
