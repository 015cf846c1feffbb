<script lang="ts">
  import { cloudPanel, type FigureOptions, type Stretch, zoomSpan } from "../../../preload/contract/figures.ts";
  import { request } from "../../app/index.ts";
  import { Loaded, Plot } from "../../ui/index.ts";
  import Count from "./Count.svelte";
  import { digitsOf, exportOf, type PaneProps, particlesText } from "./pane.ts";

  const props: PaneProps = $props();
  // svelte-ignore state_referenced_locally
  const { panel } = props;
  const { state } = panel;

  const axis = $derived(JSON.stringify([props.chosen.x.id, state.x.range]));
  let zoom = $derived.by((): Stretch | null => {
    // A zoom means nothing on another axis.
    void axis;
    return null;
  });
  const options: FigureOptions = $derived({
    xRange: state.x.range,
    yRange: state.y.range,
    logAxes: (["x", "y"] as const).filter((side) => state[side].log),
  });
  const inSight = $derived({ xRange: zoomSpan(zoom) ?? state.x.range, yRange: state.y.range });

  const scatter = request("points.scatter", () => ({
    ...panel.ref,
    frame: props.frame,
    x: props.chosen.x.id,
    y: props.chosen.y.id,
    ...inSight,
  }));

  panel.provide({
    exportable: () =>
      exportOf(props, {
        plot: "scatter",
        columns: [props.chosen.x.id, props.chosen.y.id],
        ...options,
        ...inSight,
        rangeOf: "all",
        aspect: zoom ? "free" : undefined,
      }),
  });

  function follow(tag: number | undefined): void {
    if (Number.isSafeInteger(tag))
      panel.open({ ...panel.ref, view: "points", state: { plot: "track", tag } }, "beside");
  }
</script>

<Loaded from={scatter}>
  {#snippet children({ x, y, tags, total, within })}
    {@const axes = [x, y].map((each) => ({ ...each, isCoordinate: props.coordinates.includes(each.id) }))}
    <Count
      parts={[
        x.values.length < within
          ? `An even sample of ${digitsOf(x.values.length)} of ${particlesText(within, panel)}`
          : particlesText(within, panel),
        within < total && `${digitsOf(total - within)} more outside the ranges`,
        total > 0 && tags && "Click one to follow it",
      ]}
    />
    <Plot
      label="Scatter plot"
      {...cloudPanel(axes, { name: y.name, x: x.values, y: y.values, style: "points" }, options)}
      bind:zoom
      onpick={tags && ((_, { row }) => follow(tags[row]))}
    />
  {/snippet}
</Loaded>
