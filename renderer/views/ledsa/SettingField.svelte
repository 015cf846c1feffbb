<!-- @component The control for one of LEDSA's settings, made from its description and checked as its file would be. -->
<script lang="ts">
  import { labelWithUnit } from "../../../preload/contract/display.ts";
  import { formatSetting, parseSetting, type Setting, type SettingValue } from "../../../preload/contract/ledsa.ts";
  import { NumberField, Select, TextField, Toggle } from "../../ui/index.ts";
  import { capitalised } from "../studies/words.ts";
  import LengthsField from "./LengthsField.svelte";
  import { choiceLabel, hintOf } from "./words.ts";

  interface Props {
    setting: Setting;
    value: SettingValue;
    onchange: (value: SettingValue) => void;
    disabled?: boolean;
  }
  const { setting, value, onchange, disabled }: Props = $props();

  const EXAMPLES: Partial<Record<Setting["type"], string>> = {
    date: "DD.MM.YYYY",
    clock: "HH:MM:SS",
    rows: "0 1; 2 3",
  };
  const LONGEST_BESIDE = 20;
  const UNDECIDED = [
    { value: null, label: "Not set" },
    { value: true, label: "Yes" },
    { value: false, label: "No" },
  ];
  const { type, label, unit = "", choices } = $derived(setting);
  const common = $derived({ label, hint: hintOf(setting), disabled });
  const options = $derived(
    choices?.map((choice) => ({ value: choice, label: choiceLabel(setting, choice) })) ?? UNDECIDED,
  );
  const text = $derived(value === null ? "" : formatSetting(setting, value).trim().replaceAll("\n", "; "));

  const parse = (typed: string): ReturnType<typeof parseSetting> =>
    parseSetting(setting, type === "rows" ? typed.replaceAll(";", "\n") : typed);

  function faultOf(typed: string): string | null {
    const { problem } = parse(typed);
    return problem === undefined ? null : `${capitalised(problem)}.`;
  }

  function commit(typed: string): void {
    const parsed = parse(typed);
    if (parsed.problem === undefined) onchange(parsed.value);
  }
</script>

{#if type === "number"}
  <NumberField
    {...common}
    {unit}
    integer={setting.whole}
    min={setting.min}
    max={setting.max}
    optional
    placeholder="Not set"
    bind:value={() => value as number | null, (typed) => onchange(typed ?? setting.default)}
  />
{:else if type === "numbers" && unit === "m"}
  <LengthsField setting={{ ...setting, help: common.hint }} value={value as number[] | null} {onchange} {disabled} />
{:else if type === "boolean" && setting.default !== null}
  <Toggle {...common} bind:checked={() => value === true, onchange} />
{:else if type === "boolean" || type === "choice"}
  <Select
    {...common}
    layout={label.length > LONGEST_BESIDE ? "above" : "beside"}
    {options}
    bind:value={() => value, onchange}
  />
{:else}
  <TextField
    {...common}
    label={labelWithUnit(label, unit)}
    layout={type === "date" || type === "clock" ? "beside" : "above"}
    placeholder={EXAMPLES[type] ?? "Not set"}
    validate={faultOf}
    bind:value={() => text, commit}
  />
{/if}
