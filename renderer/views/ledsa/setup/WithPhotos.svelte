<!-- @component What is read from an experiment's photos, unless they cannot be reached, which a notice above explains. -->
<script lang="ts" generics="Value">
  import ImageOff from "@lucide/svelte/icons/image-off";
  import type { ComponentProps } from "svelte";
  import { Loaded, Placeholder } from "../../../ui/index.ts";
  import type { Experiment } from "../experiment.svelte.ts";
  import { withShownError } from "../messages.ts";

  const { experiment, from, children }: ComponentProps<typeof Loaded<Value>> & { experiment: Experiment } = $props();
</script>

{#if experiment.state.value?.cameras.at(0)?.photos}
  <Placeholder icon={ImageOff} message="This step goes on once the photos can be reached." />
{:else}
  <Loaded from={withShownError(from)} {children} />
{/if}
