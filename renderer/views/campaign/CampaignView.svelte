<!-- @component Every run of the project: analysed together, listed with its findings, and overlaid with its repeats. -->
<script lang="ts">
  import FileText from "@lucide/svelte/icons/file-text";
  import Play from "@lucide/svelte/icons/play";
  import Server from "@lucide/svelte/icons/server";
  import { counted } from "../../../preload/contract/campaign-results.ts";
  import { attempt, call, notify, project, request, saveFile } from "../../app/index.ts";
  import { jobs } from "../../app/jobs.svelte.ts";
  import { Button, Loaded, Notice, Tabs, Toolbar } from "../../ui/index.ts";
  import Progress from "../studies/Progress.svelte";
  import RecipeEditor from "./RecipeEditor.svelte";
  import Repeats from "./Repeats.svelte";
  import RunTable from "./RunTable.svelte";
  import type { CampaignPanel } from "./state.ts";
  import { stateText } from "./words.ts";

  const { panel }: { panel: CampaignPanel } = $props();
  const REFRESH_MS = 3000;
  const TABS = [
    { value: "runs", label: "Runs" },
    { value: "repeats", label: "Repeats" },
    { value: "recipe", label: "Recipe" },
  ] as const;

  const folder = $derived(project.folder?.path ?? "");
  const campaign = request("campaigns.read", () => ({ folder }));
  const slurm = request("campaigns.hasSlurm", () => ({}));
  /** Also one that was started before this panel was opened. */
  const job = $derived(jobs.underWay.find(({ method, target }) => method === "campaigns.run" && target === folder));
  let asked = $state(false);
  const running = $derived(asked || job !== undefined);
  let warnings = $state.raw<string[]>([]);
  let submitted = $state(false);
  /** Pending while the recipe is being saved, which a batch has to wait for. */
  let saving: Promise<unknown> = Promise.resolve();

  const runs = $derived(campaign.value?.runs ?? []);
  const states = $derived(
    [...Map.groupBy(runs, (run) => run.state)].map(([name, { length }]) => `${length} ${stateText(name)}`),
  );
  /** An input file without output has a finding, and no batch will change it. */
  const pending = $derived(
    runs.some(({ state, findings }) => (state === "not run" && findings.length === 0) || state === "out of date"),
  );
  const revisions = $derived(project.runs.map(({ revision }) => revision).join());

  // svelte-ignore state_referenced_locally
  panel.provide({ subtitle: () => project.folder?.name });

  function refresh(): void {
    if (!campaign.loading) campaign.reload();
  }

  $effect(() => {
    void revisions;
    const timer = setTimeout(refresh);
    return () => clearTimeout(timer);
  });

  $effect(() => {
    if (running) return () => campaign.reload();
  });

  // Results of simulations change no run, so the host does not tell of them.
  $effect(() => {
    if (!running && !(submitted && pending)) return;
    const timer = setInterval(refresh, REFRESH_MS);
    return () => clearInterval(timer);
  });

  async function analyse(): Promise<void> {
    asked = true;
    await saving;
    panel.state.tab = "runs";
    const outcome = await attempt(() => call("campaigns.run", { folder }));
    asked = false;
    if (!outcome) return;
    const { done, skipped, failed } = outcome;
    warnings = outcome.warnings;
    const told = Object.entries({ analysed: done, "already up to date": skipped, failed })
      .filter(([, { length }]) => length > 0)
      .map(([what, { length }]) => `${counted(length, "run")} ${what}`);
    notify(`${told.join(", ")}.`, failed.length > 0 ? "info" : "success");
  }

  async function submit(): Promise<void> {
    await saving;
    const { shards, arrayJob } = await call("campaigns.submit", { folder });
    submitted = true;
    notify(`Submitted to Slurm as job ${arrayJob}, in ${counted(shards, "part")}.`, "success");
  }

  const saveReport = (): Promise<boolean> =>
    saveFile(`${project.folder?.name}.html`, (out) => call("campaigns.report", { path: folder, campaign: true, out }));

  function onsave(saved: Promise<unknown>): void {
    saving = saved;
    void saved.then(() => campaign.reload());
  }
</script>

<Toolbar label="Campaign">
  <Button variant="primary" icon={Play} disabled={running} onclick={analyse}>
    {running ? "Analysing…" : "Analyse all"}
  </Button>
  {#if slurm.value}
    <Button icon={Server} disabled={running} onclick={() => attempt(submit)}>Submit to Slurm</Button>
  {/if}
  <Button icon={FileText} disabled={!runs.some((run) => run.state === "done")} onclick={() => attempt(saveReport)}>
    Save report
  </Button>
  <span class="muted" role="status">
    {runs.length > 0 ? `${counted(runs.length, "run")}: ${states.join(", ")}` : ""}
  </span>
</Toolbar>
{#if running}<div class="progress"><Progress {job} /></div>{/if}
{#if warnings.length > 0}
  <Notice tone="warning">
    <details>
      <summary>{counted(warnings.length, "warning")} from the last analysis</summary>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
      <div class="stack" role="group" aria-label="Warnings" tabindex="0">
        {#each warnings as warning, index (index)}<p>{warning}</p>{/each}
      </div>
    </details>
  </Notice>
{/if}
<Tabs label="Parts of the campaign" options={TABS} bind:value={panel.state.tab}>
  {#if panel.state.tab === "recipe"}
    <RecipeEditor {folder} {onsave} />
  {:else}
    <Loaded from={campaign}>
      {#snippet children(value)}
        {#if panel.state.tab === "runs"}
          <RunTable {panel} campaign={value} />
        {:else}
          <Repeats {panel} {folder} runs={value.runs} />
        {/if}
      {/snippet}
    </Loaded>
  {/if}
</Tabs>

<style>
  .progress {
    flex: none;
    padding: var(--space-2) var(--space-3);
  }
  summary {
    cursor: pointer;
  }
  details div {
    max-height: 30cqh;
    margin-top: var(--space-2);
    overflow-y: auto;
  }
</style>
