<script lang="ts">
  import { reviewPanel, type ReviewPlot } from "../../../preload/contract/review-results.ts";
  import { timeline } from "../../app/index.ts";
  import { Plot } from "../../ui/index.ts";

  const { plot, time }: { plot: ReviewPlot; time?: number } = $props();
  const described = $derived(reviewPanel(plot));
</script>

<Plot
  {...described}
  label={plot.title}
  rules={[...(described.rules ?? []), ...(time === undefined ? [] : [{ x: time }])]}
  cursor={timeline.time}
  onpick={(x) => timeline.seek(x)}
/>
{#if plot.note}<p class="small muted">{plot.note}</p>{/if}

<style>
  p {
    flex: none;
    padding: 0 var(--space-3) var(--space-2);
  }
</style>
