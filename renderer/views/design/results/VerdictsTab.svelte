<!-- @component The study's tables, under the rule that they stand on. -->
<script lang="ts">
  import { untrack } from "svelte";
  import {
    asetColumns,
    criteriaText,
    criterionColumns,
    type DesignResult,
    routeColumns,
    ruleInWords,
    sensitivityColumns,
    storeyColumns,
  } from "../../../../preload/contract/design-view.ts";
  import { Notice, Segmented, Toolbar } from "../../../ui/index.ts";
  import ColumnsTable from "../../studies/ColumnsTable.svelte";
  import Explanation from "../../studies/Explanation.svelte";
  import { exportableOf, onScreen } from "../../studies/exports.ts";
  import type { Design } from "../design.svelte.ts";
  import ZoneDetail from "./ZoneDetail.svelte";
  import ZoneTable from "./ZoneTable.svelte";

  const { design, result }: { design: Design; result: DesignResult } = $props();
  const TABLES = {
    zones: { label: "Zones", columnsOf: asetColumns },
    routes: { label: "Routes", columnsOf: routeColumns, empty: "There is no route. Routes are drawn with the zones." },
    sensitivity: {
      label: "Sensitivity",
      columnsOf: sensitivityColumns,
      empty: "No zone fails under any of the rules.",
    },
    criteria: { label: "By criterion", columnsOf: criterionColumns },
    storeys: { label: "Storeys", columnsOf: storeyColumns },
  };
  const { panel } = untrack(() => design);
  const { table, row: chosen } = $derived(panel.state);
  const shown = $derived(TABLES[table]);
  const rule = $derived([criteriaText(result), ...ruleInWords(result.rule)].join(" "));
  /** At first, the one with the least margin. */
  const row = $derived(
    result.rows.find(({ scenario, zone }) => scenario === chosen?.scenario && zone === chosen.zone) ??
      result.rows.toSorted((a, b) => (a.margin ?? 1e9) - (b.margin ?? 1e9)).at(0),
  );
  const routeNotes = $derived(
    result.routes.flatMap(({ scenario, route, notes }) => notes.map(({ text }) => `${route} in ${scenario}: ${text}`)),
  );

  panel.provide({
    exportable: () =>
      exportableOf(`ASET ${shown.label.toLowerCase()}`, {
        figure: onScreen(panel, { title: design.study.title, caption: rule }),
        columns: () => shown.columnsOf(result),
      }),
  });
</script>

<Toolbar label="Tables">
  <div class="choice">
    <Segmented
      label="Table"
      layout="bare"
      options={(Object.keys(TABLES) as (typeof table)[]).map((value) => ({ value, label: TABLES[value].label }))}
      bind:value={panel.state.table}
    />
  </div>
</Toolbar>
<div class="table">
  {#if table === "zones"}
    <ZoneTable {result} selected={row} onselect={({ scenario, zone }) => (panel.state.row = { scenario, zone })} />
  {:else}
    {#key table}<ColumnsTable
        label={shown.label}
        columns={shown.columnsOf(result)}
        empty={"empty" in shown ? shown.empty : undefined}
      />{/key}
  {/if}
</div>
<Explanation>{rule}</Explanation>
{#if table === "zones" && row}
  <ZoneDetail {result} {row} />
{:else if table === "routes"}
  <div class="stack notes">
    {#each routeNotes as note, index (index)}<Notice tone="warning">{note}</Notice>{/each}
  </div>
{/if}

<style>
  .choice {
    flex: 0 1 480px;
    min-width: 0;
  }
  .table {
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    min-height: 90px;
  }
  .table :global(td) {
    white-space: nowrap;
  }
  .notes {
    padding: var(--space-2) var(--space-3);
  }
</style>
