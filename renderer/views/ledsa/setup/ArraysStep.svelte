<!-- @component The strips: their end LEDs are clicked in the photo, and given their measured positions. -->
<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash";
  import { ANALYSIS_SETTINGS, type FoundLed, type FoundLeds } from "../../../../preload/contract/ledsa.ts";
  import { messageOf, type Vec3 } from "../../../../preload/contract/model.ts";
  import { call, PanelSettings, shownValue } from "../../../app/index.ts";
  import { Button, Notice, Section } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import LengthsField from "../LengthsField.svelte";
  import { shownMessage } from "../messages.ts";
  import SettingFields from "../SettingFields.svelte";
  import type { SetupState } from "../state.ts";
  import { arraysOf, completed, type End, ledOf, looksSwapped, withoutArray } from "./arrays.ts";
  import LedKey from "./LedKey.svelte";
  import { distance } from "./marks.ts";
  import Photo from "./Photo.svelte";

  interface Props {
    experiment: Experiment;
    found: FoundLeds;
    /** Kept by the view, so that it outlasts this step. Its ends are places, since a new search changes the IDs. */
    kept: SetupState["draft"];
  }
  let { experiment, found, kept = $bindable() }: Props = $props();

  const ENDS = ["First end", "Second end"];

  const arrays = $derived(arraysOf(experiment.values));
  /** The array that the form is about; a new one if null. */
  const edited = $derived(kept?.array ?? null);
  const draft = $derived(
    ENDS.map((_, end): End => {
      const { pixel = null, position = null } = kept?.ends[end] ?? {};
      const led = pixel && found.leds.find((each) => distance(each, pixel) <= found.radius / 2);
      return { id: led?.id ?? null, position };
    }),
  );
  let fault = $state<string | null>(null);

  const named = $derived(
    [
      ...arrays.flatMap((ends, array) =>
        array === edited ? [] : ends.map(({ id }) => ({ id, name: `Array ${array}` })),
      ),
      ...draft.map(({ id }, end) => ({ id, name: ENDS[end] })),
    ].flatMap(({ id, name }) => (id === null ? [] : [{ id, name }])),
  );

  function keep(array: number | null, ends: End[]): void {
    const placed = ends.map((end) => {
      const led = ledOf(found.leds, end);
      return { pixel: led ? { row: led.row, column: led.column } : null, position: end.position };
    });
    const isBegun = placed.some(({ pixel, position }) => pixel || position);
    kept = isBegun ? { array, ends: placed } : null;
  }

  function start(array: number | null): void {
    fault = null;
    keep(array, array === null ? [] : arrays[array]);
  }

  const change = (end: number, changes: Partial<End>): void =>
    keep(edited, draft.with(end, { ...draft[end], ...changes }));

  function pick(led: FoundLed | undefined): void {
    fault = led ? null : "No LED was found there. Click one that has a box, or add it in step 2.";
    if (!led) return;
    const [first, second] = draft.map((each) => ledOf(found.leds, each));
    const end = !first ? 0 : !second ? 1 : Number(distance(led, second) < distance(led, first));
    change(end, { id: led.id });
  }

  async function save(all: End[][]): Promise<void> {
    await experiment.edit(async () => {
      try {
        await call("ledsa.setArrays", { run: experiment.run, arrays: completed(found.leds, all) });
        start(null);
      } catch (error) {
        fault = shownMessage(messageOf(error));
      }
    });
  }

  const saveDraft = (): Promise<void> => save(arrays.toSpliced(edited ?? arrays.length, 1, draft));

  /** Saves an array that is begun, so that going on does not lose it. False if it cannot be saved as it is. */
  export async function finish(): Promise<boolean> {
    if (!kept) return true;
    await saveDraft();
    return fault === null;
  }

  function remove(array: number): void {
    start(null);
    void experiment.save(withoutArray(experiment.values, array, found.leds));
  }

  function describe(array: number): string {
    const heights = arrays[array].map(({ position }) => shownValue(position?.[2], "m", 3));
    const isUnlisted = experiment.values.merge_led_array_indices?.flat().includes(array) === false;
    return [
      `${found.leds.filter((led) => led.array === array).length} LEDs, ${heights.join(" to ")}`,
      ...(looksSwapped(found.leds, arrays[array]) ? ["Upside down?"] : []),
      ...(isUnlisted ? ["Not solved unless “Merging” lists it."] : []),
    ].join(". ");
  }
</script>

<LedKey {experiment} {found} />
<Photo {experiment} marks={{ ...found, named }} onpick={(_, led) => pick(led)} />

<PanelSettings>
  <Section title={edited === null ? `New array ${arrays.length}` : `Array ${edited}`}>
    {#each draft as end, index (index)}
      <LengthsField
        setting={{
          ...ANALYSIS_SETTINGS.camera_position,
          label: ENDS[index],
          help:
            end.id === null
              ? "Click its LED in the photo, and give its position."
              : `LED ${end.id}. Click another to change it.`,
        }}
        value={end.position}
        onchange={(position) => change(index, { position: position as Vec3 | null })}
      />
    {/each}
    {#if looksSwapped(found.leds, draft)}
      <Notice tone="warning">The end that is higher in the photo has the lower z. Are the ends swapped?</Notice>
    {/if}
    {#if fault}<Notice tone="danger">{fault}</Notice>{/if}
    <div class="row">
      <Button variant="primary" onclick={saveDraft}>
        {edited === null ? "Add the array" : "Save the array"}
      </Button>
      <Button variant="quiet" onclick={() => start(null)}>{edited === null ? "Clear" : "Cancel"}</Button>
    </div>
  </Section>
  <Section title="Arrays">
    {#each arrays.keys() as array (array)}
      <div class="row">
        <div class="grow">
          <p>Array {array}</p>
          <p class="small muted numeric">{describe(array)}</p>
        </div>
        <Button icon={Pencil} label="Change array {array}" onclick={() => start(array)} />
        <Button icon={Trash} label="Remove array {array}" onclick={() => remove(array)} />
      </div>
    {:else}
      <p class="muted">
        None yet. An array is one strip of LEDs. Its positions are measured in the room, with z upwards.
      </p>
    {/each}
  </Section>
  <Section title="Merging" open={false}><SettingFields {experiment} keys={["merge_led_array_indices"]} /></Section>
</PanelSettings>
