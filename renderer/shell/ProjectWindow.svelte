<script lang="ts">
  import { listKeptMeasurements } from "../app/measured.svelte.ts";
  import { preferences } from "../app/preferences.svelte.ts";
  import { workspace } from "../app/workspace.svelte.ts";
  import Introduction from "./Introduction.svelte";
  import PanelGrid from "./PanelGrid.svelte";
  import { isPaneOpen } from "./panes.ts";
  import SettingsPane from "./SettingsPane.svelte";
  import Splitter from "./Splitter.svelte";
  import TimelineBar from "./TimelineBar.svelte";
  import TopBar from "./TopBar.svelte";
  import ProjectTree from "./tree/ProjectTree.svelte";

  const { name }: { name: string } = $props();
  const { tree, settings } = $derived(preferences.stored);
  const WIDTHS = { min: 200, max: 560 };

  listKeptMeasurements();
</script>

<TopBar {name} />
<div class="columns grow">
  <nav aria-label="Project" hidden={!tree.open} style:width="{tree.width}px">
    <ProjectTree />
    <Splitter
      label="Width of the project tree"
      along="x"
      {...WIDTHS}
      perPixel={1}
      style="right: 0"
      bind:value={tree.width}
    />
  </nav>
  <main class="grow">
    {#if workspace.introducing}<Introduction />{/if}
    <PanelGrid />
    <TimelineBar />
  </main>
  <aside aria-label="Settings" hidden={!isPaneOpen("settings")} style:width="{settings.width}px">
    <Splitter
      label="Width of the settings"
      along="x"
      {...WIDTHS}
      perPixel={-1}
      style="left: 0"
      bind:value={settings.width}
    />
    <SettingsPane />
  </aside>
</div>

<style>
  .columns {
    display: flex;
  }
  nav,
  main,
  aside {
    position: relative;
    display: flex;
    flex-direction: column;
  }
  nav,
  aside {
    flex: none;
    max-width: 35vw;
    border: 0 solid var(--border);
    background: var(--pane);
  }
  nav {
    border-right-width: 1px;
  }
  aside {
    border-left-width: 1px;
  }
</style>
