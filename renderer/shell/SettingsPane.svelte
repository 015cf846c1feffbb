<script lang="ts">
  import { prettyUnit } from "../../preload/contract/display.ts";
  import { shownPlace } from "../app/shown.ts";
  import { workspace } from "../app/workspace.svelte.ts";
  import { Facts, Notice, Placeholder, Section } from "../ui/index.ts";

  const MOST_FILES = 6;
  const panel = $derived(workspace.active);
  const dataset = $derived(panel?.datasetId !== undefined && !panel.missing ? panel.dataset : undefined);
  /** Another panel's settings start at their top. */
  function scrollBack(content: HTMLElement): void {
    void panel;
    content.scrollTop = 0;
  }

  const listed = (files: string[]): string =>
    files.slice(0, MOST_FILES).join(", ") + (files.length > MOST_FILES ? ` and ${files.length - MOST_FILES} more` : "");
</script>

<h2 class="truncate" title={panel?.title}>{panel?.title ?? "Settings"}</h2>
<div class="content grow" {@attach scrollBack}>
  <div bind:this={workspace.settingsElement}></div>
  {#if dataset}
    <Section title="About this dataset" open={false}>
      <Facts
        facts={[
          ["Quantity", dataset.quantity ?? dataset.name],
          ["Stored unit", prettyUnit(dataset)],
          ["ID in the input", dataset.label],
          ["Measured", shownPlace(dataset)],
          ["Dataset ID", dataset.id],
          ["Files", listed(dataset.files)],
        ]}
      />
      {#each dataset.notes ?? [] as note, index (index)}<Notice>{note}</Notice>{/each}
    </Section>
  {:else if workspace.settingsCount === 0}
    <Placeholder message="This panel has no settings." />
  {/if}
</div>

<style>
  h2 {
    flex: none;
    padding: 11px var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .content {
    position: relative;
    overflow: hidden auto;
  }
</style>
