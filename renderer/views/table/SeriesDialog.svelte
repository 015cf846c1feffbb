<!-- @component Chooses among the tables of all runs, and among the columns of the wide tables in the plot. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { SvelteSet } from "svelte/reactivity";
  import { spelledName } from "../../../preload/contract/display.ts";
  import type { DatasetRef } from "../../../preload/contract/method.ts";
  import type { Vec3 } from "../../../preload/contract/model.ts";
  import { type Curve, MOST_CURVES } from "../../../preload/contract/tables.ts";
  import { call, project, resource, shownPoint } from "../../app/index.ts";
  import { moveFocus } from "../../ui/arrow-keys.ts";
  import { Button, Dialog } from "../../ui/index.ts";
  import { sameTable, type TablePanel, tablesOf } from "./state.ts";

  const { panel, curves, onclose }: { panel: TablePanel; curves: readonly Curve[]; onclose: () => void } = $props();

  interface Candidate extends DatasetRef {
    /** Null for the whole table. */
    column: number | null;
    name: string;
    about: string;
  }

  const MOST_LISTED = 300;
  const before = untrack(() => tablesOf(panel).map(({ run, dataset }) => ({ run, dataset })));
  const keyOf = ({ run, dataset, column }: DatasetRef & { column: number | null }): string =>
    JSON.stringify([run, dataset, column]);
  const chosen = new SvelteSet(
    untrack(() => [...curves, ...before.map((ref) => ({ ...ref, column: null }))].map(keyOf)),
  );
  let filter = $state("");

  const columns = resource(
    () => before,
    (refs, signal) => Promise.all(refs.map((ref) => call("tables.columns", ref, signal).catch(() => []))),
  );

  const candidates = $derived(
    (columns.value ? project.runs : [])
      .toSorted((a, b) => Number(b.path === panel.runPath) - Number(a.path === panel.runPath))
      .flatMap((run) => {
        const where = project.runs.length > 1 && project.label(run);
        const about = (what: string | undefined, position?: Vec3): string =>
          [what, position && shownPoint(position), where].filter(Boolean).join(" · ");
        return run.datasets.flatMap(({ id, shape, title, quantity, group, position }): Candidate[] => {
          if (shape !== "table") return [];
          const ref = { run: run.path, dataset: id };
          const own = columns.value?.[before.findIndex((other) => sameTable(other, ref))] ?? [];
          if (own.length > 1)
            return own.map((each, column) => ({ ...ref, column, name: each.name, about: about(title, each.position) }));
          return [
            {
              ...ref,
              column: null,
              name: title,
              about: about(quantity ? spelledName({ name: quantity }) : group.at(-1), position),
            },
          ];
        });
      })
      .toSorted((a, b) => Number(b.column !== null) - Number(a.column !== null)),
  );
  const words = $derived(filter.toLowerCase().split(/\s+/));
  const matching = $derived(
    candidates.filter(({ name, about }) => words.every((word) => `${name} ${about}`.toLowerCase().includes(word))),
  );
  const picked = $derived(candidates.filter((candidate) => chosen.has(keyOf(candidate))));
  const canApply = $derived(columns.value !== undefined && picked.length <= MOST_CURVES);

  function apply(): void {
    const place = (ref: DatasetRef): number =>
      before.findIndex((other) => sameTable(other, ref)) + 1 || before.length + 1;
    panel.state.tables = [...Map.groupBy(picked, ({ run, dataset }) => keyOf({ run, dataset, column: null })).values()]
      .map(([{ run, dataset, column }, ...more]) => ({
        run,
        dataset,
        columns: column === null ? undefined : [column, ...more.map((each) => each.column ?? 0)],
      }))
      .sort((a, b) => place(a) - place(b));
    onclose();
  }
</script>

<Dialog title="Choose series" width={640} onsubmit={() => canApply && apply()} {onclose}>
  <div class="row">
    <input
      class="control"
      type="search"
      aria-label="Filter"
      placeholder="Filter by name, quantity or run"
      bind:value={filter}
    />
    <Button
      disabled={matching.length > MOST_CURVES}
      onclick={() => matching.forEach((each) => chosen.add(keyOf(each)))}
    >
      All {matching.length}
    </Button>
    <Button onclick={() => matching.forEach((each) => chosen.delete(keyOf(each)))}>None</Button>
  </div>
  <!-- svelte-ignore a11y_no_static_element_interactions -->
  <div class="list" onkeydown={(event) => moveFocus(event, "input")}>
    {#each matching.slice(0, MOST_LISTED) as candidate (keyOf(candidate))}
      {@const key = keyOf(candidate)}
      <label class="row" title="{candidate.name} · {candidate.about}">
        <input
          type="checkbox"
          bind:checked={() => chosen.has(key), (on) => (on ? chosen.add(key) : chosen.delete(key))}
        />
        <span class="truncate">{candidate.name}</span>
        <span class="about grow truncate small muted">{candidate.about}</span>
      </label>
    {:else}
      <p class="muted">{columns.value ? "Nothing matches." : "Reading…"}</p>
    {/each}
    {#if matching.length > MOST_LISTED}<p class="muted">
        {matching.length - MOST_LISTED} more. Filter to see them.
      </p>{/if}
  </div>
  {#snippet actions()}
    <span class="grow muted">
      {picked.length} chosen{picked.length > MOST_CURVES ? `; a plot holds at most ${MOST_CURVES}` : ""}
    </span>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!canApply} onclick={apply}>Plot</Button>
  {/snippet}
</Dialog>

<style>
  .list {
    height: 50vh;
    padding: var(--space-1);
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  label,
  p {
    padding: 5px var(--space-2);
    border-radius: var(--radius);
  }
  label:hover {
    background: var(--hover);
  }
  label input {
    margin: 0;
  }
  .about {
    text-align: right;
  }
</style>
