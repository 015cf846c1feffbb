<!-- @component When each place of a storey first fails, in one scenario or in all. -->
<script lang="ts">
  import Layers from "@lucide/svelte/icons/layers";
  import { untrack } from "svelte";
  import {
    asetMapPanel,
    CELL,
    criteriaText,
    type DesignResult,
    heightText,
    type PlanPoint,
    storeyNear,
  } from "../../../../preload/contract/design-view.ts";
  import { Samples } from "../../../../preload/contract/study-results.ts";
  import { shownPoint } from "../../../app/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import { Placeholder, Segmented, Select, Toolbar } from "../../../ui/index.ts";
  import Explanation from "../../studies/Explanation.svelte";
  import { exportableOf, onScreen } from "../../studies/exports.ts";
  import type { Design } from "../design.svelte.ts";
  import { storeyOptions, timeText } from "../words.ts";

  const { design, result }: { design: Design; result: DesignResult } = $props();
  const SHOWS = [
    { value: "time", label: "When" },
    { value: "criterion", label: "Which limit" },
  ] as const;
  const { panel } = untrack(() => design);
  let picked = $state<PlanPoint | null>(null);

  /** Of all scenarios, since one may have a storey that another lacks. */
  const storeys = $derived(
    result.scenarios
      .flatMap((scenario) => scenario.storeys)
      .filter((storey, i, all) => !storeyNear(all.slice(0, i), storey.drawnZ))
      .sort((a, b) => a.z - b.z),
  );
  const storey = $derived(storeyNear(storeys, panel.state.floor ?? NaN) ?? storeys.at(0));
  const only = $derived(result.scenarios.find(({ name }) => name === panel.state.scenario));
  const wanted = $derived(
    (only ? [only] : result.scenarios).map((scenario) => {
      const own = storeyNear(scenario.storeys, storey?.drawnZ ?? NaN);
      return { scenario, map: scenario.maps.find((map) => map.storey.drawnZ === own?.drawnZ && map.storey.area > 0) };
    }),
  );
  const drawn = $derived(wanted.flatMap(({ scenario, map }) => (map ? [{ scenario, map }] : [])));
  const lacking = $derived(wanted.flatMap(({ scenario, map }) => (map ? [] : scenario.name)));
  const panels = $derived(
    drawn.map(({ scenario, map }) => ({
      ...asetMapPanel(result, scenario, map, panel.state.shows),
      title: `${scenario.name}${map.above ? `, ${heightText(map.above)} above the floor` : ""}`,
    })),
  );

  const hint = $derived.by(() => {
    const at = picked;
    if (!at) return "Click a place for its exact times.";
    const said = drawn.map(({ scenario, map }) => {
      const cell = new Samples(map.blocks).sampleAt(at);
      const words = {
        [CELL.tenable]: `not by ${timeText(map.end)}`,
        [CELL.unknown]: "not known",
        [CELL.leftOut]: "left out",
      }[map.states[cell]];
      const failure =
        map.states[cell] === CELL.failed && `${timeText(map.times[cell])}, ${result.criteria[map.which[cell]].name}`;
      return `${scenario.name}: ${failure || (words ?? "no floor")}`;
    });
    return [`At ${shownPoint(at.map((each) => Number(each.toFixed(2))))}`, ...said].join(" · ");
  });

  panel.provide({
    exportable: () =>
      exportableOf(`ASET map, ${storey?.name}`, {
        figure: onScreen(panel, {
          title: `When a limit is first passed: ${storey?.name}`,
          caption: criteriaText(result),
        }),
      }),
  });
</script>

<Toolbar label="Maps">
  <div class="choice">
    <Select
      label="Storey"
      layout="bare"
      options={storeyOptions(storeys)}
      bind:value={() => storey?.drawnZ ?? NaN, (level) => (panel.state.floor = level)}
    />
  </div>
  <div class="choice">
    <Select
      label="Scenario"
      layout="bare"
      options={[
        { value: null, label: "All scenarios" },
        ...result.scenarios.map(({ name }) => ({ value: name, label: name })),
      ]}
      bind:value={() => only?.name ?? null, (name) => (panel.state.scenario = name)}
    />
  </div>
  <div class="choice last">
    <Segmented label="Shows" layout="bare" options={SHOWS} bind:value={panel.state.shows} />
  </div>
</Toolbar>
{#if panels.length > 0}
  <p class="hint small muted numeric" aria-live="polite">{hint}</p>
  <Maps
    label="When a limit is first passed"
    panels={panels.map((each) =>
      picked ? { ...each, overlays: [...(each.overlays ?? []), { type: "mark", points: [picked] } as const] } : each,
    )}
    onpick={(at) => (picked = at)}
  />
  <Explanation>
    {panels.length === 1 ? `${panels[0].title}.` : ""}
    {criteriaText(result)}
    {lacking.length > 0 ? `This storey is lacking in ${lacking.join(", ")}.` : ""}
  </Explanation>
{:else}
  <Placeholder icon={Layers} title="There is no map" message="No scenario here has a walkable floor on this storey." />
{/if}

<style>
  .choice {
    flex: 0 1 190px;
    min-width: 0;
  }
  .last {
    margin-left: auto;
  }
  .hint {
    flex: none;
    padding: var(--space-2) var(--space-3) 0;
  }
</style>
