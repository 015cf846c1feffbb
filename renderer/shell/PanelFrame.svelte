<script lang="ts">
  import Columns2 from "@lucide/svelte/icons/columns-2";
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import Info from "@lucide/svelte/icons/info";
  import ListTree from "@lucide/svelte/icons/list-tree";
  import Maximize2 from "@lucide/svelte/icons/maximize-2";
  import Minimize2 from "@lucide/svelte/icons/minimize-2";
  import RotateCcw from "@lucide/svelte/icons/rotate-ccw";
  import Settings from "@lucide/svelte/icons/sliders-horizontal";
  import X from "@lucide/svelte/icons/x";
  import type { Panel } from "../app/panel.svelte.ts";
  import { shownTime } from "../app/shown.ts";
  import { timeline } from "../app/timeline.svelte.ts";
  import { viewsOf } from "../app/views.ts";
  import { MOST_PANELS, workspace } from "../app/workspace.svelte.ts";
  import ExportMenu from "../export/ExportMenu.svelte";
  import { Button, Menu, type MenuItem, Notice, ProgressBar } from "../ui/index.ts";
  import { closePanel, focusSettings } from "./focus.ts";
  import PanelBody from "./PanelBody.svelte";

  const { panel, area, number }: { panel: Panel; area: string; number: number } = $props();
  const active = $derived(workspace.active === panel);
  const dataset = $derived(panel.datasetId !== undefined && !panel.missing ? panel.dataset : undefined);

  const gap = $derived(dataset?.gap);
  const note = $derived(dataset?.notes?.filter((each) => each !== gap).join(" "));
  const hasFoot = $derived(dataset !== undefined || panel.times !== undefined);
  const hiddenPanels = $derived(workspace.panels.length - workspace.visible.length);

  /** Every frame loads for a moment during play, and must not cost a progress bar. */
  const SLOW_MS = 250;
  const isLoading = $derived(panel.loading);
  let isSlow = $state(false);
  $effect(() => {
    if (!isLoading) return void (isSlow = false);
    const waiting = setTimeout(() => (isSlow = true), SLOW_MS);
    return () => clearTimeout(waiting);
  });

  const items: MenuItem[] = $derived([
    ...(workspace.settingsCount > 0
      ? [{ label: "Go to its settings", icon: Settings, hint: "S", run: focusSettings }]
      : []),
    {
      label: "Duplicate beside",
      icon: Columns2,
      disabled: workspace.panels.length >= MOST_PANELS,
      run: () => panel.open({ view: panel.view.id, run: panel.runPath, dataset: panel.datasetId, state: panel.state }),
    },
    ...(Object.keys(panel.state).length > 0
      ? [{ label: "Reset its settings", icon: RotateCcw, run: () => panel.reset() }]
      : []),
    ...(dataset ? [{ label: "Show in the project tree", icon: ListTree, run: () => workspace.select(panel.ref) }] : []),
    ...(dataset ? viewsOf(dataset, panel.run) : [])
      .filter((view) => view !== panel.view)
      .map(({ id, name, icon }) => ({
        label: `Show as ${name}`,
        icon,
        run: () => panel.open({ ...panel.ref, view: id }, "replace"),
      })),
  ]);

  /** The time of the frame on screen, which is neither the timeline's nor, while one loads, the nearest. */
  let frameTime = $state<number>();
  $effect(() => {
    const { times } = panel;
    const nearest = times?.length ? times[timeline.frameOf(times)] : undefined;
    if (!panel.behind) frameTime = nearest;
  });
</script>

<section
  class:marked={active && workspace.visible.length > 1}
  style:grid-area={area}
  aria-label="Panel {number}: {panel.title}"
  aria-busy={panel.loading || panel.behind}
  tabindex="-1"
  data-panel
  data-active={active ? "" : undefined}
  onpointerdowncapture={() => (workspace.active = panel)}
  onfocusin={() => (workspace.active = panel)}
>
  <header class="row">
    <span class="glyph"><panel.view.icon size={15} /></span>
    <div class="names grow">
      <h2 class="truncate" title={panel.title}>{panel.title}</h2>
      <span class="subtitle truncate muted" title={panel.subtitle}>{panel.subtitle}</span>
    </div>
    <div class="row buttons">
      {#if panel.exportable || panel.exports.length > 0}<ExportMenu
          describe={panel.exportable}
          items={panel.exports}
        />{/if}
      <Menu label="Panel actions" icon={Ellipsis} {items} />
      {#if hiddenPanels > 0}
        <Button variant="quiet" icon={Minimize2} onclick={() => workspace.toggleMaximised(panel)}>
          Show all {workspace.panels.length} panels
        </Button>
      {:else if workspace.panels.length > 1}
        <Button icon={Maximize2} label="Maximise panel" onclick={() => workspace.toggleMaximised(panel)} />
      {/if}
      <Button icon={X} label="Close panel" onclick={() => closePanel(panel)} />
    </div>
    {#if isSlow}<div class="progress"><ProgressBar label="Loading" /></div>{/if}
  </header>
  {#if gap}<div class="gap small"><Notice tone="warning">{gap}</Notice></div>{/if}
  <div class="body grow"><PanelBody {panel} /></div>
  {#if hasFoot || panel.readout}
    <footer class="row small numeric" class:floating={!hasFoot}>
      <span class="truncate" title={panel.readout} data-readout>{panel.readout}</span>
      <span class="grow row muted" title={note}>
        {#if note && !panel.readout}<Info size={13} /><span class="truncate">{note}</span>{/if}
      </span>
      {#if frameTime !== undefined}<span class="muted" title="The time of the data shown" data-frame-time>
          t = {shownTime(frameTime)}
        </span>{/if}
    </footer>
  {/if}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    container-type: size;
  }
  .marked {
    border-color: color-mix(in srgb, var(--accent) 65%, var(--border));
  }
  header {
    position: relative;
    flex: none;
    height: 34px;
    padding: 0 3px 0 10px;
    border-bottom: 1px solid var(--border);
  }
  .glyph {
    display: flex;
    color: var(--text-muted);
  }
  .marked .glyph {
    color: var(--accent);
  }
  /* The run's name moves below the title where both do not fit in one line. */
  .names {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    column-gap: var(--space-2);
    min-width: 0;
  }
  .names > * {
    line-height: 16px;
  }
  .buttons {
    flex: none;
    gap: 0;
  }
  .progress {
    --bar-height: 2px;
    position: absolute;
    inset: auto 0 -1px;
    z-index: 2;
  }
  .gap {
    padding: var(--space-1);
  }
  .body {
    position: relative;
    display: flex;
    flex-direction: column;
    overflow: auto;
  }
  footer {
    flex: none;
    gap: 0;
    height: 24px;
    padding: 0 10px;
    border-top: 1px solid var(--border);
    white-space: nowrap;
  }
  .floating {
    position: absolute;
    bottom: 0;
    max-width: 100%;
    border-right: 1px solid var(--border);
    border-radius: 0 var(--radius) 0 0;
    background: var(--surface);
    pointer-events: none;
  }
  footer .row {
    gap: var(--space-1);
    margin-right: var(--space-2);
  }
</style>
