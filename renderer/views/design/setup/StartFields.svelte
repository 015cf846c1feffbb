<!-- @component The times before people set off: detection, alarm and pre-movement. -->
<script lang="ts">
  import type { RsetPartSettings } from "../../../../preload/contract/design-view.ts";
  import { NumberField } from "../../../ui/index.ts";
  import Choices from "../Choices.svelte";
  import type { Design } from "../design.svelte.ts";

  const {
    design,
    parts,
    onchange,
  }: { design: Design; parts: RsetPartSettings; onchange: (parts: RsetPartSettings) => void } = $props();
  const { detection } = $derived(parts);
  const devices = $derived(typeof detection === "object" ? [detection.device].flat() : undefined);
</script>

{#snippet time(label: string, key: "detection" | "alarm" | "preMovement")}
  {@const value = parts[key]}
  <NumberField
    {label}
    unit="s"
    min={0}
    optional
    placeholder={0}
    bind:value={() => (typeof value === "number" ? value : null), (typed) => onchange({ ...parts, [key]: typed ?? 0 })}
  />
{/snippet}

<Choices
  label="Detected by"
  none="A fixed time"
  options={design.detectors}
  chosen={devices}
  onchange={(ids) => onchange({ ...parts, detection: ids ? { device: ids.length > 1 ? ids : ids[0] } : 0 })}
/>
{#if !devices}{@render time("Detection", "detection")}{:else if devices.length > 1}<p class="small muted">
    The first to activate counts.
  </p>{/if}
{@render time("Alarm", "alarm")}
{@render time("Pre-movement", "preMovement")}
