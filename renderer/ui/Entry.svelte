<!-- @component A box whose text counts on Enter or on leaving it, and is taken back by Escape. -->
<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";

  interface Props extends HTMLInputAttributes {
    text: string;
    /** Takes the typed text, or says what is wrong with it. */
    commit: (typed: string) => string | null;
    report: (error: string | null) => void;
    suffix?: string;
    /** Tells the pixels that the text has. */
    room?: number;
  }
  let { text, commit, report, suffix, room = $bindable(), ...attributes }: Props = $props();
  let draft = $state<string | null>(null);

  function finish(): void {
    if (draft === null) return;
    const error = commit(draft);
    report(error);
    if (error === null) draft = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === "Enter") finish();
    if (event.key !== "Escape" || draft === null) return;
    event.preventDefault();
    event.stopPropagation();
    draft = null;
    report(null);
  }
</script>

<span class="entry">
  <input
    type="text"
    class="control numeric truncate"
    title={text}
    autocomplete="off"
    spellcheck="false"
    style:padding-right={suffix ? `calc(${suffix.length}ch + 12px)` : undefined}
    {...attributes}
    bind:value={() => draft ?? text, (typed) => (draft = typed)}
    bind:contentRect={null, (box?: DOMRectReadOnly) => (room = box?.width || Infinity)}
    oninput={() => report(null)}
    onblur={finish}
    {onkeydown}
  />
  {#if suffix}<span class="suffix muted small">{suffix}</span>{/if}
</span>

<style>
  .entry {
    position: relative;
    display: flex;
    flex: 1;
    align-items: center;
    min-width: 0;
  }
  .suffix {
    position: absolute;
    right: var(--space-2);
    pointer-events: none;
  }
</style>
