<script lang="ts">
  import {
    type InstrumentComparison,
    type LayerPairing,
    LED_WAVELENGTHS,
    WAVELENGTH_EXPONENT,
  } from "../../../../preload/contract/ledsa.ts";
  import { fileName } from "../../../../preload/contract/study-results.ts";
  import type { Panel } from "../../../app/index.ts";
  import { Button, NumberField, Section, Select, TextField } from "../../../ui/index.ts";
  import Adder from "../../studies/Adder.svelte";
  import { setOptional } from "../../studies/choices.ts";
  import ListEntry from "../../studies/ListEntry.svelte";
  import { CHANNEL_LABELS } from "../../studies/words.ts";
  import type { InstrumentState } from "../state.ts";
  import SpanFields from "./SpanFields.svelte";

  interface Props {
    panel: Panel<InstrumentState>;
    /** How the table was read, without any pairing. */
    table: InstrumentComparison | undefined;
    /** The pairings in use, among them one that was found by itself. */
    paired: LayerPairing[] | undefined;
    onbrowse: () => void;
  }
  const { panel, table, paired, onbrowse }: Props = $props();

  const NANOMETRES = { unit: "nm", min: 100, max: 20_000 };
  const { settings } = $derived(panel.state);
  const layers = $derived(settings.layers ?? paired ?? []);
  const columns = $derived(table?.columns.toSorted((a, b) => Number(b.isExtinction) - Number(a.isExtinction)) ?? []);
  const ledWavelengths = $derived<[number, number, number]>(settings.ledWavelengths ?? [...LED_WAVELENGTHS]);
  const results = $derived(panel.run.datasets.filter(({ kind }) => kind === "extinction"));
  const valuesOf = (facet: string): unknown[] => [...new Set(results.map(({ details }) => details?.[facet]))].sort();
  const choices = (facet: string, labelOf: (value: number) => string): { value: number | null; label: string }[] => [
    { value: null, label: "All" },
    ...valuesOf(facet).map((value) => ({ value: Number(value), label: labelOf(Number(value)) })),
  ];
  const solvers = $derived(
    (["linear", "nonlinear", "robust"] as const).filter((name) => valuesOf("solver").includes(name)),
  );

  function change(index: number, key: "height" | "wavelength", value: number | null): void {
    const pairing = { ...layers[index] };
    setOptional(pairing, key, value);
    settings.layers = layers.with(index, pairing);
  }

  function setLedWavelength(channel: number, value: number | null): void {
    settings.ledWavelengths = ledWavelengths.with(channel, value ?? LED_WAVELENGTHS[channel]) as typeof ledWavelengths;
  }
</script>

