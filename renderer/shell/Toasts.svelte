<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { dismissToast, toasts } from "../app/notices.svelte.ts";
  import Button from "../ui/Button.svelte";
  import { TONES } from "../ui/tones.ts";

  // Only what enters the top layer after a modal dialog is seen above it.
  function raise(element: HTMLElement): void {
    void toasts.at(-1);
    element.togglePopover(false);
    element.togglePopover(true);
  }
</script>

<section class="stack" popover="manual" aria-label="Messages" aria-live="polite" {@attach raise}>
  {#each toasts as { id, tone, message } (id)}
    {@const { icon: Glyph, token } = TONES[tone]}
    <div class="toast" role={tone === "danger" ? "alert" : undefined}>
      <span style:color="var(--{token})"><Glyph size={16} /></span>
      <p class="grow">{message}</p>
      <Button icon={X} label="Dismiss" onclick={() => dismissToast(id)} />
    </div>
  {/each}
</section>

<style>
  section {
    /* Over the foot of the tree, where they hide no data, and above the timeline if the tree is hidden. */
    inset: auto auto 54px 6px;
    width: 272px;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
  }
  .toast {
    display: flex;
    gap: var(--space-2);
    padding: 6px 6px 6px var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--raised);
    box-shadow: var(--shadow);
  }
  span {
    padding-top: 6px;
  }
  p {
    padding-block: 5px;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
