<!-- @component Takes a map to another storey: it cuts a volume there, or opens that storey's slice of the same quantity. -->
<script lang="ts">
  import type { Storey } from "../../../preload/contract/design-view.ts";
  import type { DatasetInfo } from "../../../preload/contract/model.ts";
  import { type Panel, shownValue } from "../../app/index.ts";
  import { Select } from "../../ui/index.ts";
  import type { MapState } from "../field/state.ts";
  import type { RunStoreys } from "./run-storeys.svelte.ts";

  interface Props {
    panel: Panel<MapState>;
    storeys: RunStoreys;
    /** The level that is shown, if the map is horizontal. */
    z: number | undefined;
    isVolume: boolean;
  }
  const { panel, storeys, z, isVolume }: Props = $props();
  const current = $derived(storeys.around(z));
  const above = $derived(current && z !== undefined ? z - current.z : storeys.above);

  function sliceOn(storey: Storey): DatasetInfo | undefined {
    const { kind, name, unit } = panel.dataset;
    const gap = ({ plane }: DatasetInfo): number => Math.abs(Number(plane?.position) - storey.z - above);
    return panel.run.datasets
      .filter((each) => each.kind === kind && each.name === name && each.unit === unit)
      .filter(({ plane }) => plane?.axis === 2 && storeys.around(plane.position) === storey)
      .sort((a, b) => gap(a) - gap(b))[0];
  }

  const options = $derived(
    storeys.all.toReversed().map((storey) => {
      const disabled = !isVolume && !sliceOn(storey);
      return { value: storey.drawnZ, label: disabled ? `${storey.name}: no such slice` : storey.name, disabled };
    }),
  );

  function choose(level: number): void {
    const storey = storeys.all.find(({ drawnZ }) => drawnZ === level);
    if (!storey) return;
    const { state } = panel;
    if (!isVolume) return panel.open({ run: panel.run.path, dataset: sliceOn(storey)?.id }, "replace");
    if (z === undefined) Object.assign(state, { zoom: null, line: null, points: state.points.slice(0, 1) });
    state.plane = { axis: 2, position: Number((storey.z + storeys.above).toFixed(4)) };
  }
</script>

<div>
  <Select
    label="Storey"
    layout="bare"
    placeholder="Storey…"
    {options}
    bind:value={() => current?.drawnZ ?? NaN, choose}
  />
</div>
{#if current && !isVolume}<span class="small muted truncate">{shownValue(above, "m")} above the floor</span>{/if}

<style>
  div {
    flex: 0 1 170px;
    min-width: 70px;
  }
</style>
