<!-- @component Simulated against measured values of one quantity, with the bias and both scatters. -->
<script lang="ts">
  import ChartScatter from "@lucide/svelte/icons/chart-scatter";
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../../preload/contract/figures.ts";
  import {
    groupColumns,
    type MeasuredGroup,
    type MeasurementComparison,
    measuredFrame,
    scatterPanel,
  } from "../../../../preload/contract/study-results.ts";
  import { Placeholder, Plot } from "../../../ui/index.ts";
  import ColumnsTable from "../ColumnsTable.svelte";
  import Explanation from "../Explanation.svelte";
  import { exportableOf, onScreen } from "../exports.ts";
  import Split from "../Split.svelte";
  import type { MeasuredPanel } from "../state.ts";

  interface Props {
    panel: MeasuredPanel;
    result: MeasurementComparison;
    group: MeasuredGroup | undefined;
  }
  const { panel, result, group }: Props = $props();
  const scatter = $derived(group && scatterPanel(result, group));
  const columns = $derived(groupColumns(result));

  let listing = $state<ReturnType<typeof ColumnsTable>>();
  const listed = (saved: CsvColumn[]): CsvColumn[] => listing?.inListedOrder(saved) ?? saved;

  untrack(() => panel).provide({
    exportable() {
      return exportableOf(`${result.run} bias and scatter`, {
        figure: onScreen(panel, measuredFrame(result)),
        columns: () => listed(columns),
      });
    },
  });
</script>

<Split>
  {#snippet list()}
    <ColumnsTable
      bind:this={listing}
      label="Bias and scatter"
      {columns}
      selected={group && result.groups.indexOf(group)}
      onselect={(row) => (panel.state.group = row)}
      empty="No column is paired yet."
    />
  {/snippet}
  {#if scatter}
    <Plot label="Simulated against measured" {...scatter} />
    <Explanation>
      A bias factor above 1 means that the simulation is too high. σE is the experiment's relative scatter, and σM the
      model's.
    </Explanation>
  {:else}
    <Placeholder
      icon={ChartScatter}
      title="Nothing to plot"
      message="A pair counts if both of its curves give a positive value."
    />
  {/if}
</Split>
