<!-- @component The picture, with what moves it, what reads from it and what saves it. -->
<script lang="ts">
  import Bookmark from "@lucide/svelte/icons/bookmark";
  import BookmarkPlus from "@lucide/svelte/icons/bookmark-plus";
  import House from "@lucide/svelte/icons/house";
  import Rotate3d from "@lucide/svelte/icons/rotate-3d";
  import { untrack } from "svelte";
  import { project, shownPoint } from "../../app/index.ts";
  import { spotlight } from "../../app/spotlight.svelte.ts";
  import { Button, Menu, type MenuItem, Notice, Placeholder } from "../../ui/index.ts";
  import { type Camera, STANDARD_VIEWS } from "./draw/camera.ts";
  import { footerHeight } from "./draw/legends.ts";
  import { exportOf } from "./exported.ts";
  import type { Probe } from "./model/pick.ts";
  import { overlayOf, spoken, valueText } from "./overlay-of.ts";
  import type { Scene } from "./scene.svelte.ts";
  import Selection from "./Selection.svelte";
  import { Viewer } from "./viewer.svelte.ts";
  import type { Viewpoints } from "./viewpoints.svelte.ts";

  const props: { scene: Scene; camera: Camera; viewpoints: Viewpoints } = $props();
  const { scene, camera, viewpoints } = untrack(() => props);
  const { panel, world } = scene;
  const REMEDY =
    project.app?.host === "desktop"
      ? "Update the graphics driver, or allow graphics acceleration in the remote session."
      : "Without a graphics card, use the desktop app, or start Chrome or Edge with --enable-unsafe-swiftshader.";
  const MOST_CLICK_PIXELS = 4;
  const HOVER_DELAY_MS = 50;
  const HELP = "Drag or arrows: turn · with Shift: move · scroll, + or −: zoom · click or Enter: select";

  // The ray is kept, and not what it met: the details then follow the timeline.
  let probe = $state.raw<Probe | null>(null);
  const selected = $derived(scene.version >= 0 && probe ? world.pick({ ...probe, clip: scene.setting.clip }) : null);
  const overlay = $derived(overlayOf(scene, selected));
  const viewer = new Viewer(scene, camera, () => overlay);
  const errors = $derived([...scene.statuses.values()].filter(({ error }) => error));
  const aimHeight = $derived((viewer.height - footerHeight(overlay.legends.length, viewer.width)) / 2);
  let attempts = $state(0);
  let pressed: PointerEvent | null = null;
  let hovering = 0;
  $effect(() => () => clearTimeout(hovering));

  const views: MenuItem[] = $derived([
    ...Object.entries(STANDARD_VIEWS).map(([label, direction]) => ({ label, run: () => viewer.look(direction) })),
    "separator",
    {
      label: "Orthographic",
      checked: panel.state.orthographic,
      run: () => (panel.state.orthographic = !panel.state.orthographic),
    },
  ]);

  const viewpointItems: MenuItem[] = $derived([
    ...viewpoints.all.map((point) => ({
      label: point.name,
      checked: viewpoints.isShown(point),
      run: () => viewpoints.show(point),
    })),
    ...(viewpoints.all.length > 0 ? ["separator" as const] : []),
    { label: "Keep this view", icon: BookmarkPlus, run: () => viewpoints.add() },
  ]);

  panel.provide({
    behind: () => viewer.pending,
    exportable: () => exportOf(scene, viewer, viewpoints.all.find((point) => viewpoints.isShown(point))?.name),
  });

  function onpointermove({ offsetX, offsetY, buttons }: PointerEvent): void {
    clearTimeout(hovering);
    if (buttons !== 0) return;
    hovering = window.setTimeout(() => {
      const hit = world.pick(viewer.probe(offsetX, offsetY));
      panel.readout = hit ? [hit.title, shownPoint(hit.position), valueText(hit)].filter(Boolean).join(" · ") : HELP;
    }, HOVER_DELAY_MS);
  }

  function onpointerleave(): void {
    clearTimeout(hovering);
    panel.readout = "";
  }

  function select(x: number, y: number): void {
    const cast = viewer.probe(x, y);
    probe = world.pick(cast) && cast;
  }

  function onpointerup({ clientX, clientY, offsetX, offsetY, button }: PointerEvent): void {
    const moved = pressed ? Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) : Infinity;
    if (button === 0 && moved <= MOST_CLICK_PIXELS) select(offsetX, offsetY);
  }

  function onkeydown(event: KeyboardEvent): void {
    // After a click on the picture, the arrows still step through time.
    if (event.ctrlKey || event.metaKey || event.altKey || (pressed && event.key.startsWith("Arrow"))) return;
    if (event.key === "Enter") select(viewer.width / 2, aimHeight);
    else if (event.key === "Escape" && probe) probe = null;
    else if (!viewer.press(event)) return;
    event.preventDefault();
  }
