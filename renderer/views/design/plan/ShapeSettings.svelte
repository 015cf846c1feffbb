<!-- @component The selected zone, left-out area or route. -->
<script lang="ts">
  import Trash from "@lucide/svelte/icons/trash-2";
  import X from "@lucide/svelte/icons/x";
  import { type PlanPoint, polygonFault, storeyNear } from "../../../../preload/contract/design-view.ts";
  import { DEFAULT_WALKING_SPEED } from "../../../../preload/contract/study-results.ts";
  import { Button, Notice, NumberField, PointField, Section, Select, TextField, Toggle } from "../../../ui/index.ts";
  import Choices from "../Choices.svelte";
  import type { Design } from "../design.svelte.ts";
  import { editShape, LEAST_POINTS, removeShape, renameShape, reshape, type Shape, SHAPE_WORDS } from "../edits.ts";
  import RsetFields from "../setup/RsetFields.svelte";
  import StartFields from "../setup/StartFields.svelte";
  import { storeyOptions } from "../words.ts";
  import type { PlanEditor } from "./editor.svelte.ts";

  const { design, editor, shape }: { design: Design; editor: PlanEditor; shape: Shape } = $props();
  const { kind, index, name, points } = $derived(shape);
  const word = $derived(SHAPE_WORDS[kind]);
  const floors = $derived([
    ...(kind === "leftOut" ? [{ value: null, label: "Every storey" }] : []),
    ...storeyOptions(design.storeys),
  ]);
  const faults = $derived.by(() => {
    const fault = kind !== "routes" && polygonFault(points);
    if (fault) return [`Its outline ${fault}.`];
    const { rows = [], routes = [] } = design.result ?? {};
    const own =
      kind === "routes"
        ? routes.filter(({ route }) => route === name)
        : rows.filter((row) => kind === "zones" && row.zoneIndex === index);
    const ofPlace = ["no-storey", "off-floor", "all-left-out"];
    return [
      ...new Set(
        own.flatMap(({ notes }) =>
          notes.flatMap(({ code, text }) => (kind === "routes" || ofPlace.includes(code) ? text : [])),
        ),
      ),
    ];
  });

  const set = (changes: object): boolean => design.change((study) => editShape(study, shape, changes));
  const setPoints = (next: PlanPoint[]): boolean => design.change((study) => reshape(study, shape, next));

  function nameFault(typed: string): string | null {
    if (typed.trim() === "") return "Enter a name.";
    const isTaken = editor.shapes.some(
      (other) => other.kind === kind && other.index !== index && other.name === typed.trim(),
    );
    return isTaken ? "Another one has this name." : null;
  }

  function remove(): void {
    if (design.change((study) => removeShape(study, shape))) editor.select(null);
  }
</script>

<Section title={word}>
  <TextField
    label="Name"
    validate={nameFault}
    bind:value={() => name, (typed) => design.change((study) => renameShape(study, shape, typed.trim()))}
  />
  <Select
    label={kind === "routes" ? "Starts on" : "Lies on"}
    placeholder="No storey"
    options={floors}
    bind:value={
      () => (shape.floor === undefined ? null : (storeyNear(design.storeys, shape.floor)?.drawnZ ?? NaN)),
      (floor) => set({ floor: floor ?? undefined }) && floor !== null && (design.panel.state.floor = floor)
    }
  />
  {#each faults as fault (fault)}<Notice tone="warning">{fault}</Notice>{/each}
  {#if kind === "zones"}
    <RsetFields
      {design}
      rset={design.study.zones?.[index].rset}
      none="As for all zones"
      onchange={(rset) => set({ rset })}
    />
  {:else if kind === "leftOut"}
    <Choices
      label="In scenarios"
      none="All"
      options={design.runs.map((run) => design.nameOf(run))}
      chosen={design.study.leftOut?.[index].scenarios}
      onchange={(scenarios) => set({ scenarios })}
    />
  {:else if design.study.routes}
    {@const { speed, start, slowedBySmoke } = design.study.routes[index]}
    <NumberField
      label="Speed"
      unit="m/s"
      positive
      optional
      placeholder={DEFAULT_WALKING_SPEED}
      bind:value={() => speed ?? null, (typed) => set({ speed: typed ?? undefined })}
    />
    <Toggle
      label="Smoke slows the walker"
      bind:checked={() => slowedBySmoke ?? false, (on) => set({ slowedBySmoke: on || undefined })}
    />
    <StartFields
      {design}
      parts={typeof start === "number" ? { preMovement: start } : (start ?? {})}
      onchange={(parts) => set({ start: parts })}
    />
    <p class="small muted">
      The walker sets off after these three. As a zone's travel, the route starts at that zone's times.
    </p>
  {/if}
  <Button icon={Trash} onclick={remove}>Delete this {word.toLowerCase()}</Button>
</Section>
<Section title={kind === "routes" ? "Points" : "Corners"} open={false}>
  {#each points as point, i (i)}
    <div class="row corner">
      <div class="grow">
        <PointField label="Point {i + 1}" bind:value={() => point, (moved) => setPoints(points.with(i, moved))} />
      </div>
      <Button
        icon={X}
        label="Remove point {i + 1}"
        disabled={points.length <= LEAST_POINTS[kind]}
        onclick={() => setPoints(points.toSpliced(i, 1))}
      />
    </div>
  {/each}
</Section>

<style>
  .corner {
    align-items: end;
    gap: 2px;
  }
</style>
