<script lang="ts">
  import {
    colourKey,
    densityPanel,
    type FigureOptions,
    type MapWindow,
    zoomSpan,
  } from "../../../preload/contract/figures.ts";
  import { request } from "../../app/index.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import { Loaded } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import { countScale, digitsOf, exportOf, type PaneProps, particlesText, spanOf } from "./pane.ts";

  const props: PaneProps = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const { state } = panel;

  const density = request("points.density", () => ({
    ...panel.ref,
    frame: props.frame,
    x: { attribute: props.chosen.x.id, bins: state.bins, range: state.x.range },
    y: { attribute: props.chosen.y.id, bins: state.bins, range: state.y.range },
    weighted: state.weighted,
  }));

  // The colours span every frame seen with these bins, so they soon hold still during playback.
  let seen = { bins: "", max: 0, minPositive: Infinity };
  const range = $derived.by(() => {
    if (!density.value) return undefined;
    const { max, minPositive } = density.value.picture.range;
    const bins = JSON.stringify({ ...density.input, frame: 0 });
    const earlier = seen.bins === bins ? seen : { max, minPositive };
    seen = { bins, max: Math.max(max, earlier.max), minPositive: Math.min(minPositive, earlier.minPositive) };
    return seen.max > 0 ? seen : undefined;
  });

  const options: FigureOptions = $derived({
    colourMap: state.map,
    scale: countScale(props.chosen),
    range: range && [props.chosen.logCounts ? range.minPositive : 0, range.max],
  });

  const axes = $derived(JSON.stringify([props.chosen.x.id, props.chosen.y.id, state.x.range, state.y.range]));
  let zoom = $derived.by((): MapWindow | null => {
    // A zoom means nothing for other bins.
    void axes;
    return null;
  });

  panel.provide({
    exportable() {
      if (!density.value || !density.input) return null;
      const [{ x, y }] = density.value.picture.blocks;
      const columns = [density.input.x.attribute, density.input.y.attribute];
      return exportOf(props, {
        plot: "density",
        columns,
        xRange: spanOf(x.edges),
        yRange: spanOf(y.edges),
        xZoom: zoomSpan(zoom?.x),
        yZoom: zoomSpan(zoom?.y),
        ...options,
      });
    },
  });
</script>

<Loaded from={density}>
  {#snippet children({ picture, quantity, total, within })}
    <Count parts={[particlesText(total, panel), within < total && `${digitsOf(total - within)} outside the bins`]} />
    <Maps
      label="Phase space"
      panels={[densityPanel(picture, colourKey(quantity, picture.range, options), options)]}
      bind:zoom
    />
  {/snippet}
</Loaded>
