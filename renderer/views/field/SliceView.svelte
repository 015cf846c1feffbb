<!-- @component A flat field, or any plane of one that fills a volume. -->
<script lang="ts">
  import type { FieldOutline } from "../../../preload/contract/fields.ts";
  import { type AxisIndex, nearestIndex } from "../../../preload/contract/model.ts";
  import { type Panel, request } from "../../app/index.ts";
  import { Loaded, NumberField, Segmented, Select, Slider } from "../../ui/index.ts";
  import MapStoreys from "../design/MapStoreys.svelte";
  import { storeysOfRun } from "../design/run-storeys.svelte.ts";
  import MapPane from "./MapPane.svelte";
  import { coordinateText, unitAlong } from "./places.ts";
  import type { MapState } from "./state.ts";

  const { panel }: { panel: Panel<MapState> } = $props();

  const AXES = [0, 1, 2] as const;
  const outline = request("fields.outline", () => panel.ref);
  const chosen = $derived(panel.state);
  const plane = $derived(outline.value?.firstPlane ? (chosen.plane ?? outline.value.firstPlane) : undefined);
  const isOnBorder = $derived(
    plane
      ? (outline.value?.borders[plane.axis].some((border) => Math.abs(border - plane.position) < 1e-4) ?? false)
      : (outline.value?.onBorder ?? false),
  );
  const selection = $derived({ plane, side: (isOnBorder && chosen.side) || undefined });
  // svelte-ignore state_referenced_locally
  const storeys = storeysOfRun(panel.run);
  const level = $derived([plane ?? panel.dataset.plane].find((each) => each?.axis === 2)?.position);
  const hasStoreys = $derived(storeys.all.length > 0 && (plane !== undefined || level !== undefined));

  function turn({ layers }: FieldOutline, axis: AxisIndex): void {
    const position = chosen.points[0]?.[axis] ?? layers[axis][layers[axis].length >> 1];
    Object.assign(chosen, { plane: { axis, position }, zoom: null, line: null, points: chosen.points.slice(0, 1) });
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    title: () =>
      plane && outline.value && `${panel.dataset.title}, ${coordinateText(outline.value, plane.axis, plane.position)}`,
  });
</script>

<Loaded from={outline}>
  {#snippet children(known)}
    {#snippet tools()}
      {#if hasStoreys}<MapStoreys {panel} {storeys} z={level} isVolume={plane !== undefined} />{/if}
      {#if plane}
        {@const { axis, position } = plane}
        {@const layers = known.layers[axis]}
        <span class="muted" aria-hidden="true">Plane</span>
        <Segmented
          label="Plane of constant"
          layout="bare"
          options={AXES.map((value) => ({ value, label: known.axes[value].name }))}
          bind:value={() => axis, (other) => turn(known, other)}
        />
        <div class="position" style:--unit="{unitAlong(known, axis).unit.length}ch">
          <NumberField
            label="Position of the plane"
            layout="bare"
            unit={unitAlong(known, axis)}
            bind:value={() => position, (typed) => (chosen.plane = { axis, position: typed })}
          />
        </div>
        <div class="slider">
          <Slider
            label="Move the plane"
            layout="bare"
            min={0}
            max={layers.length - 1}
            step={1}
            bind:value={() => nearestIndex(layers, position), (i) => (chosen.plane = { axis, position: layers[i] })}
          />
        </div>
      {/if}
      {#if isOnBorder}
        {@const name = known.axes[(plane ?? panel.dataset.plane)?.axis ?? 0].name}
        <Select
          label="Side of the mesh border"
          layout="bare"
          options={[
            { value: null, label: "Mesh border: the finer side" },
            { value: "lower", label: `Mesh border: side of lower ${name}` },
            { value: "upper", label: `Mesh border: side of higher ${name}` },
          ] as const}
          bind:value={chosen.side}
        />
      {/if}
    {/snippet}
    <MapPane {panel} outline={known} {selection} tools={plane || isOnBorder || hasStoreys ? tools : undefined} />
  {/snippet}
</Loaded>

<style>
  .position {
    width: calc(64px + 2 * var(--unit));
    min-width: 84px;
  }
  @container (width < 420px) {
    span {
      display: none;
    }
  }
  .slider {
    flex: 1;
    min-width: 60px;
    max-width: 220px;
  }
</style>
