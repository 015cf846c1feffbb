<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Columns2 from "@lucide/svelte/icons/columns-2";
  import Plus from "@lucide/svelte/icons/plus";
  import type { HTMLAttributes } from "svelte/elements";
  import { runState } from "../../app/run-kinds.ts";
  import { counted } from "../../app/shown.ts";
  import { workspace } from "../../app/workspace.svelte.ts";
  import Badge from "../../ui/Badge.svelte";
  import { TONES } from "../../ui/tones.ts";
  import { MODIFIER } from "../shortcuts.ts";
  import { add, canAdd, isShownIn, open } from "./actions.ts";
  import { labelParts } from "./label-parts.ts";
  import type { Row } from "./rows.ts";

  const { row, focused, ...attributes }: { row: Row; focused: boolean } & HTMLAttributes<HTMLDivElement> = $props();
  const { node } = $derived(row);
  const run = $derived(node.key === node.run?.path ? node.run : undefined);
  const state = $derived(run && runState(run));
  const alert = $derived(node.dataset?.alert);
  const warnings = $derived(run?.warnings.length ?? 0);
  const description = $derived(
    [node.hint, run?.error ?? state?.text, warnings > 0 && counted(warnings, "warning"), ...(alert?.reasons ?? [])]
      .filter(Boolean)
      .join(" · "),
  );

  const [what, where, rest] = $derived(labelParts(node.label, node.dataset));

  const only = (action: () => void) => (event: MouseEvent) => {
    event.stopPropagation();
    action();
  };
</script>

<div
  class={["row", "line", { focused, run, shown: workspace.panels.some((panel) => isShownIn(node, panel)) }]}
  role="treeitem"
  aria-label={node.label}
  aria-level={row.level}
  aria-posinset={row.position}
  aria-setsize={row.siblings}
  aria-expanded={row.open}
  aria-selected={isShownIn(node, workspace.active)}
  data-leaf={row.open === undefined ? "" : undefined}
  title={description ? `${node.label}\n${description}` : node.label}
  {...attributes}
  style:padding-left="{row.level === 1 ? 4 : 10 * row.level + 3}px"
>
  {#if row.open !== undefined}
    <span class="twist" class:open={row.open}><ChevronRight size={14} /></span>
  {:else if row.level === 1}
    <span class="twist"></span>
  {/if}
  {#if node.icon}<span class="icon"><node.icon size={14} /></span>{/if}
  <span class="label"><span class="what">{what}</span><span>{where}</span><span class="rest">{rest}</span></span>
  <span class="hint truncate small muted numeric" class:whole={!run && /^(\d|here|all around)/.test(node.hint ?? "")}>
    {node.hint}
  </span>
  {#if warnings > 0}<span class="icon warning"><TONES.warning.icon size={14} /></span>{/if}
  {#if state && state.tone !== "success"}<Badge tone={state.tone}>{state.short}</Badge>{/if}
  {#if alert}<Badge tone={alert.severity === "error" ? "danger" : "warning"}>{alert.text}</Badge>{/if}
  {#if node.target}
    <!-- For the pointer. The keyboard has the same in Enter and the menu key. -->
    <span class="actions" aria-hidden="true">
      {#if canAdd(node)}
        <span role="presentation" title="Add to the active panel (Shift-click)" onclick={only(() => add(node))}>
          <Plus size={14} />
        </span>
      {/if}
      <span role="presentation" title="Open beside ({MODIFIER}-click)" onclick={only(() => open(node, "beside"))}>
        <Columns2 size={14} />
      </span>
    </span>
  {/if}
</div>

<style>
  .line {
    position: absolute;
    right: 6px;
    left: 6px;
    gap: 5px;
    height: var(--row-height);
    padding-right: 6px;
    border-radius: var(--radius);
    cursor: pointer;
    user-select: none;
  }
  .line:hover {
    background: var(--hover);
  }
  .line[aria-selected="true"] {
    background: var(--accent-soft);
  }
  :global([role="tree"]:focus-visible) .focused {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .label {
    display: flex;
    min-width: 0;
    overflow: hidden;
    white-space: pre;
  }
  .what,
  .rest {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .rest {
    flex-shrink: 10000;
  }
  .rest:not(:empty) {
    min-width: 1.2em;
  }
  .run .label {
    font-weight: 600;
  }
  .twist,
  .icon {
    display: flex;
    flex: none;
    width: 14px;
    color: var(--text-muted);
  }
  .open {
    rotate: 90deg;
  }
  .shown .icon,
  .shown .label {
    color: var(--accent);
  }
  .icon.warning {
    color: var(--warning);
  }
  .hint {
    flex: 1 1000000 auto;
    text-align: right;
  }
  .hint.whole {
    flex-shrink: 0;
  }
  .actions {
    display: none;
    margin-right: -4px;
  }
  .line:hover .actions {
    display: flex;
  }
  .actions span {
    display: flex;
    padding: 4px;
    border-radius: 4px;
    color: var(--text-muted);
  }
  .actions span:hover {
    background: var(--hover);
    color: var(--text);
  }
</style>
