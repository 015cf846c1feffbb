<!-- @component The findings of the quality checks, and the evidence and remedy of one. -->
<script lang="ts">
  import ShieldCheck from "@lucide/svelte/icons/shield-check";
  import { CHANNEL_NAMES, type Check, type Finding, type Severity } from "../../../../preload/contract/ledsa.ts";
  import type { Tone } from "../../../app/notices.svelte.ts";
  import { Badge, Button, Notice, Placeholder, Plot } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { shownMessage } from "../messages.ts";
  import SettingFields from "../SettingFields.svelte";
  import { remedyKeys } from "./remedy-keys.ts";
  import type { Work } from "./work.svelte.ts";

  const { work, experiment, oncheck }: { work: Work; experiment: Experiment; oncheck?: () => void } = $props();

  const NAMES: Record<Check, string> = {
    saturation: "Saturation",
    drift: "Drift",
    blocked: "Blocked LEDs",
    flicker: "Flicker",
    movement: "Moved camera",
    exposure: "Exposure",
    "reference-smoke": "Smoke in references",
    "noise-floor": "Noise floor",
    "time-gaps": "Gaps in time",
    cameras: "Other cameras",
    background: "Background light",
    "tone-curve": "Tone curve",
    extraction: "Corrected extraction",
    positions: "LED heights",
  };
  const SEVERITIES: Record<Severity, [word: string, tone?: Tone]> = {
    error: ["Error", "danger"],
    warning: ["Warning", "warning"],
    note: ["Note", "info"],
    skipped: ["Not checked"],
  };
  /** Those whose LEDs are at fault themselves. */
  const OF_SINGLE_LEDS: Check[] = ["saturation", "blocked", "flicker"];
  /** Something stood in front of sound LEDs in some images. */
  const OF_IMAGES = ["passing", "spoilt-references"];

  const { report } = $derived(work);
  // As text, so that reading the same report again keeps the choice.
  const listed = $derived(JSON.stringify(report?.findings.map(({ check, message }) => [check, message])));
  let place = $derived(listed ? 0 : -1);
  const chosen = $derived(report?.findings[place]);
  const passed = $derived(report?.checks.filter(({ status }) => status === "passed") ?? []);
  const excluded = $derived(experiment.values.excluded_leds ?? []);
  const faulty = $derived(
    chosen &&
      OF_SINGLE_LEDS.includes(chosen.check) &&
      !OF_IMAGES.includes(chosen.cause ?? "") &&
      chosen.severity !== "note" &&
      !experiment.stacked
      ? (chosen.leds ?? []).filter((id) => !excluded.includes(id))
      : [],
  );
  /** In a stack, each camera has its own, under "Cameras". */
  const keys = $derived(chosen && !experiment.stacked ? remedyKeys(chosen) : []);

  function placeOf({ camera, array, channels = [] }: Finding): string {
    const parts = [camera, array !== undefined && `array ${array}`, ...channels.map((each) => CHANNEL_NAMES[each])];
    return parts.filter(Boolean).join(", ");
  }
</script>

{#if report}
  <div class="checks grow">
    <div class="list stack">
      <ul aria-label="Checks">
        {#each report.findings as finding, index (index)}
          {@const [word, tone] = SEVERITIES[finding.severity]}
          <li>
            <button class="entry" aria-pressed={finding === chosen} onclick={() => (place = index)}>
              <span class="row"><span class="grow">{NAMES[finding.check]}</span><Badge {tone}>{word}</Badge></span>
              <span class="small muted">{placeOf(finding)}</span>
            </button>
          </li>
        {/each}
        {#each passed as { check } (check)}
          <li class="entry row"><span class="grow muted">{NAMES[check]}</span><Badge tone="success">Passed</Badge></li>
        {/each}
      </ul>
      <Button disabled={!oncheck} onclick={oncheck}>Check again</Button>
    </div>
    <section class="stack" aria-label="Finding">
      {#if !work.isChecked}<Notice tone="warning">The experiment has changed since these checks.</Notice>{/if}
      {#if chosen}
        {@const { check, message, remedy, evidence } = chosen}
        <p>{shownMessage(message)}</p>
        <Notice title="What to do"><p>{shownMessage(remedy)}</p></Notice>
        {#if keys.length > 0}<div class="fields stack">
            <SettingFields {experiment} {keys} disabled={work.busy} />
          </div>{/if}
        {#if faulty.length > 0}
          <div>
            <Button disabled={work.busy} onclick={() => experiment.save({ excluded_leds: [...excluded, ...faulty] })}>
              Exclude {faulty.length === 1 ? `LED ${faulty[0]}` : `these ${faulty.length} LEDs`}
            </Button>
          </div>
        {:else if chosen.leds?.length && chosen.leds.every((id) => excluded.includes(id))}
          <p class="muted">These LEDs are now excluded. “Camera and LEDs” in the settings lists them.</p>
        {/if}
        {#if evidence}
          <div class="evidence stack grow">
            {#key `${listed}${place}`}
              <Plot
                label="Evidence: {NAMES[check]}"
                x={evidence.x}
                y={evidence.y}
                series={evidence.series.map((series) => ({ ...series, style: evidence.style }))}
                rules={evidence.limits.map((y) => ({ y, label: "Limit" }))}
                exportAs="{NAMES[check]} evidence"
              />
            {/key}
          </div>
        {/if}
      {:else}
        <Placeholder icon={ShieldCheck} title="Every check has passed" />
      {/if}
    </section>
  </div>
{:else}
  <Placeholder
    icon={ShieldCheck}
    title="Not checked yet"
    message="The checks look for saturation, drift, blocked or flickering LEDs, a moved camera, changed exposure, smoke in the reference images, the noise floor, gaps in time and cameras that disagree."
  >
    <Button disabled={!oncheck} onclick={oncheck}>Check without solving</Button>
  </Placeholder>
{/if}

<style>
  .checks {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(150px, 230px) minmax(0, 1fr);
  }
  .list {
    padding: var(--space-2);
    border-right: 1px solid var(--border);
    overflow: hidden auto;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .entry {
    width: 100%;
    padding: 6px var(--space-2);
    border-radius: var(--radius);
    text-align: left;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-pressed="true"] {
    background: var(--accent-soft);
  }
  section {
    padding: var(--space-3);
    overflow: hidden auto;
  }
  .fields {
    max-width: 320px;
  }
  .evidence {
    min-height: 220px;
  }
</style>
