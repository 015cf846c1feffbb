<script lang="ts">
  import { untrack } from "svelte";
  import { type Formula, formulaPanel, presentFormula } from "../../../preload/contract/measure-results.ts";
  import { PanelSettings, preferences } from "../../app/index.ts";
  import { Section, TextField } from "../../ui/index.ts";
  import Adder from "../studies/Adder.svelte";
  import KeptDatasets from "./KeptDatasets.svelte";
  import { measurement, provideMeasurement } from "./measuring.svelte.ts";
  import Outcome from "./Outcome.svelte";
  import type { MeasurePanel } from "./state.ts";

  const props: { panel: MeasurePanel } = $props();
  const panel = untrack(() => props.panel);

  const formula = measurement<Formula>(panel, "formula", () => {
    const { formula: text, name, unit } = panel.state;
    return text.trim() ? { formula: text, name: name.trim() || undefined, unit: unit.trim() || undefined } : null;
  });
  const presentation = $derived(formula.value && presentFormula(formula.value, preferences.units));
  const tables = $derived(panel.run.datasets.filter(({ shape }) => shape === "table"));

  /** By its name where that is plain and its own, and else by its ID. */
  function insert(id: string): void {
    const name = tables.find((table) => table.id === id)?.name ?? "";
    const isPlain = /^[A-Za-z_]\w+$/.test(name) && tables.filter((table) => table.name === name).length === 1;
    const before = panel.state.formula.trimEnd();
    const joint = /(^|[-+*/^(,])$/.test(before) ? " " : " + ";
    panel.state.formula = `${before}${joint}${isPlain ? name : id.includes('"') ? `'${id}'` : `"${id}"`}`.trim();
  }

  provideMeasurement(panel, () => ({ answer: formula, presentation }));
</script>

<Outcome
  {presentation}
  plots={formula.value ? [{ ...formulaPanel(formula.value), title: formula.value.name }] : []}
  answer={formula}
  prompt="Type a formula in the settings, such as a difference of two devices."
/>

<PanelSettings>
  <Section title="Formula">
    <TextField
      label="Formula"
      layout="above"
      placeholder="T_top - T_bottom"
      hint="Use + - * / ^, t for the time, and sum, mean, min, max, abs, sqrt, exp, ln, log10 or integral. max('TC*') takes all that fit."
      bind:value={panel.state.formula}
    />
    <Adder label="Add a series" options={tables.map(({ id, title }) => ({ value: id, label: title }))} onadd={insert} />
    <TextField label="Name" placeholder="The formula" bind:value={panel.state.name} />
    <TextField label="Unit" placeholder={formula.value?.unit} bind:value={panel.state.unit} />
  </Section>
  <KeptDatasets run={panel.run.path} offers={{ "Keep the series": formula.value?.datasets }} />
</PanelSettings>
