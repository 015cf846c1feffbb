<!-- @component The count of verdicts and the caveats, or the progress towards them. It keeps its height throughout. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import type { Snippet } from "svelte";
  import { VERDICT_WORDS } from "../../../../preload/contract/design-view.ts";
  import { counted } from "../../../app/index.ts";
  import { fractionDone } from "../../../app/jobs.svelte.ts";
  import { Badge, Button, ProgressBar } from "../../../ui/index.ts";
  import PopoverButton from "../../../ui/PopoverButton.svelte";
  import type { Design } from "../design.svelte.ts";
  import { VERDICT_TONES, worstOf } from "../words.ts";

  const { design, children }: { design: Design; children?: Snippet } = $props();
  const { assessment, result, study } = $derived(design);
  const { file, keptIn, older } = $derived(design.file.place ?? { file: "", keptIn: "project", older: null });
  const caveats = $derived([
    ...(keptIn === "data-folder" ? [`The project's folder is read-only, so the study is kept in ${file}.`] : []),
    ...(older ? [`An older study in ${older} is not used.`] : []),
    ...(result?.warnings ?? []),
  ]);
  const hasRset = $derived(study.rset !== undefined || study.zones?.some(({ rset }) => rset !== undefined));
  const fraction = $derived(assessment.job ? fractionDone(assessment.job) : null);
</script>

<div class="row status">
  {#if result}
    <div class="row grow" role="status">
      <strong class="truncate">
        {study.zones ? counted(study.zones.length, "zone") : "Whole storeys"} in {counted(
          result.scenarios.length,
          "scenario",
        )}
      </strong>
      {#if hasRset}
        {#each ["fail", "not-known", "pass"] as const as verdict (verdict)}
          {@const { length } = result.rows.filter((row) => row.verdict === verdict)}
          {#if length > 0}<Badge tone={VERDICT_TONES[verdict]}>{length} {VERDICT_WORDS[verdict]}</Badge>{/if}
        {/each}
      {:else}
        <span class="muted truncate">Give an RSET for verdicts.</span>
      {/if}
      {#each Object.entries({ Routes: result.routes, People: result.crowds }) as [name, rows] (name)}
        {@const verdict = worstOf(rows)}
        {#if verdict}<Badge tone={VERDICT_TONES[verdict]}>{name}: {VERDICT_WORDS[verdict]}</Badge>{/if}
      {/each}
    </div>
    {#if caveats.length > 0}
      <div class="caveats">
        <PopoverButton label="Caveats" icon={TriangleAlert}>
          {#snippet face()}{counted(caveats.length, "caveat")}{/snippet}
          <ul>
            {#each caveats as caveat, index (index)}<li>{caveat}</li>{/each}
          </ul>
        </PopoverButton>
      </div>
    {/if}
  {:else if assessment.isStopped || assessment.error !== null}
    <p class="grow truncate" class:failed={!assessment.isStopped} role="status" title={assessment.error}>
      {assessment.isStopped ? "Cancelled. There are no results." : assessment.error}
    </p>
    <Button onclick={() => assessment.start()}>Judge the study</Button>
  {:else}
    <div class="bar"><ProgressBar label="Judging the study" {fraction} /></div>
    <p class="grow truncate muted numeric">
      {fraction === null ? "Judging…" : `${Math.floor(100 * fraction)} %, ${assessment.job?.progress?.label ?? ""}`}
    </p>
    <Button variant="quiet" onclick={() => assessment.stop()}>Cancel</Button>
  {/if}
  {@render children?.()}
</div>

<style>
  .status {
    flex: none;
    height: 44px;
    padding: 0 var(--space-3);
  }
  strong {
    font-size: var(--text-large);
    font-weight: 600;
  }
  .bar {
    flex: 0 1 160px;
  }
  .failed {
    color: var(--danger);
  }
  .caveats > :global(button) {
    color: var(--warning);
  }
  ul {
    width: min(560px, 80vw);
    max-height: 60vh;
    margin: 0;
    padding: var(--space-3) var(--space-3) var(--space-3) 28px;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  li + li {
    margin-top: var(--space-2);
  }
</style>
