// What the scene offers to its export menu.
import { flushSync } from "svelte";
import { GEOMETRY_ID } from "../../../preload/contract/figures.ts";
import { timeline } from "../../app/index.ts";
import type { Theme } from "../../app/preferences.svelte.ts";
import type { Exportable } from "../../export/exportable.ts";
import type { Scene } from "./scene.svelte.ts";
import type { Viewer } from "./viewer.svelte.ts";

const POLL_MS = 10;

export function exportOf(scene: Scene, viewer: Viewer, viewpoint?: string): Exportable {
  const { panel, times, description } = scene;
  const hasSolids = scene.solids.length > 0 || Boolean(description.geometry?.bodies.length);
  const geometry = { datasets: [{ run: panel.run.path, dataset: GEOMETRY_ID }], options: { time: timeline.time } };

  async function show(time: number): Promise<void> {
    timeline.seek(time);
    do await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    while (panel.loading);
  }

  function prepare(theme: Theme): () => void {
    timeline.pause();
    const { time, follow } = timeline;
    flushSync(() => (scene.exportTheme = theme));
    return () => {
      scene.exportTheme = null;
      timeline.moveTo(time);
      timeline.follow = follow;
    };
  }

  const canvas: Exportable["canvas"] = (scale) => viewer.picture(scale);
  return {
    name: [panel.run.name, "scene", viewpoint].filter(Boolean).join(" "),
    canvas,
    film: times.length > 1 ? { times, show, canvas } : undefined,
    request: hasSolids ? geometry : undefined,
    prepare,
  };
}
