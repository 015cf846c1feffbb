<!-- @component Extinction coefficients: over time and height, beside others, and against what was measured. -->
<script lang="ts">
  import { untrack } from "svelte";
  import type { DatasetInfo } from "../../../../preload/contract/model.ts";
  import { call, type Panel, resource } from "../../../app/index.ts";
  import { Loaded, Segmented, Tabs, Toolbar } from "../../../ui/index.ts";
  import type { ResultState } from "../state.ts";
  import FitCharts from "./FitCharts.svelte";
  import Heading from "./Heading.svelte";
  import type { Result } from "./layer-charts.ts";
  import LayerCharts from "./LayerCharts.svelte";
  import { type Facet, facetLabel, related, smoothingOf, smoothingText } from "./related.ts";

  const { panel }: { panel: Panel<ResultState> } = $props();

  const TABS = [
    { value: "layers", label: "Time and height" },
    { value: "compare", label: "Side by side" },
    { value: "arrays", label: "Across arrays" },
    { value: "fit", label: "Measured and fitted" },
  ] as const;
  const COMPARED = { channel: "Channels", array: "Arrays", solver: "Solvers" } as const;
  const SHAPES = [
    { value: "curves", label: "Curves" },
    { value: "maps", label: "Maps" },
  ] as const;
  const CHANNEL_COLOURS = ["#d9433b", "#2b9a58", "#3b7ddd"];

  const chosen = $derived(panel.state);
  const alike = (facet: Facet): DatasetInfo[] => related(panel.run.datasets, panel.dataset, facet, true);
  const facet = $derived(chosen.tab === "compare" ? chosen.compare : chosen.tab === "arrays" ? "array" : null);
  const datasets = $derived(facet ? alike(facet) : [panel.dataset]);

  const loaded = resource(
    () => ({
      run: panel.run.path,
      smoothing: smoothingOf(chosen),
      show:
        chosen.tab === "compare" ? chosen.compareAs : chosen.tab === "arrays" ? ("arrays" as const) : ("one" as const),
      members: datasets.map((each, index) => ({
        dataset: each.id,
        name: facet
          ? `${facetLabel(each, facet)}${each.details?.stale || each.alert?.severity === "error" ? ` (${each.alert?.text})` : ""}`
          : "Extinction",
        array: Number(each.details?.array),
        colour: facet === "channel" ? CHANNEL_COLOURS[Number(each.details?.channel)] : index,
      })),
    }),
    async ({ run, smoothing, show, members }, signal) => {
      const results: Result[] = await Promise.all(
        members.map(async ({ dataset, ...naming }) => ({
          ...naming,
          ...(await call("ledsa.layers", { run, dataset, smoothing }, signal)),
        })),
      );
      const own = results[members.findIndex(({ dataset }) => dataset === panel.datasetId)];
      return { results, own, show, smoothed: smoothingText(smoothing) };
    },
  );

  untrack(() => panel).provide({ times: () => loaded.value?.own.times });
</script>

<Heading {panel} />
<Tabs
  label="Views of the result"
  options={TABS}
  bind:value={() => chosen.tab, (tab) => Object.assign(chosen, { tab, zoom: null })}
>
  {#if chosen.tab === "fit"}
    <FitCharts {panel} />
  {:else}
    {#if chosen.tab === "compare"}
      <Toolbar label="What is compared">
        <Segmented
          label="Compare"
          layout="bare"
          options={(["channel", "array", "solver"] as const).map((value) => ({ value, label: COMPARED[value] }))}
          bind:value={chosen.compare}
        />
        <Segmented label="Show as" layout="bare" options={SHAPES} bind:value={chosen.compareAs} />
        {#if datasets.length === 1}<span class="small muted">
            No other {chosen.compare} has such a result yet.
          </span>{/if}
      </Toolbar>
    {/if}
    <Loaded from={loaded}>{#snippet children(shown)}<LayerCharts {panel} {datasets} {...shown} />{/snippet}</Loaded>
  {/if}
</Tabs>
