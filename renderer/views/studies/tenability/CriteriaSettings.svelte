<!-- @component The height and the limits. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import {
    type Criterion,
    DEFAULT_CRITERIA,
    describeCriterion,
    QUANTITIES,
    statusText,
    type Tenability,
  } from "../../../../preload/contract/study-results.ts";
  import { shownValue } from "../../../app/index.ts";
  import { Badge, Button, NumberField, Section, Select } from "../../../ui/index.ts";
  import { storeysOfRun } from "../../design/run-storeys.svelte.ts";
  import { storeyOptions } from "../../design/words.ts";
  import Adder from "../Adder.svelte";
  import { setOptional } from "../choices.ts";
  import type { TenabilityPanel } from "../state.ts";
  import { FIRST_LIMITS } from "./first-limits.ts";

  const { panel, result }: { panel: TenabilityPanel; result: Tenability | undefined } = $props();
  const MEANINGS: Record<string, string> = {
    fed: "Fractional effective dose of toxic gases.",
    radiation: "The mean flux on a small sphere.",
  };
  const MOST_IN_A_HINT = 8;
  const TONES = {
    exceeded: "danger",
    "not-exceeded": "success",
    undetermined: "warning",
    "not-evaluated": "warning",
  } as const;

  const { settings } = $derived(panel.state);
  const criteria: readonly Criterion[] = $derived(settings.criteria ?? DEFAULT_CRITERIA);
  // svelte-ignore state_referenced_locally
  const storeys = storeysOfRun(panel.run);
  const heights = $derived(
    [
      ...new Set(
        panel.run.datasets.flatMap(({ kind, plane }) =>
          kind === "slice" && plane?.axis === 2 ? [Number(plane.position.toFixed(3))] : [],
        ),
      ),
    ].sort((a, b) => a - b),
  );
  const sliceOptions = $derived(heights.map((z) => ({ value: z, label: `z = ${shownValue(z, "m")}` })));
  const additions = $derived([...QUANTITIES].map(([value, { name }]) => ({ value, label: name })));

  function change(index: number, key: "limit" | "height", value: number | null): void {
    const criterion = { ...criteria[index] };
    setOptional(criterion, key, value);
    settings.criteria = criteria.with(index, criterion);
  }

  /** Heights of their own keep their distance from the floor. */
  function showStorey(level: number): void {
    const [from, to] = [
      storeys.around(settings.height ?? result?.settings.height),
      storeys.all.find(({ drawnZ }) => drawnZ === level),
    ];
    if (!to) return;
    const above = (height: number): number => Number((to.z + height).toFixed(4));
    settings.height = above(storeys.above);
    for (const each of settings.criteria ?? [])
      if (from && each.height !== undefined) each.height = above(each.height - from.z);
  }

  function showSlice(z: number): void {
    const storey = storeys.around(z);
    if (storey) showStorey(storey.drawnZ);
    settings.height = z;
  }

  function add(quantity: string): void {
    settings.criteria = [...criteria, { quantity, limit: FIRST_LIMITS[quantity] }];
  }
</script>

<Section title="Criteria">
  {#if storeys.all.length > 0}
    <Select
      label="Storey"
      options={storeyOptions(storeys.all)}
      bind:value={() => storeys.around(settings.height ?? result?.settings.height)?.drawnZ ?? NaN, showStorey}
    />
  {/if}
  <NumberField
    label="Height z"
    unit="m"
    optional
    placeholder={result?.settings.height}
    hint={heights.length > 0 && heights.length <= MOST_IN_A_HINT
      ? `Slices lie at ${heights.map((z) => shownValue(z, "m")).join(", ")}.`
      : undefined}
    bind:value={() => settings.height ?? null, (value) => setOptional(settings, "height", value)}
  />
  {#if heights.length > MOST_IN_A_HINT}
    <Select
      label="Slice"
      placeholder="One of {heights.length} heights…"
      options={sliceOptions}
      bind:value={() => settings.height ?? result?.settings.height ?? NaN, showSlice}
    />
  {/if}
  {#each criteria as criterion, index (index)}
    {@const { name, unit, untenable, label } = describeCriterion(criterion)}
    {@const found = result?.criteria.length === criteria.length ? result.criteria[index] : undefined}
    <div class="criterion" role="group" aria-label={name}>
      <div class="row">
        <strong class="grow truncate" title={name}>{name}</strong>
        {#if result && found}<Badge tone={TONES[found.status]}>{statusText(result, found)}</Badge>{/if}
        <Button
          icon={X}
          label="Remove {label}"
          disabled={criteria.length === 1}
          onclick={() => (settings.criteria = criteria.toSpliced(index, 1))}
        />
      </div>
      <div class="pair">
        <NumberField
          label="Untenable {untenable}"
          layout="above"
          {unit}
          positive={criterion.quantity === "visibility"}
          bind:value={() => criterion.limit, (value) => change(index, "limit", value)}
        />
        <NumberField
          label="Own height"
          layout="above"
          unit="m"
          optional
          placeholder={found?.used ? found.used.z[0] : "same"}
          bind:value={() => criterion.height ?? null, (value) => change(index, "height", value)}
        />
      </div>
      {#if criterion.quantity in MEANINGS}<p class="small muted">{MEANINGS[criterion.quantity]}</p>{/if}
    </div>
  {/each}
  <Adder label="Add a criterion" options={additions} onadd={add} />
</Section>

<style>
  .criterion {
    padding-top: var(--space-1);
    border-top: 1px solid var(--border);
  }
  .row {
    gap: var(--space-1);
    margin-right: -6px;
  }
  p {
    margin-top: var(--space-1);
  }
  strong {
    font-weight: 500;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
