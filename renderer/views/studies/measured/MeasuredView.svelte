<script lang="ts">
  import ChartScatter from "@lucide/svelte/icons/chart-scatter";
  import { untrack } from "svelte";
  import { biasText, fileName, notComparedColumns } from "../../../../preload/contract/study-results.ts";
  import { attempt, chooseFile, PanelSettings, project, request } from "../../../app/index.ts";
  import { Button, Notice, Placeholder } from "../../../ui/index.ts";
  import { reportItems } from "../exports.ts";
  import NotCompared from "../NotCompared.svelte";
  import type { MeasuredPanel } from "../state.ts";
  import Study from "../Study.svelte";
  import MeasuredSettings from "./MeasuredSettings.svelte";
  import Pairs from "./Pairs.svelte";
  import Scatter from "./Scatter.svelte";
  import { usableSettings } from "./usable-settings.ts";

  const { panel }: { panel: MeasuredPanel } = $props();
  const MOST_OFFERED = 6;

  const found = request("studies.tables", () => ({
    folders: [panel.run.folder, project.folder?.path ?? panel.run.folder],
  }));
  const { table, settings } = $derived(panel.state);
  /** The table without the user's choices for its columns, which tells the columns that it has now. */
  const unchosen = request("studies.compareTable", () =>
    table !== null && (settings.pairs || settings.columnUnits)
      ? { run: panel.run.path, table, settings: { ...settings, pairs: undefined, columnUnits: undefined } }
      : null,
  );
  const usable = $derived(
    unchosen.value && unchosen.input?.table === table
      ? usableSettings(
          settings,
          unchosen.value.columns,
          panel.run.datasets.map(({ id }) => id),
        )
      : { settings, resting: [] },
  );
  const study = request("studies.compareTable", () =>
    table === null ? null : { run: panel.run.path, table, settings: usable.settings },
  );
  const omitted = $derived(study.value && notComparedColumns(study.value));
  const tabs = $derived([
    { value: "pairs", label: "Pairs" },
    { value: "scatter", label: "Bias and scatter" },
    { value: "omitted", label: omitted ? `Not compared (${omitted[0].values.length})` : "Not compared" },
  ] as const);
  /** That of the chosen row, in either tab. */
  const group = $derived.by(() => {
    const { groups = [], pairs = [] } = study.value ?? {};
    if (panel.state.tab === "scatter") return groups.at(panel.state.group) ?? groups.at(0);
    const pair = pairs.find(({ column }) => column === panel.state.column);
    return groups.find(({ name, unit }) => name === pair?.group && unit === pair.unit) ?? groups.at(0);
  });
  const finding = $derived(
    group ? biasText(group) : "No column is paired yet. Choose a device for each one that should count.",
  );

  /** Pairs and hints for reading belong to one table; the choice of statistics carries over. */
  function use(path: string): void {
    // An uploaded copy lies outside the project, and under a new path each time that it is edited and uploaded again.
    const isNewCopy =
      table !== null &&
      project.app?.host === "browser" &&
      project.relative(path) === path &&
      fileName(path) === fileName(table);
    if (isNewCopy) return void (panel.state.table = path);
    const kept = Object.entries(panel.state.settings).filter(([key]) =>
      ["metric", "average", "uncertainty", "weighted"].includes(key),
    );
    Object.assign(panel.state, { table: path, settings: Object.fromEntries(kept), column: null, group: 0 });
  }

  async function browse(): Promise<void> {
    const path = await chooseFile("Open a measured table", ".csv,.tsv,.txt,.dat,.xlsx,.xlsm,.xls,.ods");
    if (path !== null) use(path);
  }

  untrack(() => panel).provide({
    exports: () => reportItems(`${panel.run.name} validation`, study.input && { table: study.input }),
    title: () => (panel.state.table === null ? undefined : `Against ${fileName(panel.state.table)}`),
  });
</script>

{#if panel.state.table === null}
  <Placeholder
    icon={ChartScatter}
    title="Choose a measured table"
    message="A CSV file or a workbook, as the logger saved it. Its columns are paired with the devices by name, or by you."
  >
    <div class="stack">
      {#each found.value?.slice(0, MOST_OFFERED) ?? [] as path (path)}
        <Button onclick={() => use(path)}>{project.relative(path)}</Button>
      {/each}
      {#if (found.value?.length ?? 0) > MOST_OFFERED}<p class="small muted">
          The project has more tables than these.
        </p>{/if}
      <Button variant="primary" onclick={() => attempt(browse)}>Open a file…</Button>
    </div>
  </Placeholder>
{:else}
  {#if usable.resting.length > 0}
    <Notice tone="warning">
      <div class="row">
        <p class="grow">{usable.resting.join(" ")}</p>
        <Button onclick={() => (panel.state.settings = usable.settings)}>Forget</Button>
      </div>
    </Notice>
  {/if}
  <Study from={study} {finding} {tabs} bind:tab={panel.state.tab}>
    {#snippet children(result)}
      {#if panel.state.tab === "pairs"}
        <Pairs {panel} {result} />
      {:else if panel.state.tab === "scatter"}
        <Scatter {panel} {result} {group} />
      {:else}
        <NotCompared {panel} name={result.run} columns={omitted ?? []} />
      {/if}
    {/snippet}
  </Study>
  <PanelSettings>
    <MeasuredSettings
      {panel}
      result={study.value}
      tables={found.value ?? []}
      onchoose={use}
      onbrowse={() => attempt(browse)}
    />
  </PanelSettings>
{/if}
