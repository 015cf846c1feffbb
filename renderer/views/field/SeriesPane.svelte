<!-- @component A field at points, over time. -->
<script lang="ts">
  import type { FieldOutline, FieldRef } from "../../../preload/contract/fields.ts";
  import {
    inSightOf,
    limitOption,
    plotPanel,
    plotZoomOptions,
    pointName,
    quantityOf,
    type Stretch,
    TIME,
  } from "../../../preload/contract/figures.ts";
  import { type AxisIndex, type DatasetInfo, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { preferences, request, shownMeasure, timeline } from "../../app/index.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import { Loaded, Plot } from "../../ui/index.ts";
  import DetailPane from "./DetailPane.svelte";
  import { exportOf } from "./export-request.ts";
  import { placeText } from "./places.ts";

  interface Props {
    source: FieldRef;
    dataset: DatasetInfo;
    outline: FieldOutline;
    points: Vec3[];
    /** Those that name a place. */
    axes: readonly AxisIndex[];
    log: boolean;
    /** In the stored unit. */
    limit?: number | null;
    onclose?: () => void;
  }
  const { source, dataset, outline, points, axes, log, limit = null, onclose }: Props = $props();

  const probed = request("fields.probe", () => ({ ...source, points }));
  const lines = $derived.by(() => {
    const { times = [], series = [] } = probed.value ?? {};
    return series.map(({ at, values }, i) => ({
      name: `${series.length > 1 ? `${i + 1}: ` : ""}${pointName(dataset, outline.axes, at, preferences.units)}`,
      at,
      x: times,
      y: values,
      quantity: quantityOf(dataset),
    }));
  });
  let zoom = $state<Stretch | null>(null);
  let hidden = $state<readonly string[]>([]);
  const options = $derived({
    scale: log ? ("log" as const) : undefined,
    units: preferences.units,
    limit: limitOption(limit, quantityOf(dataset), preferences.units),
  });
  const plot = $derived(plotPanel(TIME, lines, options, hidden));

  function describe(): Exportable | null {
    const [at, colours] = inSightOf(probed.input?.points ?? [], plot);
    if (at.length === 0) return null;
    return exportOf(`${dataset.title}, time series`, source, { at, ...options, ...colours, ...plotZoomOptions(zoom) });
  }

  // A narrow pane cuts the end off, so the values go first.
  const detail = $derived.by(() => {
    const values = lines.map(({ x, y }) => shownMeasure(y[nearestIndex(x, timeline.time)], dataset));
    if (values.length !== 1) return values.map((value, i) => `${i + 1}: ${value}`).join(" · ");
    return `${values[0]} at ${placeText(outline, axes, lines[0].at)}`;
  });
</script>

<DetailPane name="Time series" {detail} {onclose} {describe}>
  <Loaded from={probed}>
    <Plot
      label="{quantityOf(dataset).name} over time"
      {...plot}
      bind:zoom
      bind:hidden
      cursor={timeline.time}
      onpick={(time) => timeline.seek(time)}
    />
  </Loaded>
</DetailPane>
