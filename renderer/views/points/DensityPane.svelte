<script lang="ts">
  import { spelledName } from "../../../preload/contract/display.ts";
  import type { Quantity } from "../../../preload/contract/model.ts";
  import { request } from "../../app/index.ts";
  import { Loaded } from "../../ui/index.ts";
  import FieldMap from "../field/FieldMap.svelte";
  import Count from "./Count.svelte";
  import { exportOf, type PaneProps, particlesText, spanOf } from "./pane.ts";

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
    return { min: 0, max: seen.max, minPositive: seen.minPositive / 2 };
  });

  const spelled = ({ name, unit }: Quantity): Quantity => ({ name: spelledName({ name }), unit });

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
        colourMap: state.map,
      });
    },
  });
</script>

<Loaded from={density}>
  {#snippet children({ picture, quantity, total })}
    <Count parts={[particlesText(total, panel)]} />
    {#key `${picture.x.name} ${picture.y.name}`}
      <FieldMap
        label="Phase space"
        pictures={[{ ...picture, x: spelled(picture.x), y: spelled(picture.y) }]}
        {quantity}
        {range}
        colours={{ map: state.map, kind: props.chosen.logCounts ? "log" : "linear" }}
      />
    {/key}
  {/snippet}
</Loaded>
