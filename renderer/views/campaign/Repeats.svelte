<!-- @component One curve of several runs, with their mean and spread. -->
<script lang="ts">
  import Layers from "@lucide/svelte/icons/layers";
  import {
    type CampaignRun,
    overlayColumns,
    overlayPanel,
    repeatsOf,
  } from "../../../preload/contract/campaign-results.ts";
  import { PanelSettings, request } from "../../app/index.ts";
  import { Loaded, Placeholder, Plot, Section, Select, Toggle, Toolbar } from "../../ui/index.ts";
  import { exportableOf, onScreen } from "../studies/exports.ts";
  import type { CampaignPanel } from "./state.ts";
  import { figureText, runText } from "./words.ts";

  const { panel, folder, runs }: { panel: CampaignPanel; folder: string; runs: CampaignRun[] } = $props();

  const usable = $derived(runs.filter(({ curves }) => curves.length > 0));
  const groups = $derived([...repeatsOf(usable)].map(([label, members]) => ({ label, members })));
  const members = $derived.by(() => {
    const { overlaid } = panel.state;
    return overlaid ? usable.filter(({ path }) => overlaid.includes(path)) : (groups[0]?.members ?? []);
  });
  const paths = $derived(members.map(({ path }) => path));
  const group = $derived(groups.find((each) => each.members.map(({ path }) => path).join() === paths.join()));
  const curves = $derived([...new Map(members.flatMap((run) => run.curves).map((each) => [each.name, each])).values()]);
  const curve = $derived((curves.find(({ name }) => name === panel.state.curve) ?? curves.at(0))?.name);
  const overlay = request("campaigns.overlay", () => (curve === undefined ? null : { folder, runs: paths, curve }));

  function include(path: string, included: boolean): void {
    panel.state.overlaid = included ? [...paths, path] : paths.filter((other) => other !== path);
  }

  // svelte-ignore state_referenced_locally
  panel.provide({
    exportable: () => {
      const { value } = overlay;
      return value
        ? exportableOf(value.name, {
            figure: onScreen(panel, { title: figureText(value) }),
            columns: () => overlayColumns(value),
          })
        : null;
    },
  });
</script>

{#if usable.length === 0}
  <Placeholder
    icon={Layers}
    title="Nothing to overlay yet"
    message="“Analyse all” gives each run its curves. Repeats of a test are then overlaid here."
  />
{:else}
  <PanelSettings>
    <Section title="Runs to overlay">
      {#each usable as { path } (path)}
        <Toggle label={runText(path)} checked={paths.includes(path)} onchange={(checked) => include(path, checked)} />
      {/each}
    </Section>
  </PanelSettings>
  {#if groups.length + curves.length > 0}<Toolbar label="Overlay">
      {#if groups.length > 0}
        <Select
          label="Group of repeats"
          layout="bare"
          placeholder="Runs of your choice"
          options={groups.map((each) => ({
            value: each.label,
            label: `${each.label} (${each.members.length} repeats)`,
          }))}
          value={group?.label ?? ""}
          onchange={(label) =>
            (panel.state.overlaid =
              groups.find((each) => each.label === label)?.members.map(({ path }) => path) ?? null)}
        />
      {/if}
      <Select
        label="Curve"
        layout="bare"
        placeholder="No curve"
        options={curves.map((each) => ({ value: each.name, label: figureText(each) }))}
        value={curve ?? ""}
        onchange={(name) => (panel.state.curve = name)}
      />
    </Toolbar>{/if}
  {#if curve === undefined}
    <Placeholder
      icon={Layers}
      title={groups.length > 0 ? "No run is chosen" : "No repeats were found"}
      message="Runs whose names differ only in a repeat's number, such as pool_R1 and pool_R2, are overlaid with their mean and spread. To overlay others, choose them in the settings."
    />
  {:else}
    <Loaded from={overlay}>
      {#snippet children(value)}
        <Plot label={figureText(value)} {...overlayPanel({ ...value, name: figureText(value) }, runText)} />
      {/snippet}
    </Loaded>
  {/if}
{/if}
