<!-- @component One result over time and height, or several side by side. -->
<script lang="ts">
  import { cellAxis, type DatasetInfo } from "../../../../preload/contract/model.ts";
  import { type Panel, PanelSettings, timeline } from "../../../app/index.ts";
  import { Section, Select, Toggle } from "../../../ui/index.ts";
  import ColourSettings from "../../field/ColourSettings.svelte";
  import Charts from "../charts/Charts.svelte";
  import { EXTINCTION, mapStyle } from "../charts/pictures.ts";
  import type { ResultState } from "../state.ts";
  import {
    arraysAtHeight,
    arraysAtTime,
    chosenHeight,
    hasUninformed,
    historyChart,
    layerMap,
    layerName,
    profileChart,
    rangeOf,
    type Result,
    valueNote,
  } from "./layer-charts.ts";
  import { facetLabel, smoothingNote } from "./related.ts";
  import SmoothingSettings from "./SmoothingSettings.svelte";

  interface Props {
    panel: Panel<ResultState>;
    show: "one" | "curves" | "maps" | "arrays";
    results: Result[];
    /** The panel's own result, which is among them. */
    own: Result;
    datasets: DatasetInfo[];
    /** Says how the values were smoothed. */
    smoothed: string;
  }
  const { panel, show, results, own, datasets, smoothed }: Props = $props();

  const chosen = $derived(panel.state);
  const time = $derived(own.times[timeline.frameOf(own.times)]);
  const height = $derived(chosenHeight(own, chosen));
  const range = $derived(rangeOf(results, chosen));
  const style = $derived(mapStyle(chosen, { ...panel.dataset, ...EXTINCTION }, range));

  const maps = $derived(
    results.map((each) => layerMap(each, show === "one" ? "Over time and height" : each.name, chosen, style)),
  );
  const history = $derived(historyChart(results, height));
  const overArrays = $derived(arraysAtHeight(results, height, chosen, style));

  const charts = $derived.by(() => {
    if (show === "arrays") {
      return [
        { ...arraysAtTime(results, time, chosen, style), cursor: { y: height } },
        { ...overArrays, cursor: { x: time } },
      ];
    }
    const marked = show === "curves" ? [] : maps.map((map) => ({ ...map, cursor: { x: time, y: height } }));
    if (show === "maps") return marked;
    const profile = { ...profileChart(results, time, chosen, range), rules: [{ x: height }] };
    return [...marked, profile, { ...history, cursor: time }];
  });

  const caption = $derived.by(() => {
    const marking =
      show === "curves"
        ? "Dashed"
        : !chosen.blankUninformed
          ? "Dashed in profiles"
          : show === "one"
            ? "Blank or dashed"
            : "Blank";
    const stale = datasets.filter(({ details }) => details?.stale).map((each) => facetLabel(each, "array"));
    return [
      show === "arrays" && stale.length > 0 && `Out of date: ${stale.join(", ")}.`,
      show === "one" && valueNote(own, height, time),
      results.some(hasUninformed) && `${marking}: no usable ray crosses the layer, so its value is not measured.`,
      results.some(({ atLeast }) => atLeast) &&
        "Strokes and single points: the LEDs have faded, so the smoke is at least this dense.",
      show === "one" && own.totalInterval && "The inner band is statistical; the outer one adds the budget.",
      results.some(({ informed }) => !informed) && "Which layers the rays cross is not known.",
      smoothingNote(smoothed),
      smoothed && datasets.some(({ details }) => details?.lower) && "Intervals are shown only without smoothing.",
      results.length > 1 &&
        datasets.some(({ details }) => details?.distorted) &&
        "An early LEDSA distorted some of these.",
    ]
      .filter(Boolean)
      .join(" ");
  });
  /** The doubts of every result in the picture, and not only those of the panel's own. */
  const notes = $derived([
    ...new Set([
      ...(panel.dataset.notes ?? []),
      ...datasets.flatMap(({ id, title, alert }) =>
        id === panel.datasetId
          ? []
          : (alert?.reasons ?? [])
              .filter((reason) => !panel.dataset.notes?.includes(reason))
              .map((reason) => `${title}: ${reason}`),
      ),
    ]),
  ]);
  const layers = $derived(
    Array.from(cellAxis(own.borders).coordinates, (value, layer) => ({
      value,
      label: layerName(own, layer),
    })).reverse(),
  );
  const LAYOUTS = { one: "cuts", curves: "pair", maps: "rows", arrays: "pair" } as const;
</script>

{#key show}
  <Charts
    {charts}
    smoothing={smoothed}
    layout={LAYOUTS[show]}
    title={show === "one"
      ? panel.title
      : `${panel.title}, beside the other ${show === "arrays" ? "array" : chosen.compare}s`}
    {caption}
    {notes}
    {datasets}
    bind:zoom={chosen.zoom}
  />
{/key}

<PanelSettings>
  <Section title="Layers">
    <Select label="Layer" options={layers} bind:value={() => height, (centre) => (chosen.height = centre)} />
    {#if results.some(hasUninformed)}
      <Toggle label="Blank layers without a ray" bind:checked={chosen.blankUninformed} />
    {/if}
  </Section>
  <SmoothingSettings {panel} />
  {#if show !== "curves"}<ColourSettings {panel} {range} />{/if}
</PanelSettings>
