<!-- @component A stack's cameras and joint arrays. Every change is saved at once. -->
<script lang="ts">
  import { withShownError } from "../messages.ts";
  import { untrack } from "svelte";
  import type { StackEdit } from "../../../../preload/contract/ledsa.ts";
  import { call, request } from "../../../app/index.ts";
  import { Loaded } from "../../../ui/index.ts";
  import Adder from "../../studies/Adder.svelte";
  import type { Experiment } from "../experiment.svelte.ts";
  import CameraCard from "./CameraCard.svelte";
  import { cameraOptions } from "./cameras.ts";
  import JointArrays from "./JointArrays.svelte";

  const { experiment, disabled }: { experiment: Experiment; disabled: boolean } = $props();

  const loaded = untrack(() => experiment).follow(request("ledsa.stack", () => ({ run: experiment.run })));
  const edit = (change: StackEdit): void =>
    void experiment.edit(() => call("ledsa.editStack", { run: experiment.run, edit: change }));
</script>

<Loaded from={withShownError(loaded)}>
  {#snippet children(stack)}
    {@const others = cameraOptions(stack.cameras.map(({ folder }) => folder))}
    <div class="page grow">
      <fieldset class="stack" aria-label="Cameras and joint arrays" {disabled}>
        <h3>Cameras that are solved together</h3>
        <p class="muted">These values are the stack's own. A camera's set-up gives only its photos, LEDs and times.</p>
        <ul aria-label="Cameras">
          {#each stack.cameras as camera (camera.number)}
            <CameraCard {camera} {edit} isAlone={stack.cameras.length === 1} />
          {/each}
        </ul>
        {#if others.length > 0}
          <div class="adder">
            <Adder label="Add a camera" options={others} onadd={(folder) => edit({ kind: "add-camera", folder })} />
          </div>
        {/if}
        <h3 class="later">Joint arrays</h3>
        <p class="muted">Each is one strip, with the array that shows it in each camera. It gives one result.</p>
        <JointArrays {stack} {edit} />
      </fieldset>
    </div>
  {/snippet}
</Loaded>

<style>
  .page {
    padding: var(--space-3);
    overflow: hidden auto;
  }
  fieldset,
  ul {
    margin: 0;
    padding: 0;
    border: 0;
  }
  fieldset {
    max-width: 860px;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 290px), 1fr));
    align-items: start;
    gap: var(--space-3);
  }
  .adder {
    max-width: 290px;
  }
  .later {
    margin-top: var(--space-2);
  }
</style>
