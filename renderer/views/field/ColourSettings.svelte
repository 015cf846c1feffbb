<script lang="ts">
  import type { Snippet } from "svelte";
  import { convertBack, type DataRange, isColour, MOST_BANDS, scaleTicks } from "../../../preload/contract/display.ts";
  import {
    colouringOf,
    colourKey,
    colourOptions,
    quantityOf,
    restyled,
    styleFor,
    styleName,
  } from "../../../preload/contract/figures.ts";
  import type { DatasetInfo } from "../../../preload/contract/model.ts";
  import { attempt, notify, preferences } from "../../app/index.ts";
  import { plain } from "../../app/plain.ts";
  import { Button, Notice, NumberField, Section, Select, TextField, Toggle } from "../../ui/index.ts";
  import { MAP_OPTIONS, SCALE_OPTIONS } from "./colour-options.ts";
  import LimitFields from "./LimitFields.svelte";
  import NumberList from "./NumberList.svelte";
  import type { ColourState } from "./state.ts";
  import type { ProjectStyles } from "./styles.svelte.ts";

  interface Props {
    panel: { state: ColourState; dataset: DatasetInfo };
    range: DataRange;
    /** False where the scale is only the axis of a plot. */
    coloured?: boolean;
    /** Left out where the view does not follow the project's styles. */
    styles?: ProjectStyles;
    children?: Snippet;
  }
  const { panel, range, coloured = true, styles, children }: Props = $props();

  const AS_STYLED = { map: null, kind: null, min: null, max: null, bands: null, limit: null, palette: null };
  const FIRST_PALETTE = ["#d4e6f4", "#fdc455", "#b2182b"];
  const chosen = $derived(panel.state);
  const quantity = $derived(quantityOf(panel.dataset));
  const options = $derived(colourOptions(chosen, quantity, preferences.units));
  const key = $derived(colourKey({ ...panel.dataset, ...quantity }, range, options, styles?.value));
  const smooth = $derived(colouringOf({ ...key, bands: undefined }, preferences.units));
  const { scale, conversion } = $derived(smooth);
  const hasPositive = $derived(range.max > convertBack(0, conversion));
  const bands = $derived(coloured && key.bands ? [...key.bands] : null);
  const name = $derived(styleName(quantity));
  const style = $derived(styleFor(quantity, styles?.value));
  const isChanged = $derived(
    chosen.reverse || Object.keys(AS_STYLED).some((each) => chosen[each as keyof typeof AS_STYLED] !== null),
  );

  function chooseMap(map: ColourState["map"] | "own"): void {
    const colours = map === "own" ? { map: null, palette: FIRST_PALETTE } : { map, palette: null };
    Object.assign(chosen, { ...colours, bands: bands ?? [], reverse: false });
  }

  function switchBands(on: boolean): void {
    const round = (): number[] => scaleTicks(scale, 6).values.map((value) => convertBack(value, conversion));
    chosen.bands = on ? [...(style.bands ?? round())] : [];
  }

  const coloursIn = (text: string): string[] =>
    text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map((each) => each.toLowerCase().replace(/^#?/, "#"));

  function paletteFault(text: string): string | null {
    const typed = coloursIn(text);
    return typed.length > 0 && typed.every(isColour) ? null : "Give colours as in #d4e6f4 #b2182b, lowest first.";
  }

  const followStyle = (): void => void Object.assign(chosen, { ...AS_STYLED, reverse: false });

  async function remember(): Promise<void> {
    await styles?.save(name, plain(restyled(style, quantity, options)));
    followStyle();
    notify(`Maps of ${name} in this project now start with these colours.`);
  }
</script>

<Section title={coloured ? "Colours" : "Values"}>
  {#if styles?.error}<Notice tone="danger">{styles.error}</Notice>{/if}
  {#if coloured}
    <Select
      label="Colour map"
      options={[...MAP_OPTIONS, { value: "own", label: "Own colours" }] as const}
      bind:value={() => (key.colours ? "own" : scale.map), chooseMap}
    />
    {#if key.colours}
      <TextField
        label="Colours"
        validate={paletteFault}
        bind:value={() => key.colours?.join(" ") ?? "", (text) => (chosen.palette = coloursIn(text))}
      />
    {/if}
    <Toggle
      label="Reverse colours"
      bind:checked={() => Boolean(key.reverse), () => (chosen.reverse = !chosen.reverse)}
    />
    <Toggle label="Bands" bind:checked={() => bands !== null, switchBands} />
  {/if}
  {#if bands}
    <NumberList
      label="Edges"
      unit={conversion}
      least={2}
      most={MOST_BANDS}
      placeholder=""
      bind:values={() => bands ?? [], (edges) => (chosen.bands = edges)}
    />
  {:else}
    <Select
      label="Scale"
      options={SCALE_OPTIONS.map((option) => ({ ...option, disabled: option.value === "log" && !hasPositive }))}
      bind:value={() => scale.kind, (kind) => (chosen.kind = kind)}
    />
    {@render children?.()}
    <LimitFields limits={chosen} colours={smooth} />
  {/if}
  <NumberField label="Limit" unit={conversion} optional placeholder={style.limit ?? "None"} bind:value={chosen.limit} />
  {#if coloured}
    {#if !bands && (chosen.min !== null || chosen.max !== null)}
      <Toggle label="Stripe values out of range" bind:checked={chosen.markOutside} />
    {/if}
    <Toggle label="Contour lines" bind:checked={chosen.contours} />
    {#if chosen.contours}
      <NumberList label="Levels" unit={conversion} most={32} placeholder="Round values" bind:values={chosen.levels} />
    {/if}
    {#if styles && isChanged}
      <div class="row">
        <Button onclick={() => attempt(remember)}>Use in the whole project</Button>
        <Button onclick={followStyle}>Reset</Button>
      </div>
    {:else if styles?.value && name in styles.value}
      <p class="small muted">This is the project's style for {name}.</p>
      <Button onclick={() => attempt(() => styles.save(name, null))}>Forget this style</Button>
    {/if}
  {/if}
</Section>
