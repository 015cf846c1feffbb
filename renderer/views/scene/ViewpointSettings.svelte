<script lang="ts">
  import BookmarkPlus from "@lucide/svelte/icons/bookmark-plus";
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import Eye from "@lucide/svelte/icons/eye";
  import { Button, Menu, Section, TextField } from "../../ui/index.ts";
  import type { Viewpoints } from "./viewpoints.svelte.ts";

  const { viewpoints }: { viewpoints: Viewpoints } = $props();
</script>

<Section title="Viewpoints">
  {#each viewpoints.all as point, index (index)}
    <div class="row">
      <Button
        icon={Eye}
        label="Look from {point.name}"
        pressed={viewpoints.isShown(point)}
        onclick={() => viewpoints.show(point)}
      />
      <div class="grow">
        <TextField
          label="Name of viewpoint {index + 1}"
          layout="bare"
          validate={(name) => viewpoints.nameFault(point, name)}
          bind:value={() => point.name, (name) => (point.name = name.trim())}
        />
      </div>
      <Menu
        icon={Ellipsis}
        label="Change {point.name}"
        items={[
          { label: "Replace with this view", disabled: viewpoints.isShown(point), run: () => viewpoints.update(point) },
          { label: "Delete", run: () => viewpoints.remove(point) },
        ]}
      />
    </div>
  {:else}
    <p class="small muted">Picture every run of the project from the same place.</p>
  {/each}
  <Button icon={BookmarkPlus} onclick={() => viewpoints.add()}>Keep this view</Button>
</Section>

<style>
  .row {
    align-items: start;
    gap: var(--space-1);
  }
</style>
