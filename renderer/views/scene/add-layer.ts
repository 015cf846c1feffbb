import { notify } from "../../app/notices.svelte.ts";
import { layerState, MOST_LAYERS, type SceneState } from "./state.ts";

export function addLayer(state: SceneState, dataset: string): void {
  const layers = state.layers ?? [];
  if (layers.length < MOST_LAYERS) state.layers = [...layers, layerState.parse({ dataset })];
  else notify(`A scene holds up to ${MOST_LAYERS} layers. Remove one to add another.`);
}
