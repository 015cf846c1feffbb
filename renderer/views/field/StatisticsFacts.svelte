<!-- @component The statistics of a frame, or without one of all frames. They wait until the frame has stopped changing. -->
<script lang="ts">
  import LocateFixed from "@lucide/svelte/icons/locate-fixed";
  import { conversionFor, formatValue } from "../../../preload/contract/display.ts";
  import { facingText } from "../../../preload/contract/field-geometry.ts";
  import type { ExtremePlace, FieldOutline, FieldRef } from "../../../preload/contract/fields.ts";
  import type { AxisIndex, Bounds, Quantity } from "../../../preload/contract/model.ts";
  import { call, preferences, resource, shownTime, shownUnit } from "../../app/index.ts";
  import { Button, Facts, Notice } from "../../ui/index.ts";
  import { placeText } from "./places.ts";

  interface Props {
    source: FieldRef;
    quantity: Quantity;
    times: Float64Array;
    frame?: number;
    region?: Bounds;
    /** What a value stands for. */
    size: "length" | "area" | "volume";
    outline: FieldOutline;
    /** Those that name a place. */
    axes: readonly AxisIndex[];
    ongo: (place: ExtremePlace) => void;
  }
  const { source, quantity, times, frame, region, size, outline, axes, ongo }: Props = $props();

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

  function whereAndWhen({ position, time, facing }: ExtremePlace): string {
    const isTimed = times.length > 1 && !answer.input?.average;
    return [
      position && placeText(outline, axes, position),
      facing && `facing ${facingText(facing)}`,
      isTimed && `t = ${shownTime(time)}`,
    ]
      .filter(Boolean)
      .join(", ");
  }
</script>

{#if answer.error}
  <Notice tone="danger">{answer.error}</Notice>
{:else}
  {@const numbers = answer.value}
  {@const unit = shownUnit(quantity, Math.max(-(numbers?.min ?? 0), numbers?.max ?? 0))}
  {@const spread = { ...unit, offset: conversionFor(quantity, preferences.units, true).offset }}
  {@const atLeast = numbers?.lowerBounds ? "at least " : ""}
  <Facts
    facts={[
      ["Time", times.length > 1 ? (numbers ? when : "Reading…") : null],
      ["Minimum", (numbers?.minIsLowerBound ? atLeast : "") + formatValue(numbers?.min, unit)],
      ["Maximum", atLeast + formatValue(numbers?.max, unit)],
      ["Mean", atLeast + formatValue(numbers?.mean, unit)],
      [`Mean by ${size}`, atLeast + formatValue(numbers?.weightedMean, unit)],
      ["Std. deviation", formatValue(numbers?.std, spread)],
      ["Values", numbers?.count.toLocaleString("en-GB") ?? "–"],
    ]}
  />
  {#each [["minimum", numbers?.minAt], ["maximum", numbers?.maxAt]] as const as [name, place] (name)}
    {#if place}
      <div class="row">
        <p class="grow small numeric">The {name} is at {whereAndWhen(place)}.</p>
        <Button variant="quiet" icon={LocateFixed} label="Go to the {name}" onclick={() => ongo(place)} />
      </div>
    {/if}
  {/each}
  <p class="small muted">The mean by {size} weights each value by the {size} that it stands for.</p>
{/if}
