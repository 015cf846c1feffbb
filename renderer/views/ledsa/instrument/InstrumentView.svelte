<!-- @component A layer of each result against a reference instrument's column of a measured table. -->
<script lang="ts">
  import Ruler from "@lucide/svelte/icons/ruler";
  import { untrack } from "svelte";
  import { withFindings } from "../../../../preload/contract/figures.ts";
  import {
    type InstrumentComparison,
    instrumentCurveColumns,
    instrumentFrame,
    instrumentPanel,
    ratioColumns,
    ratioSentence,
  } from "../../../../preload/contract/ledsa.ts";
  import { fileName } from "../../../../preload/contract/study-results.ts";
  import {
    attempt,
    call,
    chooseFile,
    type Panel,
    PanelSettings,
    project,
    request,
    type Resource,
    resource,
    timeline,
  } from "../../../app/index.ts";
  import { Button, Loaded, Placeholder, Plot } from "../../../ui/index.ts";
  import ColumnsTable from "../../studies/ColumnsTable.svelte";
  import { exportableOf, onScreen, reportItems } from "../../studies/exports.ts";
  import Findings from "../../studies/Findings.svelte";
  import Split from "../../studies/Split.svelte";
  import { shownMessage, withShownError } from "../messages.ts";
  import type { InstrumentState } from "../state.ts";
  import InstrumentSettings from "./InstrumentSettings.svelte";

  const { panel }: { panel: Panel<InstrumentState> } = $props();
  const ID = "compare.instrument";
  const MOST_OFFERED = 6;

  const found = request("studies.tables", () => ({
    folders: [panel.run.folder, project.folder?.path ?? panel.run.folder],
  }));
  type Settings = InstrumentState["settings"];
  type Request = { id: string; inputs: Record<string, string>; settings: Settings };

  function studyWith(settings: () => Settings): Resource<Request, InstrumentComparison> {
    return resource<Request, InstrumentComparison>(
      () => {
        const { table } = panel.state;
        return table === null ? null : { id: ID, inputs: { experiment: panel.run.path, table }, settings: settings() };
      },
      async (input, signal) => (await call("studies.run", input, signal)) as InstrumentComparison,
    );
  }

  const study = studyWith(() => panel.state.settings);
  /** The table's columns stay on offer while a pairing is at fault. */
  const unpaired = studyWith(() => {
    const { sheet, timeColumn, timeUnit, namesLine, decimalMark, start } = panel.state.settings;
    return { layers: [], sheet, timeColumn, timeUnit, namesLine, decimalMark, start };
  });
  const comparisons = $derived(study.value?.comparisons ?? []);
  const row = $derived(panel.state.chosen < comparisons.length ? panel.state.chosen : 0);
  const chosen = $derived(comparisons.at(row));

  /** Pairs and hints for reading belong to one table. The method carries over. */
  function use(table: string): void {
    const { layers, sheet, timeColumn, timeUnit, namesLine, decimalMark, columnUnits, start, ...method } =
      panel.state.settings;
    Object.assign(panel.state, { table, settings: method, chosen: 0 });
  }

  async function browse(): Promise<void> {
    const table = await chooseFile("Open the instrument's table", ".csv,.tsv,.txt,.dat,.xlsx,.xlsm,.xls,.ods");
    if (table !== null) use(table);
  }

  untrack(() => panel).provide({
    title: () => (panel.state.table === null ? undefined : `Against ${fileName(panel.state.table)}`),
    times: () => chosen?.times,
    exports: () => reportItems(`${panel.run.name} against an instrument`, study.input),
    exportable() {
      const [result, shown] = [study.value, chosen];
      if (!result || !shown) return null;
      return exportableOf(`${result.names[0]} against ${shown.column}`, {
        figure: onScreen(panel, instrumentFrame(result, shown)),
        columns: () => withFindings(instrumentCurveColumns(shown), shown.findings),
      });
    },
  });
</script>

{#if panel.state.table === null}
  <Placeholder
    icon={Ruler}
    title="Choose the instrument's table"
    message="A CSV file or a workbook with a laser meter's extinction or transmission over time. It is held against the layer at the meter's height."
  >
    <div class="stack">
      {#each found.value?.slice(0, MOST_OFFERED) ?? [] as table (table)}
        <Button onclick={() => use(table)}>{project.relative(table)}</Button>
      {/each}
      {#if (found.value?.length ?? 0) > MOST_OFFERED}<p class="small muted">
          The project has more tables than these.
        </p>{/if}
      <Button variant="primary" onclick={() => attempt(browse)}>Open a file…</Button>
    </div>
  </Placeholder>
{:else}
  <Loaded from={withShownError(study)}>
    {#snippet children(result)}
      {#if chosen}
        {@const plot = instrumentPanel(chosen)}
        <Findings lines={[ratioSentence(chosen)]} warnings={result.warnings.map(shownMessage)} />
        <Split>
          {#snippet list()}
            <ColumnsTable
              label="Ratios"
              columns={ratioColumns(result)}
              selected={row}
              onselect={(index) => (panel.state.chosen = index)}
            />
          {/snippet}
          <p class="small muted">{plot.title}</p>
          <Plot
            label="LEDSA and {chosen.column}"
            {...plot}
            cursor={timeline.time}
            onpick={(time) => timeline.seek(time)}
          />
        </Split>
      {:else}
        <Placeholder
          icon={Ruler}
          title="Choose the instrument's column"
          message="Add it under “Instruments” in the settings, and give its height."
        />
      {/if}
    {/snippet}
  </Loaded>
  <PanelSettings>
    <InstrumentSettings
      {panel}
      table={unpaired.value}
      paired={study.value?.settings.layers}
      onbrowse={() => attempt(browse)}
    />
  </PanelSettings>
{/if}

<style>
  p {
    flex: none;
    padding: 6px var(--space-3) 0;
  }
</style>
