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
    children: Snippet<[Result]>;
  }
  let { from, finding, tabs, tab = $bindable(), children: content }: Props = $props();
</script>

<Loaded {from}>
  {#snippet children(result)}
    <Findings lines={[finding]} warnings={result.warnings} />
    <Tabs label="Results" options={tabs} bind:value={tab}>{@render content(result)}</Tabs>
  {/snippet}
</Loaded>
