<!-- @component Chooses a folder on the server's machine, where a browser's own dialog cannot look. -->
<script lang="ts">
  import CornerLeftUp from "@lucide/svelte/icons/corner-left-up";
  import Folder from "@lucide/svelte/icons/folder";
  import type { FolderChoices } from "../../preload/contract/host.ts";
  import { messageOf } from "../../preload/contract/model.ts";
  import { call } from "../app/connection.svelte.ts";
  import { project } from "../app/project.svelte.ts";
  import { moveFocus } from "../ui/arrow-keys.ts";
  import { Button, Dialog, Field } from "../ui/index.ts";

  const { title, answer }: { title: string; answer: (path: string | null) => Promise<void> } = $props();
  let choices = $state.raw<FolderChoices>();
  let typed = $state<string | null>(null);
  let error = $state<string | null>(null);
  let list: HTMLElement;
  // Windows' "Copy as path" adds quotes.
  const path = $derived((typed ?? choices?.path ?? "").trim().replace(/^"(.*)"$/, "$1"));

  async function enter(folder?: string, byUser = true): Promise<void> {
    try {
      choices = await call("files.folders", { path: folder });
      error = null;
      if (byUser) typed = null;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  function browse(folder: string): void {
    list.focus();
    void enter(folder);
  }

  const choose = (): Promise<unknown> => answer(path).catch((cause) => (error = messageOf(cause)));

  function type(text: string): void {
    typed = text;
    error = null;
  }

  void enter(project.folder?.isExample ? undefined : project.folder?.path, false);
</script>

<Dialog {title} width={560} onsubmit={() => path && choose()} onclose={() => answer(null)}>
  <Field
    label="Path"
    layout="above"
    {error}
    hint="Type or paste a path on the computer that runs Plumescope, or browse below."
  >
    {#snippet children(attributes)}
      <input class="control" spellcheck="false" {...attributes} bind:value={() => typed ?? choices?.path ?? "", type} />
      <Button disabled={!path} onclick={() => enter(path)}>Look inside</Button>
    {/snippet}
  </Field>
  <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
  <div
    class="list"
    role="group"
    aria-label="Folders"
    tabindex="-1"
    onkeydown={(event) => moveFocus(event, "button")}
    bind:this={list}
  >
    {#if choices?.parent}
      {@const parent = choices.parent}
      <button class="row muted" onclick={() => browse(parent)}><CornerLeftUp size={15} />Up one folder</button>
    {/if}
    {#each choices?.folders ?? [] as folder (folder.path)}
      <button class="row" title={folder.name} onclick={() => browse(folder.path)}>
        <Folder size={15} /><span class="truncate">{folder.name}</span>
      </button>
    {:else}
      {#if choices}<p class="muted">No folders inside this one.</p>{/if}
    {/each}
  </div>
  {#snippet actions()}
    <Button onclick={() => answer(null)}>Cancel</Button>
    <Button variant="primary" disabled={!path} onclick={choose}>Choose</Button>
  {/snippet}
</Dialog>

<style>
  .list {
    height: 260px;
    padding: var(--space-1);
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  button,
  p {
    width: 100%;
    padding: 5px var(--space-2);
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--hover);
  }
</style>
