<script lang="ts">
  import Trash2 from "@lucide/svelte/icons/trash-2";
  import { untrack } from "svelte";
  import { formatValue, spelledName } from "../../../preload/contract/display.ts";
  import { Button, Section, Segmented, Select, Slider } from "../../ui/index.ts";
  import { MAP_OPTIONS, SCALE_OPTIONS } from "../field/colour-options.ts";
  import LimitFields from "../field/LimitFields.svelte";
  import { AXES, centreOf } from "./model/boxes.ts";
  import { lengthUnit } from "./overlay-of.ts";
  import type { Scene, Status } from "./scene.svelte.ts";
  import type { LayerState } from "./state.ts";

  const props: { scene: Scene; layer: LayerState } = $props();
  const { scene, layer } = untrack(() => props);
  const CUT_STEPS = 200;
  const AS_STYLED = { map: null, scale: null, min: null, max: null };

  const { info, colours, hasStyle, opacity = 1 }: Partial<Status> = $derived(scene.statuses.get(layer) ?? {});
  const dataset = $derived(scene.dataset(layer.dataset));
  const bounds = $derived(dataset?.bounds ?? scene.bounds);
  const plane = $derived(layer.plane ?? info?.plane);
  const isAsStyled = $derived(hasStyle && [layer.map, layer.scale, layer.min, layer.max].every((own) => own === null));
</script>

<Section title={scene.titleOf(layer.dataset)}>
  {#if plane}
    {@const { axis, position } = plane}
    <Segmented
      label="Cut across"
      options={AXES.map((value) => ({ value, label: "xyz"[value] }))}
      bind:value={() => axis, (next) => (layer.plane = { axis: next, position: centreOf(bounds)[next] })}
    />
    <Slider
      label="At"
      min={0}
      max={CUT_STEPS}
      step={1}
      text={formatValue(info?.plane?.position ?? position, lengthUnit(scene), 3)}
      bind:value={
        () => (CUT_STEPS * (position - bounds.min[axis])) / (bounds.max[axis] - bounds.min[axis]),
        (step) =>
          (layer.plane = {
            axis,
            position: bounds.min[axis] + (step / CUT_STEPS) * (bounds.max[axis] - bounds.min[axis]),
          })
      }
    />
  {/if}
  {#if info?.attributes}
    <Select
      label="Colour by"
      options={[
        { value: "", label: "Nothing" },
        ...info.attributes.map(({ id, name }) => ({ value: id, label: spelledName({ name }) })),
      ]}
      bind:value={() => info.attribute ?? "", (attribute) => Object.assign(layer, { attribute, min: null, max: null })}
    />
  {/if}
  {#if info?.quantity && colours}
    {@const { scale } = colours}
    <Select
      label="Colour map"
      options={[...(hasStyle ? [{ value: "style", label: "As its maps" } as const] : []), ...MAP_OPTIONS]}
      bind:value={
        () => (isAsStyled ? "style" : scale.map), (map) => Object.assign(layer, map === "style" ? AS_STYLED : { map })
      }
    />
    <Select label="Scale" options={SCALE_OPTIONS} bind:value={() => scale.kind, (kind) => (layer.scale = kind)} />
    <LimitFields limits={layer} {colours} />
  {/if}
  <Slider
    label="Opacity"
    min={0.05}
    max={1}
    step={0.05}
    text="{Math.round(100 * opacity)}%"
    bind:value={() => opacity, (chosen) => (layer.opacity = chosen)}
  />
  {#each dataset?.notes ?? [] as note, index (index)}<p class="small muted">{note}</p>{/each}
  <Button icon={Trash2} onclick={() => (scene.state.layers = scene.layers.filter((other) => other !== layer))}>
    Remove layer
  </Button>
</Section>
