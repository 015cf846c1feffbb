<!-- @component Boundary data, one face at a time, merged over meshes. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { facingText } from "../../../preload/contract/field-geometry.ts";
  import { type AxisIndex, type Facing, nearestIndex, type Vec3 } from "../../../preload/contract/model.ts";
  import { attempt, call, notify, type Panel, request } from "../../app/index.ts";
  import { Button, Loaded, Placeholder, PointField, Section, Select } from "../../ui/index.ts";
  import Popover from "../../ui/Popover.svelte";
  import MapPane from "./MapPane.svelte";
  import { coordinateText } from "./places.ts";
  import type { MapState } from "./state.ts";
  import { choiceOf, chosenSurface, surfaceName } from "./surface-list.ts";
  import SurfaceFinder from "./SurfaceFinder.svelte";

  const { panel }: { panel: Panel<MapState> } = $props();

  const FACINGS = [-3, 3, -1, 1, -2, 2] as const;
  const FACE_WORDS: Partial<Record<Facing, string>> = { 3: " (up)", [-3]: " (down)" };
  /** More surfaces than this are searched for, and not scrolled through. */
  const MOST_IN_MENU = 50;

  const chosen = $derived(panel.state);
  const outline = request("fields.outline", () => panel.ref);
  const surfaces = request("fields.surfaces", () => panel.ref);
  const owner = $derived(chosenSurface(surfaces.value ?? [], chosen));
  const lost = $derived(surfaces.value && !owner && chosen.surface ? (chosen.surfaceMark?.name ?? chosen.surface) : "");
  const facings = $derived(
    FACINGS.filter((facing) =>
      (owner ? [owner] : (surfaces.value ?? [])).some((each) => each.facings.includes(facing)),
    ),
  );
  const facing = $derived(facings.find((each) => each === chosen.facing) ?? facings.at(0));
  const planes = request("fields.facePlanes", () => facing && { ...panel.ref, obstruction: owner?.id, facing });
  const selection = $derived.by(() => {
    if (!planes.input || !planes.value) return undefined;
    const { positions, largest } = planes.value;
    const axis = (Math.abs(planes.input.facing) - 1) as AxisIndex;
    const position = positions[nearestIndex(positions, chosen.plane?.axis === axis ? chosen.plane.position : largest)];
    const plane = positions.length > 0 ? { axis, position } : undefined;
    return { obstruction: planes.input.obstruction, facing: planes.input.facing, plane };
  });
  const quantities = $derived(panel.run.datasets.filter(({ kind }) => kind === panel.dataset.kind));
  let sought = $state<Vec3>([0, 0, 0]);
  let finderAnchor = $state<HTMLElement | null>(null);

  const shownPlane = $derived.by(() => {
    if (!selection || !planes.value || !outline.value) return undefined;
    const position = selection.plane?.position ?? planes.value.largest;
    const axis = (Math.abs(selection.facing) - 1) as AxisIndex;
    const text = `${coordinateText(outline.value, axis, position)}, facing ${facingText(selection.facing)}`;
    return { facing: selection.facing, position, text };
  });

  /** The map stays in its plane, if the surface has a face there. */
  function showFound(surface: string | null): void {
    const { plane, facing: shown } = selection ?? {};
    finderAnchor = null;
    show({ surface, facing: shown ?? null, plane: plane ?? null });
  }

  function show(face: Partial<MapState>): void {
    const choice = face.surface === undefined ? {} : choiceOf(surfaces.value ?? [], face.surface);
    Object.assign(chosen, { plane: null, zoom: null, line: null, points: [], ...face, ...choice });
  }

  async function findPatch(): Promise<void> {
    const patch = await call("fields.nearestPatch", { ...panel.ref, point: $state.snapshot(sought) });
    if (!patch) return notify("No face has data.");
    const axis = (Math.abs(patch.facing) - 1) as AxisIndex;
    show({
      surface: patch.obstruction,
      facing: patch.facing,
      plane: { axis, position: patch.at[axis] },
      points: [patch.at],
    });
  }

  function showQuantity(dataset: string): void {
    const state = { ...$state.snapshot(chosen), min: null, max: null, levels: [] };
    panel.open({ view: "boundary", run: panel.run.path, dataset, state }, "replace");
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    title: () =>
      facing &&
      [panel.dataset.title, owner && (owner.name || owner.id), `facing ${facingText(facing)}`]
        .filter(Boolean)
        .join(", "),
  });
