<!-- @component The findings, and beside them the evidence of the chosen one. -->
<script lang="ts">
  import Box from "@lucide/svelte/icons/box";
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import FileCode from "@lucide/svelte/icons/file-code";
  import { type Finding, type Review, SEVERITY_NAMES } from "../../../preload/contract/review-results.ts";
  import { type Panel, request, timeline } from "../../app/index.ts";
  import { revealView, spotlight } from "../../app/spotlight.svelte.ts";
  import { Button, Placeholder } from "../../ui/index.ts";
  import { TONES } from "../../ui/tones.ts";
  import { recordAt, severitiesOf, SEVERITY_TONES } from "./deck.ts";
  import DeckText from "./DeckText.svelte";
  import ReviewPlot from "./ReviewPlot.svelte";

  interface Props {
    panel: Pick<Panel, "run" | "runPath" | "open">;
    review: Review;
    chosen: number;
  }
  let { panel, review, chosen = $bindable() }: Props = $props();
  const MOST_LINE_BUTTONS = 6;

  const run = $derived(panel.run.path);
  const finding = $derived(review.findings.at(chosen) ?? review.findings.at(0));
  const plot = $derived(review.plots.find(({ name }) => name === finding?.plot));
  const deck = request("review.deck", () => (review.findings.some(({ lines }) => lines.length > 0) ? { run } : null));
  const skipped = $derived(review.checks.filter(({ state }) => state === "skipped").length);
  let line = $derived(finding?.lines[0] ?? null);

  function choose(index: number): void {
    chosen = index;
    spotlight.places = { run, spots: review.findings[index].places };
  }

  function chooseLine(number: number): void {
    const first = (deck.value && recordAt(deck.value, number)?.line) ?? number;
    const index = review.findings.findIndex(({ lines }) => lines.includes(first));
    if (index >= 0 && !finding?.lines.includes(first)) choose(index);
    line = number;
  }

  function showPlaces({ places, time }: Finding): void {
    spotlight.places = { run, spots: places };
    if (time !== undefined) timeline.seek(time);
    revealView(panel, "scene");
  }

  function showDeck(): void {
    spotlight.record = { run, line: line ?? undefined };
    revealView(panel, "deck");
  }
</script>

{#if !finding}
  <Placeholder
    icon={CircleCheck}
    title="Nothing was found"
    message={skipped > 0
      ? "The tab Checks says which checks could not run, and why."
      : "The tab Checks lists what was looked at."}
  />
{:else}
  <div class="panes grow">
    <ul aria-label="Findings">
      {#each review.findings as each, index (index)}
        {@const tone = TONES[SEVERITY_TONES[each.severity]]}
        <li class:chosen={each === finding}>
          <button class="head" aria-expanded={each === finding} onclick={() => choose(index)}>
            <span class="icon" style:color="var(--{tone.token})"><tone.icon size={16} /></span>
            <span>
              <span class="small muted kind">{SEVERITY_NAMES[each.severity]} · {each.check}</span>
              {each.message}
            </span>
          </button>
          {#if each === finding}
            <div class="more stack">
              <p><strong>What to do.</strong> {each.advice}</p>
              {#if each.log}<p class="small muted">FDS says so in {each.log.file}, line {each.log.line}.</p>{/if}
              <div class="row links">
                {#if each.places.length > 0 && panel.run.details.meshes}
                  <Button icon={Box} onclick={() => showPlaces(each)}>Show in 3D</Button>
                {/if}
                {#if each.lines.length > 0}<Button icon={FileCode} onclick={showDeck}>Open the input file</Button>{/if}
                {#each each.lines.length > 1 ? each.lines.slice(0, MOST_LINE_BUTTONS) : [] as number (number)}
                  <Button variant="quiet" pressed={number === line} onclick={() => (line = number)}>
                    Line {number}
                  </Button>
                {/each}
                {#if each.lines.length > MOST_LINE_BUTTONS}<span class="small muted">
                    and {each.lines.length - MOST_LINE_BUTTONS} more
                  </span>{/if}
              </div>
            </div>
          {/if}
        </li>
      {/each}
    </ul>
    {#if plot || (deck.value && line !== null)}
      <section aria-label="Evidence">
        {#if plot}
          <div class="part grow">
            <h3>{plot.title}</h3>
            {#key plot.name}<ReviewPlot {plot} time={finding.time} />{/key}
          </div>
        {/if}
        {#if deck.value && line !== null}
          <div class="part grow">
            <h3>{deck.value.file}</h3>
            <DeckText deck={deck.value} {line} severities={severitiesOf(review.findings)} onselect={chooseLine} />
          </div>
        {/if}
      </section>
    {/if}
  </div>
{/if}

<style>
  .panes {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr);
    min-height: 0;
  }
  ul {
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  li {
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  li:not(.chosen):hover {
    background: var(--hover);
  }
  .chosen {
    box-shadow: inset 3px 0 var(--accent);
    background: var(--pane);
  }
  .head {
    display: flex;
    gap: var(--space-2);
    width: 100%;
    padding: var(--space-2) var(--space-3);
    text-align: left;
    outline-offset: -2px;
    user-select: text;
  }
  .icon {
    display: flex;
    padding-top: 2px;
  }
  .kind {
    display: block;
  }
  .more {
    padding: 0 var(--space-3) var(--space-3) 36px;
  }
  strong,
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
  .links {
    flex-wrap: wrap;
  }
  section,
  .part {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  section {
    overflow: auto;
    border-left: 1px solid var(--border);
  }
  .part {
    flex: 1 0 0;
    min-height: 240px;
  }
  .part + .part {
    border-top: 1px solid var(--border);
  }
  h3 {
    flex: none;
    padding: var(--space-2) var(--space-3);
  }
  @container (width < 640px) {
    .panes {
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      grid-auto-rows: minmax(0, 1fr);
    }
    section {
      border-top: 1px solid var(--border);
      border-left: 0;
    }
  }
</style>
