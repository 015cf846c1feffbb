<script lang="ts">
  import Camera from "@lucide/svelte/icons/camera";
  import { untrack } from "svelte";
  import { formatNumber } from "../../../../preload/contract/display.ts";
  import {
    extinctionColumns,
    experimentFrame,
    layerMaps,
    selectionName,
    transmissionColumns,
  } from "../../../../preload/contract/study-results.ts";
  import { PanelSettings, project, request, shownValue } from "../../../app/index.ts";
  import type { Exportable } from "../../../export/exportable.ts";
  import { Button, Placeholder, Section, Select } from "../../../ui/index.ts";
  import Maps from "../../../ui/figure/map/Maps.svelte";
  import Explanation from "../Explanation.svelte";
  import { chosenOf, otherRuns } from "../choices.ts";
  import { exportableOf, onScreen, reportItems } from "../exports.ts";
  import { CHANNEL_LABELS } from "../words.ts";
  import type { ExperimentPanel } from "../state.ts";
  import MissingRun from "../MissingRun.svelte";
  import { otherRun } from "../other-run.svelte.ts";
  import Study from "../Study.svelte";
  import Tiles from "../Tiles.svelte";
  import PlacementSettings from "./PlacementSettings.svelte";
  import Transmissions from "./Transmissions.svelte";

  const { panel }: { panel: ExperimentPanel } = $props();
  const TABS = [
    { value: "transmission", label: "Transmission" },
    { value: "extinction", label: "Extinction" },
    { value: "layers", label: "Layer assumption" },
  ] as const;
  const MEANINGS = {
    transmission: "The transmission is the share of an LED's light that reaches the camera.",
    extinction: "The simulation is averaged in each layer, between the camera and the LEDs. Red: it has more smoke.",
    layers: "LEDSA takes the smoke to be even in each layer. No measurement goes into these maps.",
  };

  const isSimulation = $derived(panel.run.kind === "fds");
  const options = $derived(otherRuns(isSimulation ? "ledsa" : "fds", panel.run));
  const chosen = otherRun(
    () => panel.state,
    () => options,
  );
  const other = $derived(chosen.path);
  const [run, experiment] = $derived(isSimulation ? [panel.run.path, other] : [other, panel.run.path]);
  const available = request("studies.selections", () => (experiment ? { experiment } : null));
  const arrays = $derived(available.value?.arrays.map((value) => ({ value, label: `Array ${value}` })) ?? []);
  const channels = $derived(available.value?.channels.map((value) => ({ value, label: CHANNEL_LABELS[value] })) ?? []);
  const [array, channel] = $derived([chosenOf(arrays, panel.state.array), chosenOf(channels, panel.state.channel)]);
  const study = request("studies.compareExperiment", () =>
    run && experiment && array !== undefined && channel !== undefined
      ? { run, experiment, settings: { ...panel.state.settings, arrays: [array], channels: [channel] } }
      : null,
  );
  const failure = $derived(
    available.error ?? (arrays.length === 0 && available.value ? "Its LED arrays are not set up." : null),
  );
  const comparison = $derived(study.value?.comparisons[0]);
  const maps = $derived(comparison ? layerMaps(comparison) : []);

  const finding = $derived.by(() => {
    if (!comparison) return "";
    const { rms, fittedMassExtinction } = comparison;
    const fit = Number.isFinite(fittedMassExtinction)
      ? `They would fit best with a mass extinction coefficient of ${formatNumber(fittedMassExtinction, 3)} m²/kg.`
      : "No mass extinction coefficient makes them fit.";
    return {
      transmission: `Simulated and measured transmissions differ by ${formatNumber(rms.transmission, 2)} (root mean square). ${fit}`,
      extinction: `Simulated and measured extinction differ by ${shownValue(rms.extinction, "1/m", 2)} (root mean square).`,
      layers: `Solving the simulated rays misses the simulation's own layer means by ${shownValue(rms.layerAssumption, "1/m", 2)} (root mean square): the cost of assuming even layers.`,
    }[panel.state.tab];
  });

  function chooseOther(path: string): void {
    panel.state.other = path;
    if (!isSimulation) delete panel.state.settings.dataset;
  }

  function exportable(): Exportable | null {
    const [result, shown] = [study.value, comparison];
    if (!result || !shown) return null;
    const isRays = panel.state.tab === "transmission";
    return exportableOf(`${result.names.join(" and ")} ${isRays ? "transmission" : "extinction"}`, {
      figure: onScreen(panel, experimentFrame(result, shown)),
      columns: () => (isRays ? transmissionColumns : extinctionColumns)(shown, result.settings.timeShift),
    });
  }

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} comparison`, study.input && { experiment: study.input }),
    title: () => study.value && study.value.names.join(" against "),
    subtitle: () => comparison && selectionName(comparison),
    times: () => (panel.state.tab === "transmission" ? comparison?.times : undefined),
    exportable,
  });
</script>

{#if other && run}
  {#if failure !== null}
    <Placeholder kind="error" title="The experiment is not ready" message={failure}>
      <Button onclick={() => panel.open({ view: "ledsa-solve", run: experiment }, "replace")}>Check and solve…</Button>
    </Placeholder>
  {:else}
    <Study from={study} {finding} tabs={TABS} bind:tab={panel.state.tab}>
      {#snippet children({ comparisons: [shown] })}
        {#if panel.state.tab === "transmission"}
          <Transmissions comparison={shown} bind:led={panel.state.led} />
        {:else}
          <Tiles tiles={(panel.state.tab === "extinction" ? [0, 1, 2] : [3, 1, 4]).map((index) => maps[index])}>
            {#snippet children(map)}<Maps label={map.title ?? ""} panels={[map]} />{/snippet}
          </Tiles>
        {/if}
        <Explanation>{MEANINGS[panel.state.tab]}</Explanation>
      {/snippet}
    </Study>
  {/if}
  <PanelSettings>
    <Section title="Comparison">
      <Select
        label={isSimulation ? "Experiment" : "Simulation"}
        layout="above"
        {options}
        value={other}
        onchange={chooseOther}
      />
      <Select
        label="LED array"
        options={arrays}
        value={array ?? -1}
        onchange={(value) => (panel.state.array = value)}
      />
      <Select
        label="Channel"
        options={channels}
        value={channel ?? -1}
        onchange={(value) => (panel.state.channel = value)}
      />
    </Section>
    {@const simulation = project.run(run)}
    {#if simulation}<PlacementSettings {panel} {simulation} />{/if}
  </PanelSettings>
{:else if panel.state.other !== null}
  <MissingRun path={panel.state.other} {options} onchoose={chooseOther} />
{:else}
  <Placeholder
    icon={Camera}
    title="Nothing to compare with"
    message="Open a folder that holds both a LEDSA experiment and an FDS run."
  />
{/if}
