<script lang="ts">
  import { Section, Toggle } from "../../../ui/index.ts";
  import { CHANNEL_LABELS } from "../../studies/words.ts";
  import type { Experiment, SettingKey } from "../experiment.svelte.ts";
  import SettingFields from "../SettingFields.svelte";
  import { extractionKeys } from "../setup/extraction-keys.ts";

  const { experiment, disabled }: { experiment: Experiment; disabled: boolean } = $props();

  /** In a stack, each camera has its own. */
  const CLOSING_KEYS: SettingKey[] = ["closing_ref_img_indices", "find_closing_refs"];
  const SOLVER_KEYS: Record<string, SettingKey[]> = {
    robust: [],
    linear: ["lambda_reg"],
    nonlinear: ["weighting_curvature", "weighting_preference", "num_iterations"],
  };

  const { solver, camera_channels: channels, average_images } = $derived(experiment.values);
  const sections: [title: string, keys: SettingKey[]][] = $derived([
    ["Reference images", ["num_ref_images", "ref_img_indices", ...(experiment.stacked ? [] : CLOSING_KEYS)]],
    experiment.stacked
      ? ["Stack", ["time_sync_tolerance", "output_path"]]
      : ["Camera and LEDs", ["camera_position", "pane_distance", "led_array_indices", "excluded_leds"]],
    ["Averaging", average_images ? ["average_images", "n_summarize"] : ["average_images"]],
    [
      "Corrections",
      [
        "reference_property",
        "cc_channels",
        "reduction_file_channel_0",
        "reduction_file_channel_1",
        "reduction_file_channel_2",
      ],
    ],
    [
      "Budget of the total interval",
      solver === "robust"
        ? ["uncertainty_layering", "uncertainty_height", "uncertainty_heat", "uncertainty_light"]
        : [],
    ],
  ]);

  function choose(channel: number, isOn: boolean): void {
    const others = channels.filter((other) => other !== channel);
    void experiment.save({ camera_channels: isOn ? [...others, channel].sort() : others });
  }
</script>

<Section title="Solver"><SettingFields {experiment} {disabled} keys={["solver", ...SOLVER_KEYS[solver]]} /></Section>
{#if !experiment.stacked}
  <Section title="Reading the photos">
    <SettingFields {experiment} {disabled} keys={extractionKeys(experiment.values)} />
  </Section>
{/if}
<Section title="Channels">
  {#each CHANNEL_LABELS as label, channel (label)}
    {@const checked = channels.includes(channel)}
    <Toggle
      {label}
      disabled={disabled || (checked && channels.length === 1)}
      bind:checked={() => checked, (isOn) => choose(channel, isOn)}
    />
  {/each}
  {#if channels.length > 1}<SettingFields {experiment} {disabled} keys={["own_channel_only"]} />{/if}
</Section>
<Section title="Layers"><SettingFields {experiment} {disabled} keys={["num_layers", "domain_bounds"]} /></Section>
{#each sections.filter(([, keys]) => keys.length > 0) as [title, keys] (title)}
  <Section {title} open={false}><SettingFields {experiment} {disabled} {keys} /></Section>
{/each}
