<!-- @component Simulated against measured values of one quantity, with the bias and both scatters. -->
<script lang="ts">
  import ChartScatter from "@lucide/svelte/icons/chart-scatter";
  import { untrack } from "svelte";
  import {
    groupColumns,
    type MeasuredGroup,
    type MeasurementComparison,
    scatterFigure,
    scatterOf,
  } from "../../../../preload/contract/study-results.ts";
  import { Placeholder, Plot, type PlotSeries } from "../../../ui/index.ts";
  import ColumnsTable from "../ColumnsTable.svelte";
  import Explanation from "../Explanation.svelte";
  import { exportableOf } from "../exports.ts";
  import Split from "../Split.svelte";
  import type { MeasuredPanel } from "../state.ts";

  interface Props {
    panel: MeasuredPanel;
    result: MeasurementComparison;
    group: MeasuredGroup | undefined;
  }
  const { panel, result, group }: Props = $props();
  const scatter = $derived(group && scatterOf(result, group));
  const columns = $derived(groupColumns(result));

  untrack(() => panel).provide({
    exportable() {
      const figure = group && scatterFigure(result, group);
      return exportableOf(`${result.run} bias and scatter`, {
        figure: figure ? () => figure : undefined,
        columns: () => columns,
      });
    },
  });
</script>

<Split>
  {#snippet list()}
    <ColumnsTable
      label="Bias and scatter"
      {columns}
      selected={group && result.groups.indexOf(group)}
      onselect={(row) => (panel.state.group = row)}
      empty="No column is paired yet."
    />
  {/snippet}
  {#if scatter}
    {@const { pairs, lines, max, unit } = scatter}
    {@const [x, y] = ["Measured", "Simulated"].map((side) => ({
      name: `${side} ${result.settings.metric}`,
      unit,
      min: 0,
      max,
    }))}
    <Plot
      label="Simulated against measured"
      {x}
      {y}
      series={[
        ...lines.map(({ label, ...line }, i): PlotSeries => ({
          ...line,
          name: label ?? `${i % 3 === 1 ? "−" : "+"}2σ${i < 3 ? "E" : "M"}`,
          faint: !label,
        })),
        {
          name: "Pairs",
          x: pairs.map((pair) => pair.measuredPeak),
          y: pairs.map((pair) => pair.simulatedPeak),
          labels: pairs.map((pair) => pair.column),
          style: "points",
          colour: 0,
        },
      ]}
    />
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
