<!-- @component A table that sorts by a click on a heading. Long ones show more rows on request. -->
<script lang="ts" generics="Row">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import { formatNumber } from "../../preload/contract/display.ts";
  import { moveFocus } from "./arrow-keys.ts";
  import Button from "./Button.svelte";
  import { sortedRows, type TableSort } from "./sorted-rows.ts";
  import type { TableColumn } from "./types.ts";

  interface Props {
    label: string;
    columns: readonly TableColumn<Row>[];
    rows: readonly Row[];
    sort?: TableSort | null;
    /** Makes rows clickable, and their first cell a button. Tab stops at one of these, and the arrows reach the rest. */
    onselect?: (row: Row) => void;
    selected?: (row: Row) => boolean;
    empty?: string;
  }
  let {
    label,
    columns,
    rows,
    sort = $bindable(null),
    onselect,
    selected,
    empty = "Nothing to list.",
  }: Props = $props();

  const PAGE = 200;
  const LONG_TEXT = 20;
  let limit = $state(PAGE);
  const numeric = $derived(columns.map((column) => rows.some((row) => typeof column.value(row) === "number")));
  const sorted = $derived(sortedRows(rows, columns, sort));
  const listed = $derived(sorted.slice(0, limit));
  let lastFocused = $state<number>();
  const tabStop = $derived(
    Math.min(
      listed.length - 1,
      lastFocused ??
        Math.max(
          0,
          listed.findIndex((row) => selected?.(row)),
        ),
    ),
  );

  function textOf(column: TableColumn<Row>, row: Row): string {
    const value = column.text?.(row) ?? column.value(row);
    return typeof value === "string" ? value : formatNumber(value);
  }

  /** Such a text may break anywhere, or it would push the later columns out of sight. */
  const isLong = (column: TableColumn<Row>, row: Row): boolean =>
    !column.cell && textOf(column, row).length > LONG_TEXT;
</script>

{#snippet content(column: TableColumn<Row>, row: Row)}
  {#if column.cell}{@render column.cell(row)}{:else}{textOf(column, row)}{/if}
{/snippet}

<div class="scroller">
  <table aria-label={label}>
    <thead>
      <tr>
        {#each columns as column, index (index)}
          {@const order = sort?.column !== index ? undefined : sort.descending ? "descending" : "ascending"}
          <th scope="col" class:right={numeric[index]} aria-sort={order}>
            <button onclick={() => (sort = { column: index, descending: order === "ascending" })}>
              {column.label}
              {#if order === "ascending"}<ArrowUp size={12} />{:else if order}<ArrowDown size={12} />{/if}
            </button>
          </th>
        {/each}
      </tr>
    </thead>
    <!-- svelte-ignore a11y_no_noninteractive_element_interactions -->
    <tbody onkeydown={(event) => (event.target as Element).matches("[data-row]") && moveFocus(event, "[data-row]")}>
      {#each listed as row, at (at)}
        <tr class:clickable={onselect} class:selected={selected?.(row)} onclick={() => onselect?.(row)}>
          {#each columns as column, index (index)}
            <td class="numeric" class:right={numeric[index]} class:long={isLong(column, row)}>
              {#if onselect && index === 0}
                <button
                  data-row
                  tabindex={at === tabStop ? 0 : -1}
                  aria-pressed={selected?.(row)}
                  onfocus={() => (lastFocused = at)}
                >
                  {@render content(column, row)}
                </button>
              {:else}
                {@render content(column, row)}
              {/if}
            </td>
          {/each}
        </tr>
      {:else}
        <tr><td class="muted" colspan={columns.length}>{empty}</td></tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length > limit}
    <p class="row muted">
      {limit} of {rows.length} rows <Button onclick={() => (limit *= 2)}>Show more</Button>
    </p>
  {/if}
</div>

<style>
  .scroller {
    min-height: 0;
    overflow: auto;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    padding: 5px 10px;
    border-bottom: 1px solid var(--border);
    text-align: left;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-block: 2px;
    background: var(--surface);
    color: var(--text-muted);
    font-size: 12px;
    font-weight: 500;
    white-space: nowrap;
  }
  th button {
    display: inline-flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 24px;
  }
  th button:hover,
  th[aria-sort] {
    color: var(--text);
  }
  .right {
    text-align: right;
    white-space: nowrap;
  }
  .long {
    min-width: 9em;
    overflow-wrap: anywhere;
  }
  /* Clear of the sticky heading. */
  td :global(button) {
    scroll-margin-top: 36px;
  }
  .clickable {
    cursor: pointer;
  }
  tbody tr:hover {
    background: var(--hover);
  }
  tbody tr.selected {
    background: var(--accent-soft);
  }
  p {
    padding: var(--space-2) 10px;
  }
</style>
