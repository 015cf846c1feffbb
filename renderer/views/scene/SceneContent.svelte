<script lang="ts">
  import { untrack } from "svelte";
  import type { Bounds } from "../../../preload/contract/model.ts";
  import type { SceneDescription } from "../../../preload/contract/scene.ts";
  import type { Panel } from "../../app/index.ts";
  import { Camera } from "./draw/camera.ts";
  import { keepGeometry } from "./keep-geometry.svelte.ts";
  import { keepSmoke } from "./keep-smoke.svelte.ts";
  import Layer from "./Layer.svelte";
  import { Scene } from "./scene.svelte.ts";
  import SceneSettings from "./SceneSettings.svelte";
  import type { SceneState } from "./state.ts";
  import { Viewpoints } from "./viewpoints.svelte.ts";
  import Viewport from "./Viewport.svelte";

  const { panel, description }: { panel: Panel<SceneState>; description: SceneDescription & { bounds: Bounds } } =
    $props();
  const scene = new Scene(
    untrack(() => panel),
    () => description,
  );
  const camera = new Camera();
  const viewpoints = new Viewpoints(scene, () => camera.pose);

  keepGeometry(scene);
  keepSmoke(scene);
  scene.panel.provide({ title: () => "3D scene", times: () => scene.times });
</script>

{#each scene.layers as layer (layer)}
  <Layer {scene} {layer} />
{/each}
<Viewport {scene} {camera} {viewpoints} />
<SceneSettings {scene} {viewpoints} />
