// Which measured column goes with which device.
import type { Run, Table } from "../../../field/model.ts";
import { InputError } from "../../../io/errors.ts";
import type { MeasuredColumn } from "./table.ts";
import type { Pairing } from "./model.ts";

/** The single series over time that a measurement or another run can be held against. */
export function devicesOf(run: Run): Table[] {
  return run.datasets.filter(
    (dataset): dataset is Table => dataset.shape === "table" && (dataset.kind === "device" || dataset.kind === "hrr"),
  );
}

/** "TC_01", "tc 1" and "TC1" are spelled alike; "TC1.1" and "TC11" are not. */
function spelling(name: string): string {
  const words =
    name
      .normalize("NFKC")
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? [];
  return words.map((word, i) => (/^\d/.test(words[i - 1] ?? "") ? word : word.replace(/^0+(?=\d)/, ""))).join(" ");
}

function named<T extends { id: string; name: string }>(candidates: T[], name: string): T[] {
  const tests = [
    (each: T) => each.id === name,
    (each: T) => each.name === name,
    (each: T) => spelling(name) !== "" && spelling(each.name) === spelling(name),
  ];
  return tests.map((test) => candidates.filter(test)).find((matches) => matches.length > 0) ?? [];
}

function theOne<T extends { id: string; name: string }>(candidates: T[], name: string, what: string): T {
  const matches = named(candidates, name);
  if (matches.length === 1) return matches[0];
  const choices = (matches.length > 0 ? matches.map(({ id }) => id) : candidates.map((each) => each.name)).slice(0, 20);
  throw new InputError(
    `"${name}" fits ${matches.length > 0 ? "more than one" : "no"} ${what}. Choose among: ${choices.join("; ")}.`,
  );
}

/** The device for each column: the chosen one, else the only one of its name, else null. */
export function pairColumns(columns: MeasuredColumn[], devices: Table[], chosen: readonly Pairing[]): (Table | null)[] {
  const choices = new Map(
    chosen.map(({ column, device }) => [
      theOne(columns, column, "column of the table"),
      device === null ? null : theOne(devices, device, "device of the run"),
    ]),
  );
  const bySpelling = Map.groupBy(devices, ({ name }) => spelling(name));
  return columns.map((column) => {
    if (choices.has(column)) return choices.get(column) ?? null;
    const matches = named(bySpelling.get(spelling(column.name)) ?? [], column.name);
    return matches.length === 1 ? matches[0] : null;
  });
}
