import Box from "@lucide/svelte/icons/box";
import type { DatasetInfo } from "../../../preload/contract/model.ts";
import { defineView } from "../../app/view.ts";
import { addLayer } from "./add-layer.ts";
import { sceneState } from "./state.ts";

/** As far as the tree can tell; the scene itself looks at the units of the axes. */
function mayBePlaced({ shape, spans = [], bounds, kind }: DatasetInfo): boolean {
  if (shape === "field") return spans.length > 1 && bounds !== undefined;
  if (shape === "points") return bounds ? bounds.max[1] > bounds.min[1] : kind === "particles";
  return shape === "surface";
}

export default defineView({
  id: "scene",
  name: "3D scene",
  order: -1,
  icon: Box,
  state: sceneState,
  component: () => import("./SceneView.svelte"),
  shows: (dataset) => mayBePlaced(dataset) && (dataset.shape === "surface" || dataset.kind === "particles" ? 6 : 1),
  runEntries: (run) =>
    run.error === null && (run.kind !== "sdf" || run.datasets.some(mayBePlaced))
      ? [{ title: "3D scene", description: "Everything that has a place, in one picture that follows the timeline." }]
      : [],
  adding: {
    accepts: (dataset, panel) => mayBePlaced(dataset) && panel.run.datasets.includes(dataset),
    add: ({ dataset }, panel) => addLayer(panel.state, dataset),
  },
});
