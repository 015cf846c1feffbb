<!-- @component What the results chapter says and shows, and the buttons that write it. -->
<script lang="ts">
  import { PAPERS } from "../../../../preload/contract/chapter.ts";
  import type { ChapterFigure, ChapterSettings } from "../../../../preload/contract/design-view.ts";
  import { QUANTITIES } from "../../../../preload/contract/study-results.ts";
  import { attempt } from "../../../app/index.ts";
  import { jobs } from "../../../app/jobs.svelte.ts";
  import { Button, Notice, NumberField, Segmented, TextField } from "../../../ui/index.ts";
  import Adder from "../../studies/Adder.svelte";
  import Progress from "../../studies/Progress.svelte";
  import Card from "../Card.svelte";
  import type { Design } from "../design.svelte.ts";
  import Form from "../Form.svelte";
  import { distinct } from "../words.ts";
  import FigureCard from "./FigureCard.svelte";
  import Prose from "./Prose.svelte";
  import { FORMATS, writeChapter } from "./write.ts";

  const { design }: { design: Design } = $props();
  const LINES = {
    project: "Project",
    reference: "Reference",
    preparedBy: "Prepared by",
    checkedBy: "Checked by",
    approvedBy: "Approved by",
  };
  const chapter = $derived(design.study.chapter ?? {});
  const figures = $derived(chapter.figures ?? []);
  const job = $derived(jobs.underWay.find(({ method }) => method === "chapter.write"));
  const notes = $derived(design.chapterNotes?.study === design.study ? design.chapterNotes.warnings : []);
  const quantities = $derived([
    ...[...QUANTITIES].map(([value, { name }]) => ({ value, label: name })),
    ...distinct(
      design.run?.datasets.flatMap(({ kind, name }) =>
        kind === "slice" && !QUANTITIES.has(name.toLowerCase()) ? name : [],
      ),
    ).map((name) => ({ value: name, label: name })),
  ]);

  const set = (changes: Partial<ChapterSettings>): boolean =>
    design.change((study) => (study.chapter = { ...study.chapter, ...changes }));
  const setFigures = (next: ChapterFigure[]): boolean => set({ figures: next.length > 0 ? next : undefined });
  const setTitle = (title: string): boolean =>
    chapter.title === undefined
      ? design.change((study) => (study.title = title || undefined))
      : set({ title: title || undefined });
</script>

<Form>
  {#snippet head()}
    <p class="muted">
      The chapter holds the scenarios, their fires and activations, the criteria and the rule, the verdicts, the maps
      and all caveats. It is made anew from the runs each time.
    </p>
    {#if job}
      <Progress {job} />
    {:else}
      <div class="row formats" role="group" aria-label="Write the chapter">
        {#each FORMATS as { extension, label, icon } (extension)}
          <Button {icon} onclick={() => attempt(() => writeChapter(design, extension))}>{label} (.{extension})</Button>
        {/each}
      </div>
    {/if}
    {#each notes.filter((note) => !design.result?.warnings.includes(note)) as note, index (index)}<Notice
        tone="warning"
      >
        {note}
      </Notice>{/each}
  {/snippet}
  <Card title="Heading">
    <TextField
      label="Title"
      bind:value={() => chapter.title ?? design.study.title ?? "", (text) => setTitle(text.trim())}
    />
    <NumberField
      label="Chapter number"
      integer
      min={1}
      max={99}
      optional
      bind:value={() => chapter.number ?? null, (number) => set({ number: number ?? undefined })}
    />
    {#each Object.keys(LINES) as (keyof typeof LINES)[] as key (key)}
      <TextField
        label={LINES[key]}
        bind:value={() => chapter[key] ?? "", (text) => set({ [key]: text.trim() || undefined })}
      />
    {/each}
    <Segmented
      label="Paper"
      options={PAPERS.map((value) => ({ value, label: value }))}
      bind:value={() => chapter.paper ?? "A4", (paper) => set({ paper })}
    />
  </Card>
  <Card title="Your own words">
    <Prose label="Introduction" text={chapter.introduction} onchange={(introduction) => set({ introduction })} />
    <Prose label="Conclusion" text={chapter.conclusion} onchange={(conclusion) => set({ conclusion })} />
  </Card>
  <div class="row figures">
    <p class="grow">
      <strong>Maps of quantities.</strong>
      <span class="muted">
        {figures.length > 0
          ? "They take the project's colour styles."
          : "With none listed, a set is chosen from the criteria."}
      </span>
    </p>
    <div class="adder">
      <Adder label="Add a figure" options={quantities} onadd={(quantity) => setFigures([...figures, { quantity }])} />
    </div>
  </div>
  {#each figures as figure, index (index)}
    <FigureCard
      {design}
      {figure}
      onchange={(next) => setFigures(figures.with(index, next))}
      onremove={() => setFigures(figures.toSpliced(index, 1))}
      onraise={index > 0 ? () => setFigures(figures.toSpliced(index - 1, 2, figure, figures[index - 1])) : undefined}
    />
  {/each}
</Form>

<style>
  .formats {
    flex-wrap: wrap;
    min-height: 40px;
  }
  .figures {
    grid-column: 1 / -1;
  }
  strong {
    font-weight: 600;
  }
  .adder {
    width: 170px;
  }
</style>
