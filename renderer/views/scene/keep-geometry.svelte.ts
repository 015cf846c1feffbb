// The run's geometry in the world, as it stands at the timeline's time.
import { type Colour, existsAt } from "../../../preload/contract/model.ts";
import { timeline } from "../../app/index.ts";
import { cssColour } from "./draw/buffers.ts";
import { groundPart, markersPart, outlinesPart, type Palette, ventsPart, wallsPart } from "./draw/fittings.ts";
import { bodiesPart, solidsPart } from "./draw/solids.ts";
import { isAlways } from "./model/solids.ts";
import type { Scene } from "./scene.svelte.ts";

/** Light enough for dark smoke and any colour map to stand out, in either theme. */
const WALLS: Record<"light" | "dark", Colour> = { light: [0.97, 0.975, 0.99, 1], dark: [0.25, 0.275, 0.32, 1] };
const LAMP: Colour = [1, 0.62, 0.1, 1];

function themePalette(scene: Scene): Palette {
  const token = (name: string, opacity?: number): Colour => cssColour(scene.colour(name), opacity);
  return {
    wall: WALLS[scene.theme],
    edge: token("text-muted", 0.6),
    faint: token("text-muted", 0.35),
    open: token("accent", 0.16),
    marker: token("accent"),
    lamp: LAMP,
  };
}

export function keepGeometry(scene: Scene): void {
  const { world, state } = scene;
  const geometry = $derived(scene.description.geometry);
  const palette = $derived(themePalette(scene));
  // The time of the last change, so that playing builds nothing in between.
  const epoch = $derived(scene.changes.findLast((time) => time <= timeline.time) ?? -Infinity);
  // A door that opens must not build a whole building again.
  const permanent = $derived(scene.solids.filter(({ look }) => isAlways(look.exists)));
  const passing = $derived(scene.solids.filter(({ look }) => !isAlways(look.exists)));
  const present = $derived(passing.filter(({ look }) => existsAt(look.exists, epoch)));
  const ventEpoch = $derived(geometry?.vents.every(({ exists }) => isAlways(exists)) ? 0 : epoch);
  const vents = $derived(geometry?.vents.filter(({ exists }) => existsAt(exists, ventEpoch)) ?? []);
  const meshes = $derived(geometry?.meshes.filter(({ evacuation }) => !evacuation).map(({ bounds }) => bounds) ?? []);
  const style = $derived({ walls: state.walls, edge: palette.edge });

  scene.keep(() => solidsPart(world, permanent, scene.solids, scene.setting, style));
  scene.keep(() => solidsPart(world, present, scene.solids, scene.setting, style));
  scene.keep(() => geometry && bodiesPart(world, geometry.bodies, style));
  scene.keep(() => geometry && state.walls !== "outline" && wallsPart(world, vents, geometry, scene.setting, palette));
  scene.keep(() => geometry && state.vents && ventsPart(world, vents, geometry, scene.setting, palette));
  scene.keep(() => state.meshes && outlinesPart(world, meshes.length > 0 ? meshes : [scene.bounds], palette));
  scene.keep(() => state.axes && groundPart(world, scene.setting, palette));
  scene.keep(() => state.devices && geometry && markersPart(world, geometry.markers, palette));
}
