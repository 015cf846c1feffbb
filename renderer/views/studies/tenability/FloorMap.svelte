<!-- @component A tenability map, on which a route is drawn and signs are placed. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Undo from "@lucide/svelte/icons/undo-2";
  import {
    criterionFigure,
    EXCEEDED,
    floorPanel,
    type FloorPoint,
    type Outcome,
    planeOf,
    Samples,
    type Tenability,
    timeClasses,
    whichFirstClasses,
  } from "../../../../preload/contract/study-results.ts";
  import { preferences, shownPoint, shownValue } from "../../../app/index.ts";
  import { Button, Segmented, Select, Toolbar } from "../../../ui/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import type { TenabilityPanel } from "../state.ts";
  import { addRoute, chosenRoute, drawnRoutes, isWalkable, judgedIndex } from "./routes.ts";

  type Tool = "look" | "route" | "sign";
  let { panel, result, tool = $bindable() }: { panel: TenabilityPanel; result: Tenability; tool: Tool } = $props();
  const TOOLS = [
    { value: "look", label: "Inspect" },
    { value: "route", label: "Draw route" },
    { value: "sign", label: "Place sign" },
  ] as const;
  const HINTS = {
    look: "Click a place for its exact times, or use the arrows and Enter in the map.",
    route: "Click each corner of the route, from the start to the exit, or use the arrows and Enter in the map.",
    sign: "Click the floor just in front of each exit sign, or use the arrows and Enter in the map.",
  };

  let inspected = $state<FloorPoint | null>(null);
  const maps: { value: string; label: string; outcome: Outcome | null }[] = $derived([
    { value: "first-exceeded", label: "When any limit is first exceeded", outcome: result.overall },
    { value: "which-first", label: "Which limit comes first", outcome: null },
    ...result.criteria.map((each, i) => ({
      value: criterionFigure(each, i),
      label: `${each.label}, ${planeOf(each, preferences.units) || "not evaluated"}`,
      outcome: each,
    })),
    ...(result.signs ? [{ value: "signs", label: "When no exit sign is in sight", outcome: result.signs }] : []),
  ]);
  const chosen = $derived(maps.find(({ value }) => value === panel.state.map) ?? maps[0]);
  const classMap = $derived(chosen.outcome ? timeClasses(result, chosen.outcome) : whichFirstClasses(result));
  const routes = $derived(drawnRoutes(panel.state));
  const drawn = $derived(chosenRoute(panel.state));
  const map = $derived.by(() => {
    const begun = routes.flatMap((each) => {
      const number = routes.length > 1 && isWalkable(each) ? ` ${judgedIndex(panel.state, each) + 1}` : "";
      return each.route.length > 0 ? [{ points: each.route, label: `Start${number}` }] : [];
    });
    const floor = floorPanel(result, classMap, chosen.label, begun);
    const looked = inspected && tool === "look" ? [{ type: "mark", points: [inspected] } as const] : [];
    return { ...floor, overlays: [...(floor.overlays ?? []), ...looked] };
  });

  const hint = $derived.by(() => {
    const samples = new Samples(result.blocks);
    const sample = inspected && tool === "look" ? samples.sampleAt(inspected) : -1;
    if (sample < 0) return HINTS[tool];
    const said = [...result.criteria, ...(result.signs ? [result.signs] : [])].map(
      ({ label, map: { states, times } }) => {
        const words = ["not exceeded", "", "not known", "no floor"][states[sample]];
        return `${label}: ${states[sample] === EXCEEDED ? `from ${shownValue(times[sample], "s")}` : words}`;
      },
    );
    return [`At ${shownPoint(samples.position(sample).slice(0, 2))}`, ...said].join(" · ");
  });

  function pick(point: FloorPoint): void {
    const at = point.map((value) => Number(value.toFixed(2))) as FloorPoint;
    if (tool === "look") inspected = at;
    else if (tool === "route") drawn.route.push(at);
    else {
      panel.state.settings.signs = [...(panel.state.settings.signs ?? []), { at }];
      panel.state.map = "signs";
    }
  }
</script>

<Toolbar label="Map">
  <div class="choice">
    <Select
      label="Map"
      layout="bare"
      options={maps}
      bind:value={() => chosen.value, (value) => (panel.state.map = value)}
    />
  </div>
  <div class="tools"><Segmented label="A click will" layout="bare" options={TOOLS} bind:value={tool} /></div>
  {#if tool === "route"}
    <Button
      icon={Undo}
      label="Remove the last point"
      disabled={drawn.route.length === 0}
      onclick={() => drawn.route.pop()}
    />
    <Button
      icon={Plus}
      label="Draw another route"
      disabled={!routes.every(isWalkable)}
      onclick={() => addRoute(panel.state)}
    />
  {/if}
</Toolbar>
<p class="hint small muted numeric" aria-live="polite">{hint}</p>
<div class="map grow">
  <Maps label={chosen.label} panels={[map]} onpick={pick} />
</div>

<style>
  .choice {
    flex: 0 1 280px;
    min-width: 0;
  }
  .tools {
    flex: 0 1 280px;
    min-width: 0;
    margin-left: auto;
  }
  /* As high as its longest legend. A lower panel scrolls. */
  .map {
    display: flex;
    flex-direction: column;
    min-height: 290px;
  }
  .hint {
    flex: none;
    min-height: 22px;
    padding: var(--space-1) var(--space-3) 0;
  }
</style>
