<!-- @component The escape routes and the exit signs, for those who type them. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import X from "@lucide/svelte/icons/x";
  import { blockBounds } from "../../../../preload/contract/model.ts";
  import {
    DEFAULT_SIGN_FACTOR,
    DEFAULT_WALKING_SPEED,
    type FloorPoint,
    type Tenability,
  } from "../../../../preload/contract/study-results.ts";
  import { Button, NumberField, PointField, Section, Select } from "../../../ui/index.ts";
  import { setOptional } from "../choices.ts";
  import type { TenabilityPanel } from "../state.ts";
  import { addRoute, chosenRoute, drawnRoutes, isWalkable, routeOptions, setRoutes } from "./routes.ts";

  const { panel, result }: { panel: TenabilityPanel; result: Tenability | undefined } = $props();
  const { settings } = $derived(panel.state);
  const routes = $derived(drawnRoutes(panel.state));
  const chosen = $derived(chosenRoute(panel.state));
  const { route } = $derived(chosen);

  function remove(): void {
    const index = routes.indexOf(chosen);
    setRoutes(panel.state, routes.toSpliced(index, 1), index);
  }

  function middle(): FloorPoint {
    const { min, max } = result ? blockBounds(result.blocks[0]) : { min: [0, 0], max: [0, 0] };
    return [0, 1].map((axis) => Number(((min[axis] + max[axis]) / 2).toFixed(2))) as FloorPoint;
  }
</script>

<Section title="Escape route">
  {#if routes.length > 1}
    <div class="row item">
      <div class="grow">
        <Select label="Route" layout="bare" options={routeOptions(panel.state)} bind:value={panel.state.chosenRoute} />
      </div>
      <Button icon={X} label="Remove this route" onclick={remove} />
    </div>
  {/if}
  {#each route.keys() as index (index)}
    <div class="row item">
      <div class="grow">
        <PointField label={index === 0 ? "Start" : `Point ${index + 1}`} bind:value={route[index]} />
      </div>
      <Button icon={X} label="Remove point {index + 1}" onclick={() => route.splice(index, 1)} />
    </div>
  {/each}
  <Button icon={Plus} onclick={() => route.push([...(route.at(-1) ?? middle())])}>Add a point</Button>
  <NumberField
    label="Walking speed"
    unit="m/s"
    positive
    optional
    placeholder={DEFAULT_WALKING_SPEED}
    bind:value={chosen.speed}
  />
  <NumberField label="Sets off at" unit="s" optional placeholder={0} bind:value={chosen.start} />
  <Button icon={Plus} disabled={!routes.every(isWalkable)} onclick={() => addRoute(panel.state)}>Add a route</Button>
</Section>

<Section title="Exit signs">
  {#each settings.signs ?? [] as sign, index (index)}
    <div class="stack" role="group" aria-label="Exit sign {index + 1}">
      <div class="row item">
        <div class="grow"><PointField label="Sign {index + 1}" bind:value={sign.at} /></div>
        <Button icon={X} label="Remove sign {index + 1}" onclick={() => settings.signs?.splice(index, 1)} />
      </div>
      <NumberField
        label="Factor C"
        positive
        optional
        placeholder={DEFAULT_SIGN_FACTOR}
        hint="3 if it reflects light, 8 if it emits it."
        bind:value={() => sign.factor ?? null, (value) => setOptional(sign, "factor", value)}
      />
      <NumberField
        label="Faces"
        unit="°"
        optional
        placeholder="all ways"
        hint="Anticlockwise from +x."
        bind:value={() => sign.facing ?? null, (value) => setOptional(sign, "facing", value)}
      />
    </div>
  {/each}
  <Button icon={Plus} onclick={() => (settings.signs = [...(settings.signs ?? []), { at: middle() }])}>
    Add a sign
  </Button>
</Section>

<style>
  .item {
    align-items: end;
    gap: var(--space-1);
    margin-right: -6px;
  }
</style>
