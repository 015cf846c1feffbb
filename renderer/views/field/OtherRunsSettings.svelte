<script lang="ts">
  import { type Panel, project } from "../../app/index.ts";
  import { Section, Toggle } from "../../ui/index.ts";
  import { counterpartOf } from "./other-runs.svelte.ts";
  import { type MapState, MOST_OTHER_RUNS } from "./state.ts";

  const { panel }: { panel: Panel<MapState> } = $props();

  const chosen = $derived(panel.state);
  const fitting = $derived(
    project.runs.filter((run) => run.path !== panel.run.path && counterpartOf(panel.dataset, run)),
  );
  const paths = $derived([...new Set([...fitting.map(({ path }) => path), ...chosen.others])]);

  function choose(path: string, on: boolean): void {
    chosen.others = on ? [...chosen.others, path] : chosen.others.filter((other) => other !== path);
  }
</script>

{#if paths.length > 0}
  <Section title="Other runs" open={chosen.others.length > 0 || paths.length <= MOST_OTHER_RUNS}>
    {#each paths as path (path)}
      {@const run = project.run(path)}
      {@const isOn = chosen.others.includes(path)}
      <Toggle
        label={run ? project.label(run) : project.relative(path)}
        disabled={!isOn && chosen.others.length >= MOST_OTHER_RUNS}
        bind:checked={() => isOn, (on) => choose(path, on)}
      />
    {/each}
    <p class="small muted">Their maps stand beside this one, at the nearest time and on one colour scale.</p>
  </Section>
{/if}
