<!-- @component Shows the results, or why there are none. -->
<script lang="ts">
  import Pause from "@lucide/svelte/icons/circle-pause";
  import type { Snippet } from "svelte";
  import type { DesignResult } from "../../../../preload/contract/design-view.ts";
  import { Placeholder } from "../../../ui/index.ts";
  import type { Design } from "../design.svelte.ts";

  const { design, children }: { design: Design; children: Snippet<[DesignResult]> } = $props();
  const { assessment } = $derived(design);
</script>

{#if design.result}
  {@render children(design.result)}
{:else if assessment.isStopped}
  <Placeholder icon={Pause} title="There are no results" message="The study is not judged until you start it again." />
{:else if assessment.error !== null}
  <Placeholder kind="error" title="The study cannot be judged" message={assessment.error} />
{:else}
  <Placeholder kind="loading" message="Judging the scenarios…" />
{/if}
