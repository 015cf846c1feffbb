<!-- @component A list to pick from, which adds the choice and shows its prompt again. -->
<script lang="ts">
  import { type Option, Select } from "../../ui/index.ts";

  const { label, options, onadd }: { label: string; options: Option<string>[]; onadd: (value: string) => void } =
    $props();

  /** A closed list takes these keys as a choice, which here would add an entry with each. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !/^(Arrow\w+|Page\w+|Home|End|\S)$/.test(event.key)) return;
    event.preventDefault();
    (event.target as HTMLSelectElement).showPicker();
  }
</script>

<div role="presentation" {onkeydown}>
  <Select
    {label}
    layout="bare"
    options={[{ value: "", label: `${label}…`, disabled: true }, ...options]}
    bind:value={() => "", onadd}
  />
</div>
