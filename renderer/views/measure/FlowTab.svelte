<script lang="ts">
  import { untrack } from "svelte";
  import type { MapPanel, Overlay, Point } from "../../../preload/contract/figures.ts";
  import { type Box, type Flow, flowPanels, presentFlow } from "../../../preload/contract/measure-results.ts";
  import type { Vec3 } from "../../../preload/contract/model.ts";
  import { attempt, call, PanelSettings, preferences } from "../../app/index.ts";
  import Maps from "../../ui/figure/map/Maps.svelte";
  import { Placeholder, PointField, Section } from "../../ui/index.ts";
  import Explanation from "../studies/Explanation.svelte";
  import KeptDatasets from "./KeptDatasets.svelte";
  import { measurement, provideMeasurement, storeyChoice } from "./measuring.svelte.ts";
  import Outcome from "./Outcome.svelte";
  import PlaceSettings from "./PlaceSettings.svelte";
  import type { MeasurePanel } from "./state.ts";

  const props: { panel: MeasurePanel } = $props();
  const panel = untrack(() => props.panel);
  const OPENING_COLOUR = "#1a5fd0";

  const storeys = storeyChoice(panel);
  const flow = measurement<Flow>(
    panel,
    "flow",
    () => panel.state.opening && { opening: panel.state.opening, dataset: panel.state.velocity ?? undefined },
  );
  const presentation = $derived(flow.value && presentFlow(flow.value, preferences.units));
  const box: Box = $derived(panel.state.opening ?? [0, 0, 0, 0, 0, 0]);
  const corner = (end: number): Vec3 => [box[end], box[2 + end], box[4 + end]];
  const normalOf = (opening: Box): number => [0, 1, 2].findIndex((axis) => opening[2 * axis] === opening[2 * axis + 1]);
  const drawn = $derived.by((): MapPanel | undefined => {
    const { plan, all, chosen } = storeys;
    const [x0, x1, y0, y1, z0, z1] = flow.value?.onGrid ?? box;
    if (!plan || !panel.state.opening || all.findLast(({ z }) => z <= (z0 + z1) / 2) !== chosen) return plan;
    const corners: Point[] = [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ];
    const outline: Overlay = {
      type: "mark",
      points: [...corners, corners[0]],
      colour: OPENING_COLOUR,
      labels: ["Opening"],
    };
    return { ...plan, overlays: [...(plan.overlays ?? []), outline] };
  });

  function choose(from: Point, to?: Point): void {
    const floor = storeys.chosen?.z ?? 0;
    void attempt(async () => {
      const opening = await call("measure.opening", { run: panel.run.path, floor, from, to });
      // A slice that was chosen for one direction holds the wrong velocity for another.
      if (normalOf(opening) !== normalOf(box)) panel.state.velocity = null;
      panel.state.opening = opening;
    });
  }

  function setCorner(end: number, point: Vec3): void {
    panel.state.opening = box.map((value, i) => (i % 2 === end ? point[Math.floor(i / 2)] : value)) as Box;
  }

  provideMeasurement(panel, () => ({ answer: flow, presentation }));
</script>

<Outcome
  {presentation}
  plots={flow.value ? flowPanels(flow.value) : []}
  answer={flow}
  prompt="Click a door in the plan, or drag a line from one side of an opening to the other."
  planTitle={drawn?.title}
>
  {#snippet plan()}
    {#if drawn}
      <Maps label="Plan of the storey" panels={[drawn]} hasKey={false} onpick={(at) => choose(at)} online={choose} />
      <Explanation>
        A click takes the smallest opening near it. A dragged line reaches from the floor to the ceiling.
      </Explanation>
    {:else}
      <Placeholder kind={storeys.lack ? "empty" : "loading"} message={storeys.lack ?? undefined} />
    {/if}
  {/snippet}
</Outcome>

<PanelSettings>
  <Section title="Opening">
    <PointField label="One corner" value={corner(0)} onchange={(point) => setCorner(0, point)} />
    <PointField label="Opposite corner" value={corner(1)} onchange={(point) => setCorner(1, point)} />
    <PlaceSettings
      {storeys}
      onstorey={(level) => (panel.state.floor = level)}
      choices={flow.value?.choices}
      bind:source={panel.state.velocity}
    />
  </Section>
  <KeptDatasets run={panel.run.path} offers={{ "Keep the flows": flow.value?.datasets }} />
</PanelSettings>
