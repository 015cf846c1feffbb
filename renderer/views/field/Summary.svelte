<!-- @component The line below a picture: what its values are, and their true extremes. -->
<script lang="ts">
  import { type DataRange, formatValue } from "../../../preload/contract/display.ts";
  import type { Axis, DatasetInfo } from "../../../preload/contract/model.ts";
  import { shownUnit } from "../../app/index.ts";

  interface Props {
    dataset: DatasetInfo;
    /** When and where. */
    facts: readonly string[];
    axes: readonly Axis[];
    range: DataRange;
    thinning?: number;
  }
  const { dataset, facts, axes, range, thinning = 1 }: Props = $props();

  const unit = $derived(shownUnit(dataset, Math.max(-range.min, range.max, 0)));
  const sampling = $derived.by(() => {
    if (axes.every(({ at }) => at === "cell")) return "Cell values";
    if (axes.length === 1) return "Values at points";
    return axes.every(({ at }) => at === "node") ? "Node values, interpolated" : "Values on cell faces";
  });
  const extremes = $derived(
    range.min <= range.max
      ? [
          `min ${formatValue(range.min, unit)}`,
          `max ${dataset.details?.atLeast ? "at least " : ""}${formatValue(range.max, unit)}`,
        ]
      : ["no values"],
  );
  const text = $derived(
    [...facts, ...extremes, sampling, ...(thinning > 1 ? [`1 value in ${thinning} drawn`] : [])].join(" · "),
  );
</script>

<p class="small muted numeric truncate" title={text} data-summary>{text}</p>

<style>
  p {
    flex: none;
    padding: 0 var(--space-3) var(--space-1);
  }
</style>
