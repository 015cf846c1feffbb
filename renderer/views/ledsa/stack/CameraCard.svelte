<!-- @component One camera of a stack: its folder, and the settings that hold for it in this stack. -->
<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { STACK_CAMERA_SETTINGS, type StackCamera, type StackEdit } from "../../../../preload/contract/ledsa.ts";
  import { attempt, chooseFolder, enclosingPanel, project } from "../../../app/index.ts";
  import { Button, Notice, Section } from "../../../ui/index.ts";
  import { shownMessage } from "../messages.ts";
  import SettingField from "../SettingField.svelte";

  interface Props {
    camera: StackCamera;
    edit: (change: StackEdit) => void;
    /** The last one must stay. */
    isAlone: boolean;
  }
  const { camera, edit, isAlone }: Props = $props();
  const panel = enclosingPanel();
  const { number, name, folder, values, problems } = $derived(camera);

  async function find(): Promise<void> {
    const found = await attempt(() => chooseFolder(`The folder of ${name}, with its config.ini`));
    if (found) edit({ kind: "move-camera", camera: number, folder: found });
  }
</script>

{#snippet fields(keys: (keyof typeof STACK_CAMERA_SETTINGS)[])}
  {#each keys as key (key)}
    <SettingField
      setting={STACK_CAMERA_SETTINGS[key]}
      value={values[key]}
      onchange={(value) => edit({ kind: "set-camera", camera: number, changes: { [key]: value } })}
    />
  {/each}
{/snippet}

<li class="stack" aria-label={name}>
  <div class="row">
    <strong class="grow truncate" title={folder ?? name}>{name}</strong>
    {#if folder && project.run(folder)}
      <Button aria-label="Set up: {name}" onclick={() => panel?.open({ view: "ledsa-setup", run: folder }, "replace")}>
        Set up
      </Button>
    {/if}
    <Button
      icon={X}
      label="Take {name} out of the stack"
      disabled={isAlone}
      onclick={() => edit({ kind: "remove-camera", camera: number })}
    />
  </div>
  {#each problems as problem (problem)}<Notice tone="danger">{shownMessage(problem)}</Notice>{/each}
  {#if !folder}<Button variant="primary" onclick={find}>Choose its folder…</Button>{/if}
  {@render fields(["camera_position"])}
  <div class="more">
    <Section title="Window, references, excluded LEDs" open={false}>
      {@render fields([
        "pane_distance",
        "num_ref_images",
        "ref_img_indices",
        "closing_ref_img_indices",
        "find_closing_refs",
        "excluded_leds",
      ])}
    </Section>
  </div>
</li>

<style>
  li {
    padding: var(--space-2) var(--space-3) 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    overflow: hidden;
  }
  .more {
    margin: 0 calc(-1 * var(--space-3)) -1px;
    border-top: 1px solid var(--border);
  }
</style>
