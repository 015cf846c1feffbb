<!-- @component From the state of an experiment's steps, through its quality checks, to the result. -->
<script lang="ts">
  import Play from "@lucide/svelte/icons/play";
  import { onDestroy, untrack } from "svelte";
  import type { LedsaReport } from "../../../../preload/contract/ledsa.ts";
  import { attempt, call, notify, type Panel, PanelSettings, request } from "../../../app/index.ts";
  import { Button, Loaded, Notice, Tabs } from "../../../ui/index.ts";
  import Progress from "../../studies/Progress.svelte";
  import { Experiment, missingParts } from "../experiment.svelte.ts";
  import { shownMessage, withShownError } from "../messages.ts";
  import Obstacles from "../Obstacles.svelte";
  import Remedy from "../Remedy.svelte";
  import SideView from "../SideView.svelte";
  import Alignment from "../stack/Alignment.svelte";
  import StackEditor from "../stack/StackEditor.svelte";
  import type { SolveState } from "../state.ts";
  import AnalysisSettings from "./AnalysisSettings.svelte";
  import Checks from "./Checks.svelte";
  import Steps from "./Steps.svelte";
  import { Work } from "./work.svelte.ts";

  const { panel }: { panel: Panel<SolveState> } = $props();

  const run = untrack(() => panel.run.path);
  const experiment = new Experiment(run);
  const work = new Work(experiment);
  const side = experiment.follow(request("ledsa.sideView", () => (panel.state.tab === "side" ? { run } : null)));
  let isOpen = true;
  onDestroy(() => (isOpen = false));
  /** From the end of a solve until its result is shown, so that the button does not come back in between. */
  let isLeaving = $state(false);

  const steps = $derived(experiment.state.value?.steps ?? []);
  const missing = $derived(missingParts(experiment));
  const isSolved = $derived(steps.length > 0 && steps.every(({ state }) => state === "done"));
  const needsPhotos = $derived(steps.some(({ step, state }) => step === "intensities" && state !== "done"));
  const canStart = $derived(!work.busy && missing.length === 0 && steps.length > 0);
  const hasFindings = $derived(work.isChecked && work.findingsToRead > 0);
  const results = $derived(panel.run.datasets.filter(({ kind }) => kind === "extinction"));
  const tabs = $derived([
    { value: "steps" as const, label: "Steps" },
    ...(experiment.stacked ? [{ value: "cameras" as const, label: "Cameras" }] : []),
    { value: "checks" as const, label: `Quality checks${hasFindings ? ` (${work.findingsToRead})` : ""}` },
    { value: "side" as const, label: "Side view" },
    ...(experiment.stacked ? [{ value: "alignment" as const, label: "Time alignment" }] : []),
  ]);

  const resumes = $derived(work.wasStopped && !isSolved);
  const findingCount = $derived(work.findingsToRead === 1 ? "a finding" : `${work.findingsToRead} findings`);
  const status = $derived.by(() => {
    if (steps.length === 0) return "It cannot be solved as it is set up. “Steps” says why.";
    if (missing.length > 0) return `Still to give: ${missing.map(({ what }) => what).join(", ")}.`;
    if (isSolved && steps.at(-1)?.doubt) return `There are results. ${shownMessage(steps.at(-1)?.doubt ?? "")}`;
    if (isSolved)
      return hasFindings ? `The results are up to date, with ${findingCount} to read.` : "The results are up to date.";
    if (resumes) return "The work was stopped. What it had finished is kept.";
    if (hasFindings) return `The checks have ${findingCount} to read before you solve.`;
    return results.length > 0 ? "Some results are missing or out of date." : "Not solved yet.";
  });
  const action = $derived.by(() => {
    if (resumes) return "Resume";
    if (hasFindings && !isSolved) return "Solve anyway";
    return work.isChecked ? "Solve" : "Check and solve";
  });

  function showResult(wanted: Partial<LedsaReport["results"][number]> = { solver: experiment.values.solver }): void {
    const keys = (["solver", "array", "channel", "property"] as const).filter((key) => key in wanted);
    const result = results.find(({ details }) => keys.every((key) => details?.[key] === wanted[key])) ?? results.at(0);
    if (result) panel.open({ run, dataset: result.id }, "replace");
  }

  async function check(): Promise<void> {
    if (await work.check()) panel.state.tab = "checks";
  }

  async function solve(): Promise<void> {
    const report = await work.solve();
    if (report === "findings") return void (panel.state.tab = "checks");
    if (!report) return;
    const { length } = work.warnings;
    if (length > 0)
      notify(
        `Solved, with ${length === 1 ? "a warning" : `${length} warnings`}: see “Steps” in “Check and solve”.`,
        "warning",
      );
    isLeaving = true;
    await attempt(() => call("project.rescan", {}));
    isLeaving = false;
    if (isOpen) showResult(report.results.at(0));
  }
</script>

<Loaded from={experiment.state}>
  {#snippet children(known)}
    <div class="head stack">
      {#if work.busy || isLeaving}
        <Progress job={work.job} idle={isLeaving ? "Opening the result" : undefined} />
      {:else}
        <div class="row actions">
          <p class="grow" role="status">{status}</p>
          {#if results.length > 0}
            <Button variant={isSolved ? "primary" : "default"} onclick={() => showResult()}>Show results</Button>
          {/if}
          {#if missing.length > 0 && !experiment.stacked}
            <Button
              variant="primary"
              onclick={() => panel.open({ view: "ledsa-setup", run, state: { step: missing[0].step } }, "replace")}
            >
              Continue the set-up
            </Button>
          {:else}
            <Button variant={isSolved ? "default" : "primary"} icon={Play} disabled={!canStart} onclick={solve}>
              {action}
            </Button>
          {/if}
        </div>
      {/if}
      {#if work.failure}<Notice tone="danger" title="This could not be finished">
          <p>{shownMessage(work.failure.message)}</p>
          <Remedy {experiment} setting={work.failure.setting} />
        </Notice>{/if}
    </div>
    <Tabs label="The experiment" options={tabs} bind:value={panel.state.tab}>
      {#if panel.state.tab === "checks"}
        <Checks {work} {experiment} oncheck={canStart ? check : undefined} />
      {:else if panel.state.tab === "side"}
        <Loaded from={withShownError(side)}>{#snippet children(view)}<SideView {view} />{/snippet}</Loaded>
      {:else if panel.state.tab === "alignment" && experiment.stacked}
        <Alignment {experiment} arrays={known.arrays} disabled={work.busy} />
      {:else if panel.state.tab === "cameras" && experiment.stacked}
        <StackEditor {experiment} disabled={work.busy} />
      {:else}
        {@const oncameras = experiment.stacked ? () => (panel.state.tab = "cameras") : undefined}
        <Steps {panel} {known} warnings={work.warnings}>
          <Obstacles {experiment} {known} {needsPhotos} {oncameras} />
        </Steps>
      {/if}
    </Tabs>
    <PanelSettings><AnalysisSettings {experiment} disabled={work.busy} /></PanelSettings>
  {/snippet}
</Loaded>

<style>
  .head {
    flex: none;
    padding: var(--space-2) var(--space-3);
  }
  .actions {
    flex-wrap: wrap;
    min-height: 40px;
  }
  .actions p {
    flex-basis: 200px;
    font-weight: 500;
  }
</style>
