<!-- @component The LEDs that the search finds, and putting single ones right. -->
<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import type { FoundLed, FoundLeds, Pixel } from "../../../../preload/contract/ledsa.ts";
  import { call, PanelSettings, type Resource } from "../../../app/index.ts";
  import { Button, Facts, Notice, Section, Toggle } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import SettingFields from "../SettingFields.svelte";
  import LedKey from "./LedKey.svelte";
  import Photo from "./Photo.svelte";
  import WithPhotos from "./WithPhotos.svelte";

  const { experiment, found }: { experiment: Experiment; found: Resource<{ run: string }, FoundLeds> } = $props();

  const { run } = $derived(experiment);
  let chosenId = $state<number>();
  let placing = $state<"add" | "move" | null>(null);
  const chosen = $derived(found.value?.leds.find(({ id }) => id === chosenId));

  async function place(id: number | null, pixel: Pixel | null): Promise<void> {
    placing = null;
    chosenId = await experiment.edit(() => call("ledsa.placeLed", { run, id, pixel }));
  }

  function pick(pixel: Pixel, led: FoundLed | undefined): void {
    if (placing) void place(placing === "move" ? (chosenId ?? null) : null, pixel);
    else chosenId = led?.id;
  }

  const toggle = (mode: typeof placing) => () => (placing = placing === mode ? null : mode);
</script>

<WithPhotos {experiment} from={found}>
  {#snippet children(known)}
    {@const named = chosen ? [{ id: chosen.id, name: `LED ${chosen.id}` }] : []}
    <LedKey {experiment} found={known} />
    <Photo
      {experiment}
      marks={{ ...known, named }}
      placing={placing !== null}
      onpick={pick}
      oncancel={() => (placing = null)}
    />
  {/snippet}
</WithPhotos>

<PanelSettings>
  <Section title={chosen ? `LED ${chosen.id}` : "One LED"}>
    {#if chosen}
      {@const { id, row, column, array, analysisId, ignored, placed } = chosen}
      <Facts
        facts={[
          ["Row, column", `${row}, ${column}`],
          ["Array", array ?? "None"],
          ["ID in the results", analysisId],
        ]}
      />
      <Toggle
        label="Ignore this LED"
        bind:checked={
          () => ignored, (isOn) => experiment.edit(() => call("ledsa.ignoreLed", { run, id, ignored: isOn }))
        }
      />
      <div class="row">
        <Button pressed={placing === "move"} onclick={toggle("move")}>Move it</Button>
        {#if placed}<Button onclick={() => place(id, null)}>Undo its placing</Button>{/if}
      </div>
    {:else}
      <p class="muted">Click an LED in the photo to move or ignore it.</p>
    {/if}
    <div><Button icon={Plus} pressed={placing === "add"} onclick={toggle("add")}>Add a missed LED</Button></div>
    {#if placing}<Notice>Now click the LED's centre in the photo.</Notice>{/if}
  </Section>
  <Section title="Search">
    <SettingFields {experiment} keys={["pixel_value_percentile", "search_area_radius", "max_num_leds", "channel"]} />
  </Section>
</PanelSettings>
