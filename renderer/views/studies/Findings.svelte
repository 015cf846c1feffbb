<!-- @component What a study found, in sentences, and below them its warnings, of which the first is always in sight. -->
<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";

  const { lines, warnings }: { lines: readonly string[]; warnings: readonly string[] } = $props();
</script>

<div class="findings">
  <div role="status">
    {#each lines as line, index (index)}<p>{line}</p>{/each}
  </div>
  {#if warnings.length > 0}
    <details>
      <summary class="row">
        <TriangleAlert size={14} />
        <span class="first grow truncate" title={warnings[0]}>{warnings[0]}</span>
        <span class="count grow">{warnings.length === 1 ? "1 warning" : `${warnings.length} warnings`}</span>
        <span class="more">{warnings.length === 1 ? "Show" : `Show all ${warnings.length}`}</span>
      </summary>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
      <ul tabindex="0" aria-label="Warnings">
        {#each warnings as warning, index (index)}
          {@const [sentence, ...code] = warning.split("\n")}
          <li>
            {sentence}{#if code.length > 0}<pre>{code.map((line) => line.trim()).join("\n")}</pre>{/if}
          </li>
        {/each}
      </ul>
    </details>
  {/if}
</div>

<style>
  .findings {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 6px;
    padding: var(--space-2) var(--space-3);
  }
  details {
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
  summary {
    padding: 5px var(--space-2);
    cursor: pointer;
  }
  summary > :global(svg),
  .more {
    flex: none;
    color: var(--warning);
    font-weight: 500;
  }
  details[open] :is(.first, .more),
  details:not([open]) .count {
    display: none;
  }
  ul {
    max-height: 24vh;
    margin: 0;
    padding: 0 var(--space-2) var(--space-2) 30px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  li + li {
    margin-top: var(--space-1);
  }
  pre {
    margin: var(--space-1) 0 0;
    font: 12px var(--font-mono);
    white-space: pre-wrap;
    user-select: all;
  }
</style>
