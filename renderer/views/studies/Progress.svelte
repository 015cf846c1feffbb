<script lang="ts">
  import type { Job } from "../../../preload/contract/host.ts";
  import { attempt, call } from "../../app/index.ts";
  import { fractionDone, isUnderWay } from "../../app/jobs.svelte.ts";
  import { Button, ProgressBar } from "../../ui/index.ts";

  const { job: latest }: { job: Job | undefined } = $props();
  const job = $derived(latest && isUnderWay(latest) ? latest : null);
  const fraction = $derived(job && fractionDone(job));
  const label = $derived(job?.state === "queued" ? "Waiting for another job" : (job?.progress?.label ?? "Starting"));
</script>

<div class="row progress">
  <div class="stack grow">
    <p class="numeric">{label}{fraction === null ? "…" : `, ${Math.floor(100 * fraction)} %`}</p>
    <ProgressBar label={job?.title ?? label} {fraction} />
  </div>
  <Button disabled={!job} onclick={() => attempt(() => job && call("jobs.cancel", { id: job.id }))}>Cancel</Button>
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
