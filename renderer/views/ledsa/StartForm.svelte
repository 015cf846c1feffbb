<!-- @component The page that makes a new experiment in a folder of the project, and opens it. -->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { messageOf } from "../../../preload/contract/model.ts";
  import { call, type Panel, project } from "../../app/index.ts";
  import type { Target } from "../../app/view.ts";
  import { Button, Notice, TextField } from "../../ui/index.ts";
  import { shownMessage } from "./messages.ts";

  interface Props {
    panel: Panel;
    title: string;
    introduction: string;
    /** From the project's folder. */
    folder: string;
    /** The button's words, and those while it works. */
    action: [ready: string, busy: string];
    isComplete: boolean;
    create: (place: { project: string; folder: string }) => Promise<Target>;
    children: Snippet;
  }
  let { panel, title, introduction, folder = $bindable(), action, isComplete, create, children }: Props = $props();

  let failure = $state<string | null>(null);
  let busy = $state(false);

  async function start(): Promise<void> {
    if (!project.folder) return;
    [busy, failure] = [true, null];
    try {
      const made = await create({ project: project.folder.path, folder: folder.trim() || "." });
      await call("project.rescan", {});
      panel.open(made, "replace");
    } catch (error) {
      failure = messageOf(error);
    } finally {
      busy = false;
    }
  }
</script>

<div class="page grow">
  <div class="form stack">
    <h3>{title}</h3>
    <p class="muted">{introduction}</p>
    <div class="stack">{@render children()}</div>
    <TextField
      label="Folder for the settings and results"
      layout="above"
      hint="Within the project “{project.folder?.name}”. It is made if it is not there."
      placeholder="The project's own folder"
      bind:value={folder}
    />
    {#if failure}<Notice tone="danger">{shownMessage(failure)}</Notice>{/if}
    <div>
      <Button variant={isComplete ? "primary" : "default"} disabled={!isComplete || busy} onclick={start}>
        {action[Number(busy)]}
      </Button>
    </div>
  </div>
</div>

<style>
  .page {
    display: grid;
    padding: var(--space-5);
    overflow: hidden auto;
  }
  .form {
    gap: var(--space-4);
    max-width: 520px;
    margin: auto;
  }
  h3 {
    font-size: var(--text-heading);
  }
</style>
