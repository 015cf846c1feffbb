<!-- @component What a comparison left out. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { CsvColumn } from "../../../preload/contract/figures.ts";
  import ColumnsTable from "./ColumnsTable.svelte";
  import { exportableOf } from "./exports.ts";
  import type { MeasuredPanel, RunsPanel } from "./state.ts";

  const { panel, name, columns }: { panel: MeasuredPanel | RunsPanel; name: string; columns: CsvColumn[] } = $props();

  let list = $state<ReturnType<typeof ColumnsTable>>();
  const listed = (saved: CsvColumn[]): CsvColumn[] => list?.inListedOrder(saved) ?? saved;

  untrack(() => panel).provide({
    exportable: () => exportableOf(`${name} not compared`, { columns: () => listed(columns) }),
  });
</script>

<ColumnsTable bind:this={list} label="Not compared" {columns} empty="Everything was compared." />
