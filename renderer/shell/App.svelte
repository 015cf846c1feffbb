<script lang="ts">
  import { bridge, connection } from "../app/connection.svelte.ts";
  import { folderDialog } from "../app/files.svelte.ts";
  import { notify } from "../app/notices.svelte.ts";
  import { project } from "../app/project.svelte.ts";
  import { COMMANDS, openPath, runSession, session } from "../app/session.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Notice from "../ui/Notice.svelte";
  import { keepFocus } from "./focus.ts";
  import FolderDialog from "./FolderDialog.svelte";
  import ProjectWindow from "./ProjectWindow.svelte";
  import { handleShortcut } from "./shortcuts.ts";
  import ShortcutsDialog from "./ShortcutsDialog.svelte";
  import Toasts from "./Toasts.svelte";
  import Welcome from "./Welcome.svelte";

  runSession();
  $effect(keepFocus);
  let dropping = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files") || event.defaultPrevented) return;
    event.preventDefault();
    dropping = true;
  }

  function ondrop(event: DragEvent): void {
    dropping = false;
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (bridge) return void openPath(bridge.pathOf(file));
    notify(`A browser does not tell where ${file.name} lies. Choose its folder here.`);
    COMMANDS["open-folder"]();
  }
</script>

<svelte:head><title>{project.folder ? `${project.folder.name} – Plumescope` : "Plumescope"}</title></svelte:head>
<svelte:window
  onkeydown={handleShortcut}
  {ondragover}
  {ondrop}
  ondragleave={({ relatedTarget }) => (dropping &&= relatedTarget !== null)}
/>

<div class="app">
  {#if connection.lost}
    <Notice tone="danger">
      <div class="row">
        <p class="grow">
          <strong>The connection to Plumescope's server was lost.</strong>
          What is shown no longer updates. Start the server again and open the address that it prints; your layout is kept.
        </p>
        <Button onclick={() => location.reload()}>Reconnect</Button>
      </div>
    </Notice>
  {/if}
  {#if project.folder}
    {#key project.folder}<ProjectWindow name={project.folder.name} />{/key}
  {:else if session.started}
    <Welcome />
  {/if}
</div>
{#if dropping}<div class="drop">Drop a folder, or a run's file, to open it</div>{/if}
{#if folderDialog.question}<FolderDialog {...folderDialog.question} />{/if}
{#if session.showingShortcuts}<ShortcutsDialog />{/if}
<Toasts />

<style>
  .app {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .drop {
    position: fixed;
    inset: var(--space-3);
    z-index: 20;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent-soft) 92%, transparent);
    color: var(--accent);
    font-size: var(--text-heading);
    pointer-events: none;
  }
</style>
