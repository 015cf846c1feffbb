<!-- @component The drawings under the storey in sight. -->
<script lang="ts">
  import ImagePlus from "@lucide/svelte/icons/image-plus";
  import {
    DRAWING_OPACITY,
    firstPlacing,
    type StoreyPlan,
    storeyNear,
    type Underlay,
  } from "../../../../preload/contract/design-view.ts";
  import { fileName } from "../../../../preload/contract/study-results.ts";
  import { attempt, call, chooseFile } from "../../../app/index.ts";
  import { Button, Notice, Section, Select, Toggle } from "../../../ui/index.ts";
  import ListEntry from "../../studies/ListEntry.svelte";
  import type { Design } from "../design.svelte.ts";
  import PlaceDialog from "./PlaceDialog.svelte";

  const { design, plan }: { design: Design; plan: StoreyPlan | undefined } = $props();
  const STRENGTHS = [
    { value: 0.4, label: "Faint" },
    { value: DRAWING_OPACITY, label: "Normal" },
    { value: 1, label: "Strong" },
  ];
  /** The underlay whose points are being set. */
  let placing = $state<number | null>(null);
  const all = $derived(design.study.underlays ?? []);
  /** One that lies on no storey is listed on each, so that it can still be removed. */
  const isHere = ({ floor }: Underlay): boolean =>
    (storeyNear(design.storeys, floor ?? NaN) ?? design.storey) === design.storey;

  const set = (index: number, changes: Partial<Underlay>): boolean =>
    design.change((study) => Object.assign(study.underlays?.[index] ?? {}, changes));

  async function add({ storey: { bounds, drawnZ } }: StoreyPlan): Promise<void> {
    const chosen = await chooseFile("Choose a floor plan", ".png,.jpg,.jpeg,.dxf");
    if (chosen === null || !bounds) return;
    const points = firstPlacing(await call("design.drawing", { file: chosen }), bounds);
    const file = await call("design.importFile", { folder: design.file.folder, file: chosen });
    if (design.change((study) => (study.underlays ??= []).push({ file, floor: drawnZ, ...points })))
      placing = all.length - 1;
  }
</script>

<Section title="Drawing under the maps">
  {#each all as underlay, index (index)}
    {#if isHere(underlay)}
      {@const { drawing, problem } = design.drawingIn(underlay.file) ?? {}}
      <ListEntry
        title={fileName(underlay.file)}
        onremove={() => design.change((study) => study.underlays?.splice(index, 1))}
      >
        {#if problem}<Notice tone="warning">{problem}</Notice>{/if}
        <Select
          label="Lines"
          options={STRENGTHS}
          placeholder="As in the file"
          bind:value={() => underlay.opacity ?? DRAWING_OPACITY, (opacity) => set(index, { opacity })}
        />
        <Toggle
          label="On every storey"
          bind:checked={
            () => underlay.floor === undefined, (on) => set(index, { floor: on ? undefined : design.storey?.drawnZ })
          }
        />
        <Button disabled={!drawing || !plan} onclick={() => (placing = index)}>Place by two points…</Button>
      </ListEntry>
      {#if placing === index && drawing && plan}
        <PlaceDialog
          underlay={{ ...underlay, drawing }}
          {plan}
          onclose={() => (placing = null)}
          onplace={(points) => set(index, points)}
        />
      {/if}
    {/if}
  {/each}
  <Button icon={ImagePlus} disabled={!plan} onclick={() => attempt(() => plan && add(plan))}>
    Add a PNG, JPEG or DXF…
  </Button>
</Section>
