<!-- @component The storey in sight, and those that were dropped or are to be added. -->
<script lang="ts">
  import { DEFAULT_RULE, type Storey, type StoreyEdit, storeyNear } from "../../../../preload/contract/design-view.ts";
  import { shownValue } from "../../../app/index.ts";
  import { Button, NumberField, Section, Select, TextField, Toggle } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";
  import { dropStorey, editOfStorey, editStorey, moveStorey } from "../edits.ts";

  const { design }: { design: Design } = $props();
  const { storeys, storey } = $derived(design);
  const edit = $derived(storey && editOfStorey(design.study, storeys, storey));
  const dropped = $derived(
    (design.study.storeys ?? []).flatMap((each, index) => (each.drop ? [{ ...each, index }] : [])),
  );

  const set = (own: Storey, changes: Partial<StoreyEdit>): boolean =>
    design.change((study) => editStorey(study, storeys, own, changes));

  function clash(z: number, own?: Storey): string | null {
    const other = storeyNear(
      storeys.filter((each) => each !== own),
      z,
    );
    return other ? `"${other.name}" lies there.` : null;
  }

  function move(own: Storey, z: number): void {
    if (design.change((study) => moveStorey(study, storeys, own, z))) design.panel.state.floor = z;
  }

  function add(z: number | null): void {
    if (z === null) return;
    const earlier = dropped.find((each) => each.z === z);
    const isAdded = earlier ? restore(earlier.index) : design.change((study) => (study.storeys ??= []).push({ z }));
    if (isAdded) design.panel.state.floor = z;
  }

  const restore = (index: number): boolean =>
    design.change((study) => Object.assign(study.storeys?.[index] ?? {}, { drop: undefined }));
</script>

<Section title="Storey">
  {#if design.runs.length > 1}
    <Select
      label="Geometry of"
      options={design.runs.map((run) => ({ value: run.path, label: design.nameOf(run) }))}
      bind:value={() => design.run?.path ?? "", (path) => (design.panel.state.run = path)}
    />
  {/if}
  {#if storey}
    <TextField
      label="Storey name"
      placeholder={storey.name}
      bind:value={() => edit?.name ?? "", (name) => set(storey, { name: name.trim() || undefined })}
    />
    <NumberField
      label="Level"
      unit="m"
      hint="{shownValue(storey.area, 'm²')} are walkable{storey.z === storey.drawnZ
        ? ''
        : `, on this grid at ${shownValue(storey.z, 'm')}`}."
      validate={(z) => clash(z, storey)}
      bind:value={() => storey.drawnZ, (z) => move(storey, z)}
    />
    <NumberField
      label="Slopes up to"
      unit="m"
      optional
      placeholder={storey.sloping ? storey.levels[1] : "level"}
      validate={(z) => (z > storey.drawnZ ? null : "Enter more than the level.")}
      bind:value={() => edit?.upTo ?? null, (upTo) => set(storey, { upTo: upTo ?? undefined })}
    />
    <Toggle
      label="Count places without a roof"
      bind:checked={() => edit?.outdoors ?? false, (on) => set(storey, { outdoors: on || undefined })}
    />
    <Toggle
      label="The floor is not modelled"
      bind:checked={() => edit?.unmodelled ?? false, (on) => set(storey, { unmodelled: on || undefined })}
    />
    <Button onclick={() => design.change((study) => dropStorey(study, storeys, storey))}>Drop this storey</Button>
  {/if}
  {#each dropped as { name, z, index } (index)}
    <div class="row">
      <span class="grow truncate muted">Dropped: {name ?? shownValue(z, "m")}</span>
      <Button onclick={() => restore(index)}>Restore</Button>
    </div>
  {/each}
  <NumberField
    label="Add a storey at"
    unit="m"
    optional
    placeholder="level"
    validate={(z) => clash(z)}
    bind:value={() => null, add}
  />
  <NumberField
    label="Around burners"
    hint="The floor within this distance of a burner is left out, except behind a wall."
    unit="m"
    min={0}
    optional
    placeholder={DEFAULT_RULE.clearance}
    bind:value={
      () => design.study.clearance ?? null, (typed) => design.change((study) => (study.clearance = typed ?? undefined))
    }
  />
</Section>
