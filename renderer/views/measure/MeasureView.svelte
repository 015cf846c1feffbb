<script lang="ts">
  import { Tabs } from "../../ui/index.ts";
  import FlowTab from "./FlowTab.svelte";
  import FormulaTab from "./FormulaTab.svelte";
  import LayerTab from "./LayerTab.svelte";
  import MemberTab from "./MemberTab.svelte";
  import type { MeasurePanel } from "./state.ts";

  const { panel }: { panel: MeasurePanel } = $props();
  const TABS = [
    { value: "layer", label: "Smoke layer" },
    { value: "flow", label: "Flow" },
    { value: "member", label: "Member" },
    { value: "formula", label: "Formula" },
  ] as const;
  const COMPONENTS = { layer: LayerTab, flow: FlowTab, member: MemberTab, formula: FormulaTab };
  const Tab = $derived(COMPONENTS[panel.state.tab]);
</script>

<Tabs label="Measurement" options={TABS} bind:value={panel.state.tab}><Tab {panel} /></Tabs>
