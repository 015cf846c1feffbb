<script lang="ts">
  import Bookmark from "@lucide/svelte/icons/bookmark";
  import LayoutGrid from "@lucide/svelte/icons/layout-grid";
  import Save from "@lucide/svelte/icons/save";
  import Trash from "@lucide/svelte/icons/trash-2";
  import { layouts } from "../app/layouts.svelte.ts";
  import { attempt, notify } from "../app/notices.svelte.ts";
  import { workspace } from "../app/workspace.svelte.ts";
  import { Button, Dialog, Field, Menu, type MenuItem } from "../ui/index.ts";

  const DIRECTIONS = [
    ["columns", "Side by side"],
    ["rows", "One above the other"],
  ] as const;
  let asking = $state<"save" | "delete" | null>(null);
  let typed = $state("");
  const name = $derived(typed.trim());
  const taken = $derived(layouts.named.some((stored) => stored.name === name));
  const items: MenuItem[] = $derived([
    { heading: "Panels" },
    ...DIRECTIONS.map(([direction, label]) => ({
      label,
      checked: workspace.direction === direction,
      run: () => (workspace.direction = direction),
    })),
    "separator",
    ...(layouts.named.length > 0 ? [{ heading: "Saved layouts" }] : []),
    ...layouts.named.map((stored) => ({ label: stored.name, icon: Bookmark, run: () => layouts.apply(stored) })),
    { label: "Save layout…", icon: Save, disabled: workspace.panels.length === 0, run: () => (asking = "save") },
    { label: "Delete layouts…", icon: Trash, disabled: layouts.named.length === 0, run: () => (asking = "delete") },
  ]);

  async function save(): Promise<void> {
    await layouts.save(name);
    asking = null;
    notify(`Saved the layout "${name}".`, "success");
  }
</script>

<Menu label="Layout" variant="quiet" icon={LayoutGrid} {items}>Layout</Menu>
{#if asking === "save"}
  <Dialog title="Save layout" onsubmit={() => name && attempt(save)} onclose={() => (asking = null)}>
    <Field
      label="Name"
      layout="above"
      hint={taken
        ? "This replaces the layout of that name."
        : "Keeps the panels, their settings, the units and the time."}
    >
      {#snippet children(attributes)}
        <input class="control" maxlength="120" {...attributes} bind:value={typed} />
      {/snippet}
    </Field>
    {#snippet actions()}
      <Button onclick={() => (asking = null)}>Cancel</Button>
      <Button variant="primary" disabled={!name} onclick={() => attempt(save)}>{taken ? "Replace" : "Save"}</Button>
    {/snippet}
  </Dialog>
{:else if asking === "delete"}
  <Dialog title="Delete layouts" onclose={() => (asking = null)}>
    {#each layouts.named as stored (stored.name)}
      <p class="row">
        <span class="grow truncate" title={stored.name}>{stored.name}</span>
        <Button
          variant="danger"
          aria-label="Delete {stored.name}"
          onclick={() => attempt(() => layouts.remove(stored))}
        >
          Delete
        </Button>
      </p>
    {:else}
      <p class="muted">No saved layouts are left.</p>
    {/each}
  </Dialog>
{/if}
