<!-- @component The two ends of a colour scale. An empty one follows the data. -->
<script lang="ts">
  import { convertBack } from "../../../preload/contract/display.ts";
  import type { Colouring } from "../../../preload/contract/figures.ts";
  import { NumberField } from "../../ui/index.ts";

  type Limits = Record<"min" | "max", number | null>;
  const props: { limits: Limits; colours: Colouring } = $props();

  const ENDS = [
    ["min", "Minimum"],
    ["max", "Maximum"],
  ] as const;
  const { limits } = $derived(props);
  const { scale, conversion } = $derived(props.colours);

  function refusal({ min, max }: Limits, typed: number): string | null {
    if (scale.kind === "log" && typed <= convertBack(0, conversion)) return "A logarithmic scale starts above zero.";
    return min !== null && max !== null && min >= max ? "The minimum must be below the maximum." : null;
  }
</script>

{#each ENDS as [end, label] (end)}
  <NumberField
    {label}
    unit={conversion}
    optional
    placeholder={convertBack(scale[end], conversion)}
    validate={(typed) => refusal({ ...limits, [end]: typed }, typed)}
    bind:value={limits[end]}
  />
{/each}
