<!-- @component Finds one of very many surfaces: by name, by group, in the plane that is shown, or under a marked point. -->
<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { SvelteMap } from "svelte/reactivity";
  import type { SurfaceOwner } from "../../../preload/contract/fields.ts";
  import type { DatasetRef } from "../../../preload/contract/method.ts";
  import type { Facing, Vec3 } from "../../../preload/contract/model.ts";
  import { counted, request, shownPoint } from "../../app/index.ts";
  import { moveFocus } from "../../ui/arrow-keys.ts";
  import { Notice, Toggle } from "../../ui/index.ts";
  import { findSurfaces, groupSurfaces, surfaceName } from "./surface-list.ts";

  interface Props {
    source: DatasetRef;
    surfaces: readonly SurfaceOwner[];
    /** As `surface` in the map's state. */
    value: string | null;
    /** What the map shows, and that in words. */
    plane: { facing: Facing; position: number; text: string } | undefined;
    marked: Vec3 | undefined;
    onchoose: (surface: string | null) => void;
  }
  const { source, surfaces, value, plane, marked, onchoose }: Props = $props();
  const PAGE = 50;

  let text = $state("");
  let isInPlane = $state(false);
  /** How many rows each open group shows. A search has one list, whose name is empty. */
  const limits = new SvelteMap<string, number>();

  const inPlane = request("fields.planeSurfaces", () =>
    isInPlane && plane ? { ...source, facing: plane.facing, position: plane.position } : null,
  );
  const nearest = request("fields.nearestPatch", () => marked && { ...source, point: marked, facing: plane?.facing });
  const underMark = $derived(surfaces.find(({ id }) => id === nearest.value?.obstruction));
  const offered = $derived.by(() => {
    const ids = new Set(inPlane.value);
    return isInPlane ? surfaces.filter(({ id }) => ids.has(id)) : surfaces;
  });
  const found = $derived(findSurfaces(offered, text));
  const groups = $derived(
    text.trim() === "" && found.length > PAGE ? groupSurfaces(found.filter(({ id }) => id !== null)) : null,
  );

  function onkeydown(event: KeyboardEvent): void {
    const isInSearch = event.target instanceof HTMLInputElement && event.target.type === "search";
    if (isInSearch && event.key === "Enter" && text.trim() !== "" && found.length > 0) {
      event.preventDefault();
      onchoose(found[0].id);
    } else if (!isInSearch || event.key === "ArrowDown") moveFocus(event, "input[type=search], li > button");
    event.stopPropagation();
  }
</script>

{#snippet choice(id: string | null, label: string, hint = "")}
  <li>
    <button class="row" aria-current={id === value} onclick={() => onchoose(id)}>
      <span class="icon muted">
        {#if id === value}<Check size={15} />{/if}
      </span>
      <span class="grow">{label}</span>
      <span class="small muted numeric">{hint}</span>
    </button>
  </li>
{/snippet}

{#snippet rows(name: string, members: readonly SurfaceOwner[])}
  {@const limit = limits.get(name) ?? PAGE}
  {#each members.slice(0, limit) as each, index (index)}
    {@render choice(each.id, surfaceName(each), each.centre && `at ${shownPoint(each.centre)}`)}
  {/each}
  {#if members.length > limit}
    <li>
      <button class="row more" onclick={() => limits.set(name, 2 * limit)}>
        <span class="icon"></span>Show more: {limit.toLocaleString("en")} of {members.length.toLocaleString("en")} are listed
      </button>
    </li>
  {/if}
{/snippet}

<!-- svelte-ignore a11y_no_static_element_interactions -->
<div class="finder" {onkeydown}>
  <div class="head stack">
    <input
      class="control"
      type="search"
      aria-label="Search the surfaces"
      placeholder="Name or ID"
      autocomplete="off"
      spellcheck="false"
      bind:value={text}
      oninput={() => limits.delete("")}
    />
    {#if plane}<Toggle label="Only those in the plane {plane.text}" bind:checked={isInPlane} />{/if}
    {#if inPlane.error}<Notice tone="danger">{inPlane.error}</Notice>{/if}
    <p class="small muted" role="status">
      {#if inPlane.loading}Looking…
      {:else}
        {found === surfaces ? "" : `${found.length.toLocaleString("en")} of `}{counted(surfaces.length, "surface")}.
        {marked ? "" : "Mark a point on the map to find the one there."}
      {/if}
    </p>
  </div>
  <ul aria-label="Surfaces">
    {#if text.trim() === ""}
      {@render choice("", "All surfaces")}
      {#if underMark}{@render choice(underMark.id, surfaceName(underMark), "at the marked point")}{/if}
    {/if}
    {#if groups}
      {#if found[0].id === null}{@render choice(null, found[0].name)}{/if}
      {#each groups as { name, members }, index (index)}
        {@const isOpen = limits.has(name)}
        {@const Chevron = isOpen ? ChevronDown : ChevronRight}
        <li>
          <button
            class="row group"
            aria-expanded={isOpen}
            onclick={() => (isOpen ? limits.delete(name) : limits.set(name, PAGE))}
          >
            <span class="icon muted"><Chevron size={15} /></span>
            <span class="grow">{name}</span>
            <span class="small muted numeric">{members.length.toLocaleString("en")}</span>
          </button>
        </li>
        {#if isOpen}{@render rows(name, members)}{/if}
      {/each}
    {:else}
      {@render rows("", found)}
    {/if}
  </ul>
</div>

<style>
  .finder {
    display: flex;
    flex-direction: column;
    width: min(400px, 100vw - 24px);
    max-height: min(460px, 70vh);
  }
  .head {
    flex: none;
    padding: var(--space-2);
  }
  ul {
    margin: 0;
    padding: var(--space-1) 0 0;
    overflow-y: auto;
    border-top: 1px solid var(--border);
    list-style: none;
  }
  button {
    width: 100%;
    min-height: var(--control-height);
    padding: var(--space-1) var(--space-2);
    overflow-wrap: anywhere;
    border-radius: var(--radius);
    outline-offset: -2px;
  }
  button:hover,
  button:focus-visible {
    background: var(--hover);
  }
  .icon {
    display: flex;
    flex: none;
    width: 15px;
  }
  .group {
    font-weight: 600;
  }
  .more {
    color: var(--accent);
  }
</style>
