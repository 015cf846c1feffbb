<!-- @component How long a zone is shown to be tenable, with a mark at its RSET. -->
<script lang="ts">
  import type { ZoneRow } from "../../../../preload/contract/design-view.ts";

  const { row, longest }: { row: ZoneRow; longest: number } = $props();
  const tenable = $derived(row.aset ?? (row.status === "not-reached" ? (row.end ?? 0) : 0));
  const share = (time: number): string => `${(100 * Math.max(0, time)) / longest}%`;
</script>

<div class="track" aria-hidden="true">
  <div class={["tenable", row.verdict, row.aset === null && "open"]} style:width={share(tenable)}></div>
  {#if row.rset !== null}<div class="rset" style:left={share(row.rset)}></div>{/if}
</div>

<style>
  .track {
    position: relative;
    width: clamp(60px, 30cqw - 130px, 260px);
    height: 8px;
    border-radius: 2px;
    background: var(--sunken);
  }
  .tenable {
    height: 100%;
    border-radius: 2px;
    background: var(--border-strong);
  }
  .pass {
    background: var(--success);
  }
  .fail {
    background: var(--danger);
  }
  .open {
    mask-image: linear-gradient(to left, transparent, black 18px);
  }
  .rset {
    position: absolute;
    top: -4px;
    width: 2px;
    height: 16px;
    background: var(--text);
    box-shadow: 0 0 0 1px var(--surface);
  }
</style>
