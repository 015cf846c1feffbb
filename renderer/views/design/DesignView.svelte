<script lang="ts">
  import FileDown from "@lucide/svelte/icons/file-down";
  import { untrack } from "svelte";
  import { PanelSettings } from "../../app/index.ts";
  import { Button, Menu, Placeholder, Section, Tabs } from "../../ui/index.ts";
  import { reportItems } from "../studies/exports.ts";
  import ChapterTab from "./chapter/ChapterTab.svelte";
  import { FORMATS, writeChapter } from "./chapter/write.ts";
  import { Design } from "./design.svelte.ts";
  import CrowdSettings from "./people/CrowdSettings.svelte";
  import PeopleTab from "./people/PeopleTab.svelte";
  import PlanTab from "./plan/PlanTab.svelte";
  import Judged from "./results/Judged.svelte";
  import MapsTab from "./results/MapsTab.svelte";
  import Status from "./results/Status.svelte";
  import VerdictsTab from "./results/VerdictsTab.svelte";
  import CriteriaTab from "./setup/CriteriaTab.svelte";
  import RsetTab from "./setup/RsetTab.svelte";
  import RuleFields from "./setup/RuleFields.svelte";
  import Scenarios from "./setup/Scenarios.svelte";
  import type { DesignPanel } from "./state.ts";
  import StudiesBelow from "./StudiesBelow.svelte";

  const { panel }: { panel: DesignPanel } = $props();
  const TABS = [
    { value: "plan", label: "Zones" },
    { value: "criteria", label: "Criteria" },
    { value: "rset", label: "RSET" },
    { value: "verdicts", label: "Verdicts" },
    { value: "maps", label: "ASET maps" },
    { value: "people", label: "People" },
    { value: "chapter", label: "Chapter" },
  ] as const;
  const design = new Design(untrack(() => panel));
  const { file } = design;
  const { tab } = $derived(panel.state);
  const formats = FORMATS.map(({ extension, ...item }) => ({
    ...item,
    hint: `.${extension}`,
    run: () => writeChapter(design, extension),
  }));

  design.panel.provide({
    subtitle: () => design.study.title,
    exports: () =>
      reportItems("ASET against RSET", design.isRead ? { id: "aset", inputs: { path: file.folder } } : undefined),
  });
</script>

{#if file.problem !== null}
  <Placeholder kind="error" title="The study file cannot be read" message={file.problem}>
    <Button onclick={() => file.refresh()}>Try again</Button>
  </Placeholder>
{:else if !design.isRead}
  <Placeholder kind="loading" message="Reading…" />
{:else}
  {#if !file.place?.exists}<StudiesBelow {design} />{/if}
  <Status {design}>
    <Menu variant="primary" icon={FileDown} label="Write the chapter" items={formats}>Write chapter</Menu>
  </Status>
  <Tabs label="Steps of the study" options={TABS} bind:value={panel.state.tab}>
    {#if tab === "plan"}
      <PlanTab {design} />
    {:else if tab === "criteria"}
      <CriteriaTab {design} />
    {:else if tab === "rset"}
      <RsetTab {design} />
    {:else if tab === "chapter"}
      <ChapterTab {design} />
    {:else}
      <Judged {design}>
        {#snippet children(result)}
          {#if tab === "maps"}<MapsTab {design} {result} />{:else if tab === "people"}<PeopleTab
              {design}
              {result}
            />{:else}<VerdictsTab {design} {result} />{/if}
        {/snippet}
      </Judged>
    {/if}
  </Tabs>
  {#if tab !== "plan"}
    <PanelSettings>
      {#if tab === "people"}<CrowdSettings {design} />{/if}
      <Section title="Rule"><RuleFields {design} /></Section>
      <Scenarios {design} />
    </PanelSettings>
  {/if}
{/if}
