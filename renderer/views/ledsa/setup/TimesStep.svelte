<!-- @component The photos' times and the reference images. A click on a photo shows it, to read a clock or look for smoke. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { formatNumber } from "../../../../preload/contract/display.ts";
  import type { OutputOf } from "../../../../preload/contract/index.ts";
  import { PanelSettings, request } from "../../../app/index.ts";
  import { Badge, DataTable, Notice, Section } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { shownMessage } from "../messages.ts";
  import SettingFields from "../SettingFields.svelte";
  import Photo from "./Photo.svelte";
  import WithPhotos from "./WithPhotos.svelte";

  const { experiment }: { experiment: Experiment } = $props();

  type Row = OutputOf<"ledsa.photos">["photos"][number];
  const MOST_NAMED = 3;

  const series = untrack(() => experiment).follow(request("ledsa.photos", () => ({ run: experiment.run })));
  let photo = $state<string>();
</script>

{#snippet kind({ isReference }: Row)}
  {#if isReference}<Badge tone="info">Reference</Badge>{/if}
{/snippet}

<WithPhotos {experiment} from={series}>
  {#snippet children({ photos, skipped })}
    <div class="halves grow">
      <div class="list stack">
        {#if photos.length === 0}
          <Notice tone="warning">No photo has a capture time. Give the interval between them.</Notice>
        {/if}
        {#if skipped.length > 0}
          <Notice tone="warning" title="{skipped.length} left out">
            {#each skipped.slice(0, MOST_NAMED) as { id, reason } (id)}<p>{shownMessage(reason)}</p>{/each}
          </Notice>
        {/if}
        <DataTable
          label="Photos"
          rows={photos}
          columns={[
            { label: "Photo", value: ({ name }) => name },
            { label: "Image", value: ({ id }) => id, text: ({ id }) => String(id) },
            { label: "Time (s)", value: ({ time }) => time, text: ({ time }) => formatNumber(time, 9) },
            { label: "Use", value: ({ isReference }) => (isReference ? "Reference" : null), cell: kind },
          ]}
          onselect={({ name }) => (photo = name)}
          selected={({ name }) => name === photo}
        />
      </div>
      <div class="picture"><Photo {experiment} {photo} /></div>
    </div>
  {/snippet}
</WithPhotos>

<PanelSettings>
  <Section title="Reference images">
    <SettingFields {experiment} keys={["num_ref_images", "ref_img_indices"]} />
    {#if experiment.values.ref_img_experiment_ids}<SettingFields {experiment} keys={["ref_img_experiment_ids"]} />{/if}
  </Section>
  <Section title="Times">
    <SettingFields {experiment} keys={["start_time", "date", "exif_time_infront_real_time", "img_interval"]} />
  </Section>
  <Section title="Offset from a photo of a clock" open={false}>
    <SettingFields {experiment} keys={["time_ref_img_id", "time_ref_img_time", "time_ref_img_file"]} />
  </Section>
</PanelSettings>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, min(52%, 440px)) minmax(0, 1fr);
  }
  .list {
    border-right: 1px solid var(--border);
    overflow: auto;
  }
  .picture {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
</style>
