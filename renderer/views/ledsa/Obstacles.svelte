<!-- @component What keeps an experiment from being read, each with the way to put it right. -->
<script lang="ts">
  import type { ExperimentState, Obstacle } from "../../../preload/contract/ledsa.ts";
  import { call } from "../../app/index.ts";
  import { Button, Notice } from "../../ui/index.ts";
  import type { Experiment, SettingKey } from "./experiment.svelte.ts";
  import { shownMessage } from "./messages.ts";
  import Remedy from "./Remedy.svelte";
  import SettingFields from "./SettingFields.svelte";

  interface Props {
    experiment: Experiment;
    known: ExperimentState;
    needsPhotos: boolean;
    /** Of a stack: leads to its cameras. */
    oncameras?: () => void;
  }
  const { experiment, known, needsPhotos, oncameras }: Props = $props();
  const { problems, obstacle, cameras } = $derived(known);
</script>

{#snippet allow({ outside }: Obstacle)}
  {#if outside}
    <Button onclick={() => experiment.edit(() => call("files.allow", { path: outside }))}>Allow this folder</Button>
  {/if}
{/snippet}

{#each problems as { key, message } (message)}
  {@const fallback = experiment.values[key as SettingKey]}
  <Notice tone="danger" title="A setting cannot be read">
    <div class="stack">
      <p>{shownMessage(message)}</p>
      <div class="repair stack"><SettingFields {experiment} keys={[key as SettingKey]} /></div>
      <div><Button onclick={() => experiment.save({ [key]: fallback })}>Use the default</Button></div>
    </div>
  </Notice>
{/each}
{#if obstacle}
  <Notice tone="danger">
    <p>{shownMessage(obstacle.message)}</p>
    <Remedy {experiment} setting={obstacle.setting} />
    <div class="row actions">
      {@render allow(obstacle)}
      {#if oncameras}<Button onclick={oncameras}>Show the cameras</Button>{/if}
    </div>
  </Notice>
{/if}
{#each cameras as { folder, name, photos }, index (index)}
  {#if photos}
    <Notice tone={needsPhotos ? "warning" : "info"} title="The photos of {name} cannot be reached">
      <p>
        {shownMessage(photos.message)}
        {needsPhotos ? "" : "Solving uses the intensities that were read from them."}
      </p>
      <div class="row actions">
        {@render allow(photos)}
        <Button onclick={() => experiment.choosePhotos(folder)}>Choose the photos' folder…</Button>
      </div>
    </Notice>
  {/if}
{/each}

<style>
  .repair {
    max-width: 320px;
  }
  .actions:has(:global(button)) {
    flex-wrap: wrap;
    margin-top: var(--space-2);
  }
</style>
