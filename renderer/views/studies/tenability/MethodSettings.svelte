<!-- @component The settings that few need, and the file that holds them all. -->
<script lang="ts">
  import { blockBounds, unionBounds } from "../../../../preload/contract/model.ts";
  import { routesOf, type Tenability } from "../../../../preload/contract/study-results.ts";
  import { attempt, call, chooseFile, saveFile } from "../../../app/index.ts";
  import { Button, NumberField, Section, Select, Toggle } from "../../../ui/index.ts";
  import { setOptional } from "../choices.ts";
  import type { TenabilityPanel } from "../state.ts";
  import { setRoutes } from "./routes.ts";

  const { panel, result }: { panel: TenabilityPanel; result: Tenability | undefined } = $props();
  const ACTIVITIES = [
    { value: "rest", label: "At rest" },
    { value: "light", label: "Light work" },
    { value: "heavy", label: "Heavy work" },
  ] as const;
  const { settings } = $derived(panel.state);

  function limitToRegion(on: boolean): void {
    const { min, max } = unionBounds(result?.blocks.map(blockBounds) ?? []);
    const [x0, x1, y0, y1] = [min[0], max[0], min[1], max[1]].map((value) => Number(value.toFixed(3)));
    setOptional(settings, "region", on && result ? [x0, x1, y0, y1] : null);
  }

  async function open(): Promise<void> {
    const file = await chooseFile("Open tenability criteria", ".json");
    if (file === null) return;
    const { route, routes, ...rest } = await call("studies.readCriteria", { file });
    panel.state.settings = rest;
    setRoutes(
      panel.state,
      routesOf({ route, routes }).map(({ points, speed = null, start = null }) => ({ route: points, speed, start })),
    );
  }

  const save = ({ settings }: Tenability): Promise<boolean> =>
    saveFile("criteria.json", (out) => call("studies.writeCriteria", { out, settings }));
</script>

<Section title="Method" open={false}>
  <NumberField
    label="Slice tolerance"
    unit="m"
    min={0}
    optional
    placeholder="half a cell"
    hint="How far from the height a slice may lie."
    bind:value={() => settings.tolerance ?? null, (value) => setOptional(settings, "tolerance", value)}
  />
  <NumberField
    label="Visibility factor"
    positive
    optional
    placeholder="the run's"
    hint="Visibility is this over the extinction coefficient."
    bind:value={() => settings.visibilityFactor ?? null, (value) => setOptional(settings, "visibilityFactor", value)}
  />
  <Select
    label="Activity (FED)"
    hint="Harder work means faster breathing."
    options={ACTIVITIES}
    bind:value={() => settings.activity ?? "light", (value) => (settings.activity = value)}
  />
  <Toggle label="Only a part of the floor" checked={settings.region !== undefined} onchange={limitToRegion} />
  {#if settings.region}
    {@const { region } = settings}
    {#each ["From x", "To x", "From y", "To y"] as label, i (i)}
      <NumberField
        {label}
        unit="m"
        validate={(value) =>
          (i % 2 ? value > region[i - 1] : value < region[i + 1]) ? null : "“From” must be less than “to”."}
        bind:value={region[i]}
      />
    {/each}
  {/if}
</Section>

<Section title="Criteria file">
  <div class="row">
    <Button onclick={() => attempt(open)}>Open…</Button>
    <Button disabled={!result} onclick={() => attempt(() => result && save(result))}>Save…</Button>
  </div>
  <p class="small muted">The command line reads the same file.</p>
</Section>
