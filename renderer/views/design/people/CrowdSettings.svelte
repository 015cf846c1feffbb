<!-- @component The study's trajectories, and how each fits the fire's place and time. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import {
    crowdName,
    type CrowdSettings,
    DEFAULT_MAP_CELL,
    filesOf,
    LENGTH_UNITS,
    storeyNear,
  } from "../../../../preload/contract/design-view.ts";
  import { fileName } from "../../../../preload/contract/study-results.ts";
  import { attempt } from "../../../app/index.ts";
  import { Button, NumberField, PointField, Section, Select, TextField, Toggle } from "../../../ui/index.ts";
  import ListEntry from "../../studies/ListEntry.svelte";
  import Choices from "../Choices.svelte";
  import type { Design } from "../design.svelte.ts";
  import StartFields from "../setup/StartFields.svelte";
  import { storeyOptions } from "../words.ts";
  import { addCrowd, chooseTrajectories } from "./add-crowd.ts";

  const { design }: { design: Design } = $props();
  const OWN = { value: null, label: "As in the file" };
  const set = (index: number, changes: CrowdSettings): boolean =>
    design.change((study) => Object.assign(study.trajectories?.[index] ?? {}, changes));

  async function addRepeat(index: number, crowd: CrowdSettings): Promise<void> {
    const file = await chooseTrajectories(design);
    if (file !== null) set(index, { file: [...filesOf(crowd).filter((each) => each !== file), file] });
  }
</script>

<Section title="Trajectories">
  {#each design.study.trajectories ?? [] as crowd, index (index)}
    {@const { start, floor, offset = [] } = crowd}
    {@const files = filesOf(crowd)}
    <ListEntry title={crowdName(crowd)} onremove={() => design.change((study) => study.trajectories?.splice(index, 1))}>
      <TextField
        label="Name"
        placeholder={crowdName(crowd)}
        bind:value={() => crowd.name ?? "", (name) => set(index, { name: name.trim() || undefined })}
      />
      <Choices
        label="In scenarios"
        none="All"
        options={design.runs.map((run) => design.nameOf(run))}
        chosen={crowd.scenarios}
        onchange={(scenarios) => set(index, { scenarios })}
      />
      <Toggle
        label="It ran until all had left"
        bind:checked={() => crowd.complete ?? false, (on) => set(index, { complete: on || undefined })}
      />
      <StartFields
        {design}
        parts={typeof start === "number" ? { preMovement: start } : (start ?? {})}
        onchange={(parts) => set(index, { start: parts })}
      />
      <p class="small muted">The file's clock starts after these times.</p>
      <Select
        label="On storey"
        options={[OWN, ...storeyOptions(design.storeys)]}
        placeholder="No storey"
        bind:value={
          () => (floor === undefined ? null : (storeyNear(design.storeys, floor)?.drawnZ ?? NaN)),
          (level) => set(index, { floor: level ?? undefined })
        }
      />
      <Select
        label="Lengths"
        options={[OWN, ...LENGTH_UNITS.map((value) => ({ value, label: value }))]}
        bind:value={() => crowd.unit ?? null, (unit) => set(index, { unit: unit ?? undefined })}
      />
      <NumberField
        label="Frame rate"
        unit="1/s"
        positive
        optional
        placeholder="the file's"
        bind:value={() => crowd.frameRate ?? null, (rate) => set(index, { frameRate: rate ?? undefined })}
      />
      <NumberField
        label="Map's cells"
        unit="m"
        min={0.2}
        max={10}
        optional
        placeholder={DEFAULT_MAP_CELL}
        bind:value={
          () => crowd.cell ?? null, (cell) => set(index, { cell: cell === null ? undefined : Number(cell.toFixed(1)) })
        }
      />
      <PointField
        label="Moved by"
        bind:value={() => [0, 1, 2].map((axis) => offset[axis] ?? 0), (moved) => set(index, { offset: moved })}
      />
      {#if files.length > 1}
        {#each files as file (file)}
          <div class="row">
            <span class="grow truncate muted" title={file}>{fileName(file)}</span>
            <Button
              icon={X}
              label="Remove the repeat {fileName(file)}"
              onclick={() => set(index, { file: files.filter((each) => each !== file) })}
            />
          </div>
        {/each}
        <NumberField
          label="Percentile"
          min={50}
          max={100}
          optional
          placeholder={100}
          bind:value={() => crowd.percentile ?? null, (rank) => set(index, { percentile: rank ?? undefined })}
        />
      {/if}
      {#if files.length > 0}<Button onclick={() => attempt(() => addRepeat(index, crowd))}>Add a repeat…</Button>{/if}
    </ListEntry>
  {/each}
  <Button icon={Plus} onclick={() => attempt(() => addCrowd(design))}>Add a file…</Button>
  <Button variant="quiet" onclick={() => design.change((study) => (study.trajectories ??= []).push({}))}>
    Use the runs' FDS+Evac people
  </Button>
</Section>
