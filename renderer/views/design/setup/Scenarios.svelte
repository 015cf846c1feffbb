<!-- @component Which runs are scenarios, and what they are called. -->
<script lang="ts">
  import type { ScenarioEntry } from "../../../../preload/contract/design-view.ts";
  import type { RunSummary } from "../../../../preload/contract/host.ts";
  import { project } from "../../../app/index.ts";
  import { Section, TextField, Toggle } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";
  import { editScenario, entryOf, followScenarioName } from "../edits.ts";

  const { design, open = true }: { design: Design; open?: boolean } = $props();
  const set = (run: RunSummary, changes: Partial<ScenarioEntry>): boolean =>
    design.change((study) => editScenario(study, design.allRuns, run, changes));

  function rename(run: RunSummary, name: string): void {
    const before = design.nameOf(run);
    if (set(run, { name: name || undefined }))
      design.change((study) => followScenarioName(study, before, design.nameOf(run)));
  }

  const nameFault = (run: RunSummary, name: string): string | null =>
    design.allRuns.some((other) => other !== run && design.nameOf(other) === name)
      ? "Another scenario has this name."
      : null;
</script>

<Section title="Scenarios" {open}>
  {#each design.allRuns as run (run.path)}
    {@const entry = entryOf(design.study, run)}
    <div class="stack scenario" role="group" aria-label={project.label(run)}>
      <Toggle
        label={project.label(run)}
        bind:checked={() => !entry?.skip, (on) => set(run, { skip: on ? undefined : true })}
      />
      {#if !entry?.skip}
        <TextField
          label="Name"
          placeholder={design.nameOf(run)}
          validate={(name) => nameFault(run, name.trim())}
          bind:value={() => entry?.name ?? "", (name) => rename(run, name.trim())}
        />
        <TextField
          label="Description"
          bind:value={() => entry?.description ?? "", (text) => set(run, { description: text.trim() || undefined })}
        />
      {/if}
    </div>
  {/each}
</Section>

<style>
  .scenario {
    gap: var(--space-1);
    padding-left: var(--space-2);
    border-left: 2px solid var(--border-strong);
  }
</style>
