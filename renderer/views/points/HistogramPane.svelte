<script lang="ts">
  import { spelledName } from "../../../preload/contract/display.ts";
  import { request } from "../../app/index.ts";
  import { Loaded, Plot } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import { digitsOf, exportOf, type PaneProps, particlesText, spanOf } from "./pane.ts";

  const props: PaneProps = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const { state } = panel;

  const histogram = request("points.histogram", () => ({
    ...panel.ref,
    frame: props.frame,
    x: { ...state.counted, attribute: props.chosen.counted.id, bins: state.bins },
    weighted: state.weighted,
  }));

  panel.provide({
    exportable() {
      if (!histogram.value) return null;
      const { attribute, edges, log } = histogram.value;
      return exportOf(props, {
        plot: "histogram",
        columns: [attribute.id],
        xRange: spanOf(edges),
        logAxes: log ? ["x"] : undefined,
      });
    },
  });
</script>

<Loaded from={histogram}>
  {#snippet children({ attribute, edges, log, counts, quantity, points, outside, missing })}
    <Count
      parts={[
        particlesText(points, panel),
        outside > 0 && `${digitsOf(outside)} outside the bins`,
        missing > 0 && `${digitsOf(missing)} without a value`,
      ]}
    />
    <Plot
      label="Histogram"
      x={{ name: spelledName(attribute), unit: attribute.unit, log }}
      y={{ ...quantity, log: props.chosen.logCounts }}
      series={[{ name: quantity.name, x: edges, y: [...counts, counts[counts.length - 1]], style: "bars" }]}
    />
  {/snippet}
</Loaded>
