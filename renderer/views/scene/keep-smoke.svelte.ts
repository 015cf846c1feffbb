// Smoke and flames at the timeline's time.
import { request, timeline } from "../../app/index.ts";
import { cssColour } from "./draw/buffers.ts";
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

function keepVolume(
  scene: Scene,
  role: "smoke" | "flame",
  source: () => string | undefined | false,
  note?: () => string | undefined,
): void {
  const dataset = $derived(source());
  const times = request("scene.times", () => (dataset ? { run: scene.panel.run.path, dataset } : null));
  const volume = request("scene.volume", () =>
    times.input && times.value?.length ? { ...times.input, frame: timeline.frameOf(times.value) } : null,
  );
  $effect(() => {
    scene.world.smoke.show(role, volume.value);
    scene.world.changed();
  });
  scene.report(role, () => {
    if (!dataset) return null;
    const time = volume.input && times.value?.[volume.input.frame];
    const title = role === "smoke" ? "Smoke" : "Flames";
    return {
      title,
      dataset: scene.dataset(dataset),
      error: times.error ?? volume.error,
      times: times.value,
      time,
      note: note?.(),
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
