<!-- @component One zone in one scenario: the failed share over time, and how firm its ASET is. -->
<script lang="ts">
  import {
    asetCell,
    type DesignResult,
    heightText,
    NARROW_PASS,
    narrowPasses,
    sharePanel,
    type ZoneRow,
  } from "../../../../preload/contract/design-view.ts";
  import { shownValue } from "../../../app/index.ts";
  import { Notice, Plot } from "../../../ui/index.ts";
  import { timeText } from "../words.ts";

  const { result, row }: { result: DesignResult; row: ZoneRow } = $props();
  const siblings = $derived(
    result.rows.filter(({ zone, zoneIndex }) => zone === row.zone && zoneIndex === row.zoneIndex),
  );
  const plot = $derived.by(() => {
    const all = sharePanel(result, siblings, row.zone);
    // On a scale up to 100%, nobody could see where a flat curve crosses a share of 5%.
    const peak = all.series.reduce((most, { y }) => Array.from(y).reduce((a, b) => (b > a ? b : a), most), 0);
    const max = Math.min(100, 10 * Math.ceil(Math.max(peak, 200 * result.rule.share, 1) / 10));
    return { ...all, y: { ...all.y, name: "Failed share", max }, rules: sharePanel(result, [row]).rules };
  });
  const isIncomplete = $derived(row.curves?.unknown.some((share) => share > 0));
  const lists = $derived.by((): [title: string, facts: [string, string][]][] => {
    const parts = row.rsetParts;
    const known = (time: number | null): string => timeText(time ?? "not known");
    return [
      [
        "Judged",
        row.curves
          ? [
              [
                "Area",
                `${shownValue(row.area, "m²")}${row.leftOutArea > 0 ? `, and ${shownValue(row.leftOutArea, "m²")} left out` : ""}`,
              ],
              ["Above the floor", heightText(row.above) || "–"],
              ["Frame interval", timeText(row.resolution)],
            ]
          : [],
      ],
      [
        "RSET",
        parts
          ? [
              [parts.detectedBy ? `Detection by ${parts.detectedBy}` : "Detection", known(parts.detection)],
              ["Alarm", known(parts.alarm)],
              ["Pre-movement", known(parts.preMovement)],
              ["Travel", known(parts.travel)],
            ]
          : [],
      ],
      [
        "ASET by each criterion",
        row.criteria.map((each) => [result.criteria[each.index].label, timeText(asetCell(each, row.end))]),
      ],
      [
        "ASET under other rules",
        row.sensitivity.map(({ label, aset }) => [
          label,
          timeText(asetCell({ aset, status: isIncomplete ? "not-known" : "not-reached" }, row.end)),
        ]),
      ],
    ];
  });
</script>

<div class="detail">
  <div class="plot">
    <strong class="truncate">{row.zone}: failed share over time</strong>
    {#if plot.series.length > 0}<Plot label="Failed share of {row.zone}" {...plot} />{:else}<p class="muted">
        Nothing could be judged here.
      </p>{/if}
  </div>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
  <div class="stack facts" role="group" aria-label="Details" tabindex="0">
    <strong>{row.zone} in {row.scenario}</strong>
    {#each row.notes as { text }, index (index)}<Notice tone="warning">{text}</Notice>{/each}
    {#if narrowPasses(result).includes(row)}<Notice tone="warning">{NARROW_PASS}</Notice>{/if}
    {#each lists.filter(([, facts]) => facts.length > 0) as [title, facts] (title)}
      <div>
        <p class="small muted">{title}</p>
        <dl>
          {#each facts as [name, value], index (index)}<div class="row">
              <dt class="grow">{name}</dt>
              <dd class="numeric">{value}</dd>
            </div>{/each}
        </dl>
      </div>
    {/each}
  </div>
</div>

<style>
  .detail {
    display: grid;
    flex: 1 0 260px;
    grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
    min-height: 0;
    border-top: 1px solid var(--border);
  }
  .plot {
    display: flex;
    flex-direction: column;
  }
  .plot > :is(strong, p) {
    flex: none;
    padding: var(--space-2) var(--space-3) 0;
  }
  strong {
    font-weight: 600;
  }
  .facts {
    padding: var(--space-2) var(--space-3);
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  dl .row {
    align-items: baseline;
  }
  dd {
    max-width: 65%;
    text-align: right;
  }
</style>
