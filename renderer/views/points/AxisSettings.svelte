<script lang="ts">
  import { spelledName } from "../../../preload/contract/display.ts";
  import type { Attribute, Bounds } from "../../../preload/contract/model.ts";
  import { shownUnit } from "../../app/index.ts";
  import { NumberField, Section, Select, Toggle } from "../../ui/index.ts";
  import type { AxisState } from "./state.ts";

  interface Props {
    title: string;
    axis: AxisState;
    attribute: Attribute;
    attributes: readonly Attribute[];
    mayBeLog: boolean;
    /** Of the particles, which gives lengths their prefix. */
    bounds?: Bounds;
  }
  let { title, axis = $bindable(), attribute, attributes, mayBeLog, bounds }: Props = $props();
  const largest = $derived(
    bounds && attribute.unit === "m" ? Math.max(...[...bounds.min, ...bounds.max].map(Math.abs)) : undefined,
  );
  const unit = $derived(shownUnit(attribute, largest));

  function refusal(from: number | null, to: number | null): string | null {
    if (mayBeLog && axis.log && Math.min(from ?? 1, to ?? 1) <= 0) return "A logarithmic axis starts above zero.";
    return from !== null && to !== null && from >= to ? "The start must be below the end." : null;
  }
</script>

<Section {title}>
  <Select
    label="Quantity"
    options={attributes.map(({ id, name }) => ({ value: id, label: spelledName({ name }) }))}
    bind:value={() => attribute.id, (id) => (axis = { attribute: id, range: [null, null], log: false })}
  />
  <NumberField
    label="From"
    optional
    placeholder="Lowest"
    {unit}
    validate={(from) => refusal(from, axis.range[1])}
    bind:value={axis.range[0]}
  />
  <NumberField
    label="To"
    optional
    placeholder="Highest"
    {unit}
    validate={(to) => refusal(axis.range[0], to)}
    bind:value={axis.range[1]}
  />
  {#if mayBeLog}<Toggle label="Logarithmic" bind:checked={axis.log} />{/if}
</Section>
