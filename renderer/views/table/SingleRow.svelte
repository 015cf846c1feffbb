<!-- @component Series of one row, such as the constants of one dump, as a list: a plot of them would be a few dots. -->
<script lang="ts">
  import { formatValue } from "../../../preload/contract/display.ts";
  import type { Curve } from "../../../preload/contract/tables.ts";
  import { shownUnit } from "../../app/index.ts";
  import { DataTable, type TableColumn } from "../../ui/index.ts";

  const { label, curves, names }: { label: string; curves: readonly Curve[]; names: readonly string[] } = $props();

  const columns: TableColumn<Curve>[] = [
    { label: "Name", value: (curve) => names[curves.indexOf(curve)] },
    {
      label: "Value",
      value: ({ y }) => y[0],
      text: ({ y, quantity }) => formatValue(y[0], shownUnit(quantity, y[0]), 6),
    },
  ];
</script>

<div class="stack"><DataTable {label} {columns} rows={curves} /></div>

<style>
  div {
    max-width: 480px;
    min-height: 0;
    padding: var(--space-1);
  }
</style>
