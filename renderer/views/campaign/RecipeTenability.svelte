<!-- @component A recipe's assessment of tenability. -->
<script lang="ts">
  import type { Recipe } from "../../../preload/contract/campaign-results.ts";
  import { DEFAULT_CRITERIA, describeCriterion, HEAD_HEIGHT } from "../../../preload/contract/study-results.ts";
  import { attempt, call, chooseFile } from "../../app/index.ts";
  import { Button, NumberField, Toggle } from "../../ui/index.ts";

  const { recipe, change }: { recipe: Recipe; change: (changes: Partial<Recipe>) => void } = $props();
  const settings = $derived(recipe.tenability);
  const criteria = $derived(settings?.criteria ?? DEFAULT_CRITERIA);

  function set(changes: Partial<NonNullable<Recipe["tenability"]>>): void {
    change({ tenability: { height: HEAD_HEIGHT, ...settings, ...changes } });
  }

  async function load(): Promise<void> {
    const file = await chooseFile("Open tenability criteria", ".json");
    if (file !== null) set(await call("studies.readCriteria", { file }));
  }
</script>

<section class="stack">
  <h3>Tenability of simulations</h3>
  <Toggle
    label="Assess tenability"
    checked={settings !== null}
    onchange={(on) => (on ? set({}) : change({ tenability: null }))}
  />
  {#if settings}
    <NumberField label="Height z" unit="m" value={settings.height} onchange={(height) => set({ height })} />
    {#each criteria as criterion, index (index)}
      {@const { name, unit, untenable } = describeCriterion(criterion)}
      <NumberField
        label="{name} {untenable}"
        {unit}
        value={criterion.limit}
        onchange={(limit) => set({ criteria: criteria.with(index, { ...criterion, limit }) })}
      />
    {/each}
    <Button onclick={() => attempt(load)}>Open a criteria file…</Button>
    <p class="muted small">For other criteria, a route or signs, save a criteria file in a run's Tenability view.</p>
  {/if}
</section>
