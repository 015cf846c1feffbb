<!-- @component The series of a plot: what each measures and where, its present value and its extremes. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { formatValue, seriesColour, spelledName } from "../../../preload/contract/display.ts";
  import { STATE_UNIT } from "../../../preload/contract/figures.ts";
  import type { Quantity } from "../../../preload/contract/model.ts";
  import type { Curve } from "../../../preload/contract/tables.ts";
  import { project, request, shownMeasure, shownPlace, shownUnit, timeline } from "../../app/index.ts";
  import { Button, Section } from "../../ui/index.ts";
  import SeriesDialog from "./SeriesDialog.svelte";
  import { followSeries, sameTable, setTable, type TablePanel, tablesOf } from "./state.ts";

  interface Props {
    panel: TablePanel;
    curves: readonly Curve[];
    names: readonly string[];
    x: Quantity;
    overTime: boolean;
  }
  const { panel, curves, names, x, overTime }: Props = $props();
  let choosing = $state(false);

  // While playing, ask once for each row and not for each redraw of the screen.
  const time = $derived(timeline.playing ? timeline.snap(timeline.time) : timeline.time);
  const readings = request("tables.readings", () =>
    overTime ? { tables: tablesOf(panel), smooth: panel.state.smooth, time } : null,
  );

  function readingOf(curve: Curve, index: number): string {
    const reading = readings.value?.[index];
    if (!reading || !sameTable(reading, curve) || reading.column !== curve.column) return "";
    const isState = curve.quantity.unit === STATE_UNIT && Math.abs(reading.value) === 1;
    return isState ? (reading.value > 0 ? "on" : "off") : shownMeasure(reading.value, curve.quantity);
  }

  function aboutOf(curve: Curve): string {
    const { quantity, name, position, columns } = curve;
    if (quantity.unit === STATE_UNIT) return "1 is on, -1 is off";
    const bounds = columns === 1 ? project.dataset(curve)?.bounds : undefined;
    return [quantity.name !== name && spelledName(quantity), shownPlace({ position, bounds })]
      .filter(Boolean)
      .join(" ");
  }

  function remove(curve: Curve): void {
    const columns = curves.filter((other) => other !== curve && sameTable(other, curve)).map(({ column }) => column);
    setTable(panel, { run: curve.run, dataset: curve.dataset, columns });
    followSeries(panel);
  }

  function endChoosing(): void {
    choosing = false;
    followSeries(panel);
  }
</script>

<Section title="Series">
  <ul>
    {#each curves as curve, index (index)}
      {@const { quantity, extremes } = curve}
      <li aria-label={names[index]}>
        <span class="key" style:background={seriesColour(index)}></span>
        <div class="grow">
          <p class="row">
            <strong class="grow truncate" title={names[index]}>{names[index]}</strong>
            <span class="numeric reading" title="At the timeline's time">{readingOf(curve, index)}</span>
          </p>
          <p class="small muted">{aboutOf(curve)}</p>
          {#if extremes && curve.x.length > 1 && quantity.unit !== STATE_UNIT}
            {@const unit = shownUnit(quantity, Math.max(-extremes.min, extremes.max))}
            <p class="small muted" title="In the part of the plot that is in sight">
              Peak {formatValue(extremes.max, unit)} at {shownMeasure(extremes.maxAt, x)}, min {formatValue(
                extremes.min,
                unit,
              )}
            </p>
          {/if}
        </div>
        <Button icon={X} label="Remove {names[index]}" onclick={() => remove(curve)} />
      </li>
    {/each}
  </ul>
  <Button icon={Plus} onclick={() => (choosing = true)}>Choose series…</Button>
</Section>
{#if choosing}<SeriesDialog {panel} {curves} onclose={endChoosing} />{/if}

<style>
  ul {
    max-height: 42vh;
    margin: -4px -8px 0 0;
    padding: 0;
    overflow-y: auto;
  }
  li {
    display: flex;
    padding: var(--space-1) 0;
    content-visibility: auto;
    contain-intrinsic-size: auto 60px;
  }
  li > :global(button) {
    margin-top: -4px;
  }
  .key {
    flex: none;
    width: 3px;
    margin: 3px var(--space-2) 2px 0;
    border-radius: 2px;
  }
  strong {
    font-weight: 500;
  }
  .reading {
    white-space: nowrap;
  }
  .small {
    margin-right: -22px;
  }
</style>
