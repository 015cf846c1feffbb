<!-- @component Every check, with what it saw or why it could not run. -->
<script lang="ts">
  import { CHECK_STATES, type CheckArea, type Review } from "../../../preload/contract/review-results.ts";
  import { Badge } from "../../ui/index.ts";
  import { SEVERITY_TONES } from "./deck.ts";

  const { review, onfinding }: { review: Review; onfinding(index: number): void } = $props();
  const AREAS: Record<CheckArea, string> = {
    numerics: "The run",
    fire: "The fire",
    grid: "The grid",
    deck: "The input",
  };
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div class="checks grow" role="group" aria-label="Checks" tabindex="0">
  {#each Map.groupBy(review.checks, ({ area }) => area) as [area, checks] (area)}
    <h3>{AREAS[area]}</h3>
    {#each checks as { check, title, state, detail } (check)}
      {@const index = review.findings.findIndex((finding) => finding.check === check)}
      <div class="check">
        <span>
          {#if index >= 0}
            <button onclick={() => onfinding(index)}>
              <Badge tone={SEVERITY_TONES[review.findings[index].severity]}>{CHECK_STATES[state]}</Badge>
            </button>
          {:else}
            <Badge tone={state === "passed" ? "success" : undefined}>{CHECK_STATES[state]}</Badge>
          {/if}
        </span>
        <span>{title}</span>
        <span class="muted">{detail}</span>
      </div>
    {/each}
  {/each}
</div>

<style>
  .checks {
    padding: 0 var(--space-3) var(--space-3);
    overflow: auto;
    outline-offset: -2px;
  }
  h3 {
    padding: var(--space-3) 0 var(--space-1);
    font-size: inherit;
    font-weight: 600;
  }
  .check {
    display: grid;
    grid-template-columns: 110px minmax(0, 1fr) minmax(0, 2fr);
    gap: var(--space-3);
    padding: 5px 0;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
</style>
