<!-- @component Counts the found LEDs, and explains the colours of their boxes. -->
<script lang="ts">
  import type { FoundLeds } from "../../../../preload/contract/ledsa.ts";
  import { Notice } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { shownMessage } from "../messages.ts";
  import { MARK_COLOURS } from "./marks.ts";

  const { experiment, found }: { experiment: Experiment; found: FoundLeds } = $props();

  const { leds, problem, warnings } = $derived(found);
  const kinds = $derived([
    { colour: MARK_COLOURS.onArray, name: "on an array", some: leds.filter(({ array }) => array !== null) },
    { colour: MARK_COLOURS.free, name: "on no array", some: leds.filter((led) => led.array === null && !led.ignored) },
    { colour: MARK_COLOURS.ignored, name: "ignored", some: leds.filter(({ ignored }) => ignored) },
  ]);
</script>

<div class="key stack">
  <p class="row numeric" data-summary>
    <strong>{leds.length} LEDs found:</strong>
    {#each kinds as { colour, name, some } (name)}
      <span class="row muted kind"><span class="box" style:border-color={colour}></span>{some.length} {name} </span>
    {/each}
  </p>
  {#if experiment.values.excluded_leds}
    <Notice>A change here renumbers the LEDs. Afterwards, look over “Excluded LEDs” in “Check and solve”.</Notice>
  {/if}
  {#if problem}<Notice tone="danger">{shownMessage(problem)}</Notice>{/if}
  {#each warnings as { message }, index (index)}<Notice tone="warning">{shownMessage(message)}</Notice>{/each}
</div>

<style>
  .key {
    flex: none;
    padding: 6px var(--space-3);
  }
  p {
    flex-wrap: wrap;
    gap: 0 var(--space-3);
  }
  strong {
    font-weight: 500;
  }
  .kind {
    gap: 6px;
  }
  .box {
    width: 11px;
    height: 11px;
    border: 2px solid;
    background: black;
  }
</style>
