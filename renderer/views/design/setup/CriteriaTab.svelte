<!-- @component The limits of tenability. A preset's are copied into the study, so that it is whole on any machine. -->
<script lang="ts">
  import { type DesignCriterion, type Preset, ruleInWords, ruleOf } from "../../../../preload/contract/design-view.ts";
  import { DEFAULT_CRITERIA, QUANTITIES } from "../../../../preload/contract/study-results.ts";
  import { attempt, call, notify } from "../../../app/index.ts";
  import { same } from "../../../app/plain.ts";
  import { Button, Dialog, Notice, Select, TextField } from "../../../ui/index.ts";
  import Adder from "../../studies/Adder.svelte";
  import { FIRST_LIMITS } from "../../studies/tenability/first-limits.ts";
  import type { Design } from "../design.svelte.ts";
  import Form from "../Form.svelte";
  import CriterionCard from "./CriterionCard.svelte";

  const { design }: { design: Design } = $props();
  const DEVICE = "device ";
  let saving = $state<{ name: string; source: string; lacksName?: boolean } | null>(null);

  const presets = $derived(design.presets.value?.presets ?? []);
  const citationOf = ({ name, source }: Preset): string => (source ? `${name}: ${source}` : name);
  const adaptedFrom = (citation: string): string => `Adapted from ${citation}`;
  const criteria: readonly DesignCriterion[] = $derived([
    ...(design.preset?.criteria ?? []),
    ...(design.study.criteria ?? (design.preset ? [] : DEFAULT_CRITERIA)),
  ]);
  const source = $derived(
    [design.preset && citationOf(design.preset), design.study.criteriaSource].filter(Boolean).join(" "),
  );
  const current = $derived(presets.find((preset) => same(preset.criteria, criteria) && citationOf(preset) === source));
  const additions = $derived([
    ...[...QUANTITIES].map(([value, { name }]) => ({ value, label: name })),
    ...(design.run?.datasets ?? []).flatMap(({ kind, name }) =>
      kind === "device" ? [{ value: DEVICE + name, label: `Device ${name}` }] : [],
    ),
  ]);
  /** A preset holds no heights and zones, which belong to a building. */
  const general = $derived(criteria.filter(({ zones, above }) => !zones && above === undefined));

  function set(next: readonly DesignCriterion[], criteriaSource = current ? adaptedFrom(source) : source): void {
    design.change((study) =>
      Object.assign(study, { preset: undefined, criteria: next, criteriaSource: criteriaSource || undefined }),
    );
  }

  function add(choice: string): void {
    const isDevice = choice.startsWith(DEVICE);
    // Any reading passes this limit, so a device whose limit is never entered cannot look safe.
    const device: DesignCriterion = {
      quantity: "device",
      device: choice.slice(DEVICE.length),
      limit: 0,
      untenable: "above",
    };
    set([...criteria, isDevice ? device : { quantity: choice, limit: FIRST_LIMITS[choice] }]);
  }

  function choose(id: string): void {
    const preset = presets.find((each) => each.id === id);
    if (preset) set(preset.criteria, citationOf(preset));
  }

  async function save(): Promise<void> {
    if (!saving) return;
    const name = saving.name.trim();
    saving.lacksName = name === "";
    if (saving.lacksName) return;
    // A preset that replaces itself would otherwise cite itself, once more with each saving.
    const replaced = presets.find((each) => each.file && each.name.toLowerCase() === name.toLowerCase());
    const cited = replaced && saving.source === adaptedFrom(citationOf(replaced)) ? replaced.source : saving.source;
    const preset = await call("design.savePreset", { name, source: cited, criteria: general });
    if (general.length === criteria.length) set(criteria, citationOf(preset));
    saving = null;
    design.presets.reload();
    notify(`"${preset.name}" is now offered in all your projects.`, "success");
  }

  async function remove(preset: Preset): Promise<void> {
    set(criteria, source);
    await call("design.removePreset", { id: preset.id });
    design.presets.reload();
  }
</script>

<Form>
  {#snippet head()}
    <div class="row presets">
      <div class="grow">
        <Select
          label="Preset"
          layout="above"
          placeholder={design.study.criteria || design.study.preset
            ? "This study's own limits"
            : "Common limits, without a source"}
          options={presets.map(({ id, name }) => ({ value: id, label: name }))}
          bind:value={() => current?.id ?? "", choose}
        />
      </div>
      {#if current?.file}
        {@const own = current}
        <Button onclick={() => attempt(() => remove(own))}>Forget this preset</Button>
      {:else}
        <Button disabled={general.length === 0} onclick={() => (saving = { name: "", source })}>
          Save as a preset…
        </Button>
      {/if}
      <div class="adder"><Adder label="Add a criterion" options={additions} onadd={add} /></div>
    </div>
    {#each design.presets.value?.warnings ?? [] as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
    {#if current}
      <p class="small muted">{current.source}</p>
    {:else}
      <TextField
        label="Source, as the chapter cites it"
        layout="above"
        placeholder="Your guideline and its edition"
        bind:value={() => source, (text) => set(criteria, text.trim())}
      />
    {/if}
    <p class="muted">{ruleInWords(ruleOf(design.study)).join(" ")} This rule is changed in the settings.</p>
  {/snippet}
  {#each criteria as criterion, index (index)}
    <CriterionCard
      {design}
      {criterion}
      onchange={(next) => set(criteria.with(index, next))}
      onremove={criteria.length > 1 ? () => set(criteria.toSpliced(index, 1)) : undefined}
    />
  {/each}
</Form>

{#if saving}
  <Dialog title="Save as a preset" onclose={() => (saving = null)} onsubmit={() => attempt(save)}>
    <TextField
      label="Name"
      layout="above"
      hint={presets.some(({ name, file }) => file && name.toLowerCase() === saving?.name.trim().toLowerCase())
        ? "This replaces your preset of that name."
        : undefined}
      bind:value={saving.name}
    />
    <TextField label="Source" layout="above" bind:value={saving.source} />
    {#if saving.lacksName && !saving.name.trim()}<Notice tone="danger">Give the preset a name.</Notice>{/if}
    {#if general.length < criteria.length}
      <Notice tone="warning">
        Criteria with a height or zones of their own belong to this building, and are left out of the preset.
      </Notice>
    {/if}
    {#snippet actions()}
      <Button onclick={() => (saving = null)}>Cancel</Button>
      <Button variant="primary" onclick={() => attempt(save)}>Save</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .presets {
    flex-wrap: wrap;
    align-items: end;
  }
  .presets > .grow {
    min-width: 200px;
  }
  .adder {
    width: 170px;
  }
</style>
