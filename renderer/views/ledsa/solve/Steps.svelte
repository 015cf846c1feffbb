<script lang="ts">
  import type { Snippet } from "svelte";
  import type { ExperimentState, StepStatus } from "../../../../preload/contract/ledsa.ts";
  import type { Warning } from "../../../../preload/contract/model.ts";
  import type { Panel } from "../../../app/index.ts";
  import type { Tone } from "../../../app/notices.svelte.ts";
  import { Badge, Button, Notice } from "../../../ui/index.ts";
  import type { SetupState, SolveState } from "../state.ts";
  import { shownMessage } from "../messages.ts";
  import { reasonOf } from "../words.ts";

  interface Props {
    panel: Panel<SolveState>;
    known: ExperimentState;
    /** Of the last check or solve. */
    warnings: Warning[];
    children: Snippet;
  }
  const { panel, known, warnings, children }: Props = $props();

  const STEPS: Record<StepStatus["step"], [title: string, does: string, setUpIn?: SetupState["step"]]> = {
    search: ["LEDs", "Finds the LEDs in the search photo.", "leds"],
    arrays: ["Arrays", "Follows each strip from end to end.", "arrays"],
    coordinates: ["Positions", "Gives each LED its place in the room.", "geometry"],
    times: ["Times", "Reads when each photo was taken.", "times"],
    intensities: ["Intensities", "Sums the light of each LED in each photo.", "photos"],
    coefficients: ["Extinction coefficients", "Solves for the smoke in each layer at each time."],
  };
  const STATES: Record<StepStatus["state"], [word: string, tone?: Tone]> = {
    done: ["Done", "success"],
    stale: ["Out of date", "warning"],
    missing: ["Not run yet"],
  };

  const setUp = (step: SetupState["step"]): void =>
    panel.open({ view: "ledsa-setup", run: panel.run.path, state: { step } }, "replace");
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="page stack grow" role="group" aria-label="State of the steps" tabindex="0">
  {@render children()}
  {#each warnings as { message } (message)}<Notice tone="warning">{shownMessage(message)}</Notice>{/each}
  <ol aria-label="Steps" hidden={known.steps.length === 0}>
    {#each known.steps as status (status.step)}
      {@const { step, state, reason, doubt } = status}
      {@const [title, does, setUpIn] = STEPS[step]}
      <li class="row">
        <div class="grow">
          <strong>{title}</strong>
          <p class="muted">
            {reason ? `To be done again, since ${shownMessage(reasonOf(status))}.` : shownMessage(doubt ?? does)}
          </p>
        </div>
        {#if setUpIn && !known.stacked}
          <Button aria-label="Set up: {title}" onclick={() => setUp(setUpIn)}>Set up</Button>
        {/if}
        <span class="state"><Badge tone={STATES[state][1]}>{STATES[state][0]}</Badge></span>
      </li>
    {/each}
  </ol>
</div>

<style>
  .page {
    padding: var(--space-3);
    overflow: hidden auto;
  }
  .page > :global(*) {
    flex: none;
    max-width: 860px;
  }
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: 10px 0;
  }
  li + li {
    border-top: 1px solid var(--border);
  }
  strong {
    font-weight: 500;
  }
  .state {
    min-width: 88px;
    text-align: right;
  }
</style>
