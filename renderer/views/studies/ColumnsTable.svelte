<!-- @component A study's table, as it is also saved. Rows are known by their numbers. -->
<script lang="ts">
  import { labelWithUnit } from "../../../preload/contract/display.ts";
  import type { CsvColumn } from "../../../preload/contract/figures.ts";
  import { preferences } from "../../app/index.ts";
  import { DataTable, type TableColumn } from "../../ui/index.ts";
  import { inOrder, sortedRows, type TableSort } from "../../ui/sorted-rows.ts";
  import { columnsIn } from "./units.ts";

  interface Props {
    label: string;
    columns: readonly CsvColumn[];
    selected?: number;
    onselect?: (row: number) => void;
    empty?: string;
  }
  const { label, columns, selected, onselect, empty }: Props = $props();

  const shown = $derived(
    columnsIn(columns, preferences.units).map(({ name, unit = "", values }): TableColumn<number> => ({
      label: labelWithUnit(name, unit).replace(" − ", "\u00a0−\u00a0"),
      value(row) {
        const cell = values[row];
        return typeof cell === "boolean" ? String(cell) : cell;
      },
    })),
  );
  const rows = $derived(Array.from(columns[0].values, (_, row) => row));
  let sort = $state<TableSort | null>(null);

  /** Columns with these same rows, in the order in which they are listed. */
  export function inListedOrder(saved: CsvColumn[]): CsvColumn[] {
    return sort ? inOrder(saved, sortedRows(rows, shown, sort)) : saved;
  }
</script>

<div>
  <DataTable {label} columns={shown} {rows} bind:sort {onselect} selected={(row) => row === selected} {empty} />
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  /* Headings are longer than their numbers, and would push the last columns out of sight. */
  div :global(:is(th, td):not(:first-child)) {
    padding-inline: 6px;
  }
  div :global(th button) {
    line-height: 1.2;
    text-align: inherit;
    white-space: normal;
  }
  div :global(td:not(.long)) {
    white-space: nowrap;
  }
  div :global(td button) {
    text-align: left;
  }
</style>
