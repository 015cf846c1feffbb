<!-- @component A modal dialog, open for as long as it is rendered: `{#if asking}<Dialog …>{/if}`. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { type Snippet, tick } from "svelte";
  import Button from "./Button.svelte";

  interface Props {
    title: string;
    width?: number;
    onclose: () => void;
    /** What Enter does in any of its fields. */
    onsubmit?: () => unknown;
    /** Tells whether one of its fields is marked as invalid. */
    invalid?: boolean;
    children: Snippet;
    /** The buttons at its foot, the main one last. */
    actions?: Snippet;
  }
  let { title, width = 440, onclose, onsubmit, invalid = $bindable(false), children, actions }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const before = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => queueMicrotask(() => before?.focus());
  }

  function watchFields(dialog: HTMLDialogElement): () => void {
    const observer = new MutationObserver(() => (invalid = dialog.querySelector("[aria-invalid]") !== null));
    observer.observe(dialog, { subtree: true, childList: true, attributeFilter: ["aria-invalid"] });
    return () => observer.disconnect();
  }

  async function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): Promise<void> {
    if (!onsubmit || event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    // Or the key would go on to press the button that gets the focus back.
    event.preventDefault();
    const dialog = event.currentTarget;
    await tick();
    if (!dialog.querySelector("[aria-invalid]")) onsubmit();
  }
</script>

<dialog aria-labelledby={id} style:width="{width}px" {onclose} {onkeydown} {@attach show} {@attach watchFields}>
  <h2 {id}>{title}</h2>
  <div class="body stack">{@render children()}</div>
  {#if actions}<div class="actions row">{@render actions()}</div>{/if}
  <div class="close"><Button icon={X} label="Close" onclick={onclose} /></div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    max-width: calc(100vw - 48px);
    max-height: calc(100vh - 48px);
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  dialog::backdrop {
    background: #0a0d1466;
  }
  h2 {
    padding: var(--space-4) 48px var(--space-2) var(--space-4);
    font-size: var(--text-large);
  }
  .body {
    gap: var(--space-3);
    padding: var(--space-1) var(--space-4) var(--space-4);
    overflow: auto;
  }
  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--border);
  }
  .close {
    position: absolute;
    top: var(--space-3);
    right: var(--space-3);
  }
</style>
