<!-- @component Two or three coordinates, shown and typed in the user's units. -->
<script lang="ts" generics="Point extends (number | null)[]">
  import { conversionFor, type Conversion, labelWithUnit } from "../../preload/contract/display.ts";
  import { preferences } from "../app/preferences.svelte.ts";
  import NumberField from "./NumberField.svelte";

  interface Props {
    label: string;
    value: Point;
    unit?: string | Conversion;
    axes?: readonly string[];
    /** An empty box gives null. */
    optional?: boolean;
    disabled?: boolean;
    onchange?: (value: Point) => void;
  }
  let {
    label,
    value = $bindable(),
    unit = "m",
    axes = ["x", "y", "z"],
    optional,
    disabled,
    onchange,
  }: Props = $props();
  const conversion = $derived(typeof unit === "string" ? conversionFor(unit, preferences.units) : unit);

  function set(axis: number, coordinate: number | null): void {
    const next = value.with(axis, coordinate) as Point;
    value = next;
    onchange?.(next);
  }
</script>

<div class="point" role="group" aria-label={label}>
  <span class="muted">{labelWithUnit(label, conversion.unit)}</span>
  <div class="row">
    {#each value as coordinate, axis (axis)}
      <div class="coordinate grow" data-axis={axes[axis]}>
        <NumberField
          label="{label} {axes[axis]}"
          layout="bare"
          unit={{ ...conversion, unit: "" }}
          bind:value={() => coordinate, (typed) => set(axis, typed)}
          {optional}
          {disabled}
        />
      </div>
    {/each}
  </div>
</div>

<style>
  .point {
    display: grid;
    gap: var(--space-1);
  }
  .row {
    gap: var(--space-1);
  }
  .coordinate {
    position: relative;
  }
  .coordinate::after {
    position: absolute;
    top: 5px;
    left: 7px;
    color: var(--text-muted);
    font-size: var(--text-small);
    content: attr(data-axis);
    pointer-events: none;
  }
  .coordinate :global(input) {
    padding: 0 var(--space-1) 0 19px;
  }
</style>
