<!-- @component Loads a panel's view and shields the window from its faults. -->
<script lang="ts">
  import FileQuestion from "@lucide/svelte/icons/file-question-mark";
  import { untrack } from "svelte";
  import { messageOf } from "../../preload/contract/model.ts";
  import { reportFault } from "../app/faults.ts";
  import { type Panel, setEnclosingPanel } from "../app/panel.svelte.ts";
  import { project } from "../app/project.svelte.ts";
  import { noteArrival } from "../app/work/gestures.ts";
  import { Button, Placeholder } from "../ui/index.ts";

  const props: { panel: Panel } = $props();
  const panel = untrack(() => props.panel);
  setEnclosingPanel(panel);

  let loaded = $state.raw<Awaited<ReturnType<typeof panel.view.component>>>();
  let failure = $state<string>();
  panel.view
    .component()
    .then(
      (module) => {
        noteArrival();
        loaded = module;
      },
      (error) => (failure = messageOf(error)),
    )
    .finally(() => (panel.starting = false));

  const runError = $derived(project.run(panel.runPath ?? "")?.error);
  function afresh(retry: () => void): void {
    panel.reset();
    retry();
  }
</script>

{#if panel.missing && !project.scanned}
  <Placeholder kind="loading" message="Looking for the run…" />
{:else if panel.missing}
  <Placeholder
    icon={FileQuestion}
    title={panel.missing === "run" ? "This run is no longer in the project" : "This dataset is no longer in the run"}
    message={runError ??
      `${panel.missing === "run" ? project.relative(panel.runPath ?? "") : panel.datasetId} was not found. The panel will show it again if it comes back.`}
  />
{:else if failure !== undefined}
  <Placeholder kind="error" title="This view could not be loaded" message={failure}>
    <Button onclick={() => location.reload()}>Reload the window</Button>
  </Placeholder>
{:else if loaded}
  <svelte:boundary onerror={reportFault}>
    <loaded.default {panel} />
    {#snippet failed(error, reset)}
      <Placeholder
        kind="error"
        title="This view stopped working"
        message={`${messageOf(error)}\nYour files and the other panels are not affected.`}
      >
        <Button onclick={reset}>Try again</Button>
        <Button onclick={() => afresh(reset)}>Reset its settings</Button>
      </Placeholder>
    {/snippet}
  </svelte:boundary>
{/if}
