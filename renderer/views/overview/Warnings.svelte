<!-- @component A run's warnings. Of many, the first few show at first, so that they do not bury the overview. -->
<script lang="ts">
  import { counted } from "../../app/index.ts";
  import { Button, Notice } from "../../ui/index.ts";

  const { messages }: { messages: readonly string[] } = $props();

  const AT_FIRST = 3;
  const MOST = 500;
  let showsAll = $state(false);
  const isLong = $derived(messages.length > AT_FIRST + 1);
</script>

<div class="stack" role="group" aria-label="Warnings">
  {#each messages.slice(0, isLong && !showsAll ? AT_FIRST : MOST) as message (message)}
    <Notice tone="warning">{message}</Notice>
  {/each}
  {#if showsAll && messages.length > MOST}
    <p class="muted">{counted(messages.length - MOST, "more warning")}; <code>plumescope info</code> lists them all.</p>
  {/if}
  {#if isLong}
    <p>
      <Button aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
        {showsAll ? "Show fewer" : `Show all ${counted(messages.length, "warning")}`}
      </Button>
    </p>
  {/if}
</div>
