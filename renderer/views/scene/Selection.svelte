<!-- @component The details of what was clicked. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { type Panel, shownExtent, shownPoint } from "../../app/index.ts";
  import { revealView, spotlight } from "../../app/spotlight.svelte.ts";
  import { Button, Facts } from "../../ui/index.ts";
  import type { Hit } from "./model/pick.ts";
  import { valueText } from "./overlay-of.ts";
  import type { SceneState } from "./state.ts";

  const { hit, panel, onclose }: { hit: Hit; panel: Panel<SceneState>; onclose: () => void } = $props();
  const dataset = $derived(panel.run.datasets.find(({ id }) => id === hit.dataset));

  function showRecord(madeBy: NonNullable<Hit["madeBy"]>): void {
    spotlight.record = { run: panel.run.path, built: { ...madeBy, position: hit.position, bounds: hit.bounds } };
    revealView(panel, "deck");
  }
</script>

<section class="stack" aria-label="Selection">
  <div class="row">
    <div class="grow">
      <div class="title">{hit.title}</div>
      <div class="small muted">{hit.kind}</div>
    </div>
    <Button variant="quiet" icon={X} label="Clear the selection" onclick={onclose} />
  </div>
  <Facts
    facts={[
      ["Value", valueText(hit)],
      ["Position", shownPoint(hit.position)],
      ["Extent", hit.bounds && shownExtent(hit.bounds).join("\n")],
      ...(hit.facts ?? []),
    ]}
  />
  {#if dataset && dataset.shape !== "surface"}
    {@const view = dataset.shape === "points" ? "points" : undefined}
    <Button onclick={() => panel.open({ view, run: panel.run.path, dataset: dataset.id }, "beside")}>
      Open beside
    </Button>
  {/if}
  {#if hit.madeBy && panel.run.details.inputFile}
    {@const { madeBy } = hit}
    <Button onclick={() => showRecord(madeBy)}>Show in the input file</Button>
  {/if}
</section>

<style>
  section {
    width: 260px;
    max-width: 100%;
    padding: var(--space-2) var(--space-3) var(--space-3);
    overflow: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--raised);
    box-shadow: var(--shadow);
    font-size: 12px;
  }
  section :global(dl) {
    grid-template-columns: auto minmax(0, 1fr);
    white-space: pre-line;
  }

  .title {
    font-size: var(--text-body);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
</style>
