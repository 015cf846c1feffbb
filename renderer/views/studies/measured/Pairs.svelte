<!-- @component Every column with a choice of its unit and its device, and the curves of the chosen pair. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { formatValue, prettyUnit } from "../../../../preload/contract/display.ts";
  import {
    curvePanel,
    measuredFrame,
    type MeasuredPair,
    type MeasurementComparison,
    metricConversion,
    pairColumns,
    profileColumns,
  } from "../../../../preload/contract/study-results.ts";
  import { preferences, timeline } from "../../../app/index.ts";
  import { Button, DataTable, Plot, Select, type TableColumn, TextField } from "../../../ui/index.ts";
  import { sortedRows, type TableSort } from "../../../ui/sorted-rows.ts";
  import { exportableOf, onScreen } from "../exports.ts";
  import Split from "../Split.svelte";
  import type { MeasuredPanel } from "../state.ts";
  import { setColumnUnit } from "./column-units.ts";

  type Row = MeasurementComparison["columns"][number] & { pair?: MeasuredPair };
  const { panel, result }: { panel: MeasuredPanel; result: MeasurementComparison } = $props();

  const rows: Row[] = $derived(
    result.columns.map((column) => ({ ...column, pair: result.pairs.find((pair) => pair.column === column.id) })),
  );
  const chosen = $derived(rows.find(({ id }) => id === panel.state.column) ?? rows.find(({ pair }) => pair));
  const pair = $derived(chosen?.pair);
  const optionsOf = (kinds: string[]): { value: string | null; label: string }[] => {
    const datasets = panel.run.datasets.filter(({ kind }) => kinds.includes(kind));
    const namesakes = Map.groupBy(datasets, ({ name }) => name);
    return [
      { value: null, label: "None" },
      ...datasets.map(({ id, name, title, unit }) => {
        const label = namesakes.get(name)?.length === 1 ? name : title;
        return { value: id, label: unit ? `${label} (${prettyUnit(unit)})` : label };
      }),
    ];
  };
  const devices = $derived(optionsOf(["device", "hrr"]));
  const lineDevices = $derived(optionsOf(["line"]));
  const reason = $derived(result.notCompared.find(({ name }) => name === chosen?.id)?.reason);
  const peak = (side: "measuredPeak" | "simulatedPeak"): Pick<TableColumn<Row>, "value" | "text"> => ({
    value: ({ pair }) => pair?.[side],
    text: ({ pair }) => formatValue(pair?.[side], metricConversion(result, pair?.unit ?? "", preferences.units)),
  });
  const columns: TableColumn<Row>[] = $derived([
    { label: "Column", value: ({ id }) => id },
    { label: "Unit", value: ({ unit }) => unit, cell: unitCell },
    { label: "Device", value: ({ device }) => device, cell: deviceCell },
    { label: `Measured ${result.settings.metric}`, ...peak("measuredPeak") },
    { label: `Simulated ${result.settings.metric}`, ...peak("simulatedPeak") },
    {
      label: "Ratio",
      value: ({ pair }) => (pair && !pair.leftOut ? pair.simulatedPeak / pair.measuredPeak : null),
    },
  ]);
  let sort = $state<TableSort | null>(null);

  function pairWith(column: string, device: string | null): void {
    const others = panel.state.settings.pairs?.filter((each) => each.column !== column) ?? [];
    panel.state.settings.pairs = [...others, { column, device }];
    panel.state.column = column;
  }

  function setUnit(column: string, unit: string): void {
    setColumnUnit(panel.state.settings, column, unit);
    panel.state.column = column;
  }

  untrack(() => panel).provide({
    times: () => (pair?.profile ? undefined : pair?.simulated.times),
    exportable: () =>
      exportableOf(`${result.run} pairs`, {
        figure: onScreen(panel, measuredFrame(result)),
        columns() {
          const pairs = sort ? sortedRows(rows, columns, sort).flatMap((row) => row.pair ?? []) : result.pairs;
          return (pair?.profile ? profileColumns : pairColumns)({ ...result, pairs }, preferences.units);
        },
      }),
  });
</script>

{#snippet unitCell({ id, unit }: Row)}
  <div class="unit">
    <TextField
      label="Unit of {id}"
      layout="bare"
      placeholder="not stated"
      value={unit}
      onchange={(text) => setUnit(id, text.trim())}
    />
  </div>
{/snippet}

{#snippet deviceCell({ id, device, offers, along }: Row)}
  <div class="device">
    <Select
      label="Device for {id}"
      layout="bare"
      options={along ? lineDevices : devices}
      value={device}
      onchange={(value) => pairWith(id, value)}
    />
    {#each offers as offer (offer.id)}
      <Button onclick={() => pairWith(id, offer.id)}>
        Accept “{panel.run.datasets.find((each) => each.id === offer.id)?.title ?? offer.name}”
      </Button>
    {/each}
  </div>
{/snippet}

<Split>
  {#snippet list()}
    <DataTable
      label="Pairs"
      {rows}
      {columns}
      bind:sort
      selected={(row) => row.id === chosen?.id}
      onselect={({ id }) => (panel.state.column = id)}
    />
  {/snippet}
  {#if pair?.span}
    <Plot
      label="{pair.column} against {pair.device}"
      {...curvePanel(pair, true)}
      cursor={pair.profile ? undefined : timeline.time}
      onpick={pair.profile ? undefined : (time) => timeline.seek(time)}
    />
  {:else if chosen && reason}
    <p class="empty muted">“{chosen.id}” is not compared: {reason}.</p>
  {:else}
    <p class="empty muted">Choose a device for {chosen ? `“${chosen.id}”` : "a column"} to see both curves.</p>
  {/if}
</Split>

<style>
  .unit {
    width: 88px;
    margin-block: -4px;
  }
  .device {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
    width: 190px;
    margin-block: -4px;
  }
  .empty {
    margin: auto;
  }
</style>
