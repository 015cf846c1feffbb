<!-- @component Which images of a stack's cameras count as simultaneous. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { enclosingPanel, request, saveFile } from "../../../app/index.ts";
  import { Loaded, Plot, Select, Toolbar } from "../../../ui/index.ts";
  import { chosenOf, TIME } from "../../studies/shared.ts";
  import type { Experiment } from "../experiment.svelte.ts";

  const { experiment, arrays }: { experiment: Experiment; arrays: number[] } = $props();

  let wanted = $state<number>();
  const options = $derived(arrays.map((value) => ({ value, label: `Joint array ${value}` })));
  const array = $derived(chosenOf(options, wanted) ?? 0);
  const alignment = untrack(() => experiment).follow(
    request("ledsa.alignment", () => ({ run: experiment.run, array })),
  );
  const tolerance = $derived(experiment.values.time_sync_tolerance);

  enclosingPanel()?.provide({
    exports: () => {
      const report = alignment.value?.report;
      const run = (): unknown => saveFile(`time_alignment_led_array_${array}.txt`, report ?? "");
      return [{ label: "Save the report", hint: "TXT", disabled: !report, run }];
    },
  });
</script>

{#if options.length > 1}
  <Toolbar label="What is shown">
    <Select label="Joint array" layout="bare" {options} value={array} onchange={(value) => (wanted = value)} />
  </Toolbar>
{/if}
<Loaded from={alignment}>
  {#snippet children({ times, cameras, report })}
    <div class="stack grow">
      <Plot
        label="Time from each common time to the image that serves for it"
        x={TIME}
        y={{ name: "Offset", unit: "s", min: -1.2 * tolerance || null, max: 1.2 * tolerance || null }}
        series={cameras.map(({ name, offsets }) => ({ name, x: times, y: offsets, style: "points" }))}
        rules={[-tolerance, tolerance].map((y) => ({ y, label: "Tolerance" }))}
        exportAs="Time alignment"
      />
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <pre class="grow" role="group" aria-label="Time alignment report" tabindex="0">{report}</pre>
  {/snippet}
</Loaded>

<style>
  pre {
    margin: 0;
    padding: var(--space-3);
    border-top: 1px solid var(--border);
    overflow: auto;
  }
</style>
