<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { type DesignCriterion, ruleOf } from "../../../../preload/contract/design-view.ts";
  import { describeCriterion } from "../../../../preload/contract/study-results.ts";
  import { Button, NumberField, type Option, Select } from "../../../ui/index.ts";
  import Card from "../Card.svelte";
  import Choices from "../Choices.svelte";
  import type { Design } from "../design.svelte.ts";

  interface Props {
    design: Design;
    criterion: DesignCriterion;
    onchange: (criterion: DesignCriterion) => void;
    /** The last one cannot be removed. */
    onremove?: () => void;
  }
  const { design, criterion, onchange, onremove }: Props = $props();
  const options = <Value extends string>(labels: Record<Value, string>): Option<Value>[] =>
    (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));

  const { quantity, device } = $derived(criterion);
  const ownUnit = $derived(design.run?.datasets.find(({ name }) => name === (device ?? quantity))?.unit);
  const { name, unit, untenable } = $derived(describeCriterion(criterion, ownUnit));
  const set = (changes: Partial<DesignCriterion>): void => onchange({ ...criterion, ...changes });
</script>

<Card title={name}>
  {#snippet aside()}<Button icon={X} label="Remove {name}" disabled={!onremove} onclick={onremove} />{/snippet}
  {#if criterion.untenable}
    <Select
      label="Untenable"
      options={options({ above: "Above the limit", below: "Below the limit" })}
      bind:value={() => untenable, (side) => set({ untenable: side })}
    />
  {/if}
  <NumberField
    label={criterion.untenable ? "Limit" : `Untenable ${untenable}`}
    {unit}
    positive={quantity === "visibility"}
    bind:value={() => criterion.limit, (limit) => set({ limit })}
  />
  {#if quantity === "convective-dose" || quantity === "heat-dose"}
    <Select
      label="People are"
      options={options({ clothed: "Clothed", unclothed: "Unclothed" })}
      bind:value={() => criterion.clothing ?? "clothed", (clothing) => set({ clothing })}
    />
  {/if}
  {#if quantity === "radiant-dose" || quantity === "heat-dose"}
    <Select
      label="End point"
      options={options({ pain: "Pain", burns: "Burns" })}
      bind:value={() => criterion.endPoint ?? "pain", (endPoint) => set({ endPoint })}
    />
  {/if}
  {#if device === undefined && quantity !== "layer-height"}
    <NumberField
      label="Above the floor"
      unit="m"
      positive
      max={100}
      optional
      placeholder={ruleOf(design.study).above}
      bind:value={() => criterion.above ?? null, (above) => set({ above: above ?? undefined })}
    />
  {/if}
  {#if design.study.zones || criterion.zones}
    <Choices
      label="Holds in"
      none="All zones"
      options={design.study.zones?.map((zone) => zone.name) ?? []}
      chosen={criterion.zones}
      onchange={(zones) => set({ zones })}
    />
  {/if}
</Card>
