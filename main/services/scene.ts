import { crc32 } from "node:zlib";
import { unionBounds } from "../../native-workers/field/grid/axis.ts";
import type { Dataset, Run } from "../../native-workers/field/model.ts";
import type { SceneDescription, sceneMethods } from "../../preload/contract/scene.ts";
import { encodeMessage } from "../../preload/contract/wire.ts";
import type { Handlers } from "./handlers.ts";
import { isPlaced, isVolume, layerFrame, layerInfo } from "./scene-layers.ts";
import { packSolids } from "./scene-packing.ts";
import { isHeatRelease, massExtinction, volumeOf } from "./scene-volume.ts";

function describe(run: Run, packed = false): SceneDescription {
  const geometry = run.geometry?.() ?? null;
  const placed = run.datasets.filter(isPlaced);
  const all = geometry ? [geometry.bounds] : placed.flatMap(({ bounds }) => bounds ?? []);
  const bounds = unionBounds(all);
  // What was written for drawing smoke has the most frames, and what is derived costs more to read.
  const rank = ({ kind }: Dataset): number => (kind === "smoke3d" ? 0 : kind === "derived" ? 2 : 1);
  const volumes = (fits: (dataset: Dataset) => boolean): string[] =>
    placed
      .filter((dataset) => isVolume(dataset) && fits(dataset))
      .sort((a, b) => rank(a) - rank(b))
      .map(({ id }) => id);
  const description = {
    geometry: geometry && packed ? { ...geometry, obstructions: [] } : geometry,
    solids: geometry && packed ? packSolids(geometry.obstructions) : undefined,
    bounds: [...bounds.min, ...bounds.max].every(Number.isFinite) ? bounds : null,
    placed: placed.map(({ id }) => id),
    smoke: volumes((dataset) => dataset.unit === "1/m" || massExtinction(dataset) !== undefined),
    flames: volumes(isHeatRelease),
  };
  return { ...description, digest: crc32(encodeMessage(description)) };
}

export const handlers: Handlers<typeof sceneMethods> = {
  "scene.describe": async ({ run, packed }, context) => describe(await context.run(run), packed),
  "scene.layer": async (choice, context) => layerInfo(await context.dataset(choice), choice, context),
  "scene.frame": async (choice, context) =>
    layerFrame(await context.dataset(choice), choice, await context.run(choice.run), context),
  "scene.times": async (ref, context) => (await context.dataset(ref)).times(),
  "scene.volume": async (ref, context) => volumeOf(await context.dataset(ref, "field"), ref.frame, ref, context),
};
