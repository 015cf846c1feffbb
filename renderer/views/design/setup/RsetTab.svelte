<!-- @component The required time of all zones, and of each one. -->
<script lang="ts">
  import { Badge } from "../../../ui/index.ts";
  import Card from "../Card.svelte";
  import type { Design } from "../design.svelte.ts";
  import Form from "../Form.svelte";
  import { timeText } from "../words.ts";
  import RsetFields from "./RsetFields.svelte";

  const { design }: { design: Design } = $props();

  /** Over the scenarios, in which detection and travel may differ. */
  function totalOf(index: number): string | undefined {
    const rows =
      design.result?.rows.filter(
        ({ zoneIndex, notes }) => zoneIndex === index && !notes.some(({ code }) => code === "no-rset"),
      ) ?? [];
    const times = rows.flatMap(({ rset }) => rset ?? []);
    const known =
      times.length > 0 ? [...new Set([Math.min(...times), Math.max(...times)].map(timeText))].join(" to ") : "";
    return [known, times.length < rows.length && "not known"].filter(Boolean).join(", or ") || undefined;
  }
</script>

<Form>
  {#snippet head()}
    <p class="muted">
      The required safe egress time is detection + alarm + pre-movement + travel. A detector's time is read from each
      scenario. Travel can be the walk along a route, which is drawn with the zones.
    </p>
  {/snippet}
  <Card title="All zones">
    <RsetFields
      {design}
      rset={design.study.rset}
      none="Not given"
      onchange={(rset) => design.change((study) => (study.rset = rset))}
    />
  </Card>
  {#each design.study.zones ?? [] as zone, index (index)}
    {@const total = totalOf(index)}
    <Card title={zone.name}>
      {#snippet aside()}{#if total}<Badge tone="info">{total}</Badge>{/if}{/snippet}
      <RsetFields
        {design}
        rset={zone.rset}
        none="As for all zones"
        onchange={(rset) => design.change((study) => Object.assign(study.zones?.[index] ?? {}, { rset }))}
      />
    </Card>
  {/each}
</Form>
