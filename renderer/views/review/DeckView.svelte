<script lang="ts">
  import Box from "@lucide/svelte/icons/box";
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronUp from "@lucide/svelte/icons/chevron-up";
  import { untrack } from "svelte";
  import type { Review } from "../../../preload/contract/review-results.ts";
  import { type Panel, request } from "../../app/index.ts";
  import { revealView, spotlight } from "../../app/spotlight.svelte.ts";
  import { Button, Loaded, Notice, Toolbar } from "../../ui/index.ts";
  import { matchingLines, recordAt, recordOf, severitiesOf, SEVERITY_TONES, spotsOf } from "./deck.ts";
  import DeckText from "./DeckText.svelte";

  const { panel }: { panel: Panel } = $props();
  const run = $derived(panel.run.path);
  const deck = request("review.deck", () => ({ run }));
  const review = request("studies.run", () => ({ id: "review", inputs: { run } }));
  const findings = $derived((review.value as Review | undefined)?.findings ?? []);

  let line = $state<number | null>(null);
  let search = $state("");
  const matches = $derived(matchingLines(deck.value?.lines ?? [], search));
  const record = $derived(deck.value && recordAt(deck.value, line));
  const own = $derived([...findings.entries()].filter(([, { lines }]) => lines.includes(record?.line ?? line ?? 0)));
  const count = $derived.by(() => {
    if (matches.length === 0) return "No line";
    const at = matches.indexOf(line ?? 0);
    return `${at < 0 ? "" : `${at + 1} of `}${matches.length} line${matches.length === 1 ? "" : "s"}`;
  });

  function select(chosen: number | undefined): void {
    if (chosen === undefined) return;
    line = chosen;
    spotlight.places = record ? { run, spots: spotsOf(record) } : null;
  }

  const next = (): void => select(matches.find((each) => each > (line ?? 0)) ?? matches[0]);
  const previous = (): void => select(matches.findLast((each) => each < (line ?? 0)) ?? matches.at(-1));

  function showFinding(index: number): void {
    spotlight.finding = { run, index };
    revealView(panel, "review");
  }

  function showPlace(): void {
    select(line ?? undefined);
    revealView(panel, "scene");
  }

  $effect(() => {
    const asked = spotlight.record;
    if (asked?.run !== run || !deck.value) return;
    line = asked.line ?? (asked.built && recordOf(deck.value, asked.built)?.line) ?? null;
    spotlight.record = null;
  });

  untrack(() => panel).provide({ title: () => deck.value?.file });
</script>

<Loaded from={deck}>
  {#snippet children(listing)}
    <Toolbar label="Search and links">
      <input
        type="search"
        aria-label="Search the input file"
        placeholder="Search"
        bind:value={search}
        oninput={() => select(matches.find((each) => each >= (line ?? 0)) ?? matches[0])}
        onkeydown={({ key, shiftKey }) => key === "Enter" && (shiftKey ? previous() : next())}
      />
      <Button
        variant="quiet"
        icon={ChevronUp}
        label="Previous match"
        disabled={matches.length === 0}
        onclick={previous}
      />
      <Button variant="quiet" icon={ChevronDown} label="Next match" disabled={matches.length === 0} onclick={next} />
      <span class="grow truncate small muted" role="status">{search.trim() ? count : ""}</span>
      {#if panel.run.details.meshes}
        <Button icon={Box} disabled={!record?.boxes.length} onclick={showPlace}>Show in 3D</Button>
      {/if}
    </Toolbar>
    {#if listing.problem}<div class="notices"><Notice tone="warning">{listing.problem}</Notice></div>{/if}
    <DeckText deck={listing} {line} {search} severities={severitiesOf(findings)} onselect={select} />
    {#if own.length > 0}
      <div class="notices stack">
        {#each own as [index, { severity, message }] (index)}
          <Notice tone={SEVERITY_TONES[severity]}>
            {message}
            <button class="link" onclick={() => showFinding(index)}>Show in the review</button>
          </Notice>
        {/each}
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  input {
    width: min(220px, 40%);
    height: var(--control-height);
    padding: 0 var(--space-2);
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
  }
  .notices {
    flex: none;
    max-height: 35%;
    padding: var(--space-2);
    overflow: auto;
  }
  .link {
    color: var(--accent);
    font-weight: 500;
    text-decoration: underline;
  }
</style>