</script>

<div class="viewport" bind:clientWidth={viewer.width} bind:clientHeight={viewer.height}>
  {#key attempts}<canvas {@attach viewer.attachStage}></canvas>{/key}
  <canvas {@attach viewer.attachOverlay}></canvas>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="controls"
    style:--aim="{aimHeight}px"
    role="application"
    aria-label={spoken(overlay)}
    aria-busy={viewer.pending || panel.loading}
    tabindex="0"
    onpointerdown={(event) => (pressed = event)}
    onfocus={() => (panel.readout = HELP)}
    onblur={() => ((pressed = null), onpointerleave())}
    {onpointermove}
    {onpointerup}
    {onpointerleave}
    {onkeydown}
    {@attach viewer.attachControls}
  ></div>
  <div class="corner stack">
    <div class="row tools" role="group" aria-label="Camera">
      <Button variant="quiet" icon={House} label="Show everything" onclick={() => viewer.look(null)} />
      <Menu variant="quiet" icon={Rotate3d} label="Standard views" items={views} />
      <Menu variant="quiet" icon={Bookmark} label="Viewpoints" items={viewpointItems} />
    </div>
    {#if overlay.spots.length > 0}<Button onclick={() => (spotlight.places = null)}>Clear the marks</Button>{/if}
    {#if selected}<Selection hit={selected} {panel} onclose={() => (probe = null)} />{/if}
    {#each errors as { title, error }, index (index)}<Notice tone="danger" {title}>{error}</Notice>{/each}
  </div>
  {#if viewer.fault}
    <div class="fault">
      <Placeholder
        kind="error"
        title={viewer.fault === "lost" ? "The graphics card was reset" : "3D graphics are not available"}
        message={viewer.fault === "lost"
          ? "Nothing is lost. The scene comes back as soon as the card does."
          : `The scene needs WebGL 2. Maps, plots and studies work without it. ${REMEDY}`}
      >
        <Button onclick={() => attempts++}>Try again</Button>
      </Placeholder>
    </div>
  {/if}
</div>

<style>
  .viewport {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }
  canvas,
  .controls,
  .fault {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .controls {
    outline-offset: -2px;
    cursor: grab;
  }
  /* What Enter selects. */
  .controls:focus-visible::after {
    position: absolute;
    top: var(--aim);
    left: 50%;
    width: 14px;
    height: 14px;
    border: 1.5px solid var(--text);
    border-radius: 50%;
    box-shadow: 0 0 0 1.5px var(--surface);
    translate: -50% -50%;
    content: "";
  }
  .controls:active {
    cursor: grabbing;
  }
  .corner {
    position: absolute;
    top: var(--space-2);
    left: var(--space-2);
    align-items: start;
    max-width: min(280px, 70%);
    max-height: calc(100% - 2 * var(--space-2));
    pointer-events: none;
  }
  .corner > :global(*) {
    pointer-events: auto;
  }
  .tools {
    gap: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--raised);
  }
  .fault {
    display: flex;
    background: var(--surface);
  }
</style>
