<!-- @component The lines of an input file, of which only those in sight are drawn. -->
<script lang="ts">
  import { untrack } from "svelte";
  import { type DeckListing, type Severity, SEVERITY_NAMES } from "../../../preload/contract/review-results.ts";
  import { TONES } from "../../ui/tones.ts";
  import { piecesOf, recordAt, SEVERITY_TONES } from "./deck.ts";

  interface Props {
    deck: DeckListing;
    /** The chosen line, which is kept in sight. */
    line: number | null;
    severities: ReadonlyMap<number, Severity>;
    search?: string;
    onselect(line: number): void;
  }
  const { deck, line, severities, search = "", onselect }: Props = $props();
  const LINE_HEIGHT = 20;
  const SPARE_LINES = 20;
  const id = $props.id();

  let scroller = $state<HTMLElement>();
  let top = $state(0);
  let height = $state(0);
  const first = $derived(Math.max(0, Math.floor(top / LINE_HEIGHT) - SPARE_LINES));
  const shown = $derived(deck.lines.slice(first, first + Math.ceil(height / LINE_HEIGHT) + 2 * SPARE_LINES));
  const chosen = $derived(recordAt(deck, line) ?? { line: line ?? 0, lastLine: line ?? 0 });
  const isDrawn = $derived(line !== null && line > first && line <= first + shown.length);

  $effect(() => {
    if (line === null || !scroller || height === 0) return;
    const at = (line - 1) * LINE_HEIGHT;
    const from = untrack(() => top);
    if (at < from || at + 2 * LINE_HEIGHT > from + height) scroller.scrollTop = at - height / 3;
  });

  function onkeydown(event: KeyboardEvent): void {
    const page = Math.floor(height / LINE_HEIGHT);
    const steps: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (!(event.key in steps) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onselect(Math.max(1, Math.min(deck.lines.length, (line ?? 0) + steps[event.key])));
  }
</script>

<div
  class="deck grow"
  role="listbox"
  aria-label="Lines of {deck.file}"
  aria-activedescendant={isDrawn ? `${id}-${line}` : undefined}
  tabindex="0"
  style:--digits="{String(deck.lines.length).length}ch"
  bind:this={scroller}
  bind:clientHeight={height}
  onscroll={({ currentTarget }) => (top = currentTarget.scrollTop)}
  {onkeydown}
>
  <div
    class="sheet"
    role="presentation"
    style:height="{deck.lines.length * LINE_HEIGHT}px"
    style:padding-top="{first * LINE_HEIGHT}px"
  >
    {#each shown as text, i (first + i)}
      {@const number = first + i + 1}
      {@const severity = severities.get(number)}
      {@const tone = severity && TONES[SEVERITY_TONES[severity]]}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the keys) -->
      <div
        id="{id}-{number}"
        class="line"
        class:chosen={number >= chosen.line && number <= chosen.lastLine}
        role="option"
        aria-selected={number === line}
        onclick={() => onselect(number)}
      >
        <span class="gutter">
          <span class="mark" style:color={tone && `var(--${tone.token})`} title={severity && SEVERITY_NAMES[severity]}>
            {#if tone}<tone.icon size={13} />{/if}
          </span>
          <span class="number">{number}</span>
        </span>
        <code>
          {#each piecesOf(text, recordAt(deck, number)?.isRead ?? false, search) as piece, at (at)}<span
              class={piece.kind}
              class:match={piece.isMatch}
            >
              {piece.text}
            </span>{/each}
        </code>
      </div>
    {/each}
  </div>
</div>

<style>
  .deck {
    min-height: 80px;
    overflow: auto;
    font: 12px/20px var(--font-mono);
    outline-offset: -2px;
  }
  .sheet {
    box-sizing: border-box;
    width: max-content;
    min-width: 100%;
  }
  .line {
    display: flex;
    height: 20px;
    background: var(--surface);
  }
  .chosen {
    background: var(--accent-soft);
  }
  .gutter {
    position: sticky;
    left: 0;
    display: flex;
    flex: none;
    align-items: center;
    padding: 0 var(--space-2) 0 6px;
    background: var(--pane);
    color: var(--text-muted);
    user-select: none;
  }
  .mark {
    display: flex;
    width: 18px;
  }
  .number {
    width: var(--digits);
    text-align: right;
  }
  code {
    padding: 0 var(--space-3) 0 var(--space-2);
    font: inherit;
    white-space: pre;
    user-select: text;
  }
  .group {
    color: var(--accent);
    font-weight: 600;
  }
  .name {
    font-weight: 600;
  }
  .text {
    color: var(--success);
  }
  .remark {
    color: var(--text-muted);
  }
  .match {
    border-radius: 2px;
    background: var(--warning-soft);
    box-shadow: 0 0 0 1px var(--warning);
    color: var(--text);
  }
</style>
