<script lang="ts">
  import Ruler from "@lucide/svelte/icons/ruler";
  import { prettyUnit, UNIT_CHOICES } from "../../preload/contract/display.ts";
  import { preferences } from "../app/preferences.svelte.ts";
  import { Segmented } from "../ui/index.ts";
  import PopoverButton from "../ui/PopoverButton.svelte";

  const KINDS = [
    ["temperature", "Temperature"],
    ["length", "Length"],
    ["power", "Power"],
    ["gas", "Gases"],
  ] as const;
  const chosen = $derived(Object.values(preferences.units).flatMap((unit) => (unit ? prettyUnit(unit) : [])));
</script>

<PopoverButton label="Units" icon={Ruler}>
  {#snippet face()}
    Units{chosen.length > 0 ? `: ${chosen.join(", ")}` : ""}
  {/snippet}
  <div class="stack">
    {#each KINDS as [kind, label] (kind)}
      <Segmented
        {label}
        options={[
          { value: undefined, label: "As stored" },
          ...UNIT_CHOICES[kind].map((value) => ({ value, label: prettyUnit(value) })),
        ]}
        bind:value={
          () => preferences.units[kind], (unit) => (preferences.stored.units = { ...preferences.units, [kind]: unit })
        }
      />
    {/each}
    <p class="small muted">Applies to every panel, and to the pictures and tables saved from them.</p>
  </div>
</PopoverButton>

<style>
  div {
    width: 330px;
    padding: var(--space-2);
  }
</style>
