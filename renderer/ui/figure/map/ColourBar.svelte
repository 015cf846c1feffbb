<!-- @component The key to a map's colours. A pointed end says that there are values beyond it. -->
<script lang="ts">
  import { tableColour } from "../../../../preload/contract/display.ts";
  import { bandedBar, barTicks, type Colouring, spacedTicks } from "../../../../preload/contract/figures.ts";

  const { colouring, height }: { colouring: Colouring; height: number } = $props();

  const STOPS = 128;
  const LABEL_PIXELS = 14;
  const LETTER_PIXELS = 7.5;
  const { scale, table, label, exceeds, classes, bands } = $derived(colouring);
  const banded = $derived(bands && bandedBar(bands, exceeds));
  const colours = $derived(
    banded?.colours ?? Array.from({ length: STOPS }, (_, i) => tableColour(table, i / (STOPS - 1))),
  );
  const stops = $derived(colours.map((colour, i) => `${colour} 0 ${(100 * (i + 1)) / colours.length}%`));
  const ticks = $derived(
    banded
      ? spacedTicks(banded.ticks, 12 / height)
      : barTicks(scale, Math.max(2, Math.min(9, height / 50)), LABEL_PIXELS / height),
  );
  const extent = $derived(
    banded
      ? `in bands at ${banded.ticks.map(({ text }) => text).join(", ")}`
      : `from ${ticks[0].text} to ${ticks.at(-1)?.text}`,
  );
  const fitsInTwoLines = $derived(label.length * LETTER_PIXELS < 2 * (height + 20));
</script>

{#if classes}
  <ul class="small" aria-label={label}>
    {#each classes as { label: name, colour }, index (index)}
      <li><i style:background={colour}></i>{name}</li>
    {/each}
  </ul>
{:else}
  <div class="key" role="img" aria-label="Colour bar: {label} {extent}">
    <div class="bar" style:background="linear-gradient(to top, {stops.join()})">
      {#if exceeds[0]}<i class="below" style:background={colours[0]}></i>{/if}
      {#if exceeds[1]}<i class="above" style:background={colours.at(-1)}></i>{/if}
      {#each ticks as { place, text }, index (index)}
        <span class="muted numeric" style:bottom="{100 * place}%">{text}</span>
      {/each}
    </div>
    <div
      class="title muted"
      title={label}
      style:left="min(100% - 29px, {24 + 6.6 * Math.max(...ticks.map(({ text }) => text.length))}px)"
    >
      {#if fitsInTwoLines}
        {label}
      {:else}
        <div class="truncate">{colouring.name}</div>
        {#if colouring.conversion.unit}({colouring.conversion.unit}){/if}
      {/if}
    </div>
  </div>
{/if}

<style>
  .key,
  .bar {
    position: relative;
    height: 100%;
  }
  .bar {
    width: 12px;
    outline: 1px solid var(--border-strong);
  }
  .bar i {
    position: absolute;
    width: 12px;
    height: 8px;
  }
  .above {
    bottom: calc(100% + 2px);
    clip-path: polygon(0 100%, 50% 0, 100% 100%);
  }
  .below {
    top: calc(100% + 2px);
    clip-path: polygon(0 0, 50% 100%, 100% 0);
  }
  span {
    position: absolute;
    left: 12px;
    display: flex;
    align-items: center;
    gap: 3px;
    font-size: 11px;
    white-space: nowrap;
    translate: 0 50%;
  }
  span::before {
    width: 4px;
    border-top: 1px solid var(--border-strong);
    content: "";
  }
  .title {
    position: absolute;
    top: -10px;
    bottom: -10px;
    font-size: 12px;
    font-weight: 500;
    line-height: 14px;
    text-align: center;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
  ul {
    display: grid;
    gap: var(--space-1);
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: baseline;
    gap: var(--space-1);
  }
  li i {
    flex: none;
    width: 10px;
    height: 10px;
    border-radius: 2px;
    outline: 1px solid var(--border-strong);
  }
</style>