<Section title="Instruments">
  {#each layers as { column, height, wavelength }, index (index)}
    {@const told = columns.find(({ id }) => id === column)}
    <ListEntry title={column} onremove={() => (settings.layers = layers.toSpliced(index, 1))}>
      <NumberField
        label="Height"
        unit="m"
        optional
        placeholder="needed"
        bind:value={() => height ?? told?.height ?? null, (value) => change(index, "height", value)}
      />
      <NumberField
        label="Wavelength"
        {...NANOMETRES}
        optional
        placeholder="not converted"
        bind:value={() => wavelength ?? told?.wavelength ?? null, (value) => change(index, "wavelength", value)}
      />
    </ListEntry>
  {/each}
  <Adder
    label="Add a column"
    options={columns.map(({ id, unit }) => ({ value: id, label: unit ? `${id} (${unit})` : id }))}
    onadd={(column) => (settings.layers = [...layers, { column }])}
  />
  {#if settings.pathLength || layers.some(({ column }) => !columns.find(({ id }) => id === column)?.isExtinction)}
    <NumberField
      label="Path length"
      unit="m"
      min={0.001}
      optional
      placeholder="none"
      hint="Of the beam, if the column is a transmission."
      bind:value={() => settings.pathLength ?? null, (value) => setOptional(settings, "pathLength", value)}
    />
  {/if}
</Section>

<Section title="Results">
  <Select
    label="LED array"
    options={choices("array", (array) => `Array ${array}`)}
    value={settings.arrays?.[0] ?? null}
    onchange={(array) => setOptional(settings, "arrays", array === null ? null : [array])}
  />
  <Select
    label="Channel"
    options={choices("channel", (channel) => CHANNEL_LABELS[channel])}
    value={settings.channels?.[0] ?? null}
    onchange={(channel) => setOptional(settings, "channels", channel === null ? null : [channel])}
  />
  {#if solvers.length > 1 || settings.solver}
    <Select
      label="Solver"
      options={[{ value: null, label: "As set up" }, ...solvers.map((value) => ({ value, label: value }))]}
      value={settings.solver ?? null}
      onchange={(solver) => setOptional(settings, "solver", solver)}
    />
  {/if}
</Section>

<Section title="Curves">
  <NumberField
    label="Average over"
    unit="s"
    min={0}
    optional
    placeholder="none"
    bind:value={() => settings.average ?? null, (value) => setOptional(settings, "average", value)}
  />
  <SpanFields
    label="Plateau"
    hint="If not given, while the instrument reads 80% of its peak."
    value={settings.plateau}
    onchange={(span) => setOptional(settings, "plateau", span)}
  />
  <SpanFields
    label="Baseline"
    hint="Each curve's median over this time is taken off it."
    value={settings.baseline}
    onchange={(span) => setOptional(settings, "baseline", span)}
  />
  <NumberField
    label="Time shift"
    unit="s"
    optional
    placeholder="0"
    hint="Added to the experiment's times."
    bind:value={() => settings.timeShift ?? null, (value) => setOptional(settings, "timeShift", value)}
  />
</Section>

<Section title="Wavelengths" open={false}>
  {#each CHANNEL_LABELS as label, channel (label)}
    <NumberField
      label="{label} LEDs"
      {...NANOMETRES}
      optional
      bind:value={() => ledWavelengths[channel], (value) => setLedWavelength(channel, value)}
    />
  {/each}
  <NumberField
    label="Exponent"
    min={-4}
    max={0}
    optional
    hint="The n of k ∝ λⁿ."
    bind:value={() => settings.exponent ?? WAVELENGTH_EXPONENT, (value) => setOptional(settings, "exponent", value)}
  />
</Section>

<Section title="Table" open={table === undefined}>
  <p class="truncate" title={panel.state.table}>{fileName(panel.state.table ?? "")}</p>
  <Button onclick={onbrowse}>Open another file…</Button>
  {#each table?.notes ?? [] as note, index (index)}<p class="small muted">{note}</p>{/each}
  {#if (table?.sheets.length ?? 0) > 1 || settings.sheet}
    <Select
      label="Sheet"
      options={[{ value: null, label: "All" }, ...(table?.sheets ?? []).map((value) => ({ value, label: value }))]}
      value={settings.sheet ?? null}
      onchange={(sheet) => setOptional(settings, "sheet", sheet)}
    />
  {/if}
  <TextField
    label="Test began at"
    placeholder="s or hh:mm:ss"
    hint="The table's time that is 0 s in the experiment."
    value={String(settings.start ?? "")}
    onchange={(text) => setOptional(settings, "start", text.trim() || null)}
  />
  <TextField
    label="Time column"
    placeholder="as found"
    value={settings.timeColumn ?? ""}
    onchange={(text) => setOptional(settings, "timeColumn", text.trim() || null)}
  />
  <Select
    label="Time unit"
    options={[
      { value: null, label: "As found" },
      ...(["ms", "s", "min", "h"] as const).map((value) => ({ value, label: value })),
    ]}
    value={settings.timeUnit ?? null}
    onchange={(unit) => setOptional(settings, "timeUnit", unit)}
  />
  <Select
    label="Decimal mark"
    options={[
      { value: null, label: "As found" },
      { value: ".", label: "Point" },
      { value: ",", label: "Comma" },
    ] as const}
    value={settings.decimalMark ?? null}
    onchange={(mark) => setOptional(settings, "decimalMark", mark)}
  />
</Section>
