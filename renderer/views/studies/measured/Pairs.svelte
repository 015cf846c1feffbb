<!-- @component Every column with a choice of its device, and the curves of the chosen pair. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { formatValue, labelWithUnit, prettyUnit } from "../../../../preload/contract/display.ts";
  import {
    curvesFigure,
    type MeasuredPair,
    type MeasurementComparison,
    metricConversion,
    pairColumns,
  } from "../../../../preload/contract/study-results.ts";
  import { preferences, timeline } from "../../../app/index.ts";
  import { DataTable, Plot, Select, type TableColumn } from "../../../ui/index.ts";
  import { exportableOf } from "../exports.ts";
  import { TIME } from "../words.ts";
  import Split from "../Split.svelte";
  import type { MeasuredPanel } from "../state.ts";

  type Row = MeasurementComparison["columns"][number] & { pair?: MeasuredPair };
  const { panel, result }: { panel: MeasuredPanel; result: MeasurementComparison } = $props();

  const rows: Row[] = $derived(
    result.columns.map((column) => ({ ...column, pair: result.pairs.find((pair) => pair.column === column.id) })),
  );
  const chosen = $derived(rows.find(({ id }) => id === panel.state.column) ?? rows.find(({ pair }) => pair));
  const pair = $derived(chosen?.pair);
  const devices = $derived([
    { value: null, label: "None" },
    ...panel.run.datasets
      .filter(({ kind }) => kind === "device" || kind === "hrr")
      .map(({ id, name, unit }) => ({ value: id, label: unit ? `${name} (${prettyUnit(unit)})` : name })),
  ]);
  const peak = (side: "measuredPeak" | "simulatedPeak"): Pick<TableColumn<Row>, "value" | "text"> => ({
    value: ({ pair }) => pair?.[side],
    text: ({ pair }) => formatValue(pair?.[side], metricConversion(result, pair?.unit ?? "", preferences.units)),
  });

  function pairWith(column: string, device: string | null): void {
    const others = panel.state.settings.pairs?.filter((each) => each.column !== column) ?? [];
    panel.state.settings.pairs = [...others, { column, device }];
    panel.state.column = column;
  }

  untrack(() => panel).provide({
    times: () => pair?.simulated.times,
    exportable: () =>
      exportableOf(`${result.run} pairs`, {
        figure: pair && (() => curvesFigure(result, pair ? [pair] : [])),
        columns: () => pairColumns(result, preferences.units),
      }),
  });
</script>

{#snippet deviceCell({ id, device }: Row)}
  <div class="device">
    <Select
      label="Device for {id}"
      layout="bare"
      options={devices}
      value={device}
      onchange={(value) => pairWith(id, value)}
    />
  </div>
{/snippet}

<Split>
  {#snippet list()}
    <DataTable
      label="Pairs"
      {rows}
      columns={[
        { label: "Column", value: ({ id, unit }) => labelWithUnit(id, prettyUnit(unit)) },
        { label: "Device", value: ({ device }) => device, cell: deviceCell },
        { label: `Measured ${result.settings.metric}`, ...peak("measuredPeak") },
        { label: `Simulated ${result.settings.metric}`, ...peak("simulatedPeak") },
        {
          label: "Ratio",
          value: ({ pair }) => (pair && !pair.leftOut ? pair.simulatedPeak / pair.measuredPeak : null),
        },
      ]}
      selected={(row) => row.id === chosen?.id}
      onselect={({ id }) => (panel.state.column = id)}
    />
  {/snippet}
  {#if pair}
    <Plot
      label="{pair.column} against {pair.device}"
      x={TIME}
      y={{ name: pair.group, unit: pair.unit }}
      series={[
        { name: `Measured: ${pair.column}`, x: pair.measured.times, y: pair.measured.values },
        { name: `Simulated: ${pair.device}`, x: pair.simulated.times, y: pair.simulated.values, style: "dashed" },
      ]}
      cursor={timeline.time}
      onpick={(time) => timeline.seek(time)}
    />
  {:else}
    <p class="empty muted">Choose a device for {chosen ? `“${chosen.id}”` : "a column"} to see both curves.</p>
  {/if}
</Split>

<style>
  .device {
    width: 210px;
    margin-block: -4px;
  }
  .empty {
    margin: auto;
  }
</style>
