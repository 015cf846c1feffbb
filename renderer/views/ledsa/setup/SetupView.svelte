<!-- @component The guided set-up of one camera's experiment. Every change is saved at once. -->
<script lang="ts">
  import ArrowRight from "@lucide/svelte/icons/arrow-right";
  import { untrack } from "svelte";
  import { type Panel, request } from "../../../app/index.ts";
  import { Button, Loaded, Notice, Tabs } from "../../../ui/index.ts";
  import { Experiment } from "../experiment.svelte.ts";
  import Obstacles from "../Obstacles.svelte";
  import type { SetupState } from "../state.ts";
  import ArraysStep from "./ArraysStep.svelte";
  import GeometryStep from "./GeometryStep.svelte";
  import LedsStep from "./LedsStep.svelte";
  import PhotosStep from "./PhotosStep.svelte";
  import TimesStep from "./TimesStep.svelte";
  import WithPhotos from "./WithPhotos.svelte";

  const { panel }: { panel: Panel<SetupState> } = $props();

  const STEPS = [
    { value: "photos", label: "1 Photos", advice: "Check that these are the right photos, and that they are upright." },
    { value: "leds", label: "2 LEDs", advice: "Every LED should have a box. Click one to move or ignore it." },
    {
      value: "arrays",
      label: "3 Arrays",
      advice: "Make each strip an array: click both of its end LEDs, and give their positions.",
    },
    { value: "times", label: "4 Times", advice: "Set the time that is 0 s, and the images that show clear air." },
    { value: "geometry", label: "5 Camera and layers", advice: "Give the camera's position and the layers' extent." },
  ] as const;

  const run = untrack(() => panel.run.path);
  const experiment = new Experiment(run);
  const index = $derived(STEPS.findIndex(({ value }) => value === panel.state.step));
  const { value: step, advice } = $derived(STEPS[index]);
  const found = experiment.follow(request("ledsa.leds", () => (step === "leds" || step === "arrays" ? { run } : null)));

  let arraysStep = $state<{ finish(): Promise<boolean> }>();

  /** An array that is complete is saved on the way. One that is not stays as it was typed. */
  async function goTo(wanted: SetupState["step"]): Promise<void> {
    const isComplete = panel.state.draft?.ends.every(({ pixel, position }) => pixel && position);
    if (wanted !== step && isComplete) await arraysStep?.finish();
    panel.state.step = wanted;
  }

  async function goOn(): Promise<void> {
    if (arraysStep && !(await arraysStep.finish())) return;
    if (index + 1 < STEPS.length) return void (panel.state.step = STEPS[index + 1].value);
    await experiment.saved();
    panel.open({ view: "ledsa-solve", run }, "replace");
  }
</script>

<Loaded from={experiment.state}>
  {#snippet children(known)}
    <Tabs label="Steps of the set-up" options={STEPS} bind:value={() => panel.state.step, goTo}>
      <div class="obstacles stack">
        <Obstacles {experiment} {known} needsPhotos />
        {#if panel.state.draft && step !== "arrays"}
          <Notice tone="warning">An array is begun and not yet saved. It waits in step 3.</Notice>
        {/if}
      </div>
      {#if step === "photos"}
        <PhotosStep {experiment} />
      {:else if step === "leds"}
        <LedsStep {experiment} {found} />
      {:else if step === "arrays"}
        <WithPhotos {experiment} from={found}>
          {#snippet children(leds)}<ArraysStep
              bind:this={arraysStep}
              {experiment}
              found={leds}
              bind:kept={panel.state.draft}
            />{/snippet}
        </WithPhotos>
      {:else if step === "times"}
        <TimesStep {experiment} />
      {:else}
        <GeometryStep {experiment} />
      {/if}
    </Tabs>
    <div class="foot row">
      <p class="grow">{advice}</p>
      {#if index > 0}<Button onclick={() => goTo(STEPS[index - 1].value)}>Back</Button>{/if}
      <Button variant="primary" icon={ArrowRight} onclick={goOn}>
        {index + 1 < STEPS.length ? "Next" : "On to the solve"}
      </Button>
    </div>
  {/snippet}
</Loaded>

<style>
  .obstacles {
    flex: none;
    max-height: 50%;
    overflow: hidden auto;
  }
  .obstacles:has(:global(*)) {
    padding: var(--space-2);
  }
  .foot {
    flex: none;
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
  }
  p {
    font-weight: 500;
  }
</style>
