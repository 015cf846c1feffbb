<!-- @component A recipe's probes and figures, chosen from the datasets that the project's runs have. -->
<script lang="ts">
  import { formatCoordinate } from "../../../preload/contract/display.ts";
  import type { Recipe } from "../../../preload/contract/campaign-results.ts";
  import type { DatasetInfo, Vec3 } from "../../../preload/contract/model.ts";
  import { HEAD_HEIGHT, QUANTITIES } from "../../../preload/contract/study-results.ts";
  import { project } from "../../app/index.ts";
  import { NumberField, type Option, PointField, TextField } from "../../ui/index.ts";
  import Adder from "../studies/Adder.svelte";
  import ListEntry from "../studies/ListEntry.svelte";
  import { datasetText } from "./words.ts";

  const { recipe, change }: { recipe: Recipe; change: (changes: Partial<Recipe>) => void } = $props();
  const { probes, figures } = $derived(recipe);
  const known = $derived(
    new Map(project.runs.flatMap(({ datasets }) => datasets.map((each) => [each.id, each] as const))),
  );

  const MAPPED = ["visibility", "temperature", "extinction", "co", "fed", "radiation", "speed"];
  const mapsText = (quantity = ""): string => `Maps: ${QUANTITIES.get(quantity)?.name ?? quantity}`;

  const optionsOf = (kinds: string[]): Option<string>[] =>
    [...known.values()]
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ id, title, group }) => ({ value: id, label: `${group[0]}: ${title}` }))
      .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));

  function centreOf({ bounds }: DatasetInfo): Vec3 {
    return [0, 1, 2].map((axis) =>
      bounds ? Number(formatCoordinate((bounds.min[axis] + bounds.max[axis]) / 2, 4)) : 0,
    ) as Vec3;
  }

  function addProbe(dataset: string): void {
    const info = known.get(dataset);
    change({ probes: [...probes, info?.shape === "field" ? { dataset, at: centreOf(info) } : { dataset }] });
  }

  function addFigure(dataset: string): void {
    const info = known.get(dataset);
    change({
      figures: [...figures, info?.spans?.length === 3 ? { dataset, plane: `z=${centreOf(info)[2]}` } : { dataset }],
    });
  }
</script>

<section class="stack">
  <h3>Probes of simulations</h3>
  {#each probes as probe, index (index)}
    <ListEntry title={datasetText(probe.dataset)} onremove={() => change({ probes: probes.toSpliced(index, 1) })}>
      {#if probe.at}
        <PointField
          label="At"
          unit="m"
          value={probe.at}
          onchange={(at) => change({ probes: probes.with(index, { ...probe, at }) })}
        />
      {/if}
    </ListEntry>
  {:else}
    <p class="muted small">A probe gives each run a curve to overlay, and its extremes to the table.</p>
  {/each}
  <Adder label="Add a probe" options={optionsOf(["device", "hrr", "slice", "boundary", "constant"])} onadd={addProbe} />
</section>

<section class="stack">
  <h3>Figures</h3>
  {#each figures as figure, index (index)}
    {@const set = (changes: Partial<typeof figure>): void =>
      change({ figures: figures.with(index, { ...figure, ...changes }) })}
    <ListEntry
      title={figure.dataset === undefined ? mapsText(figure.quantity) : datasetText(figure.dataset)}
      onremove={() => change({ figures: figures.toSpliced(index, 1) })}
    >
      {#if figure.dataset === undefined}
        {#if figure.plane === undefined}
          <NumberField
            label="Above each floor"
            unit="m"
            min={0.1}
            max={100}
            value={figure.above ?? HEAD_HEIGHT}
            onchange={(above) => set({ above: above ?? undefined })}
          />
        {/if}
        {#if figure.times}
          <p class="muted small">At {figure.times.join(", ")} s.</p>
        {:else}
          <NumberField
            label="Time"
            unit="s"
            optional
            placeholder="four round times"
            value={figure.time ?? null}
            onchange={(time) => set({ time: time ?? undefined })}
          />
        {/if}
        <NumberField
          label="Mean over"
          unit="s"
          optional
          min={0.001}
          placeholder="none"
          value={figure.mean ?? null}
          onchange={(mean) => set({ mean: mean ?? undefined })}
        />
      {:else if known.get(figure.dataset)?.shape !== "table"}
        <NumberField
          label="Time"
          unit="s"
          optional
          placeholder="last"
          value={figure.time ?? null}
          onchange={(time) => set({ time: time ?? undefined })}
        />
      {/if}
      {#if figure.plane !== undefined}<TextField
          label="Plane"
          hint="Such as z=2, in metres."
          value={figure.plane}
          onchange={(plane) => set({ plane })}
        />{/if}
    </ListEntry>
  {:else}
    <p class="muted small">
      Maps of a quantity suit scenarios whose grids differ. A figure of a dataset needs that very dataset in each run.
    </p>
  {/each}
  <Adder
    label="Add maps of a quantity"
    options={MAPPED.map((value) => ({ value, label: mapsText(value) }))}
    onadd={(quantity) => change({ figures: [...figures, { quantity, above: HEAD_HEIGHT }] })}
  />
  <Adder
    label="Add a figure"
    options={optionsOf(["device", "hrr", "slice", "extinction", "plain-variable"])}
    onadd={addFigure}
  />
</section>
