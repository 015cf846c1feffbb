<!-- @component Which images of a stack's cameras count as simultaneous. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { enclosingPanel, request, saveFile } from "../../../app/index.ts";
  import { Loaded, Plot, Select } from "../../../ui/index.ts";
  import { chosenOf } from "../../studies/choices.ts";
  import { TIME } from "../../studies/words.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { withShownError } from "../messages.ts";
  import SettingFields from "../SettingFields.svelte";

  const { experiment, arrays, disabled }: { experiment: Experiment; arrays: number[]; disabled: boolean } = $props();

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

<div class="row head">
  <div class="tolerance"><SettingFields {experiment} {disabled} keys={["time_sync_tolerance"]} /></div>
  {#if options.length > 1}
    <Select label="Joint array" layout="bare" {options} value={array} onchange={(value) => (wanted = value)} />
  {/if}
</div>
<Loaded from={withShownError(alignment)}>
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
  .head {
    flex: none;
    align-items: start;
    justify-content: space-between;
    padding: var(--space-2) var(--space-3) 0;
  }
  .tolerance {
    flex: 0 1 260px;
  }
  pre {
    margin: 0;
    padding: var(--space-3);
    border-top: 1px solid var(--border);
    overflow: auto;
  }
</style>
