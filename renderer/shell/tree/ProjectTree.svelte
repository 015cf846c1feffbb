<script lang="ts">
  import Search from "@lucide/svelte/icons/search";
  import { untrack } from "svelte";
  import { SvelteSet } from "svelte/reactivity";
  import { preferences } from "../../app/preferences.svelte.ts";
  import { project } from "../../app/project.svelte.ts";
  import { session } from "../../app/session.svelte.ts";
  import { counted, shownValue } from "../../app/shown.ts";
  import { workspace } from "../../app/workspace.svelte.ts";
  import { Notice, Placeholder, ProgressBar } from "../../ui/index.ts";
  import { focusPanel, SEARCH_ID } from "../focus.ts";
  import { activate, isShownIn } from "./actions.ts";
  import { branchesTo, datasetKey, projectNodes } from "./nodes.ts";
  import { leavesOf, rowsOf, searched } from "./rows.ts";
  import { parseQuery } from "./search.ts";
  import TreeList from "./TreeList.svelte";

  const MOST_WARNINGS = 50;

  /** Single precision leaves a slice this far from the plane that it was asked for. */
  const NO_DISTANCE = 1e-5;
  let list: TreeList;
  let text = $state("");
  let searchFocused = $state(false);
  const unfolded = new SvelteSet<string>();
  /** A search unfolds everything but these. */
  const foldedInSearch = new SvelteSet<string>();

  const query = $derived(parseQuery(text, preferences.units.length));
  const searching = $derived(query.words.length > 0 || query.point !== null);
  const all = $derived(projectNodes());
  const away = (metres: number): string => (metres < NO_DISTANCE ? "here" : `${shownValue(metres, "m", 2)} off`);
  const nodes = $derived(searching ? searched(all, query, away) : all);
  const rows = $derived(rowsOf(nodes, (key) => (searching ? !foldedInSearch.has(key) : unfolded.has(key))));
  const found = $derived(searching ? nodes.flatMap(leavesOf) : []);

  function toggle(key: string): void {
    const keys = searching ? foldedInSearch : unfolded;
    if (!keys.delete(key)) keys.add(key);
  }

  function unfoldTo(path = "", id?: string): void {
    const run = project.run(path);
    for (const key of run ? branchesTo(run, project.dataset({ run: path, dataset: id ?? "" })) : []) unfolded.add(key);
  }

  function showActive(): void {
    unfoldTo(workspace.active?.runPath, workspace.active?.datasetId);
    void list.reveal(({ node }) => isShownIn(node, workspace.active));
  }

  $effect(() => {
    if (session.arranged && project.scanned) untrack(() => searching || unfolded.size > 0 || showActive());
  });

  $effect(() => {
    const { selected } = workspace;
    if (!selected) return;
    untrack(() => {
      text = "";
      preferences.stored.tree.open = true;
      unfoldTo(selected.run, selected.dataset);
      void list.reveal(({ node }) => node.key === datasetKey(selected.run, selected.dataset), true);
    });
  });

  function search(typed: string): void {
    text = typed;
    foldedInSearch.clear();
    if (typed === "") showActive();
    else void list.reveal(() => true);
  }

  /** With a modifier the search keeps the keyboard, for the next thing to add. */
  function openFirst(keys: KeyboardEvent): void {
    activate(found[0], keys);
    if (!keys.shiftKey && !keys.ctrlKey && !keys.metaKey) void focusPanel();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "ArrowDown") void list.reveal(({ open }) => !searching || open === undefined, true);
    else if (event.key === "Enter" && found.length > 0) openFirst(event);
    else if (event.key === "Escape" && text === "")
      void list.reveal(({ node }) => isShownIn(node, workspace.active), true);
    else return;
    event.preventDefault();
  }
</script>

<div class="search" role="search">
  <Search size={14} />
  <input
    id={SEARCH_ID}
    class="control"
    type="search"
    aria-label="Search the project"
    aria-describedby="{SEARCH_ID}-status"
    placeholder="Quantity, ID or position"
    autocomplete="off"
    spellcheck="false"
    bind:value={() => text, search}
    bind:focused={searchFocused}
    {onkeydown}
  />
</div>
<TreeList bind:this={list} {rows} busy={project.scanning} {toggle} />
{#if rows.length === 0}
  <Placeholder
    title={searching ? "Nothing matches" : undefined}
    message={searching
      ? "Try a quantity, an ID, “horizontal” or “vertical”, a plane such as z=2, or a point such as 1, 2, 0.5."
      : ""}
  />
{/if}
{#if project.warnings.length > 0}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="warnings stack small" role="group" aria-label="Warnings of the scan" tabindex="0">
    {#each project.warnings.slice(0, MOST_WARNINGS) as { message }, index (index)}<Notice tone="warning">
        {message}
      </Notice>{/each}
    {#if project.warnings.length > MOST_WARNINGS}
      <p class="muted">
        And {project.warnings.length - MOST_WARNINGS} more. <code>plumescope index</code> prints them all.
      </p>
    {/if}
  </div>
{/if}
<div class="status small muted numeric">
  {#if project.scanning}<div class="bar"><ProgressBar label="Looking for runs" /></div>{/if}
  <p id="{SEARCH_ID}-status" class="truncate" role="status">
    {#if searching}
      {counted(found.length, "result")}{query.point ? ", the nearest first" : ""}
    {:else if searchFocused}
      Try “horizontal”, “z=2” or a point: “1, 2, 0.5”
    {:else}
      {project.scanning ? "Scanning: " : ""}{counted(project.runs.length, "run")},
      {counted(
        project.runs.reduce((sum, { datasets }) => sum + datasets.length, 0),
        "dataset",
      )}
    {/if}
  </p>
</div>

<style>
  .search {
    position: relative;
    padding: 6px 6px;
    color: var(--text-muted);
  }
  .search :global(svg) {
    position: absolute;
    top: 13px;
    left: 14px;
    pointer-events: none;
  }
  input {
    padding-left: 28px;
    color: var(--text);
  }
  .warnings {
    flex: none;
    max-height: 25%;
    padding: 6px;
    overflow-y: auto;
  }
  .status {
    position: relative;
    padding: 6px var(--space-3);
    border-top: 1px solid var(--border);
  }
  .bar {
    --bar-height: 2px;
    position: absolute;
    inset: -1px 0 auto;
  }
</style>
