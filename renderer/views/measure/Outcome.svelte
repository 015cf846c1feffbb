<!-- @component A measurement's findings above its plots, with a plan first if it has one. -->
<script lang="ts">
  import Ruler from "@lucide/svelte/icons/ruler";
  import type { Snippet } from "svelte";
  import type { PlotPanel } from "../../../preload/contract/figures.ts";
  import type { Presentation } from "../../../preload/contract/study-results.ts";
  import { timeline } from "../../app/index.ts";
  import { Placeholder, Plot } from "../../ui/index.ts";
  import Findings from "../studies/Findings.svelte";
  import Tiles from "../studies/Tiles.svelte";

  interface Props {
    presentation: Presentation | undefined;
    plots: readonly PlotPanel[];
    answer: { error: string | null; loading: boolean };
    /** What to do while nothing is measured. */
    prompt: string;
    planTitle?: string;
    plan?: Snippet;
  }
  const { presentation, plots, answer, prompt, planTitle, plan }: Props = $props();
  const seek = (time: number): void => timeline.seek(time);
</script>

<div class="outcome grow" class:beside={plan}>
  {#if plan}
    <div class="part"><Tiles tiles={[{ title: planTitle }]}>{@render plan()}</Tiles></div>
  {/if}
  <div class="part">
    {#if plots.length > 0}
      <Tiles tiles={plots}>
        {#snippet children(plot)}
          {@const isOverTime = plot.x.unit === "s"}
          <Plot
            label={plot.title ?? "Measurement"}
            {...plot}
            cursor={isOverTime ? timeline.time : undefined}
            onpick={isOverTime ? seek : undefined}
          />
        {/snippet}
      </Tiles>
    {:else if answer.error}
      <Placeholder kind="error" title="This cannot be measured" message={answer.error} />
    {:else}
      <Placeholder kind={answer.loading ? "loading" : "empty"} icon={Ruler} message={answer.loading ? "" : prompt} />
    {/if}
  </div>
</div>
<div class="words"><Findings lines={presentation?.summary ?? []} warnings={presentation?.warnings ?? []} /></div>

<style>
  .outcome {
    display: grid;
    grid-auto-rows: minmax(200px, 1fr);
    grid-template-columns: minmax(0, 1fr);
    min-height: 0;
    overflow: hidden auto;
  }
  @container (width > 640px) {
    .beside {
      grid-template-columns: minmax(0, 5fr) minmax(0, 4fr);
    }
  }
  .part {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  /* It keeps its room, so that the plan stays under the pointer when a click changes the words. */
  .words {
    flex: none;
    min-height: min(8lh, 25%);
    border-top: 1px solid var(--border);
  }
</style>
