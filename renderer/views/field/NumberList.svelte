<!-- @component Several numbers, typed with spaces or semicolons between them. They are kept in the stored unit. -->
<script lang="ts">
  import {
    type Conversion,
    convert,
    convertBack,
    formatNumber,
    labelWithUnit,
  } from "../../../preload/contract/display.ts";
  import { typedNumber } from "../../app/typed-number.ts";
  import { TextField } from "../../ui/index.ts";

  interface Props {
    label: string;
    values: number[];
    unit: Conversion;
    /** The fewest different numbers. */
    least?: number;
    most: number;
    placeholder: string;
  }
  let { label, values = $bindable(), unit, least = 0, most, placeholder }: Props = $props();

  // A comma with no space after it may be a decimal mark.
  const parse = (text: string): (number | null)[] =>
    text
      .split(/,?\s+|;/)
      .filter(Boolean)
      .map(typedNumber);

  function validate(text: string): string | null {
    const numbers = parse(text);
    if (numbers.includes(null)) return "Give numbers with spaces between them, as in 10 20 60.";
    if (new Set(numbers).size < least) return `Give at least ${least} different numbers.`;
    return numbers.length > most ? `Give at most ${most} numbers.` : null;
  }
</script>

<TextField
  label={labelWithUnit(label, unit.unit)}
  layout="above"
  {placeholder}
  {validate}
  bind:value={
    () => values.map((value) => formatNumber(convert(value, unit), 6)).join("  "),
    (text) => (values = parse(text).map((value) => convertBack(value ?? 0, unit)))
  }
/>
