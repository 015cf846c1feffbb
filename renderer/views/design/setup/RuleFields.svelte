<!-- @component How failed cells become a zone's time, and that time a verdict. -->
<script lang="ts">
  import { DEFAULT_RULE, type Rule } from "../../../../preload/contract/design-view.ts";
  import { NumberField } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";

  const { design }: { design: Design } = $props();
  const FIELDS: {
    key: keyof Rule;
    label: string;
    unit: string;
    hint?: string;
    min?: number;
    max?: number;
    factor?: number;
  }[] = [
    { key: "above", label: "Above the floor", unit: "m", max: 100 },
    {
      key: "share",
      label: "Failed share",
      unit: "%",
      min: 0,
      max: 100,
      factor: 100,
      hint: "Of a zone's walkable area. 0 is any cell.",
    },
    { key: "hold", label: "For at least", unit: "s", min: 0 },
    { key: "clearance", label: "Around burners", unit: "m", min: 0, hint: "The floor this near a burner is left out." },
    { key: "safetyFactor", label: "Safety factor", unit: "", min: 1 },
    {
      key: "safetyMargin",
      label: "Safety margin",
      unit: "s",
      min: 0,
      hint: "A zone passes if its ASET is at least RSET × factor + margin.",
    },
  ];
  const scaled = (value: number | null | undefined, by: number): number | null =>
    typeof value === "number" ? Number((value * by).toPrecision(12)) : null;
</script>

{#each FIELDS as { key, factor = 1, unit, ...field } (key)}
  <NumberField
    {...field}
    unit={unit === "%" ? { unit, factor: 1, offset: 0 } : unit}
    optional
    positive={key === "above"}
    placeholder={DEFAULT_RULE[key] * factor}
    bind:value={
      () => scaled(design.study[key], factor),
      (typed) => design.change((study) => (study[key] = scaled(typed, 1 / factor) ?? undefined))
    }
  />
{/each}
