<!-- @component The user's words on a map, and their places. -->
<script lang="ts">
  import type { FieldOutline } from "../../../preload/contract/fields.ts";
  import { parseLabel, spellLabel, type TextLabel } from "../../../preload/contract/figures.ts";
  import type { AxisIndex, Vec3 } from "../../../preload/contract/model.ts";
  import { Button, Section, TextField } from "../../ui/index.ts";
  import PlaceFields from "./PlaceFields.svelte";

  interface Props {
    labels: string[];
    outline: FieldOutline;
    axes: readonly [AxisIndex, AxisIndex];
    /** Where a new one starts. */
    middle: () => Vec3;
  }
  let { labels = $bindable(), outline, axes, middle }: Props = $props();

  function change(index: number, label: TextLabel): void {
    labels = label.text === "" ? labels.toSpliced(index, 1) : labels.with(index, spellLabel(label));
  }
</script>

<Section title="Labels">
  {#each labels.map(parseLabel) as label, index (index)}
    {#if label}
      <TextField label="Label {index + 1}" bind:value={() => label.text, (text) => change(index, { ...label, text })} />
      <PlaceFields
        label="Place of label {index + 1}"
        {outline}
        {axes}
        bind:point={() => label.at, (at) => change(index, { ...label, at })}
      />
    {/if}
  {/each}
  <div class="row">
    <Button onclick={() => (labels = [...labels, spellLabel({ at: middle(), text: "Label" })])}>Add a label</Button>
  </div>
  {#if labels.length > 0}<p class="small muted">
      Drag a label on the map to move it. Empty its text to remove it.
    </p>{/if}
</Section>
