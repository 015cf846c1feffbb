<!-- @component ASET against RSET, with the scenarios of each zone together. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import {
    asetCell,
    type DesignResult,
    marginCell,
    NARROW_PASS,
    narrowPasses,
    VERDICT_WORDS,
    type ZoneRow,
  } from "../../../../preload/contract/design-view.ts";
  import { Badge, DataTable, type TableColumn } from "../../../ui/index.ts";
  import { timeText, VERDICT_TONES } from "../words.ts";
  import TimeBar from "./TimeBar.svelte";

  const { result, selected, onselect }: { result: DesignResult; selected?: ZoneRow; onselect: (row: ZoneRow) => void } =
    $props();
  const rows = $derived([...Map.groupBy(result.rows, ({ zone }) => zone).values()].flat());
  const narrow = $derived(new Set(narrowPasses(result)));
  const longest = $derived(rows.reduce((most, { end, rset }) => Math.max(most, end ?? 0, rset ?? 0), 1));
  const tenableFor = ({ aset, status, end }: ZoneRow): number | null => aset ?? (status === "not-reached" ? end : null);

  const columns: TableColumn<ZoneRow>[] = [
    { label: "Zone", value: ({ zone }) => zone },
    { label: "Scenario", value: ({ scenario }) => scenario },
    { label: "Verdict", value: (row) => row.verdict, cell: verdict },
    { label: "ASET", value: tenableFor, text: (row) => timeText(asetCell(row, row.end)) },
    { label: "RSET", value: ({ rset }) => rset, text: ({ rset }) => timeText(rset) },
    {
      label: "Margin",
      value: (row) => (row.rset === null || tenableFor(row) === null ? null : Number(tenableFor(row)) - row.rset),
      text: (row) => timeText(marginCell(row)),
    },
    { label: "Governed by", value: ({ criterionIndex }) => result.criteria[criterionIndex ?? -1]?.name ?? "–" },
    { label: "Tenable time", value: (row) => String(tenableFor(row)), cell: bar },
  ];
</script>

{#snippet verdict(row: ZoneRow)}
  <div class="row">
    <Badge tone={VERDICT_TONES[row.verdict]}>{VERDICT_WORDS[row.verdict]}</Badge>
    {#if narrow.has(row)}
      <span class="narrow" role="img" aria-label={NARROW_PASS} title={NARROW_PASS}><TriangleAlert size={14} /></span>
    {/if}
  </div>
{/snippet}
{#snippet bar(row: ZoneRow)}<TimeBar {row} {longest} />{/snippet}

<DataTable
  label="ASET against RSET"
  {columns}
  {rows}
  {onselect}
  selected={(row) => row === selected}
  empty="No run has a storey to judge."
/>

<style>
  .narrow {
    display: flex;
    color: var(--warning);
  }
</style>
