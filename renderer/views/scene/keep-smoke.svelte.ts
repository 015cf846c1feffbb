// Smoke and flames at the timeline's time.
import type { Volume, VolumeChoice } from "../../../preload/contract/scene.ts";
import { request, shownValue, timeline } from "../../app/index.ts";
import { cssColour } from "./draw/buffers.ts";
import { detailBox } from "./draw/camera.ts";
import { intersection } from "./model/boxes.ts";
import type { Scene } from "./scene.svelte.ts";

/** Soot is dark, but must still show against a dark window. */
const SMOKE_TONES = {
  light: { lit: [0.56, 0.56, 0.58], shaded: [0.1, 0.1, 0.115] },
  dark: { lit: [0.78, 0.78, 0.8], shaded: [0.27, 0.27, 0.29] },
};

const CORNER_SHADE = 0.28;

export function smokeSource({ description: { smoke }, state }: Scene): string | undefined {
  return smoke.find((id) => id === state.smokeSource) ?? smoke.at(0);
}

/** The part that is not clipped away, and where in it the eye is. */
function choiceOf({ state, bounds, setting }: Scene): VolumeChoice {
  const region = intersection(setting.clip, bounds) ?? bounds;
  const isClipped = state.clip.some(([from, to]) => from > 0 || to < 1);
  return {
    region: isClipped ? region : undefined,
    detail: state.pose ? detailBox(state.pose, state.orthographic, region) : undefined,
  };
}

/** "coarser than the data's 0.1 m (averaged over up to 1.3 m, nearby 0.2 m)". */
function coarserNote({ coarser }: Volume, role: "smoke" | "flame"): string | undefined {
  if (!coarser) return undefined;
  const { step, dataStep, nearStep } = coarser;
  const length = (metres: number): string => shownValue(metres, "m", 2);
  const nearby = nearStep === undefined ? "" : nearStep === null ? ", but not nearby" : `, nearby ${length(nearStep)}`;
  const how = role === "smoke" ? "averaged over" : "the peak within";
  return `coarser than the data's ${length(dataStep)} (${how} up to ${length(step)}${nearby})`;
}

function keepVolume(
  scene: Scene,
  role: "smoke" | "flame",
  source: () => string | undefined | false,
  note?: () => string | undefined,
): void {
  const dataset = $derived(source());
  const times = request("scene.times", () => (dataset ? { run: scene.panel.run.path, dataset } : null));
  /** The dataset that is known to fit into one grid, so that moving and clipping need not ask for it again. */
  let fitsWhole = $state<string>();
  const volume = request("scene.volume", () =>
    times.input && times.value?.length
      ? { ...times.input, frame: timeline.frameOf(times.value), ...(fitsWhole !== dataset && choiceOf(scene)) }
      : null,
  );
  $effect(() => {
    if (volume.value) fitsWhole = volume.value.isSameEverywhere ? volume.input?.dataset : undefined;
  });
  $effect(() => {
    scene.world.smoke.show(role, volume.value, scene.world.origin);
    scene.world.changed();
  });
  scene.report(role, () => {
    if (!dataset) return null;
    const time = volume.input && times.value?.[volume.input.frame];
    const title = role === "smoke" ? "Smoke" : "Flames";
    const missing = volume.value?.incompleteBlocks ?? 0;
    const notes = [
      missing > 0 && `values are missing in ${missing} ${missing === 1 ? "mesh" : "meshes"}`,
      volume.value && coarserNote(volume.value, role),
      note?.(),
    ];
    return {
      title,
      dataset: scene.dataset(dataset),
      error: times.error ?? volume.error,
      times: times.value,
      time,
      isLoading: !volume.value && (times.loading || volume.loading),
      note: notes.filter(Boolean).join(", "),
    };
  });
}

export function keepSmoke(scene: Scene): void {
  const { state, world } = scene;
  const thinned = (): string | undefined =>
    state.density < 1 ? `thinned to ${Math.round(100 * state.density)}%` : undefined;
  keepVolume(scene, "smoke", () => scene.shows("smoke") && smokeSource(scene), thinned);
  keepVolume(scene, "flame", () => scene.shows("flames") && scene.description.flames.at(0));
  $effect(() => {
    const { uniforms } = world.smoke;
    uniforms.density.value = state.density;
    // A layer's colours must stay those of its colour bar.
    uniforms.cornerShade.value = scene.layers.length === 0 ? CORNER_SHADE : 0;
    uniforms.litSmoke.value.fromArray(SMOKE_TONES[scene.theme].lit);
    uniforms.shadedSmoke.value.fromArray(SMOKE_TONES[scene.theme].shaded);
    uniforms.sky.value.fromArray(cssColour(scene.colour("surface")));
    world.changed();
  });
}
