<!-- @component Asks for the format, times and size of an export, and shows the command that makes the same file. -->
<script lang="ts">
  import Terminal from "@lucide/svelte/icons/terminal";
  import { onDestroy, untrack } from "svelte";
  import { DEFAULT_WIDTH, FLAGS, FORMATS } from "../../preload/contract/figures.ts";
  import { copyText } from "../app/files.svelte.ts";
  import { attempt } from "../app/notices.svelte.ts";
  import { shownUnit } from "../app/shown.ts";
  import { timeline } from "../app/timeline.svelte.ts";
  import Button from "../ui/Button.svelte";
  import Dialog from "../ui/Dialog.svelte";
  import Field from "../ui/Field.svelte";
  import NumberField from "../ui/NumberField.svelte";
  import ProgressBar from "../ui/ProgressBar.svelte";
  import Segmented from "../ui/Segmented.svelte";
  import Select from "../ui/Select.svelte";
  import type { Exportable } from "./exportable.ts";
  import { type Choice, commandFor, formatsOf, routeFor, takesTimes } from "./plan.ts";
  import { save } from "./save.ts";

  interface Props {
    shown: Exportable;
    start: Choice;
    onchosen: (choice: Choice) => void;
    onclose: () => void;
  }
  const { shown, start, onchosen, onclose }: Props = $props();

  const MILLIMETRES = { unit: "mm", factor: 25.4 / 96, offset: 0 };
  const USUAL_WIDTH = String(Math.round(DEFAULT_WIDTH * MILLIMETRES.factor));
  const MOVIE_WIDTHS = [854, 1280, 1920, 2560].map((value) => ({ value, label: `${value} pixels` }));
  const RESOLUTIONS = [96, 150, 300, 600].map((value) => ({ value, label: `${value} dpi` }));
  const THEMES = [
    { value: "light", label: "Light" },
    { value: "dark", label: "Dark" },
  ] as const;
  const FRAMES = [
    { value: false, label: "As shown" },
    { value: true, label: "A span of time" },
  ];

  const form = $state(
    untrack(() => ({
      ...start,
      spans: start.times !== null,
      from: start.times?.[0] ?? null,
      to: start.times?.[1] ?? null,
    })),
  );
  let filmed = $state<number | null>(null);
  let invalid = $state(false);
  const stop = new AbortController();
  onDestroy(() => stop.abort());

  const kind = $derived(FORMATS[form.format].kind);
  const route = $derived(routeFor(shown, form.format));
  const isTimed = $derived(takesTimes(shown, form.format));
  const spans = $derived(isTimed && (form.spans || kind === "movie"));
  const isFigure = $derived(route === "request" || route === "figure");
  const seconds = $derived(shownUnit("s", timeline.hasSpan ? timeline.end : timeline.time));
  const isBackwards = $derived(spans && (form.from ?? -Infinity) > (form.to ?? Infinity));
  const choice: Choice = $derived.by(() => {
    const { spans: _spans, from, to, ...rest } = form;
    const whole = (length: number | null): number | null => length && Math.round(length);
    return { ...rest, width: whole(form.width), height: whole(form.height), times: spans ? [from, to] : null };
  });
  const isSound = $derived(!isBackwards && !invalid);
  const canSave = $derived(isSound && filmed === null);
  const command = $derived(commandFor(shown, choice));

  async function submit(): Promise<void> {
    const [what, how, close] = [shown, choice, onclose];
    onchosen(how);
    // The page draws a film itself, and the dialog keeps the view still meanwhile. Anything else becomes a job.
    if (route !== "film") {
      close();
      await attempt(() => save(what, how));
      return;
    }
    filmed = 0;
    await attempt(() => save(what, how, { signal: stop.signal, onProgress: (share) => (filmed = share) }));
    close();
  }

  async function copy(): Promise<void> {
    onchosen(choice);
    await attempt(() => copyText(command ?? "", "Command"));
  }
</script>

<Dialog title="Export" width={480} bind:invalid onsubmit={() => canSave && submit()} {onclose}>
  <Select
    label="Format"
    bind:value={form.format}
    options={formatsOf(shown).map((value) => ({ value, label: `${FORMATS[value].label} (.${value})` }))}
  />
  {#if isTimed && kind !== "movie"}<Segmented label="Frames" bind:value={form.spans} options={FRAMES} />{/if}
  {#if spans}
    <div class="fields">
      <NumberField
        label="From"
        layout="above"
        bind:value={form.from}
        unit={seconds}
        time
        optional
        placeholder="Start"
      />
      <NumberField label="To" layout="above" bind:value={form.to} unit={seconds} time optional placeholder="End" />
      <NumberField label="Every nth frame" layout="above" bind:value={form.every} integer min={1} max={1e9} />
    </div>
    {#if isBackwards}<p class="fault small" role="alert">The span ends before it starts.</p>{/if}
  {/if}
  {#if kind === "picture" && isFigure}
    {#each [["width", "Width", USUAL_WIDTH], ["height", "Height", "Auto"]] as const as [side, label, placeholder] (side)}
      {@const [min, max] = FLAGS[side].limits ?? []}
      <NumberField {label} bind:value={form[side]} unit={MILLIMETRES} {min} {max} optional {placeholder} />
    {/each}
  {/if}
  {#if kind === "picture"}
    <Select label="Resolution" bind:value={form.dpi} options={RESOLUTIONS} />
  {:else if kind === "movie"}
    <Select label="Width" bind:value={form.movieWidth} options={MOVIE_WIDTHS} />
    <NumberField label="Frames a second" bind:value={form.fps} min={0.1} max={60} />
  {/if}
  {#if (isFigure || shown.prepare) && (kind === "picture" || kind === "movie")}
    <Segmented label="Background" bind:value={form.theme} options={THEMES} />
  {/if}
  {#if command}
    <Field label="Command that makes the same file" layout="above">
      {#snippet children(attributes)}
        <textarea class="grow" {...attributes} readonly spellcheck="false" value={isSound ? command : ""}></textarea>
      {/snippet}
    </Field>
  {:else if route === "canvas" || route === "film"}
    <p class="small muted">
      The file shows the scene as the panel does, in the same proportions. It is drawn by the graphics card in this
      window, so no command makes it.
    </p>
  {/if}
  {#if filmed !== null}<ProgressBar label="Filming" fraction={filmed} />{/if}

  {#snippet actions()}
    {#if command}<Button icon={Terminal} disabled={!isSound} onclick={copy}>Copy command</Button>{/if}
    <span class="grow"></span>
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!canSave} onclick={submit}>Save</Button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    align-items: start;
    gap: var(--space-3);
  }
  .fault {
    color: var(--danger);
  }
  textarea {
    field-sizing: content;
    max-height: 14em;
    padding: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--sunken);
    color: var(--text-muted);
    font: var(--text-small) / 1.5 var(--font-mono);
    resize: none;
  }
</style>
