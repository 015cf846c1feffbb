<!-- @component A choice of several names, as a menu with ticks. Names that are chosen but not on offer stay in it. -->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import { Field, Menu } from "../../ui/index.ts";

  interface Props {
    label: string;
    layout?: "beside" | "above" | "bare";
    options: readonly string[];
    chosen: readonly string[] | undefined;
    /** What no choice means. */
    none: string;
    onchange: (chosen: string[] | undefined) => void;
  }
  const { label, layout, options, chosen = [], none, onchange }: Props = $props();

  function toggle(name: string): void {
    const next = chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name];
    onchange(next.length > 0 ? next : undefined);
  }

  const items = $derived([
    { label: none, checked: chosen.length === 0, run: () => onchange(undefined) },
    "separator" as const,
    ...[...new Set([...options, ...chosen])].map((name) => ({
      label: name,
      checked: chosen.includes(name),
      run: () => toggle(name),
    })),
  ]);
</script>

<div>
  <Field {label} {layout}>
    {#snippet children({ id })}
      <Menu {id} {label} {items} title={chosen.join(", ")}>
        <span class="grow truncate">{chosen.join(", ") || none}</span>
        <span class="muted icon"><ChevronDown size={14} /></span>
      </Menu>
    {/snippet}
  </Field>
</div>

<style>
  div :global(button[aria-haspopup]) {
    width: 100%;
    padding-inline: var(--space-2) 6px;
    font-weight: 400;
    text-align: left;
  }
  .icon {
    display: flex;
  }
</style>
