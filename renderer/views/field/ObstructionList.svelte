<script lang="ts">
  import { convert, labelWithUnit } from "../../../preload/contract/display.ts";
  import { existenceText } from "../../../preload/contract/field-geometry.ts";
  import type { ListedObstruction } from "../../../preload/contract/fields.ts";
  import { counted, type Panel, request, shownStretch, shownUnit } from "../../app/index.ts";
  import { DataTable, Loaded, Placeholder, Select, type TableColumn, Toolbar } from "../../ui/index.ts";
  import { sortedRows, type TableSort } from "../../ui/sorted-rows.ts";
  import { choiceOf, findSurfaces } from "./surface-list.ts";

  const { panel }: { panel: Panel } = $props();

  const listed = request("fields.obstructions", () => ({ run: panel.run.path }));
  const quantities = $derived(panel.run.datasets.filter(({ kind }) => kind === "boundary"));
  let chosen = $state<string>();
  const dataset = $derived(chosen ?? quantities.at(0)?.id);
  const surfaces = request("fields.surfaces", () => (dataset === undefined ? null : { run: panel.run.path, dataset }));
  const withData = $derived(new Set(surfaces.value?.map(({ id }) => id)));
  const metres = $derived(shownUnit("m"));

  const columns = $derived<TableColumn<ListedObstruction>[]>([
    { label: "ID", value: ({ id }) => id },
    { label: "Name", value: ({ name }) => name },
    ...["x", "y", "z"].map((name, axis) => ({
      label: labelWithUnit(name, metres.unit),
      value: ({ bounds }: ListedObstruction) => bounds.min[axis],
      text: ({ bounds }: ListedObstruction) => shownStretch(bounds, axis),
    })),
    { label: "Exists", value: ({ exists }) => existenceText(exists) },
    ...(dataset === undefined ? [] : [{ label: "Boundary data", value: () => "", cell: boundary }]),
    { label: "Meshes", value: ({ meshes }) => meshes.join(", ") },
    { label: "Surfaces", value: ({ surfaces: names }) => names.join(", ") },
  ]);
  let text = $state("");
  const found = $derived(findSurfaces(listed.value ?? [], text));
  let sort = $state<TableSort | null>(null);

  // svelte-ignore state_referenced_locally
  panel.provide({
    exportable: () => {
      const rows = sortedRows(found, columns, sort);
      const ends = ["x", "y", "z"].flatMap((name, axis) =>
        (["min", "max"] as const).map((end) => ({
          name: `${name} ${end}`,
          unit: metres.unit,
          values: rows.map(({ bounds }) => convert(bounds[end][axis], metres)),
        })),
      );
      const words = (
        name: string,
        of: (row: ListedObstruction) => string,
      ): { name: string; unit: string; values: string[] } => ({
        name,
        unit: "",
        values: rows.map(of),
      });
      return {
        name: `${panel.run.name} obstructions ${text.trim()}`.trim(),
        columns: () => [
          words("ID", ({ id }) => id),
          words("Name", ({ name }) => name),
          ...ends,
          words("Exists", ({ exists }) => existenceText(exists)),
        ],
      };
    },
  });
</script>

{#snippet boundary({ id }: ListedObstruction)}
  {#if withData.has(id)}
    <button
      aria-label="Show the boundary data of {id}"
      onclick={() =>
        panel.open({ view: "boundary", run: panel.run.path, dataset, state: choiceOf(surfaces.value ?? [], id) })}
    >
      Show
    </button>
  {:else if surfaces.value}<span class="muted">none</span>{/if}
{/snippet}

<Loaded from={listed}>
  {#snippet children(rows)}
    {#if rows.length === 0}
      <Placeholder title="No obstructions" message="The input of this run has no &OBST line." />
    {:else}
      <Toolbar label="What the list shows">
        <input
          class="control"
          type="search"
          aria-label="Search the obstructions"
          placeholder="Name or ID"
          autocomplete="off"
          spellcheck="false"
          bind:value={text}
        />
        <span class="small muted" role="status">
          {found === rows ? "" : `${found.length.toLocaleString("en")} of `}{counted(rows.length, "obstruction")}
        </span>
        {#if dataset !== undefined && quantities.length > 1}
          <Select
            label="Boundary data"
            options={quantities.map(({ id, title }) => ({ value: id, label: title }))}
            bind:value={() => dataset, (id) => (chosen = id)}
          />
        {/if}
      </Toolbar>
      <div><DataTable label="Obstructions" {columns} rows={found} empty="No name or ID fits." bind:sort /></div>
    {/if}
  {/snippet}
</Loaded>

<style>
  div {
    display: contents;
    white-space: nowrap;
  }
  input {
    width: 200px;
  }
  button {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
