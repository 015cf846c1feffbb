<!-- @component The fields by how much they differ, and maps of the chosen one at the timeline's time. -->
<script lang="ts">
  import Crosshair from "@lucide/svelte/icons/crosshair";
  import Layers from "@lucide/svelte/icons/layers";
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../../preload/contract/figures.ts";
  import type { MapWindow } from "../../../../preload/contract/figures.ts";
  import type { AxisIndex, Plane } from "../../../../preload/contract/model.ts";
  import {
    differenceFigure,
    differencePanels,
    briefFieldColumns,
    fieldColumns,
    type RunComparison,
    runsFrame,
  } from "../../../../preload/contract/study-results.ts";
  import { preferences, request, shownPoint, shownTime, timeline } from "../../../app/index.ts";
  import { Button, Loaded, Notice, NumberField, Placeholder, Segmented, Toolbar } from "../../../ui/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { projectStyles } from "../../field/styles.svelte.ts";
  import ColumnsTable from "../ColumnsTable.svelte";
  import { exportableOf, onScreen } from "../exports.ts";
  import Split from "../Split.svelte";
  import type { RunsPanel } from "../state.ts";
  import Tiles from "../Tiles.svelte";
  import FieldLines from "./FieldLines.svelte";

  const { panel, result }: { panel: RunsPanel; result: RunComparison } = $props();
  const AXES = ([0, 1, 2] as const).map((value) => ({ value, label: "xyz"[value] }));
  const MAPS = [
    { value: "difference", label: "A − B" },
    { value: "both", label: "A and B" },
    { value: "all", label: "All three" },
  ] as const;
  const TILES = { difference: [2], both: [0, 1], all: [0, 1, 2] };

  let zoom = $state<MapWindow | null>(null);
  const row = $derived(
    Math.max(
      0,
      result.fields.findIndex(({ a }) => a === panel.state.field),
    ),
  );
  const field = $derived(result.fields.at(row));
  // Time and place are given for the chosen one alone, which leaves room for the long names.
  const columns = $derived(briefFieldColumns(result, preferences.units));
  const dataset = $derived(panel.run.datasets.find(({ id }) => id === field?.a));
  const spans = $derived(dataset?.spans?.length ?? 0);
  const through = (axis: AxisIndex): Plane => ({ axis, position: field?.at?.[axis] ?? 0 });
  const plane = $derived(panel.state.plane ?? through(1));
  const outline = request("fields.outline", () => field && { run: panel.run.path, dataset: field.a });
  const time = $derived(outline.value?.times[timeline.frameOf(outline.value.times)]);
  const maps = request("studies.differencePictures", () =>
    field && spans > 1 && time !== undefined
      ? {
          runs: [result.sources[0].path, result.sources[1].path],
          datasets: [field.a, field.b],
          timeShift: result.settings.timeShift,
          time,
          plane,
        }
      : null,
  );
  const styles = projectStyles(() => panel.run.path);
  /** The one that the maps belong to, while the next loads. */
  const shown = $derived(result.fields.find(({ a }) => a === maps.input?.datasets[0]));

  function choose(index: number): void {
    const { a, time } = result.fields[index];
    [panel.state.field, panel.state.plane, zoom] = [a, null, null];
    timeline.seek(time);
  }

  let listing = $state<ReturnType<typeof ColumnsTable>>();
  const listed = (saved: CsvColumn[]): CsvColumn[] => listing?.inListedOrder(saved) ?? saved;

  untrack(() => panel).provide({
    times: () => outline.value?.times,
    exportable() {
      const words =
        shown && maps.value
          ? differenceFigure(result, shown, { ...maps.value, styles: styles.value })
          : { ...runsFrame(result), subtitle: field?.title };
      return exportableOf(`${result.names.join(" and ")} fields`, {
        figure: onScreen(panel, words),
        columns: () => listed(fieldColumns(result, preferences.units)),
      });
    },
  });
</script>

{#if field}
  <Split share="30%">
    {#snippet list()}<ColumnsTable
        bind:this={listing}
        label="Fields"
        {columns}
        selected={row}
        onselect={choose}
      />{/snippet}
    <Toolbar label="Maps">
      {#if spans > 1}<div class="wide">
          <Segmented label="Maps" layout="bare" options={MAPS} bind:value={panel.state.maps} />
        </div>{/if}
      {#if spans === 3}
        <div>
          <Segmented
            label="Cut across"
            layout="bare"
            options={AXES}
            value={plane.axis}
            onchange={(axis) => (panel.state.plane = through(axis))}
          />
        </div>
        <div>
          <NumberField
            label="Position of the cut"
            layout="bare"
            unit="m"
            value={plane.position}
            onchange={(position) => (panel.state.plane = { ...plane, position })}
          />
        </div>
      {/if}
      {#if field.at && field.largest !== 0}
        {@const at = spans === 1 ? field.at.filter((_, axis) => dataset?.spans?.[0] === axis) : field.at}
        <Button icon={Crosshair} onclick={() => choose(row)}>Go to the largest</Button>
        <span class="small muted numeric">{shownTime(field.time)}, at {shownPoint(at)}</span>
      {/if}
    </Toolbar>
    {#if spans > 1}
      {#if styles.error}<Notice tone="danger">{styles.error}</Notice>{/if}
      <Loaded from={maps}>
        {#snippet children(pictures)}
          {#if shown}
            <Tiles
              tiles={differencePanels(shown, { ...pictures, styles: styles.value }).filter((_, i) =>
                TILES[panel.state.maps].includes(i),
              )}
            >
              {#snippet children(map)}<Maps label="{shown.title}: {map.title}" panels={[map]} bind:zoom />{/snippet}
            </Tiles>
          {/if}
        {/snippet}
      </Loaded>
    {:else if dataset && spans === 1 && time !== undefined}
      <FieldLines {result} {field} {dataset} {time} />
    {/if}
  </Split>
{:else}
  <Placeholder
    icon={Layers}
    title="No field in common"
    message={panel.run.kind === "ledsa"
      ? "Both experiments must be solved for the same array and channel."
      : "Fields are matched by their quantity and plane."}
  />
{/if}

<style>
  div {
    width: 110px;
  }
  .wide {
    width: 240px;
  }
</style>
