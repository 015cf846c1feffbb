<script lang="ts">
  import type { Snippet } from "svelte";
  import { convertBack, type DataRange } from "../../../preload/contract/display.ts";
  import { colouringOf, colourKey, colourOptions } from "../../../preload/contract/figures.ts";
  import type { DatasetInfo } from "../../../preload/contract/model.ts";
  import { preferences } from "../../app/index.ts";
  import { Section, Select, Toggle } from "../../ui/index.ts";
  import { MAP_OPTIONS, SCALE_OPTIONS } from "./colour-options.ts";
  import LimitFields from "./LimitFields.svelte";
  import NumberList from "./NumberList.svelte";
  import type { ColourState } from "./state.ts";

  interface Props {
    panel: { state: ColourState; dataset: DatasetInfo };
    range: DataRange;
    /** False where the scale is only the axis of a plot. */
    coloured?: boolean;
    children?: Snippet;
  }
  const { panel, range, coloured = true, children }: Props = $props();

  const chosen = $derived(panel.state);
  const options = $derived(colourOptions(chosen, panel.dataset, preferences.units));
  const colours = $derived(colouringOf(colourKey(panel.dataset, range, options), preferences.units));
  const { scale, conversion } = $derived(colours);
  const hasPositive = $derived(range.max > convertBack(0, conversion));
</script>

<Section title={coloured ? "Colours" : "Values"}>
  {#if coloured}
    <Select label="Colour map" options={MAP_OPTIONS} bind:value={() => scale.map, (map) => (chosen.map = map)} />
  {/if}
  <Select
    label="Scale"
    options={SCALE_OPTIONS.map((option) => ({ ...option, disabled: option.value === "log" && !hasPositive }))}
    bind:value={() => scale.kind, (kind) => (chosen.kind = kind)}
  />
  {@render children?.()}
  <LimitFields limits={chosen} {colours} />
  {#if coloured}
    {#if chosen.min !== null || chosen.max !== null}
      <Toggle label="Stripe values out of range" bind:checked={chosen.markOutside} />
    {/if}
    <Toggle label="Contour lines" bind:checked={chosen.contours} />
    {#if chosen.contours}
      <NumberList label="Levels" unit={conversion} most={32} placeholder="Round values" bind:values={chosen.levels} />
    {/if}
  {/if}
</Section>
