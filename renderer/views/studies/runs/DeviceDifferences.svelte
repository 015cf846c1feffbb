<!-- @component The devices by how much they differ, and the chosen one in both runs. -->
<script lang="ts">
  import ChartLine from "@lucide/svelte/icons/chart-line";
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../../preload/contract/figures.ts";
  import {
    deviceColumns,
    devicePanel,
    type RunComparison,
    runsFrame,
  } from "../../../../preload/contract/study-results.ts";
  import { preferences, request, timeline } from "../../../app/index.ts";
  import { Loaded, Placeholder, Plot } from "../../../ui/index.ts";
  import ColumnsTable from "../ColumnsTable.svelte";
  import Explanation from "../Explanation.svelte";
  import { exportableOf, onScreen } from "../exports.ts";
  import Split from "../Split.svelte";
  import type { RunsPanel } from "../state.ts";

  const { panel, result }: { panel: RunsPanel; result: RunComparison } = $props();
  const row = $derived(
    Math.max(
      0,
      result.devices.findIndex(({ a }) => a === panel.state.device),
    ),
  );
  const device = $derived(result.devices.at(row));
  const curves = request("studies.deviceCurves", () =>
    device
      ? {
          runs: [result.sources[0].path, result.sources[1].path],
          datasets: [device.a, device.b],
          timeShift: result.settings.timeShift,
        }
      : null,
  );
  /** The one that the curves belong to, while the next loads. */
  const shown = $derived(result.devices.find(({ a }) => a === curves.input?.datasets[0]));

  let listing = $state<ReturnType<typeof ColumnsTable>>();
  const listed = (saved: CsvColumn[]): CsvColumn[] => listing?.inListedOrder(saved) ?? saved;

  untrack(() => panel).provide({
    times: () => curves.value?.[0].times,
    exportable: () =>
      exportableOf(`${result.names.join(" and ")} devices`, {
        figure: onScreen(panel, runsFrame(result)),
        columns: () => listed(deviceColumns(result, preferences.units)),
      }),
  });
</script>

{#if device}
  <Split>
    {#snippet list()}
      <ColumnsTable
        bind:this={listing}
        label="Devices"
        columns={deviceColumns(result, preferences.units)}
        selected={row}
        onselect={(index) => (panel.state.device = result.devices[index].a)}
      />
    {/snippet}
    <Loaded from={curves}>
      {#snippet children(both)}
        <Plot
          label="{shown?.name} in both runs"
          {...devicePanel(result, { ...(shown ?? device), curves: both })}
          cursor={timeline.time}
          onpick={(time) => timeline.seek(time)}
        />
      {/snippet}
    </Loaded>
    <Explanation>RMS is the root mean square of A − B. The range is that of both runs' values.</Explanation>
  </Split>
{:else}
  <Placeholder icon={ChartLine} title="No device in common" message="Devices are matched by their IDs." />
{/if}
