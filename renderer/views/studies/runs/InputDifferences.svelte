<!-- @component Where the two input files differ, with the line in each. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { deckColumns, type RunComparison } from "../../../../preload/contract/study-results.ts";
  import { DataTable, type TableColumn } from "../../../ui/index.ts";
  import { inOrder, sortedRows, type TableSort } from "../../../ui/sorted-rows.ts";
  import type { RunsPanel } from "../state.ts";

  const { panel, result }: { panel: RunsPanel; result: RunComparison } = $props();
  const columns = $derived(deckColumns(result));
  const cell = (name: string, row: number): string =>
    String(columns.find((column) => column.name === name)?.values[row] ?? "");
  const rows = $derived(Array.from(columns[0].values, (_, row) => row));
  const listed: TableColumn<number>[] = [
    ...["Record", "Parameter"].map((label) => ({ label, value: (row: number) => cell(label, row) })),
    { label: "A", value: (row) => cell("A", row), cell: inA },
    { label: "B", value: (row) => cell("B", row), cell: inB },
  ];
  let sort = $state<TableSort | null>(null);

  untrack(() => panel).provide({
    exportable: () => ({
      name: `${result.names.join(" and ")} input files`,
      columns: () => inOrder(columns, sortedRows(rows, listed, sort)),
    }),
  });
</script>

{#snippet side(name: string, row: number)}
  {@const line = cell(`Line in ${name}`, row)}
  <span class="side">
    <span class="small muted">{line && `line ${line}`}</span>
    <!-- A list of numbers then breaks between two of them, and not within one. -->
    <code class="grow">
      {#each cell(name, row).split(/(?<=,)/) as part, index (index)}{part}<wbr />{/each}
    </code>
  </span>
{/snippet}
{#snippet inA(row: number)}{@render side("A", row)}{/snippet}
{#snippet inB(row: number)}{@render side("B", row)}{/snippet}

<div>
  <DataTable
    label="Input files"
    {rows}
    columns={listed}
    bind:sort
    empty={result.deck ? "The input files mean the same." : "An input file is missing."}
  />
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  div :global(table) {
    table-layout: fixed;
  }
  div :global(th:nth-child(-n + 2)) {
    width: 17%;
  }
  div :global(td) {
    overflow-wrap: anywhere;
    vertical-align: baseline;
  }
  .side {
    display: flex;
    align-items: baseline;
    gap: var(--space-2);
  }
  .small {
    flex: none;
    min-width: 4em;
  }
</style>
