<script lang="ts">
  import FolderSearch from "@lucide/svelte/icons/folder-search";
  import MousePointerClick from "@lucide/svelte/icons/mouse-pointer-click";
  import { project } from "../app/project.svelte.ts";
  import { COMMANDS, session } from "../app/session.svelte.ts";
  import { projectEntries } from "../app/views.ts";
  import { workspace } from "../app/workspace.svelte.ts";
  import { Button, Placeholder } from "../ui/index.ts";
  import PanelFrame from "./PanelFrame.svelte";
  import { MODIFIER } from "./shortcuts.ts";
  import Splitter from "./Splitter.svelte";

  /** Grid areas for one to four panels. Of three, the first gets a whole column or row. */
  const AREAS = {
    columns: ['"a a" "a a"', '"a b" "a b"', '"a b" "a c"', '"a b" "c d"'],
    rows: ['"a a" "a a"', '"a a" "b b"', '"a a" "b c"', '"a b" "c d"'],
  };
  const SHARES = { min: 0.15, max: 0.85 };
  let width = $state(1);
  let height = $state(1);
  const { panels, visible, direction, split } = $derived(workspace);
  const count = $derived(visible.length);
  const [left, top] = $derived([`left: ${100 * split.x}%`, `top: ${100 * split.y}%`]);
</script>

<div class="surround grow" aria-busy={!session.arranged}>
  {#if count > 0}
    <div
      class="grid grow"
      style:grid-template-areas={AREAS[direction][count - 1]}
      style:grid-template-columns="minmax(0, {split.x}fr) minmax(0, {1 - split.x}fr)"
      style:grid-template-rows="minmax(0, {split.y}fr) minmax(0, {1 - split.y}fr)"
      bind:clientWidth={width}
      bind:clientHeight={height}
    >
      {#each visible as panel, index (panel.id)}
        <PanelFrame {panel} area={"abcd"[index]} number={panels.indexOf(panel) + 1} />
      {/each}
      {#if count > 2 || (count === 2 && direction === "columns")}
        <Splitter
          label="Width of the panels"
          along="x"
          {...SHARES}
          perPixel={1 / width}
          style="{left}; {count === 3 && direction === 'rows' ? top : ''}"
          bind:value={split.x}
        />
      {/if}
      {#if count > 2 || (count === 2 && direction === "rows")}
        <Splitter
          label="Height of the panels"
          along="y"
          {...SHARES}
          perPixel={1 / height}
          style="{top}; {count === 3 && direction === 'columns' ? left : ''}"
          bind:value={split.y}
        />
      {/if}
    </div>
  {:else if project.runs.length > 0 && (session.arranged || project.scanning)}
    <Placeholder
      icon={MousePointerClick}
      title="Choose something in the project tree"
      message="A click shows it here. {MODIFIER}-click opens it beside what you have, in up to four panels on one timeline."
    />
  {:else if !session.arranged || project.scanning}
    <Placeholder kind="loading" message="Looking for runs…" />
  {:else}
    <Placeholder
      icon={FolderSearch}
      title="No runs in this folder"
      message="Plumescope looks below it and in its zips for FDS results (.smv, _devc.csv, _hrr.csv), LEDSA experiments and EPOCH dumps (.sdf). Runs that are added will appear by themselves. Campaign lists FDS input files without results, and why FDS refused them."
    >
      {#each projectEntries([]) as { title, view, state } (title)}
        <Button onclick={() => workspace.open({ view: view.id, state })}>{title}</Button>
      {/each}
      <Button onclick={COMMANDS["open-folder"]}>Open another folder</Button>
    </Placeholder>
  {/if}
</div>

<style>
  .surround {
    display: flex;
    padding: 6px;
  }
  .grid {
    position: relative;
    display: grid;
    gap: 6px;
  }
</style>
