<!-- @component A number that is shown and typed in the user's units, while `value`, `min` and `max` stay in `unit`. -->
<script lang="ts" generics="Value extends number | null">
  import { type Conversion, conversionFor, convert, convertBack } from "../../preload/contract/display.ts";
  import { formatCoordinate, formatNumber, formatValue } from "../../preload/contract/display.ts";
  import type { Quantity } from "../../preload/contract/model.ts";
  import { preferences } from "../app/preferences.svelte.ts";
  import { typedNumber, typedTime } from "../app/typed-number.ts";
  import Entry from "./Entry.svelte";
  import Field from "./Field.svelte";
  import type { FieldProps } from "./types.ts";

  interface Props extends FieldProps {
    value: Value;
    /** The stored unit, or the conversion to use, such as one with an SI prefix. */
    unit?: string | Quantity | Conversion;
    min?: number;
    max?: number;
    /** Only values above zero. */
    positive?: boolean;
    integer?: boolean;
    /** The stored unit is seconds, so "1:30" and "2 min" count too. */
    time?: boolean;
    /** An empty box gives null. */
    optional?: boolean;
    /** What stands in an empty box: a word, or the stored value that then applies. */
    placeholder?: string | number;
    /** A sentence on what else is wrong with a value, or null. */
    validate?: (value: number) => string | null;
    onchange?: (value: Value) => void;
  }
  let {
    value = $bindable(),
    unit = "",
    min,
    max,
    positive,
    integer,
    time = unit === "s",
    optional,
    placeholder,
    validate,
    onchange,
    disabled,
    ...field
  }: Props = $props();
  const DIGIT_WIDTH = 8;
  let error = $state<string | null>(null);
  let room = $state(Infinity);

  const conversion = $derived(
    typeof unit === "object" && "factor" in unit ? unit : conversionFor(unit, preferences.units),
  );
  const format = $derived(["m", "ft"].includes(conversion.unit) ? formatCoordinate : formatNumber);
  const show = (stored: number, digits = 7): string =>
    (digits < 7 ? formatNumber : format)(convert(stored, conversion), integer ? 15 : digits);

  /** Digits give way to a narrow box, since a number that is cut off, above all its exponent, reads as another. */
  function fitted(stored: number, most: number): string {
    const texts = Array.from({ length: most - 2 }, (_, fewer) => show(stored, most - fewer));
    return texts.find(({ length }) => length * DIGIT_WIDTH <= room) ?? texts[texts.length - 1];
  }

  function faultOf(stored: number): string | null {
    if (integer && !Number.isInteger(stored)) return "Enter a whole number.";
    if (positive && stored <= 0) return `Enter more than ${formatValue(0, conversion)}.`;
    if (min !== undefined && stored < min) return `Enter at least ${formatValue(min, conversion, 6)}.`;
    if (max !== undefined && stored > max) return `Enter at most ${formatValue(max, conversion, 6)}.`;
    return validate?.(stored) ?? null;
  }

  function commit(typed: string): string | null {
    const number = typedNumber(typed);
    const exact = number !== null ? convertBack(number, conversion) : time ? typedTime(typed, 1) : null;
    if (exact === null && !(optional && typed.trim() === ""))
      return time ? "Enter a time, such as 15 s or 1:30." : "Enter a number, such as 1.5 or 2e-3.";
    // Converting back leaves noise in the last digits, which would fail a limit that was typed exactly.
    const stored = exact === null ? null : Number(exact.toPrecision(15));
    const fault = stored === null ? null : faultOf(stored);
    if (fault !== null) return fault;
    value = stored as Value;
    onchange?.(stored as Value);
    return null;
  }
</script>

<Field {...field} {error}>
  {#snippet children(attributes)}
    <Entry
      {...attributes}
      inputmode="decimal"
      text={value === null ? "" : fitted(value, 7)}
      title={value === null ? undefined : formatValue(value, conversion, 7)}
      bind:room
      suffix={conversion.unit}
      placeholder={typeof placeholder === "number" ? fitted(placeholder, 4) : placeholder}
      {commit}
      report={(fault) => (error = fault)}
      {disabled}
    />
  {/snippet}
</Field>
