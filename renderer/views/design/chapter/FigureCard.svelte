<!-- @component One choice of maps: a quantity over scenarios, storeys and times. -->
<script lang="ts">
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import X from "@lucide/svelte/icons/x";
  import { type ChapterFigure, ruleOf, storeyNear } from "../../../../preload/contract/design-view.ts";
  import { QUANTITIES } from "../../../../preload/contract/study-results.ts";
  import { typedTime } from "../../../app/typed-number.ts";
  import { Button, NumberField, Select, TextField } from "../../../ui/index.ts";
  import Card from "../Card.svelte";
  import Choices from "../Choices.svelte";
  import type { Design } from "../design.svelte.ts";

  interface Props {
    design: Design;
    figure: ChapterFigure;
    onchange: (figure: ChapterFigure) => void;
    onremove: () => void;
    /** The first cannot move up. */
    onraise?: () => void;
  }
  const { design, figure, onchange, onremove, onraise }: Props = $props();
  const CUTS = [
    { value: "", label: "Above each floor" },
    ...["x", "y", "z"].map((axis) => ({ value: axis, label: `One plane of ${axis}` })),
  ];
  const title = $derived(QUANTITIES.get(figure.quantity.toLowerCase())?.name ?? figure.quantity);
  const [axis = "", position] = $derived(figure.plane?.split("=") ?? []);
  const set = (changes: Partial<ChapterFigure>): void => onchange({ ...figure, ...changes });

  function cut(along: string): void {
    const [left, bottom, right, top] = design.storey?.bounds ?? [0, 0, 0, 0];
    const middle =
      { x: (left + right) / 2, y: (bottom + top) / 2 }[along] ?? (design.storey?.z ?? 0) + ruleOf(design.study).above;
    set({ plane: along ? `${along}=${Number(middle.toFixed(2))}` : undefined, above: undefined, storeys: undefined });
  }

  /** "60, 120" and "1:00; 2 min" alike. */
  const timesIn = (text: string): (number | null)[] =>
    text.split(/[;,]/).flatMap((part) => (part.trim() ? [typedTime(part.trim(), 1)] : []));

  function setTimes(text: string): void {
    const times = timesIn(text).flatMap((time) => time ?? []);
    set({ times: times.length > 0 ? times : undefined });
  }

  const storeyName = (given: number | string): string =>
    typeof given === "number" ? (storeyNear(design.storeys, given)?.name ?? String(given)) : given;
  /** By level, so that renaming a storey loses no figure. */
  const levelOf = (name: string): number | string =>
    design.storeys.find((storey) => storey.name === name)?.drawnZ ??
    figure.storeys?.find((given) => storeyName(given) === name) ??
    name;
</script>

<Card {title}>
  {#snippet aside()}
    <Button icon={ArrowUp} label="Put {title} earlier" disabled={!onraise} onclick={onraise} />
    <Button icon={X} label="Remove {title}" onclick={onremove} />
  {/snippet}
  <Select label="Where" options={CUTS} bind:value={() => axis, cut} />
  {#if axis}
    <NumberField
      label="At {axis}"
      unit="m"
      bind:value={() => Number(position), (at) => set({ plane: `${axis}=${Number(at.toFixed(4))}` })}
    />
  {:else}
    <NumberField
      label="Above the floor"
      unit="m"
      positive
      max={100}
      optional
      placeholder={ruleOf(design.study).above}
      bind:value={() => figure.above ?? null, (above) => set({ above: above ?? undefined })}
    />
    <Choices
      label="Storeys"
      none="All"
      options={design.storeys.map(({ name }) => name)}
      chosen={figure.storeys?.map(storeyName)}
      onchange={(names) => set({ storeys: names?.map(levelOf) })}
    />
  {/if}
  <Choices
    label="Scenarios"
    none="All"
    options={design.runs.map((run) => design.nameOf(run))}
    chosen={figure.scenarios}
    onchange={(scenarios) => set({ scenarios })}
  />
  <TextField
    label="Times (s)"
    placeholder="Four round times"
    validate={(text) => (timesIn(text).includes(null) ? "Enter times such as 60, 120, 180." : null)}
    bind:value={() => figure.times?.join(", ") ?? "", setTimes}
  />
  <NumberField
    label="Mean over"
    unit="s"
    positive
    optional
    placeholder="no mean"
    bind:value={() => figure.mean ?? null, (mean) => set({ mean: mean ?? undefined })}
  />
</Card>
