<!-- @component Leads to the same view of another array, channel or solver, and says what is wrong with this one. -->
<script lang="ts" module>
  /** Choosing replaces the panel, and the new one hands the focus back to the same control. */
  let lastUsed: Facet | null = null;
</script>

<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Panel } from "../../../app/index.ts";
  import { Button, Notice, Select, Toolbar } from "../../../ui/index.ts";
  import { shownMessage } from "../messages.ts";
  import { type Facet, FACET_NAMES, facetLabel, FACETS, related } from "./related.ts";

  const { panel, children }: { panel: Pick<Panel, "run" | "dataset" | "view" | "state" | "open">; children?: Snippet } =
    $props();

  const { dataset, run } = $derived(panel);
  const choices = $derived(
    FACETS.map((facet) => ({ facet, datasets: related(run.datasets, dataset, facet, false) })).filter(
      ({ facet, datasets }) => datasets.length > 1 || (facet !== "property" && dataset.details?.[facet] !== undefined),
    ),
  );

  function choose(facet: Facet, id: string): void {
    lastUsed = facet;
    panel.open({ view: panel.view.id, run: run.path, dataset: id, state: panel.state }, "replace");
  }

  const keepFocus = (facet: Facet) => (element: HTMLElement) => {
    if (facet !== lastUsed) return;
    lastUsed = null;
    element.querySelector("select")?.focus();
  };
</script>

<Toolbar label="What is shown">
  {#each choices as { facet, datasets } (facet)}
    <div {@attach keepFocus(facet)}>
      <Select
        label={FACET_NAMES[facet]}
        layout="bare"
        options={datasets.map((each) => ({ value: each.id, label: facetLabel(each, facet) }))}
        value={dataset.id}
        onchange={(id) => choose(facet, id)}
      />
    </div>
  {/each}
  {@render children?.()}
</Toolbar>
{#if dataset.alert}
  {@const { severity } = dataset.alert}
  {@const reasons = dataset.alert.reasons.map(shownMessage)}
  {@const hasFindings =
    !dataset.details?.stale && Array.isArray(dataset.details?.findings) && !dataset.details.distorted}
  <div class="notes">
    <Notice tone={severity === "error" ? "danger" : "warning"}>
      <div class="row">
        <p class="grow" title={reasons.join("\n")}>
          {reasons[0]}
          {#if reasons.length > 1}<strong>And {reasons.length - 1} more.</strong>{/if}
        </p>
        <Button
          onclick={() =>
            panel.open(
              { view: "ledsa-solve", run: run.path, state: { tab: hasFindings ? "checks" : "steps" } },
              "replace",
            )}
        >
          {hasFindings ? "Show the checks…" : "Solve again…"}
        </Button>
      </div>
    </Notice>
  </div>
{/if}

<style>
  .notes {
    flex: none;
    padding: var(--space-1) var(--space-2) 0;
  }
</style>
