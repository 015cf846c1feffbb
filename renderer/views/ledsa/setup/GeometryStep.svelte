<script lang="ts">
  import { untrack } from "svelte";
  import { dataRange } from "../../../../preload/contract/display.ts";
  import { PanelSettings, request } from "../../../app/index.ts";
  import { Button, Loaded, Section } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { withShownError } from "../messages.ts";
  import SettingFields from "../SettingFields.svelte";
  import SideView from "../SideView.svelte";

  const { experiment }: { experiment: Experiment } = $props();

  const side = untrack(() => experiment).follow(request("ledsa.sideView", () => ({ run: experiment.run })));
  const { camera_position: camera, led_array_edge_coordinates: ends } = $derived(experiment.values);
  const { min, max } = $derived(dataRange(camera?.slice(2) ?? [], ends?.flatMap((row) => [row[2], row[5]]) ?? []));
</script>

<Loaded from={withShownError(side)}>{#snippet children(view)}<SideView {view} />{/snippet}</Loaded>

<PanelSettings>
  <Section title="Camera"><SettingFields {experiment} keys={["camera_position", "pane_distance"]} /></Section>
  <Section title="Layers">
    <SettingFields {experiment} keys={["num_layers", "domain_bounds"]} />
    <div>
      <Button disabled={!camera || !(min < max)} onclick={() => experiment.save({ domain_bounds: [min, max] })}>
        Fit to camera and LEDs
      </Button>
    </div>
  </Section>
  <Section title="Heights of the LEDs"><SettingFields {experiment} keys={["led_spacing"]} /></Section>
</PanelSettings>
