<!-- @component A field along a line, at each time that the map shows. -->
<script lang="ts">
  import type { FieldOutline, FieldRef } from "../../../preload/contract/fields.ts";
  import {
    type ExportOptions,
    inSightOf,
    limitOption,
    plotPanel,
    plotZoomOptions,
    profileAxis,
    quantityOf,
    type Stretch,
  } from "../../../preload/contract/figures.ts";
  import type { AxisIndex, DatasetInfo, Vec3 } from "../../../preload/contract/model.ts";
  import { preferences, request, shownTime } from "../../app/index.ts";
  import type { Exportable } from "../../export/exportable.ts";
  import { Loaded, Plot } from "../../ui/index.ts";
  import DetailPane from "./DetailPane.svelte";
  import { exportOf } from "./export-request.ts";
  import { placeText } from "./places.ts";

  interface Props {
    source: FieldRef;
    dataset: DatasetInfo;
    outline: FieldOutline;
    line: { from: Vec3; to: Vec3 };
    frames: number[];
    /** Across and up in the picture. */
    axes: readonly AxisIndex[];
    log: boolean;
    /** In the stored unit. */
    limit: number | null;
    /** How an export is told these frames. */
    when: (frames: number[]) => ExportOptions;
    onclose: () => void;
  }
  const { source, dataset, outline, line, frames, axes, log, limit, when, onclose }: Props = $props();

  const profiles = request("fields.profiles", () => ({ ...source, ...line, frames }));
  const { from, to } = $derived(profiles.input ?? line);
  const abscissa = $derived(profileAxis(outline.axes, axes, from, to));
  const lines = $derived(
    (profiles.value ?? []).map(({ time, distances, values }) => ({
      name: profiles.input?.average ? "Average" : shownTime(time),
      quantity: quantityOf(dataset),
      ...abscissa.along(distances, values),
    })),
  );
  let zoom = $state<Stretch | null>(null);
  let hidden = $state<readonly string[]>([]);
  const options = $derived({
    scale: log ? ("log" as const) : ("linear" as const),
    units: preferences.units,
    limit: limitOption(limit, quantityOf(dataset), preferences.units),
  });
  const plot = $derived(plotPanel(abscissa, lines, options, hidden));

  // A zoom means nothing on another line.
  const ends = $derived([from, to].join());
  $effect.pre(() => {
    void ends;
    zoom = null;
  });

  function describe(): Exportable | null {
    const [shown, colours] = inSightOf(profiles.input?.frames ?? [], plot);
    if (shown.length === 0) return null;
    const zoomed = plotZoomOptions(zoom, plot.vertical);
    const saved = exportOf(`${dataset.title}, profile`, source, {
      from,
      to,
      ...when(shown),
      ...options,
      ...colours,
      ...zoomed,
    });
    return { ...saved, time: outline.times[shown[0]] };
  }

  const detail = $derived(
    `${lines.length === 1 ? `${lines[0].name} · ` : ""}A: ${placeText(outline, axes, from)} · B: ${placeText(outline, axes, to)}`,
  );
</script>

<DetailPane name="Profile" {detail} {onclose} {describe}>
  <Loaded from={profiles}>
    <Plot label="{quantityOf(dataset).name} along the line" {...plot} bind:zoom bind:hidden />
  </Loaded>
</DetailPane>
