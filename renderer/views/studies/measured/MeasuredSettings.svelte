<script lang="ts">
  import { fileName, type MeasurementComparison } from "../../../../preload/contract/study-results.ts";
  import { project } from "../../../app/index.ts";
  import { Button, NumberField, Section, Select, TextField, Toggle } from "../../../ui/index.ts";
  import { setOptional } from "../choices.ts";
  import type { MeasuredPanel } from "../state.ts";
  import { setColumnUnit } from "./column-units.ts";

  interface Props {
    panel: MeasuredPanel;
    result: MeasurementComparison | undefined;
    tables: readonly string[];
    onchoose: (table: string) => void;
    onbrowse: () => void;
  }
  const { panel, result, tables, onchoose, onbrowse }: Props = $props();
  const METRICS = [
    { value: "rise", label: "Greatest change" },
    { value: "peak", label: "Greatest value" },
  ] as const;
  const AS_FOUND = { value: null, label: "As found" };
  const choices = <Value extends string>(...values: Value[]): { value: Value | null; label: string }[] => [
    AS_FOUND,
    ...values.map((value) => ({ value, label: value })),
  ];

  const { settings } = $derived(panel.state);
  const table = $derived(panel.state.table ?? "");
  const labelOf = (path: string): string => (project.relative(path) === path ? fileName(path) : project.relative(path));
  const sheets = $derived(result?.sheets ?? (settings.sheet ? [settings.sheet] : []));

  const isProfile = $derived(result?.columns.every((column) => column.along) ?? false);
  const positions = $derived([...new Set(result?.columns.flatMap(({ along }) => along ?? []))]);
  const metric = $derived(isProfile ? "peak" : (settings.metric ?? "rise"));

  function nameAxis(key: "timeColumn" | "positionColumn", text: string): void {
    setOptional(settings, key, text.trim() || null);
    if (text.trim()) setOptional(settings, key === "timeColumn" ? "positionColumn" : "timeColumn", null);
  }

  function forgetColumns(): void {
    setOptional(settings, "pairs", null);
    setOptional(settings, "columnUnits", null);
  }

  /** The columns' names depend on these, so pairs and units that were set before no longer hold. */
  function reread<Key extends "sheet" | "namesLine">(key: Key, value: (typeof settings)[Key] | null): void {
    setOptional(settings, key, value);
    forgetColumns();
  }
</script>

<Section title="Table">
  <Select
    label="File"
    layout="bare"
    options={[...new Set([...tables, table])].map((value) => ({ value, label: labelOf(value) }))}
    value={table}
    onchange={onchoose}
  />
  <Button onclick={onbrowse}>Open another file…</Button>
  {#if sheets.length > 1 || settings.sheet}
    <Select
      label="Sheet"
      options={[{ value: null, label: "All" }, ...choices(...sheets).slice(1)]}
      value={settings.sheet ?? null}
      onchange={(value) => reread("sheet", value)}
    />
  {/if}
  <TextField
    label="Test began at"
    disabled={isProfile && settings.start === undefined}
    placeholder="s or hh:mm:ss"
    hint="The table's time that is 0 s in the simulation."
    validate={(text) =>
      text.trim() === "" || text.includes(":") || Number.isFinite(Number(text))
        ? null
        : "Enter seconds, or a time such as 14:05:30."}
    value={String(settings.start ?? "")}
    onchange={(text) => setOptional(settings, "start", text.trim() || null)}
  />
  {#each positions as position (position)}
    <Select
      label="Unit of {position}"
      options={choices<string>("m", "cm", "mm", "ft", "in")}
      value={settings.columnUnits?.find(({ column }) => column === position)?.unit ?? null}
      onchange={(unit) => setColumnUnit(settings, position, unit ?? "")}
    />
  {/each}
  {#each result?.notes ?? [] as note, index (index)}<p class="small muted">{note}</p>{/each}
  {#if settings.pairs?.length || settings.columnUnits?.length}
    <Button onclick={forgetColumns}>Reset pairs and units</Button>
  {/if}
</Section>

<Section title="Statistics">
  <Select
    label="Compare"
    disabled={isProfile}
    hint={metric === "peak" ? "The “peak” of each curve." : "The “rise” of each curve from its value at the start."}
    options={METRICS}
    bind:value={() => metric, (value) => (settings.metric = value)}
  />
  <NumberField
    label="Average over"
    disabled={isProfile && !settings.average}
    unit="s"
    min={0}
    optional
    placeholder="none"
    bind:value={() => settings.average ?? null, (value) => setOptional(settings, "average", value)}
  />
  <NumberField
    label="Uncertainty σE"
    min={0}
    max={1}
    optional
    placeholder="by quantity"
    hint="Of the experiment, relative: 0.07 is 7 %."
    bind:value={() => settings.uncertainty ?? null, (value) => setOptional(settings, "uncertainty", value)}
  />
  <Toggle
    label="Weight the pairs"
    hint="Each tenth of the range counts alike."
    checked={settings.weighted ?? false}
    onchange={(on) => (settings.weighted = on)}
  />
</Section>

<Section title="If the table is misread" open={false}>
  <TextField
    label="Time column"
    placeholder="as found"
    value={settings.timeColumn ?? ""}
    onchange={(text) => nameAxis("timeColumn", text)}
  />
  <TextField
    label="Position column"
    placeholder="as found"
    hint="For a profile along a line device."
    value={settings.positionColumn ?? ""}
    onchange={(text) => nameAxis("positionColumn", text)}
  />
  <Select
    label="Time unit"
    options={choices("ms", "s", "min", "h")}
    value={settings.timeUnit ?? null}
    onchange={(value) => setOptional(settings, "timeUnit", value)}
  />
  <NumberField
    label="Names on line"
    integer
    min={1}
    optional
    placeholder="as found"
    bind:value={() => settings.namesLine ?? null, (value) => reread("namesLine", value)}
  />
  <Select
    label="Decimal mark"
    options={[AS_FOUND, { value: ".", label: "Point" }, { value: ",", label: "Comma" }] as const}
    value={settings.decimalMark ?? null}
    onchange={(value) => setOptional(settings, "decimalMark", value)}
  />
</Section>
