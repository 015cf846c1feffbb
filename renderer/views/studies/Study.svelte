<!-- @component A study's answer as its findings above tabs, or that it is loading or has failed. -->
<script lang="ts" generics="Result extends { warnings: string[] }, Tab">
  import type { Snippet } from "svelte";
  import { Loaded, type Option, Tabs } from "../../ui/index.ts";
  import Findings from "./Findings.svelte";

  interface Props {
    from: { value: Result | undefined; error: string | null; reload(): void };
    finding: string;
    tabs: readonly Option<Tab>[];
    tab: Tab;
    /** Keeps room for a longer finding, so that a map stays under the pointer while clicks in it change that. */
    isSteady?: boolean;
    children: Snippet<[Result]>;
  }
  let { from, finding, tabs, tab = $bindable(), isSteady = false, children: content }: Props = $props();
</script>

<Loaded {from}>
  {#snippet children(result)}
    <div class:steady={isSteady}><Findings lines={[finding]} warnings={result.warnings} /></div>
    <Tabs label="Results" options={tabs} bind:value={tab}>{@render content(result)}</Tabs>
  {/snippet}
</Loaded>

<style>
  div {
    flex: none;
  }
  @container (width < 900px) and (height > 450px) {
    .steady :global([role="status"]) {
      min-height: 2lh;
    }
  }
</style>
