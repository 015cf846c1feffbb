<script lang="ts">
  import type { Job } from "../../../preload/contract/host.ts";
  import { attempt, call } from "../../app/index.ts";
  import { fractionDone, isUnderWay } from "../../app/jobs.svelte.ts";
  import { Button, ProgressBar } from "../../ui/index.ts";

  /** `idle` is said while the job tells of no progress. */
  const { job: latest, idle = "Starting" }: { job: Job | undefined; idle?: string } = $props();
  const job = $derived(latest && isUnderWay(latest) ? latest : null);
  const fraction = $derived(job && fractionDone(job));
  const label = $derived(job?.state === "queued" ? "Waiting for another job" : (job?.progress?.label ?? idle));
  /** A job may take some seconds to heed it. */
  let cancelled = $state<Job["id"]>();
  const isStopping = $derived(job !== null && job.id === cancelled);

  async function cancel({ id }: Job): Promise<void> {
    await call("jobs.cancel", { id });
    cancelled = id;
  }
</script>

<div class="row progress">
  <div class="stack grow">
    <p class="numeric">
      {#if isStopping}Stopping…{:else}{label}{fraction === null ? "…" : `, ${Math.floor(100 * fraction)} %`}{/if}
    </p>
    <ProgressBar label={job?.title ?? label} {fraction} />
  </div>
  <Button disabled={!job} onclick={() => attempt(() => job && cancel(job))}>Cancel</Button>
</div>

<style>
  .progress {
    gap: var(--space-4);
    min-height: 40px;
  }
  p {
    font-weight: 500;
  }
</style>
