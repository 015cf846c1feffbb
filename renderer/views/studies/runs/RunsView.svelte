<script lang="ts">
  import GitCompare from "@lucide/svelte/icons/git-compare";
  import { untrack } from "svelte";
  import { omittedColumns, runsFindings } from "../../../../preload/contract/study-results.ts";
  import { PanelSettings, request } from "../../../app/index.ts";
  import { NumberField, Placeholder, Section, Select, Toggle } from "../../../ui/index.ts";
  import { chosenOf, otherRuns } from "../choices.ts";
  import { reportItems } from "../exports.ts";
  import NotCompared from "../NotCompared.svelte";
  import type { RunsPanel } from "../state.ts";
  import MissingRun from "../MissingRun.svelte";
  import { otherRun } from "../other-run.svelte.ts";
  import Study from "../Study.svelte";
  import DeviceDifferences from "./DeviceDifferences.svelte";
  import FieldDifferences from "./FieldDifferences.svelte";
  import InputDifferences from "./InputDifferences.svelte";

  const { panel }: { panel: RunsPanel } = $props();
  const options = $derived(otherRuns(panel.run.kind, panel.run));
  const chosen = otherRun(
    () => panel.state,
    () => options,
  );
  const other = $derived(chosen.path);
  const study = request("studies.compareRuns", () =>
    other
      ? {
          runs: [panel.run.path, other],
          timeShift: panel.state.timeShift,
          fields: panel.state.volumes ? "all" : "flat",
        }
      : null,
  );
  const finding = $derived(study.value ? runsFindings(study.value).join(" ") : "");
  const omitted = $derived(study.value && omittedColumns(study.value));
  const withCount = (label: string, list?: ArrayLike<unknown> | null): string =>
    list ? `${label} (${list.length})` : label;
  /** Only FDS runs have devices and input files to compare. */
  const isFds = $derived(panel.run.kind === "fds");
  const tabs = $derived(
    [
      { value: "devices" as const, label: withCount("Devices", study.value?.devices) },
      { value: "fields" as const, label: withCount("Fields", study.value?.fields) },
      { value: "input" as const, label: withCount("Input files", study.value?.deck) },
      { value: "omitted" as const, label: withCount("Not compared", omitted?.[0].values) },
    ].filter(({ value }) => isFds || value === "fields" || value === "omitted"),
  );
  const tab = $derived(chosenOf(tabs, panel.state.tab) ?? "fields");

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} comparison`, study.input && { runs: study.input }),
    title: () => study.value && `${study.value.names[0]} (A) against ${study.value.names[1]} (B)`,
  });
</script>

{#if other}
  <Study from={study} {finding} {tabs} bind:tab={() => tab, (value) => (panel.state.tab = value)}>
    {#snippet children(result)}
      {#if tab === "devices"}
        <DeviceDifferences {panel} {result} />
      {:else if tab === "fields"}
        <FieldDifferences {panel} {result} />
      {:else if tab === "omitted"}
        <NotCompared {panel} name={result.names.join(" and ")} columns={omitted ?? []} />
      {:else}
        <InputDifferences {panel} {result} />
      {/if}
    {/snippet}
  </Study>
  <PanelSettings>
    <Section title="Comparison">
      <Select label="Run B" layout="above" {options} bind:value={() => other, (value) => (panel.state.other = value)} />
      <NumberField label="Shift of B" unit="s" hint="Added to the times of B." bind:value={panel.state.timeShift} />
      {#if panel.run.kind !== "ledsa"}<Toggle
          label={isFds ? "3D slices too" : "3D fields too"}
          hint="Reads every frame of both runs."
          bind:checked={panel.state.volumes}
        />{/if}
    </Section>
  </PanelSettings>
{:else if panel.state.other !== null}
  <MissingRun path={panel.state.other} {options} onchoose={(path) => (panel.state.other = path)} />
{:else}
  <Placeholder icon={GitCompare} title="No other run" message="Open a folder that holds both runs." />
{/if}
