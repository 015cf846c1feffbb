<!-- @component How the experiment lies in the simulation, in space, in time and in wavelength. -->
<script lang="ts">
  import type { RunSummary } from "../../../../preload/contract/host.ts";
  import type { Vec3 } from "../../../../preload/contract/model.ts";
  import { request } from "../../../app/index.ts";
  import { NumberField, PointField, Section, Select } from "../../../ui/index.ts";
  import { chosenOf, datasetOptions, setOptional } from "../choices.ts";
  import { capitalised, CHANNEL_LABELS } from "../words.ts";
  import type { ExperimentPanel } from "../state.ts";

  const { panel, simulation }: { panel: ExperimentPanel; simulation: RunSummary } = $props();
  const SOLVERS = [
    { value: null, label: "As set up" },
    ...(["linear", "nonlinear", "robust"] as const).map((value) => ({ value, label: capitalised(value) })),
  ];

  const { settings } = $derived(panel.state);
  const smoke = request("studies.smoke", () => ({ run: simulation.path }));
  const fields = $derived(datasetOptions(simulation, smoke.value?.datasets ?? []));
  const coefficients = $derived(
    settings.massExtinction ?? (smoke.value ? new Array<number>(3).fill(smoke.value.massExtinction) : []),
  );
</script>

<Section title="Place in the simulation">
  <PointField
    label="Offset"
    value={settings.offset ?? ([0, 0, 0] as Vec3)}
    onchange={(value) => (settings.offset = value)}
  />
  <p class="small muted">Where the experiment's origin lies.</p>
  <NumberField
    label="Rotation"
    unit="°"
    hint="Anticlockwise about z, before the offset."
    value={settings.rotation ?? 0}
    onchange={(value) => (settings.rotation = value)}
  />
  <NumberField
    label="Time shift"
    unit="s"
    hint="Added to the experiment's times."
    value={settings.timeShift ?? 0}
    onchange={(value) => (settings.timeShift = value)}
  />
</Section>

<Section title="Mass extinction coefficient">
  {#each coefficients as value, channel (channel)}
    <NumberField
      label={CHANNEL_LABELS[channel]}
      unit="m2/kg"
      positive
      {value}
      onchange={(typed) => (settings.massExtinction = coefficients.with(channel, typed))}
    />
  {/each}
</Section>

<Section title="Method" open={false}>
  <Select
    label="Smoke from"
    layout="above"
    options={fields}
    value={chosenOf(fields, settings.dataset) ?? ""}
    onchange={(value) => (settings.dataset = value)}
  />
  <Select
    label="Solver"
    options={SOLVERS}
    value={settings.solver ?? null}
    onchange={(value) => setOptional(settings, "solver", value)}
  />
</Section>
