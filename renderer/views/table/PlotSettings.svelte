<script lang="ts">
  import type { Quantity } from "../../../preload/contract/model.ts";
  import type { Curve } from "../../../preload/contract/tables.ts";
  import { shownUnit } from "../../app/index.ts";
  import { NumberField, Section, Select, Toggle } from "../../ui/index.ts";
  import { limitLineOf, limitsOf, type TablePanel } from "./state.ts";

  interface Props {
    panel: TablePanel;
    x: Quantity;
    /** Of the first axis. */
    y: Quantity | undefined;
    curves: readonly Curve[];
    log: boolean;
    hasEvents: boolean;
  }
  const { panel, x, y, curves, log, hasEvents }: Props = $props();

  const EVENTS = [
    { value: "own", label: "Of these series" },
    { value: "all", label: "All in the run" },
    { value: "none", label: "None" },
  ] as const;
  const state = $derived(panel.state);
  const whole = $derived([
    Math.min(...curves.map((curve) => curve.x[0])),
    Math.max(...curves.map((curve) => curve.x[curve.x.length - 1])),
  ]);
  const [from, to] = $derived(state.zoom ?? whole);
  const xUnit = $derived(shownUnit(x, Math.max(...whole.map(Math.abs))));
  const onFirstAxis = $derived(curves.filter(({ quantity }) => quantity.unit === y?.unit));
  const yUnit = $derived(
    shownUnit(
      y ?? "",
      Math.max(...onFirstAxis.flatMap(({ extremes }) => (extremes ? [-extremes.min, extremes.max] : []))),
    ),
  );

  const [min, max] = $derived(limitsOf(panel, y?.unit));
  const line = $derived(limitLineOf(panel, y?.unit));
  const limit = (ends: Partial<typeof state>): void =>
    void Object.assign(state, { min, max, limit: line, limitUnit: y?.unit ?? null, ...ends });

  function zoomTo(start: number, end: number): void {
    state.zoom = start === whole[0] && end === whole[1] ? null : [start, end];
  }
</script>

{#if y}
  <Section title="Plot">
    <NumberField label="Moving average" unit={xUnit} optional positive placeholder="Off" bind:value={state.smooth} />
    <NumberField
      label="Limit line"
      unit={yUnit}
      optional
      placeholder="None"
      bind:value={() => line, (at) => limit({ limit: at })}
    />
    {#if hasEvents}<Select label="Events" options={EVENTS} bind:value={state.events} />{/if}
    <Toggle
      label="Logarithmic scale"
      hint={log ? "Values of zero or less are left out." : undefined}
      bind:checked={() => log, (on) => (state.log = on)}
    />
    <p class="small muted">On the plot, drag or scroll to zoom, Shift-drag to move, and double-click to see all.</p>
  </Section>
  <Section title="Ranges" open={false}>
    <NumberField
      label="{x.name} from"
      unit={xUnit}
      optional
      placeholder={whole[0]}
      validate={(start) => (start < to ? null : "It must lie before the end.")}
      bind:value={() => state.zoom?.[0] ?? null, (start) => zoomTo(start ?? whole[0], to)}
    />
    <NumberField
      label="{x.name} to"
      unit={xUnit}
      optional
      placeholder={whole[1]}
      validate={(end) => (end > from ? null : "It must lie after the start.")}
      bind:value={() => state.zoom?.[1] ?? null, (end) => zoomTo(from, end ?? whole[1])}
    />
    <NumberField
      label="Lowest value"
      unit={yUnit}
      optional
      placeholder="Auto"
      validate={(low) => (low < (max ?? Infinity) ? null : "It must be below the highest.")}
      bind:value={() => min, (low) => limit({ min: low })}
    />
    <NumberField
      label="Highest value"
      unit={yUnit}
      optional
      placeholder="Auto"
      validate={(high) => (high > (min ?? -Infinity) ? null : "It must be above the lowest.")}
      bind:value={() => max, (high) => limit({ max: high })}
    />
  </Section>
{/if}
