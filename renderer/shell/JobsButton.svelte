<script lang="ts">
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import { fractionDone, jobs } from "../app/jobs.svelte.ts";
  import { Badge, Placeholder, ProgressBar } from "../ui/index.ts";
  import PopoverButton from "../ui/PopoverButton.svelte";
  import JobCard from "./JobCard.svelte";

  const oldest = $derived(jobs.underWay.at(-1));
</script>

{#if oldest}
  <div class="current row small muted">
    <span class="truncate" title={oldest.title}>{oldest.title}</span>
    <div class="bar"><ProgressBar label="Current job" fraction={fractionDone(oldest)} /></div>
  </div>
{/if}
<PopoverButton label="Jobs" icon={ListChecks}>
  {#snippet face()}
    Jobs
    {#if jobs.underWay.length > 0}<Badge tone="info">{jobs.underWay.length}</Badge>{/if}
    {#if jobs.needAttention.length > 0}<Badge tone="danger">{jobs.needAttention.length} stopped</Badge>{/if}
  {/snippet}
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
</PopoverButton>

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
