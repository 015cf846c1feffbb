<!-- @component Measured and simulated transmission: of every LED at the timeline's time, and of one LED over time. -->
<script lang="ts">
  import { type ArrayComparison, byHeight, columnOf, rowOf } from "../../../../preload/contract/study-results.ts";
  import { shownTime, shownValue, timeline } from "../../../app/index.ts";
  import { Plot, Slider, Toolbar } from "../../../ui/index.ts";
  import { TIME } from "../words.ts";
  import Tiles from "../Tiles.svelte";

  /** `led` counts from the lowest. */
  let { comparison, led = $bindable() }: { comparison: ArrayComparison; led: number | null } = $props();
  const TRANSMISSION = { name: "Transmission", unit: "", min: 0 };

  const { times, leds, transmission } = $derived(comparison);
  const order = $derived(byHeight(comparison));
  const heights = $derived(order.map((index) => leds[index].position[2]));
  const rank = $derived(Math.min(led ?? Math.floor(0.75 * order.length), order.length - 1));
  const row = $derived(Math.max(0, timeline.frameOf(times)));
  const name = $derived(`LED ${leds[order[rank]].id} at ${shownValue(heights[rank], "m", 3)}`);
  const now = (table: Float64Array): number[] => order.map((index) => rowOf(table, leds.length, row)[index]);
</script>

<Toolbar label="LED">
  <div class="slider">
    <Slider
      label="LED at the height"
      min={0}
      max={order.length - 1}
      step={1}
      text={shownValue(heights[rank], "m", 3)}
      bind:value={() => rank, (value) => (led = value)}
    />
  </div>
</Toolbar>
<Tiles tiles={[{ title: `Every LED at ${shownTime(times[row])}` }, { title: `${name}, over time` }]}>
  {#snippet children({ title }, index)}
    {#if index === 0}
      <Plot
        label={title}
        {title}
        vertical
        x={{ name: "Height", unit: "m" }}
        y={TRANSMISSION}
        series={[
          {
            name: "Measured",
            x: heights,
            y: now(transmission.measured),
            style: "points",
            labels: order.map((each) => `LED ${leds[each].id}`),
          },
          { name: "Simulated", x: heights, y: now(transmission.simulated) },
        ]}
        cursor={heights[rank]}
        onpick={(_, sample) => (led = sample.row)}
      />
    {:else}
      <Plot
        label={title}
        {title}
        x={TIME}
        y={TRANSMISSION}
        series={[
          { name: "Measured", x: times, y: columnOf(transmission.measured, leds.length, order[rank]), style: "points" },
          { name: "Simulated", x: times, y: columnOf(transmission.simulated, leds.length, order[rank]) },
        ]}
        cursor={timeline.time}
        onpick={(time) => timeline.seek(time)}
      />
    {/if}
  {/snippet}
</Tiles>

<style>
  .slider {
    flex: 0 1 340px;
  }
</style>
