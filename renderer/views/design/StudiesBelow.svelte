<!-- @component Leads to the studies in a project's subfolders, which would otherwise seem to be lost. -->
<script lang="ts">
  import { project, request } from "../../app/index.ts";
  import { pathBelow } from "../../app/paths.ts";
  import { openPath } from "../../app/session.svelte.ts";
  import { Button, Notice } from "../../ui/index.ts";
  import type { Design } from "./design.svelte.ts";
  import { distinct } from "./words.ts";

  const { design }: { design: Design } = $props();
  const MOST_SHOWN = 3;
  const MOST_FOLDERS = 10_000;

  /** Each folder on the way from the project to a run. */
  const folders = $derived(
    distinct(
      design.allRuns.flatMap(({ folder }) => {
        const steps = project.relative(folder).split("/").filter(Boolean);
        return steps.map((_, last) => pathBelow(design.file.folder, steps.slice(0, last + 1).join("/")));
      }),
    ).slice(0, MOST_FOLDERS),
  );
  const found = request("design.foldersWithStudy", () => ({ folders }));
</script>

{#each found.value?.slice(0, MOST_SHOWN) ?? [] as folder (folder)}
  <div class="below">
    <Notice>
      <div class="row">
        <p class="grow">The folder {project.relative(folder)} has a study of its own, which is not used here.</p>
        <Button onclick={() => openPath(folder)}>Open that folder</Button>
      </div>
    </Notice>
  </div>
{/each}

<style>
  .below {
    padding: var(--space-2) var(--space-3) 0;
  }
  .row {
    margin-block: -4px;
  }
</style>
