<!-- @component Below a message: the field of the setting at fault, to put it right on the spot. -->
<script lang="ts">
  import type { Experiment, SettingKey } from "./experiment.svelte.ts";
  import SettingFields from "./SettingFields.svelte";

  const { experiment, setting }: { experiment: Experiment; setting: string | undefined } = $props();
  const key = $derived(setting as SettingKey | undefined);
</script>

<!-- Rows of LEDs are chosen in the photo, not typed. -->
{#if key && experiment.setting(key) && experiment.setting(key)?.type !== "rows"}
  <div class="remedy stack"><SettingFields {experiment} keys={[key]} /></div>
{/if}

<style>
  .remedy {
    max-width: 320px;
    margin-top: var(--space-2);
  }
</style>
