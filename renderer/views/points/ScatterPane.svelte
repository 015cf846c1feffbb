<script lang="ts">
  import { niceRange, spelledName } from "../../../preload/contract/display.ts";
  import type { ScatterAxis } from "../../../preload/contract/points.ts";
  import { request } from "../../app/index.ts";
  import { Loaded, Plot, type PlotAxis } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import { digitsOf, exportOf, type PaneProps, particlesText } from "./pane.ts";
  import type { AxisState } from "./state.ts";

  const props: PaneProps = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const { state } = panel;

  const scatter = request("points.scatter", () => ({
    ...panel.ref,
    frame: props.frame,
    x: props.chosen.x.id,
    y: props.chosen.y.id,
  }));

  function axisOf({ name, unit, range: data }: ScatterAxis, { range, log }: AxisState): PlotAxis {
    const [min, max] = niceRange(log ? data.minPositive : data.min, data.max, { count: 10, log });
    return { name: spelledName({ name }), unit, log, min: range[0] ?? min, max: range[1] ?? max };
  }

  panel.provide({
    exportable: () =>
      exportOf(props, {
        plot: "scatter",
        columns: [props.chosen.x.id, props.chosen.y.id],
        xRange: state.x.range,
        yRange: state.y.range,
        logAxes: state.x.log || state.y.log ? (["x", "y"] as const).filter((axis) => state[axis].log) : undefined,
      }),
  });

  function follow(tag: number | undefined): void {
    if (Number.isSafeInteger(tag))
      panel.open({ ...panel.ref, view: "points", state: { plot: "track", tag } }, "beside");
  }
</script>

<Loaded from={scatter}>
  {#snippet children({ x, y, tags, total })}
    <Count
      parts={[
        x.values.length < total
          ? `An even sample of ${digitsOf(x.values.length)} of ${particlesText(total, panel)}`
          : particlesText(total, panel),
        total > 0 && tags && "Click one to follow it",
      ]}
    />
    <Plot
      label="Scatter plot"
      x={axisOf(x, state.x)}
      y={axisOf(y, state.y)}
      series={[{ name: y.name, x: x.values, y: y.values, style: "points" }]}
      onpick={tags && ((_, { row }) => follow(tags[row]))}
    />
  {/snippet}
</Loaded>
