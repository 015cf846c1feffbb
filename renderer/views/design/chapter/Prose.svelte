<!-- @component Some paragraphs. They count when the box is left, or when it goes. -->
<script lang="ts">
  import { Field } from "../../../ui/index.ts";

  const {
    label,
    text,
    onchange,
  }: { label: string; text: string | undefined; onchange: (text: string | undefined) => void } = $props();
  let draft = $state<string | null>(null);
  let typed: string | null = null;

  function commit(): void {
    if (typed !== null) onchange(typed.trim() || undefined);
    draft = typed = null;
  }

  $effect(() => () => void queueMicrotask(commit));
</script>

<Field {label} layout="above">
  {#snippet children(attributes)}
    <textarea
      class="control"
      rows="4"
      maxlength="20000"
      {...attributes}
      bind:value={() => draft ?? text ?? "", (next) => (draft = typed = next)}
      onblur={commit}></textarea>
  {/snippet}
</Field>

<style>
  textarea {
    display: block;
    height: auto;
    padding-block: var(--space-1);
    resize: vertical;
  }
</style>