</script>

{#snippet tools()}
  <div class="surface">
    {#if surfaces.value && surfaces.value.length > MOST_IN_MENU}
      {@const name = owner ? surfaceName(owner) : "All surfaces"}
      <button
        class="control row"
        title={name}
        aria-label="Surface: {name}"
        aria-haspopup="dialog"
        aria-expanded={finderAnchor !== null}
        onclick={({ currentTarget }) => (finderAnchor = finderAnchor ? null : currentTarget)}
      >
        <span class="grow truncate">{name}</span><ChevronDown size={14} />
      </button>
      {#if finderAnchor}
        <Popover anchor={finderAnchor} aria-label="Choose a surface" onclose={() => (finderAnchor = null)}>
          <SurfaceFinder
            source={panel.ref}
            surfaces={surfaces.value}
            value={owner ? owner.id : ""}
            plane={shownPlane}
            marked={chosen.points.at(-1)}
            onchoose={showFound}
          />
        </Popover>
      {/if}
    {:else}
      <Select
        label="Surface"
        layout="bare"
        options={[
          { value: "", label: "All surfaces" },
          ...(surfaces.value ?? []).map((each) => ({ value: each.id, label: surfaceName(each) })),
        ]}
        bind:value={() => (owner ? owner.id : ""), (surface) => show({ surface })}
      />
    {/if}
  </div>
  <Select
    label="Face"
    layout="bare"
    options={facings.map((value) => ({ value, label: `Facing ${facingText(value)}${FACE_WORDS[value] ?? ""}` }))}
    bind:value={() => facing ?? FACINGS[0], (other) => show({ facing: other })}
  />
  {#if selection?.plane && outline.value}
    {@const known = outline.value}
    {@const { axis, position } = selection.plane}
    <Select
      label="Plane of the faces"
      layout="bare"
      options={(planes.value?.positions ?? []).map((value) => ({ value, label: coordinateText(known, axis, value) }))}
      bind:value={() => position, (other) => show({ plane: { axis, position: other } })}
    />
  {/if}
  {#if lost}<span class="small" role="status">“{lost}” has no data in this run, so all surfaces are shown.</span>{/if}
{/snippet}

{#snippet settings()}
  {#if quantities.length > 1}
    <Section title="Boundary data">
      <Select
        label="Quantity"
        options={quantities.map(({ id, title }) => ({ value: id, label: title }))}
        bind:value={() => panel.dataset.id, showQuantity}
      />
    </Section>
  {/if}
  <Section title="Nearest patch" open={false}>
    <PointField label="Point" bind:value={sought} />
    <Button onclick={() => attempt(findPatch)}>Show its face and series</Button>
  </Section>
{/snippet}

<Loaded from={outline}>
  {#snippet children(known)}
    <Loaded from={surfaces}>
      {#if !facing}
        <Placeholder
          title="No exposed faces"
          message="Every patch of this quantity is covered or lies between meshes."
        />
      {:else}
        <Loaded from={planes}><MapPane {panel} outline={known} {selection} {tools} {settings} /></Loaded>
      {/if}
    </Loaded>
  {/snippet}
</Loaded>

<style>
  .surface {
    max-width: 200px;
  }
  .surface > button {
    min-width: 130px;
  }
  .surface > button :global(svg) {
    flex: none;
    color: var(--text-muted);
  }
</style>
