<!-- @component All zones, left-out areas and routes, by storey, each with its worst verdict. -->
<script lang="ts">
  import Ban from "@lucide/svelte/icons/ban";
  import Route from "@lucide/svelte/icons/route";
  import { storeyNear, type Verdict, VERDICT_WORDS } from "../../../../preload/contract/design-view.ts";
  import { seriesColour } from "../../../../preload/contract/display.ts";
  import { Badge, Section } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";
  import type { Shape } from "../edits.ts";
  import { VERDICT_TONES, worstOf } from "../words.ts";
  import type { PlanEditor } from "./editor.svelte.ts";

  const { design, editor }: { design: Design; editor: PlanEditor } = $props();
  const storeyOf = ({ floor }: Shape): string =>
    floor === undefined ? "Every storey" : (storeyNear(design.storeys, floor)?.name ?? "On no storey");
  const groups = $derived([
    ...Map.groupBy(
      editor.shapes.toSorted((a, b) => (b.floor ?? 1e9) - (a.floor ?? 1e9)),
      storeyOf,
    ),
  ]);

  function rowsOf({ kind, index, name }: Shape): { verdict: Verdict }[] {
    const { rows = [], routes = [] } = design.result ?? {};
    if (kind === "routes") return routes.filter(({ route }) => route === name);
    return rows.filter(
      ({ zoneIndex, notes }) =>
        kind === "zones" && zoneIndex === index && !notes.some(({ code }) => code === "no-rset"),
    );
  }

  function show(shape: Shape): void {
    editor.use("select");
    editor.select(shape);
    const storey = storeyNear(design.storeys, shape.floor ?? NaN);
    if (storey && storey !== design.storey) design.panel.state.floor = storey.drawnZ;
  }
</script>

<Section title="Zones and routes">
  {#if !design.study.zones}
    <p class="small muted">There are no zones yet, so each storey is judged as one. Zones hold for all scenarios.</p>
  {/if}
  {#if groups.length > 0}
    <div class="list">
      {#each groups as [storey, shapes] (storey)}
        <p class="small muted truncate">{storey}</p>
        {#each shapes as shape (`${shape.kind} ${shape.index}`)}
          {@const verdict = worstOf(rowsOf(shape))}
          <button class="row" aria-pressed={shape === editor.selected} onclick={() => show(shape)}>
            {#if shape.kind === "zones"}<i style:background={seriesColour(shape.index)}
              ></i>{:else if shape.kind === "routes"}<Route size={12} />{:else}<Ban size={12} />{/if}
            <span class="grow truncate" title={shape.name}>{shape.name}</span>
            {#if verdict}<Badge tone={VERDICT_TONES[verdict]}>{VERDICT_WORDS[verdict]}</Badge>{/if}
          </button>
        {/each}
      {/each}
    </div>
  {/if}
</Section>

<style>
  .list {
    max-height: 32vh;
    margin: 0 -6px;
    overflow-y: auto;
  }
  .list p {
    padding: var(--space-1) 6px 2px;
  }
  button {
    width: 100%;
    height: 26px;
    padding: 0 6px;
    border-radius: var(--radius);
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed="true"] {
    background: var(--accent-soft);
  }
  i {
    flex: none;
    width: 12px;
    height: 12px;
    border-radius: 3px;
  }
</style>
