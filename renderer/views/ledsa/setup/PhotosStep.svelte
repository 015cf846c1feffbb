<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import { untrack } from "svelte";
  import { PanelSettings, request, shownTime } from "../../../app/index.ts";
  import { Button, Section } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import SettingFields from "../SettingFields.svelte";
  import { extractionKeys } from "./extraction-keys.ts";
  import Photo from "./Photo.svelte";

  const { experiment }: { experiment: Experiment } = $props();

  const series = untrack(() => experiment).follow(request("ledsa.photos", () => ({ run: experiment.run })));
  const photos = $derived(series.value?.photos ?? []);
</script>

{#if photos.length > 1}
  {@const [first, last] = [photos[0], photos[photos.length - 1]]}
  <p data-summary>
    <strong>{photos.length} photos are analysed:</strong>
    <span class="muted">{first.name} to {last.name}, over {shownTime(last.time - first.time)}</span>
  </p>
{/if}
<Photo {experiment} />
<PanelSettings>
  <Section title="Photos">
    <SettingFields {experiment} keys={["img_directory"]} />
    <div><Button icon={FolderOpen} onclick={() => experiment.choosePhotos()}>Choose a folder…</Button></div>
    <SettingFields {experiment} keys={["img_name_string", "img_rotation", "ref_img_id"]} />
  </Section>
  <Section title="Which are analysed">
    <SettingFields {experiment} keys={["first_img_analysis_id", "last_img_analysis_id", "num_skip_imgs"]} />
  </Section>
  <Section title="File numbers" open={false}>
    <SettingFields {experiment} keys={["first_img_experiment_id", "last_img_experiment_id", "num_img_overflow"]} />
  </Section>
  <Section title="Reading the intensities" open={false}>
    <SettingFields {experiment} keys={extractionKeys(experiment.values)} />
    {#if experiment.values.extraction === "classic"}
      <SettingFields {experiment} keys={["farfield_distances", "clip_at_black"]} />
    {/if}
    <SettingFields {experiment} keys={["num_skip_leds", "fit_leds"]} />
  </Section>
</PanelSettings>

<style>
  p {
    flex: none;
    padding: 6px var(--space-3);
  }
  strong {
    margin-right: var(--space-2);
    font-weight: 500;
  }
</style>
