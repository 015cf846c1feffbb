<!-- @component A run's ASET in each zone of the project's study, or on each storey, by a tenability view's criteria. -->
<script lang="ts">
  import { asetCell, type DesignStudy, ruleInWords, ruleOf } from "../../../preload/contract/design-view.ts";
  import { fileName, type TenabilitySettings } from "../../../preload/contract/study-results.ts";
  import { type Panel, request } from "../../app/index.ts";
  import { Button } from "../../ui/index.ts";
  import { scenarioName } from "./edits.ts";
  import { followStudy } from "./study-file.svelte.ts";
  import { timeText } from "./words.ts";

  const { panel, settings }: { panel: Panel; settings: Partial<TenabilitySettings> } = $props();
  const file = followStudy();
  const study: DesignStudy = $derived.by(() => {
    const { storeys, zones, leftOut } = file.study;
    const { criteria, visibilityFactor, activity, tolerance = file.study.tolerance } = settings;
    return {
      ...ruleOf(file.study),
      ...{ storeys, leftOut, visibilityFactor, activity, tolerance },
      scenarios: [{ run: fileName(panel.run.path), name: scenarioName(file.study, panel.run) }],
      zones: zones?.map(({ rset, ...zone }) => zone),
      criteria: criteria?.map(({ height, ...criterion }) => criterion),
    };
  });
  const asked = request("design.assess", () =>
    file.place && file.problem === null ? { path: panel.run.path, study, maps: false } : null,
  );
  const result = $derived(asked.loading ? undefined : asked.value);
  const problem = $derived(file.problem ?? asked.error);
  const rows = $derived(result?.rows.toSorted((a, b) => (a.aset ?? 1e9) - (b.aset ?? 1e9)) ?? []);
  const rule = $derived(ruleInWords(ruleOf(study)).slice(0, 2).join(" "));
</script>

{#if asked.value?.rows.length !== 0}
  <div class="lead" role="group" aria-label="ASET of each {study.zones ? 'zone' : 'storey'}">
    <div class="row">
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
      <div class="row grow times" tabindex="0">
        <strong>ASET</strong>
        {#each rows as row, index (index)}
          {@const notes = row.notes.flatMap(({ code, text }) => (code === "no-rset" ? [] : text))}
          <span class="time" title={[result?.criteria[row.criterionIndex ?? -1]?.label ?? [], notes].flat().join("\n")}>
            <span class="muted">{row.zone}</span>
            <strong class="numeric">{timeText(asetCell(row, row.end))}</strong>
            {#if row.aset !== null && row.curves?.unknown.some((share) => share > 0)}<span class="muted">
                or sooner
              </span>{/if}
          </span>
        {:else}
          <span class="muted truncate" title={problem}>{problem ?? "Judging…"}</span>
        {/each}
      </div>
      <Button variant="quiet" onclick={() => panel.open({ view: "design" }, "replace")}>
        {study.zones ? "Design study" : "Draw zones"}
      </Button>
    </div>
    <p class="small muted truncate" title={rule}>{rule}</p>
  </div>
{/if}

<style>
  .lead {
    flex: none;
    padding: var(--space-1) var(--space-3) 6px;
    border-bottom: 1px solid var(--border);
  }
  .times {
    flex-wrap: wrap;
    row-gap: var(--space-1);
    /* Three rows and a part of the next, so that it shows when there are more. */
    max-height: 92px;
    overflow: auto;
    white-space: nowrap;
  }
  strong {
    font-size: var(--text-large);
    font-weight: 600;
  }
  .time {
    padding: 1px var(--space-2);
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
