<!-- @component The plan of a storey, on which zones, left-out areas and routes are drawn. -->
<script lang="ts">
  import Ban from "@lucide/svelte/icons/ban";
  import Layers from "@lucide/svelte/icons/layers";
  import MousePointer from "@lucide/svelte/icons/mouse-pointer-2";
  import Pentagon from "@lucide/svelte/icons/pentagon";
  import Route from "@lucide/svelte/icons/route";
  import Wand from "@lucide/svelte/icons/wand-sparkles";
  import { untrack } from "svelte";
  import { underlaysOn } from "../../../../preload/contract/design-view.ts";
  import { type MapWindow, wholeOf } from "../../../../preload/contract/figures.ts";
  import { PanelSettings, request } from "../../../app/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { Button, Loaded, Placeholder, Select, Toolbar } from "../../../ui/index.ts";
  import { exportableOf, onScreen } from "../../studies/exports.ts";
  import type { Design } from "../design.svelte.ts";
  import { LEAST_POINTS } from "../edits.ts";
  import Scenarios from "../setup/Scenarios.svelte";
  import { storeyOptions } from "../words.ts";
  import { PlanEditor } from "./editor.svelte.ts";
  import { floorPanel, planOverlays } from "./plan-panel.ts";
  import ShapeList from "./ShapeList.svelte";
  import ShapeSettings from "./ShapeSettings.svelte";
  import StoreySettings from "./StoreySettings.svelte";
  import UnderlaySettings from "./UnderlaySettings.svelte";

  const { design }: { design: Design } = $props();
  const CORNERS = "Click each corner and then the first again, or drag a rectangle.";
  const TOOLS = [
    {
      tool: "select",
      label: "Select",
      icon: MousePointer,
      hint: "Click a zone, an area or a route to edit it. Drag its corners, or the middle of a side for a new one.",
    },
    { tool: "room", label: "Room", icon: Wand, hint: "Click into a room to make it a zone." },
    { tool: "zones", label: "Zone", icon: Pentagon, hint: CORNERS },
    { tool: "leftOut", label: "Leave out", icon: Ban, hint: `The area will not be judged. ${CORNERS}` },
    {
      tool: "routes",
      label: "Route",
      icon: Route,
      hint: "Click each turn from the start, and the exit twice. The route follows stairs, so change the storey on the way.",
    },
  ] as const;
  /** A click means a corner within this share of the map's width. */
  const REACH = 1 / 70;

  const { panel } = untrack(() => design);
  let zoom = $state<MapWindow | null>(null);
  const plan = request("design.plan", () => {
    const { run, storey, found } = design;
    return run && storey?.area && found.input
      ? { run: found.input.run, edits: found.input.edits, floor: storey.drawnZ }
      : null;
  });
  const floor = $derived(plan.value && floorPanel(plan.value));
  const editor = new PlanEditor(
    untrack(() => design),
    () => plan.value,
    () => {
      const window = zoom ?? (floor && wholeOf(floor.picture));
      return window ? REACH * Math.max(window.x[1] - window.x[0], window.y[1] - window.y[0]) : 0.1;
    },
  );
  /** Scenarios are chosen first. Once zones are drawn, their settings need the room. */
  const hasZones = $derived(design.study.zones !== undefined);
  const drawsBox = $derived((editor.tool === "zones" || editor.tool === "leftOut") && !editor.draft);
  const hint = $derived(
    editor.held === null
      ? TOOLS.find(({ tool }) => tool === editor.tool)?.hint
      : "Click where this corner should go. Delete removes it, and Escape lets it go.",
  );

  function showStorey(level: number): void {
    if (editor.draft?.kind !== "routes") editor.finish();
    if (editor.selected?.kind !== "routes") editor.select(null);
    panel.state.floor = level;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Delete" || event.key === "Backspace") editor.remove();
    else if (event.key !== "Escape" || !editor.escape()) return;
    event.preventDefault();
    event.stopPropagation();
  }

  panel.provide({
    exportable: () =>
      exportableOf(`Zones, ${design.storey?.name}`, { figure: onScreen(panel, { title: design.study.title }) }),
  });
</script>

<Toolbar label="Plan">
  <div class="choice">
    <Select
      label="Storey"
      layout="bare"
      placeholder="No storey"
      options={storeyOptions(design.storeys)}
      bind:value={() => design.storey?.drawnZ ?? NaN, showStorey}
    />
  </div>
  <div class="row tools" role="group" aria-label="Tools">
    {#each TOOLS as { tool, label, icon } (tool)}
      <Button
        variant="quiet"
        {icon}
        title={label}
        aria-label={label}
        pressed={editor.tool === tool}
        onclick={() => editor.use(tool)}
      >
        <span>{label}</span>
      </Button>
    {/each}
  </div>
</Toolbar>
<div class="row hint">
  <p class="small muted grow" aria-live="polite">
    {hint} <span class="keys">With the keyboard, use the arrows and Enter in the plan.</span>
  </p>
  {#if editor.draft}
    <Button onclick={() => editor.discard()}>Discard</Button>
    <Button
      variant="primary"
      disabled={editor.draft.points.length < LEAST_POINTS[editor.draft.kind]}
      onclick={() => editor.finish()}
    >
      Finish
    </Button>
  {/if}
</div>
<div class="plan grow" role="presentation" {onkeydown}>
  {#if !design.run}
    <Placeholder
      icon={Layers}
      title="No scenario"
      message="The folder has no FDS run that can be read and is not left out."
    />
  {:else}
    <Loaded from={design.found}>
      {#if !design.storey}
        <Placeholder
          icon={Layers}
          title="No storey was found"
          message="This run has no floor with headroom under a roof. Add a storey in the settings, as for an open deck."
        />
      {:else if design.storey.area === 0}
        <Placeholder
          icon={Layers}
          title="Nothing is walkable at this level"
          message="Change the level in the settings, count places without a roof, or say that the floor is not modelled."
        />
      {:else}
        <Loaded from={plan}>
          {#snippet children(shown)}
            {#if floor}
              <Maps
                label="Plan of {shown.storey.name}"
                panels={[
                  {
                    ...floor,
                    overlays: [
                      ...underlaysOn(design.underlays, design.storeys, shown.storey),
                      ...planOverlays(shown, editor),
                    ],
                  },
                ]}
                bind:zoom
                hasKey={false}
                {drawsBox}
                handles={editor.handles}
                onpick={(at) => editor.pick(at)}
                online={drawsBox ? (from, to) => editor.drawBox(from, to) : undefined}
                onmove={(handle, to) => editor.move(handle, to)}
              />
            {/if}
          {/snippet}
        </Loaded>
      {/if}
    </Loaded>
  {/if}
</div>

<PanelSettings>
  <Scenarios {design} open={!hasZones} />
  <ShapeList {design} {editor} />
  {#if editor.selected}
    {#key `${editor.selected.kind} ${editor.selected.index}`}<ShapeSettings
        {design}
        {editor}
        shape={editor.selected}
      />{/key}
  {/if}
  <StoreySettings {design} />
  <UnderlaySettings {design} plan={plan.value} />
</PanelSettings>

<style>
  .choice {
    flex: 0 1 190px;
    min-width: 90px;
  }
  .tools {
    flex: none;
    gap: 2px;
    margin-left: auto;
  }
  .hint {
    flex: none;
    min-height: 40px;
    padding: 0 var(--space-3);
  }
  .plan {
    display: flex;
    flex-direction: column;
  }
  @container (width < 640px) {
    .tools span,
    .keys {
      display: none;
    }
  }
</style>
