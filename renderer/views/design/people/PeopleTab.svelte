<!-- @component One crowd in one scenario: its margin and RSET maps, its egress, and each person's dose. -->
<script lang="ts">
  import Users from "@lucide/svelte/icons/users";
  import { untrack } from "svelte";
  import {
    CROWD_MAP_TITLES,
    crowdColumns,
    crowdMapPanel,
    crowdMapText,
    crowdRuleInWords,
    crowdText,
    type DesignResult,
    egressPanel,
    personColumns,
    storeyNear,
    VERDICT_WORDS,
  } from "../../../../preload/contract/design-view.ts";
  import { attempt } from "../../../app/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { Badge, Button, Placeholder, Plot, Select, Toolbar } from "../../../ui/index.ts";
  import ColumnsTable from "../../studies/ColumnsTable.svelte";
  import Explanation from "../../studies/Explanation.svelte";
  import { exportableOf, onScreen } from "../../studies/exports.ts";
  import Findings from "../../studies/Findings.svelte";
  import type { Design } from "../design.svelte.ts";
  import { storeyOptions, VERDICT_TONES } from "../words.ts";
  import { addCrowd } from "./add-crowd.ts";

  const { design, result }: { design: Design; result: DesignResult } = $props();
  const SHOWS = [
    { value: "margin", label: "Margin map" },
    { value: "rset", label: "RSET map" },
    { value: "egress", label: "People over time" },
    { value: "people", label: "Each person" },
    { value: "crowds", label: "All crowds" },
  ] as const;
  const { panel } = untrack(() => design);
  const { crowd: chosen, ofCrowd: shows } = $derived(panel.state);
  const options = $derived(
    result.crowds.map(({ scenario, crowd, crowdIndex }) => ({
      value: { scenario, index: crowdIndex },
      label: `${scenario}, ${crowd}`,
    })),
  );
  const row = $derived(
    result.crowds.find(({ scenario, crowdIndex }) => scenario === chosen?.scenario && crowdIndex === chosen.index) ??
      result.crowds.at(0),
  );
  const storeys = $derived(
    row?.maps.flatMap(
      ({ storeyIndex }) => result.scenarios.find(({ name }) => name === row.scenario)?.storeys[storeyIndex] ?? [],
    ) ?? [],
  );
  const storey = $derived(storeyNear(storeys, panel.state.floor ?? NaN) ?? storeys.at(0));
  const map = $derived(storey && row?.maps[storeys.indexOf(storey)]);
  const kind = $derived(shows === "margin" || shows === "rset" ? shows : null);
  const rule = $derived(crowdRuleInWords(result).join(" "));
  const columns = $derived(
    shows === "crowds" ? crowdColumns(result) : personColumns({ ...result, crowds: row ? [row] : [] }),
  );

  panel.provide({
    exportable() {
      if (!row) return null;
      const caption = [rule, ...(kind && map ? [crowdMapText(row, map)] : row.notes.map(({ text }) => text))].join(" ");
      return exportableOf(`${row.scenario} ${shows}`, {
        figure: onScreen(panel, { title: kind ? CROWD_MAP_TITLES[kind] : "People over time", caption }),
        columns: () => columns,
      });
    },
  });
</script>

{#if !row}
  <Placeholder
    icon={Users}
    title="No trajectories yet"
    message="Add the result of an egress simulation, from JuPedSim, Pathfinder or as a plain table. It gives RSET and margin maps, and each person's dose."
  >
    <Button variant="primary" onclick={() => attempt(() => addCrowd(design))}>Add trajectories…</Button>
  </Placeholder>
{:else}
  <Toolbar label="People">
    <div class="choice wide">
      <Select
        label="Crowd"
        layout="bare"
        {options}
        bind:value={() => ({ scenario: row.scenario, index: row.crowdIndex }), (next) => (panel.state.crowd = next)}
      />
    </div>
    <Badge tone={VERDICT_TONES[row.verdict]}>{VERDICT_WORDS[row.verdict]}</Badge>
    <div class="grow"></div>
    {#if kind && storey}
      <div class="choice">
        <Select
          label="Storey"
          layout="bare"
          options={storeyOptions(storeys)}
          bind:value={() => storey.drawnZ, (level) => (panel.state.floor = level)}
        />
      </div>
    {/if}
    <div class="choice"><Select label="Shows" layout="bare" options={SHOWS} bind:value={panel.state.ofCrowd} /></div>
  </Toolbar>
  <Findings
    lines={[crowdText(row), ...(kind && map ? [crowdMapText({ ...row, notes: [] }, map)] : [])]}
    warnings={row.notes.map(({ text }) => text)}
  />
  {#if shows === "crowds" || shows === "people"}
    {#key shows}<ColumnsTable label="People" columns={shows === "people" ? columns.slice(2) : columns} />{/key}
  {:else if shows === "egress" && row.people.length > 0}
    <Plot label="People over time" {...egressPanel(row)} />
  {:else if kind && map}
    <Maps label={CROWD_MAP_TITLES[kind]} panels={[crowdMapPanel(result, row, map, kind)]} />
  {:else}
    <Placeholder icon={Users} title="Nobody could be placed" message={row.notes.at(0)?.text} />
  {/if}
  <Explanation>{rule}</Explanation>
{/if}

<style>
  .choice {
    flex: 0 1 170px;
    min-width: 0;
  }
  .wide {
    flex-basis: 250px;
  }
</style>
