<!-- @component Loads one dataset at the timeline's time and keeps it in the world. It has no markup of its own. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { dataRange } from "../../../preload/contract/display.ts";
  import {
    colouringOf,
    colourKey,
    isDangerousWhenLow,
    type Span,
    spelled,
    styleFor,
  } from "../../../preload/contract/figures.ts";
  import type { LayerFrame } from "../../../preload/contract/scene.ts";
  import { call, counted, preferences, request, resource, timeline } from "../../app/index.ts";
  import { projectStyles } from "../field/styles.svelte.ts";
  import { LayerPainter } from "./draw/layer.ts";
  import type { Scene } from "./scene.svelte.ts";
  import type { LayerState } from "./state.ts";

  const props: { scene: Scene; layer: LayerState } = $props();
  const { scene, layer } = untrack(() => props);
  const KINDS = { field: "Nearest stored value", points: "Particle", surface: "Surface" };
  const MAPS_IN_TURN = ["viridis", "inferno", "cividis", "plasma"] as const;
  const NESTED_OPACITY = 0.45;

  const painter = new LayerPainter(scene.world);
  $effect(() => () => painter.dispose());

  const described = request("scene.layer", () => {
    const { dataset, plane, attribute } = layer;
    return { run: scene.panel.run.path, dataset, plane, attribute, packed: true };
  });

  function valuesOf(frame: LayerFrame): ArrayLike<number>[] {
    return frame.shape === "surface"
      ? frame.parts.map(({ values, levels }) => values ?? levels ?? [])
      : [frame.values ?? []];
  }

  // The layer's range comes from some of its frames. It widens to every frame that is shown, and so hides no peak.
  let seen = { attribute: layer.attribute, plane: "", extremes: [] as number[] };
  const loaded = resource(
    () => described.input && described.value && { ...described.input, frame: timeline.frameOf(described.value.times) },
    async (input, signal) => {
      const info = described.value;
      const frame = await call("scene.frame", input, signal);
      const plane = JSON.stringify(input.plane);
      const earlier = seen.attribute === input.attribute && seen.plane === plane ? seen.extremes : [];
      const range = dataRange(earlier, Object.values(info?.range ?? {}), ...valuesOf(frame));
      seen = { attribute: input.attribute, plane, extremes: Object.values(range) };
      return info && { info, frame, range, time: info.times[input.frame] };
    },
  );

  const dataset = $derived(scene.dataset(layer.dataset));
  const title = $derived(scene.titleOf(layer.dataset));
  const styles = projectStyles(() => scene.panel.run.path);
  const quantity = $derived(spelled(loaded.value?.info.quantity ?? { name: "", unit: "" }));
  // Nested isosurfaces are told apart by their colours, and one band could hold several of them.
  const hasStyle = $derived(!loaded.value?.info.isNested && Object.keys(styleFor(quantity, styles.value)).length > 0);
  const colours = $derived.by(() => {
    if (!loaded.value) return undefined;
    const { range } = loaded.value;
    const { min, max, map, scale } = layer;
    if (hasStyle) {
      const ends: Span | undefined = min === null && max === null ? undefined : [min, max];
      const options = { colourMap: map ?? undefined, scale: scale ?? undefined, range: ends };
      const key = colourKey({ ...quantity, scale: dataset?.scale }, range, options, styles.value);
      return colouringOf(key, preferences.units);
    }
    const kind = scale ?? dataset?.scale;
    // Layers have scales of their own, and must not look as if they shared one.
    const usual = kind === "diverging" ? null : MAPS_IN_TURN[scene.layers.indexOf(layer) % MAPS_IN_TURN.length];
    const dangerousWhenLow = isDangerousWhenLow(quantity);
    return colouringOf({ ...quantity, range, min, max, kind, map: map ?? usual, dangerousWhenLow }, preferences.units);
  });
  const opacity = $derived(layer.opacity ?? (loaded.value?.info.isNested ? NESTED_OPACITY : 1));

  scene.keep(() => {
    if (!loaded.value || !colours) return null;
    const { info, frame } = loaded.value;
    const { sample, ...drawn } = painter.paint(frame, info.sheets, scene.shell, colours, opacity);
    return {
      ...drawn,
      pick(probe) {
        const found = sample(probe);
        if (!found) return null;
        const value = info.quantity ? { value: found.value, quantity: info.quantity } : undefined;
        // It lies on a solid's face, and is meant before it.
        const distance = found.distance - 4 * scene.setting.tolerance;
        return { position: found.position, distance, value, title, kind: KINDS[frame.shape], dataset: layer.dataset };
      },
    };
  });

  function sampleNote(frame: LayerFrame | undefined): string | undefined {
    if (frame?.shape !== "points") return undefined;
    if (frame.total === 0) return "none at this time";
    if (frame.positions.length / 3 === frame.total) return undefined;
    return `${(frame.positions.length / 3).toLocaleString("en")} of ${counted(frame.total, "particle")}`;
  }

  scene.report(layer, () => ({
    title,
    dataset,
    error: described.error ?? loaded.error,
    times: described.value?.times,
    time: loaded.value?.time,
    isLoading: !loaded.value && (described.loading || loaded.loading),
    hasSinglePositions: loaded.value && loaded.value.frame.shape !== "field",
    note: sampleNote(loaded.value?.frame) ?? (styles.error ? "the project's styles cannot be read" : undefined),
    info: loaded.value?.info,
    colours,
    hasStyle,
    opacity,
  }));
</script>
