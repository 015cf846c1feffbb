<script lang="ts">
  import {
    type FigureOptions,
    histogramCurve,
    histogramPanel,
    type Stretch,
    zoomSpan,
  } from "../../../preload/contract/figures.ts";
  import { request } from "../../app/index.ts";
  import { Loaded, Plot } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import { countScale, digitsOf, exportOf, type PaneProps, particlesText, spanOf } from "./pane.ts";

  const props: PaneProps = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const chosen = panel.state;

  const counted = $derived(props.chosen.counted.id);
  const histogram = request("points.histogram", () => ({
    ...panel.ref,
    frame: props.frame,
    x: { ...chosen.counted, attribute: props.chosen.counted.id, bins: chosen.bins },
    weighted: chosen.weighted,
  }));

  const options: FigureOptions = $derived({
    scale: countScale(props.chosen),
    logAxes: histogram.value?.log ? ["x"] : undefined,
  });
  let zoom = $derived.by((): Stretch | null => {
    // A zoom means nothing for other bins.
    void [counted, chosen.counted.range[0], chosen.counted.range[1]];
    return null;
  });

  panel.provide({
    exportable() {
      if (!histogram.value) return null;
      const { attribute, edges } = histogram.value;
      return exportOf(props, {
        plot: "histogram",
        columns: [attribute.id],
        xRange: spanOf(edges),
        xZoom: zoomSpan(zoom),
        ...options,
      });
    },
  });
</script>

<Loaded from={histogram}>
  {#snippet children({ attribute, edges, counts, quantity, points, outside, missing })}
    <Count
      parts={[
        particlesText(points, panel),
        outside > 0 && `${digitsOf(outside)} outside the bins`,
        missing > 0 && `${digitsOf(missing)} without a value`,
      ]}
    />
    <Plot
      label="Histogram"
      {...histogramPanel(attribute, [histogramCurve(quantity.name, quantity, edges, counts)], options)}
      bind:zoom
    />
  {/snippet}
</Loaded>
