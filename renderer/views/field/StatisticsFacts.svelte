<!-- @component The statistics of a frame, or without one of all frames. They wait until the frame has stopped changing. -->
<script lang="ts">
  import { conversionFor, formatValue } from "../../../preload/contract/display.ts";
  import type { FieldRef } from "../../../preload/contract/fields.ts";
  import type { Bounds, Quantity } from "../../../preload/contract/model.ts";
  import { call, preferences, resource, shownTime, shownUnit } from "../../app/index.ts";
  import { Facts, Notice } from "../../ui/index.ts";

  interface Props {
    source: FieldRef;
    quantity: Quantity;
    times: Float64Array;
    frame?: number;
    region?: Bounds;
    /** What a value stands for. */
    size: "length" | "area" | "volume";
  }
  const { source, quantity, times, frame, region, size }: Props = $props();

  const CALM_MS = 150;
  let calm = $state.raw<(FieldRef & { frame?: number; region?: Bounds }) | null>(null);
  $effect(() => {
    const question = { ...$state.snapshot(source), frame, region: $state.snapshot(region) };
    const timer = setTimeout(() => (calm = question), CALM_MS);
    return () => clearTimeout(timer);
  });
  const answer = resource(
    () => calm,
    (input, signal) => call("fields.statistics", input, signal),
  );

  const when = $derived.by(() => {
    const { average, frame: shown } = answer.input ?? {};
    if (average) return "Averaged";
    return shown === undefined ? `All ${times.length} frames` : shownTime(times[shown]);
  });
</script>

{#if answer.error}
  <Notice tone="danger">{answer.error}</Notice>
{:else}
  {@const numbers = answer.value}
  {@const unit = shownUnit(quantity, Math.max(-(numbers?.min ?? 0), numbers?.max ?? 0))}
  {@const spread = { ...unit, offset: conversionFor(quantity, preferences.units, true).offset }}
  <Facts
    facts={[
      ["Time", times.length > 1 ? (numbers ? when : "Reading…") : null],
      ["Minimum", formatValue(numbers?.min, unit)],
      ["Maximum", formatValue(numbers?.max, unit)],
      ["Mean", formatValue(numbers?.mean, unit)],
      [`Mean by ${size}`, formatValue(numbers?.weightedMean, unit)],
      ["Std. deviation", formatValue(numbers?.std, spread)],
      ["Values", numbers?.count.toLocaleString("en-GB") ?? "–"],
    ]}
  />
  <p class="small muted">The mean by {size} weights each value by the {size} that it stands for.</p>
{/if}
