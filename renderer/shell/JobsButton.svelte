<script lang="ts">
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import { fractionDone, jobs } from "../app/jobs.svelte.ts";
  import { Badge, Button, Placeholder, ProgressBar } from "../ui/index.ts";
  import Popover from "../ui/Popover.svelte";
  import JobCard from "./JobCard.svelte";

  let anchor = $state<HTMLElement | null>(null);
  const oldest = $derived(jobs.underWay.at(-1));
</script>

{#if oldest}
  <div class="current row small muted">
    <span class="truncate" title={oldest.title}>{oldest.title}</span>
    <div class="bar"><ProgressBar label="Current job" fraction={fractionDone(oldest)} /></div>
  </div>
{/if}
<Button
  variant="quiet"
  icon={ListChecks}
  aria-expanded={anchor !== null}
  onclick={({ currentTarget }) => (anchor = anchor ? null : currentTarget)}
>
  Jobs
  {#if jobs.underWay.length > 0}<Badge tone="info">{jobs.underWay.length}</Badge>{/if}
  {#if jobs.needAttention.length > 0}<Badge tone="danger">{jobs.needAttention.length} stopped</Badge>{/if}
</Button>
{#if anchor}
  <Popover {anchor} aria-label="Jobs" onclose={() => (anchor = null)}>
    <div class="list">
      {#if jobs.all.length > 0}
        <ul>
          {#each jobs.all as job (job.id)}<JobCard {job} />{/each}
        </ul>
      {:else}
        <Placeholder
          icon={ListChecks}
          title="No jobs"
          message="Long work, such as a solve or an export, shows its progress here."
        />
      {/if}
    </div>
  </Popover>
{/if}

<style>
  .current {
    max-width: 320px;
    margin-right: var(--space-2);
  }
  .bar {
    flex: none;
    width: 72px;
  }
  .list {
    width: 380px;
  }
  ul {
    margin: 0;
    padding: 0;
  }
</style>
