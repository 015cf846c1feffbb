<!-- @component Places a drawing by two points, each shown in the drawing and in the model. -->
<script lang="ts">
  import { untrack } from "svelte";
  import {
    cellAxis,
    placementOf,
    type PlanPoint,
    type ReadUnderlay,
    type StoreyPlan,
    type Underlay,
    underlayOverlay,
    wallsOverlay,
  } from "../../../../preload/contract/design-view.ts";
  import { formatNumber } from "../../../../preload/contract/display.ts";
  import type { MapPanel, Overlay } from "../../../../preload/contract/figures.ts";
  import { shownValue } from "../../../app/index.ts";
  import { plain } from "../../../app/plain.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { Button, Dialog, PointField } from "../../../ui/index.ts";
  import { distance, snapped } from "./geometry.ts";
  import { floorPanel } from "./plan-panel.ts";

  type Points = Pick<Underlay, "inDrawing" | "inModel">;
  interface Props {
    underlay: ReadUnderlay;
    plan: StoreyPlan;
    onplace: (points: Points) => void;
    onclose: () => void;
  }
  const { underlay, plan, onplace, onclose }: Props = $props();
  const NAMES = ["A", "B"];
  const SIDES = [
    { side: "inDrawing", title: "In the drawing", unit: "" },
    { side: "inModel", title: "In the model", unit: "m" },
  ] as const;

  const points: Points = $state(untrack(() => plain({ inDrawing: underlay.inDrawing, inModel: underlay.inModel })));
  /** The point that the next click on each side sets. */
  const next = $state({ inDrawing: 0, inModel: 0 });
  let invalid = $state(false);
  const { drawing } = $derived(underlay);
  const isValid = $derived(distance(...points.inDrawing) > 0 && distance(...points.inModel) > 0);
  const placement = $derived(placementOf(points));
  const floor = $derived(floorPanel(plan));

  const paper: MapPanel = $derived.by(() => {
    const [left, bottom, right, top] = drawing.box;
    const margin = 0.03 * Math.max(right - left, top - bottom);
    const [x, y] = [cellAxis([left - margin, right + margin]), cellAxis([bottom - margin, top + margin])];
    const picture = {
      ...floor.picture,
      x: { name: "x", unit: "" },
      y: { name: "y", unit: "" },
      blocks: [{ x, y, values: new Float32Array(1), depth: 0 }],
    };
    return {
      picture,
      trueAspect: true,
      colours: { ...floor.colours, classes: [{ label: "Paper", colour: "#ffffff" }] },
    };
  });

  function panelOf(side: keyof Points): MapPanel {
    const marks = points[side].map(([x, y], i): Overlay => ({
      type: "mark",
      points: [[x, y]],
      labels: [NAMES[i]],
      colour: "#e5484d",
    }));
    if (side === "inDrawing")
      return { ...paper, overlays: [{ type: "drawing", drawing, placement: [1, 0, 0, 0], opacity: 1 }, ...marks] };
    return {
      ...floor,
      overlays: [wallsOverlay(plan), ...(isValid ? [underlayOverlay({ ...underlay, ...points })] : []), ...marks],
    };
  }

  /** A click near the end of a line, or near the corner of a cell, means just that. */
  function set(side: keyof Points, index: number, at: PlanPoint): void {
    const [left, bottom, right, top] = side === "inDrawing" ? drawing.box : (plan.storey.bounds ?? drawing.box);
    const reach = Math.max(right - left, top - bottom) / 100;
    const ends = (drawing.lines ?? []).flatMap((line) =>
      Array.from({ length: line.length / 2 }, (_, i): PlanPoint => [line[2 * i], line[2 * i + 1]]),
    );
    points[side][index] =
      side === "inModel"
        ? snapped(at, reach, [], plan.blocks)
        : snapped(at, drawing.image ? reach / 20 : reach, ends, []);
    next[side] = 1 - index;
  }

  function place(): void {
    if (!isValid) return;
    onplace(plain(points));
    onclose();
  }
</script>

<Dialog title="Place the drawing" width={1180} {onclose} onsubmit={place} bind:invalid>
  <p class="muted">
    Click two places that lie far apart, such as corners of the building: A and then B, on each side. Scroll to zoom.
  </p>
  <div class="sides">
    {#each SIDES as { side, title, unit } (side)}
      <div class="stack">
        <div class="row">
          <strong class="grow">{title}</strong><span class="small muted">A click sets {NAMES[next[side]]}</span>
        </div>
        <div class="map">
          <Maps
            label={title}
            panels={[panelOf(side)]}
            hasKey={false}
            handles={points[side]}
            onpick={(at) => set(side, next[side], at)}
            onmove={(index, at) => set(side, index, at)}
          />
        </div>
        <div class="row">
          {#each NAMES as name, i (name)}
            <div class="grow">
              <PointField label="{name} {title.toLowerCase()}" {unit} bind:value={points[side][i]} />
            </div>
          {/each}
        </div>
      </div>
    {/each}
  </div>
  {#snippet actions()}
    <p class="grow muted numeric" role="status">
      {#if isValid}
        The drawing is {shownValue((drawing.box[2] - drawing.box[0]) * Math.hypot(placement[0], placement[1]), "m")} wide,
        and is turned by
        {formatNumber(Number(((Math.atan2(placement[1], placement[0]) * 180) / Math.PI).toFixed(1)))}°.
      {:else}A and B must differ.{/if}
    </p>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!isValid || invalid} onclick={place}>Place</Button>
  {/snippet}
</Dialog>

<style>
  .sides {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-5);
  }
  .map {
    display: flex;
    height: 44vh;
  }
</style>
