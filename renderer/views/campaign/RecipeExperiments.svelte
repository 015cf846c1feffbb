<!-- @component A recipe's steps for LEDSA experiments. A setting with several values is a sweep. -->
<script lang="ts">
  import {
    ANALYSIS_SETTINGS,
    counted,
    parseSetting,
    type Recipe,
    settingText,
    variantsOf,
  } from "../../../preload/contract/campaign-results.ts";
  import { convertBack, labelWithUnit } from "../../../preload/contract/display.ts";
  import { shownNumber, shownUnit } from "../../app/index.ts";
  import { typedNumber } from "../../app/typed-number.ts";
  import { TextField, Toggle } from "../../ui/index.ts";
  import Adder from "../studies/Adder.svelte";
  import ListEntry from "../studies/ListEntry.svelte";

  const { recipe, change }: { recipe: Recipe; change: (changes: Partial<Recipe>) => void } = $props();
  const SETTINGS = new Map(Object.entries(ANALYSIS_SETTINGS));

  const entries = $derived(
    [
      ...Object.entries(recipe.settings).map(([key, value]) => ({ key, values: [settingText(value)] })),
      ...Object.entries(recipe.sweep).map(([key, values]) => ({ key, values: values.map(settingText) })),
    ].sort((a, b) => a.key.localeCompare(b.key)),
  );
  const additions = $derived(
    [...SETTINGS]
      .filter(
        ([key, setting]) =>
          setting.default !== null && key !== "num_cores" && !entries.some((entry) => entry.key === key),
      )
      .map(([value, { label }]) => ({ value, label })),
  );

  const partsOf = (text: string): string[] =>
    text
      .split(";")
      .map((part) => part.trim())
      .filter(Boolean);

  const storedHeight = (typed: string): number =>
    Number(convertBack(typedNumber(typed) ?? NaN, shownUnit("m")).toPrecision(7));

  function put(key: string, values: string[]): void {
    const without = <T,>(record: Record<string, T>): Record<string, T> =>
      Object.fromEntries(Object.entries(record).filter(([other]) => other !== key));
    change({
      settings: { ...without(recipe.settings), ...(values.length === 1 && { [key]: values[0] }) },
      sweep: { ...without(recipe.sweep), ...(values.length > 1 && { [key]: values }) },
    });
  }

  function problemOf(key: string, text: string): string | null {
    const setting = SETTINGS.get(key.toLowerCase());
    const problems = partsOf(text).flatMap((part) => (setting && parseSetting(setting, part).problem) ?? []);
    return problems[0] ?? (partsOf(text).length === 0 ? "Give a value." : null);
  }

  function add(key: string): void {
    put(key, [[SETTINGS.get(key)?.default].flat(2).join(" ")]);
  }
</script>

<section class="stack">
  <h3>Experiments</h3>
  <Toggle
    label="List what could not be checked"
    hint="The quality checks run in any case."
    checked={recipe.checks}
    onchange={(checks) => change({ checks })}
  />
  <TextField
    label={labelWithUnit("Follow the extinction at these heights", shownUnit("m").unit)}
    layout="above"
    placeholder="Such as 1.5; 2; 2.5"
    value={recipe.heights.map((height) => shownNumber(height, "m", 7)).join("; ")}
    validate={(text) =>
      partsOf(text).every((part) => typedNumber(part) !== null) ? null : "Give numbers, with semicolons between."}
    onchange={(text) => change({ heights: partsOf(text).map(storedHeight) })}
  />
  {#each entries as { key, values } (key)}
    {@const title = SETTINGS.get(key)?.label ?? key}
    <ListEntry {title} onremove={() => put(key, [])}>
      <TextField
        label="Values of {title}"
        layout="bare"
        hint={SETTINGS.get(key)?.help}
        value={values.join("; ")}
        validate={(text) => problemOf(key, text)}
        onchange={(text) => put(key, partsOf(text))}
      />
    </ListEntry>
  {/each}
  <Adder label="Override a setting" options={additions} onadd={add} />
  <p class="muted small">
    {entries.length === 0
      ? "Each experiment is solved as its own files say."
      : `Several values, with semicolons between, make a sweep: ${counted(variantsOf(recipe).length, "solve")} of each experiment. The experiments' own results stay as they are.`}
  </p>
</section>
