<script lang="ts">
  import { untrack } from "svelte";
  import {
    AST,
    type Member,
    memberPanels,
    presentMember,
    samplesTable,
  } from "../../../preload/contract/measure-results.ts";
  import { PanelSettings, preferences, request } from "../../app/index.ts";
  import { Section, Segmented, Select, TextField } from "../../ui/index.ts";
  import { chosenOf } from "../studies/choices.ts";
  import KeptDatasets from "./KeptDatasets.svelte";
  import { measurement, provideMeasurement } from "./measuring.svelte.ts";
  import Outcome from "./Outcome.svelte";
  import type { MeasurePanel } from "./state.ts";

  const props: { panel: MeasurePanel } = $props();
  const panel = untrack(() => props.panel);
  const SOURCES = [
    { value: "boundary", label: "Boundary data" },
    { value: "devices", label: "Devices" },
  ] as const;
  const optionOf = (value: string): { value: string; label: string } => ({ value, label: value });

  const members = request("measure.members", () => ({ run: panel.run.path }));
  const obstructions = $derived((members.value ?? []).map(optionOf));
  const obstruction = $derived(chosenOf(obstructions, panel.state.obstruction));
  const from = $derived(panel.state.memberFrom ?? (members.value?.length === 0 ? "devices" : "boundary"));
  const quantities = $derived(
    [...new Set(panel.run.datasets.flatMap(({ kind, quantity }) => (kind === "device" && quantity) || []))].map(
      optionOf,
    ),
  );
  const quantity = $derived(panel.state.quantity ?? quantities.find(({ value }) => value === AST)?.value);
  const member = measurement<Member>(panel, "member", () => {
    if (from === "boundary") return obstruction === undefined ? null : { obstruction };
    const devices = panel.state.devices.trim() || undefined;
    return (devices ?? quantity) ? { devices, quantity } : null;
  });
  const presentation = $derived(member.value && presentMember(member.value, preferences.units));

  provideMeasurement(panel, () => {
    const { value } = member;
    return { answer: member, presentation, columns: value && (() => samplesTable(value).columns) };
  });
</script>

<Outcome
  {presentation}
  plots={member.value ? memberPanels(member.value) : []}
  answer={from === "boundary" && !members.value ? members : member}
  prompt={from === "boundary"
    ? `No obstruction has an adiabatic surface temperature. Add a line such as:\n&BNDF QUANTITY='${AST}', CELL_CENTERED=T /`
    : "No device measures the adiabatic surface temperature. Choose other devices in the settings."}
/>

<PanelSettings>
  <Section title="Member">
    <Segmented
      label="Read from"
      layout="above"
      options={SOURCES}
      value={from}
      onchange={(value) => (panel.state.memberFrom = value)}
    />
    {#if from === "boundary"}
      <Select
        label="Obstruction"
        layout="above"
        options={obstructions}
        value={obstruction}
        onchange={(value) => (panel.state.obstruction = value ?? null)}
      />
    {:else}
      <Select
        label="Quantity"
        layout="above"
        options={quantities}
        value={quantity}
        onchange={(value) => (panel.state.quantity = value ?? null)}
      />
      <TextField
        label="Device IDs"
        layout="above"
        placeholder="All"
        hint="* stands for any text, and ? for one character."
        bind:value={panel.state.devices}
      />
    {/if}
  </Section>
  <KeptDatasets run={panel.run.path} offers={{ "Keep the envelope": member.value?.datasets }} />
</PanelSettings>
