<!-- @component A choice among two to five short options, all in sight. -->
<script lang="ts" generics="Value">
  import Field from "./Field.svelte";
  import type { FieldProps, Option } from "./types.ts";

  interface Props extends FieldProps {
    value: Value;
    options: readonly Option<Value>[];
    onchange?: (value: Value) => void;
  }
  let { value = $bindable(), options, onchange, disabled, ...field }: Props = $props();

  function choose(next: Value): void {
    value = next;
    onchange?.(next);
  }
</script>

<Field {...field}>
  {#snippet children(attributes)}
    <div role="radiogroup" aria-label={field.label} {...attributes}>
      {#each options as option, index (index)}
        <label title={option.label}>
          <input
            type="radio"
            name={attributes.id}
            aria-label={option.label}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onchange={() => choose(option.value)}
          />
          <span class="truncate">{option.label}</span>
        </label>
      {/each}
    </div>
  {/snippet}
</Field>

<style>
  div {
    display: flex;
    flex: 1;
    min-width: 0;
    height: var(--control-height);
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sunken);
    box-shadow: inset 0 0 0 1px var(--border);
  }
  label {
    position: relative;
    display: flex;
    flex: auto;
    align-items: center;
    justify-content: center;
    min-width: 0;
    padding: 0 var(--segment-padding, 6px);
    border-radius: 4px;
    color: var(--text-muted);
    font-size: 12px;
    font-weight: 500;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--raised);
    box-shadow:
      0 0 0 1px var(--border-strong),
      0 1px 2px #0000001a;
    color: var(--text);
  }
  label:has(:disabled) {
    opacity: 0.45;
  }
</style>
