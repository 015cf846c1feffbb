<!-- @component What a comparison left out. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../preload/contract/figures.ts";
  import ColumnsTable from "./ColumnsTable.svelte";
  import { exportableOf } from "./exports.ts";
  import type { MeasuredPanel, RunsPanel } from "./state.ts";

  const { panel, name, columns }: { panel: MeasuredPanel | RunsPanel; name: string; columns: CsvColumn[] } = $props();

  untrack(() => panel).provide({ exportable: () => exportableOf(`${name} not compared`, { columns: () => columns }) });
</script>

<ColumnsTable label="Not compared" {columns} empty="Everything was compared." />
