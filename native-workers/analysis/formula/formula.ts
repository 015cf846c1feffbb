// A series from other series of a run.
import { findShaped, matchByName } from "../../field/datasets/find-dataset.ts";
import type { Run, Table } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { deckOf } from "../deck/of-run.ts";
import { caveatsOn } from "../measure/gas-cells.ts";
import { measuredId, parseMeasuredId } from "../measure/ids.ts";
import { isPattern, matchesPattern } from "../measure/patterns.ts";
import type { FormulaSettings } from "../measure/settings.ts";
import { counted } from "../presenting.ts";
import { flagOf, recordsById, textOf } from "../review/records.ts";
import { commonSpan, valueAt } from "../series.ts";
import { sourceOf } from "../study.ts";
import { evaluate, operandOf, unitOf } from "./evaluate.ts";
import type { Formula } from "./model.ts";
import { parseFormula, type Term } from "./parse.ts";

type Name = Extract<Term, { type: "name" }>;

const isTime = ({ name, isQuoted }: Name): boolean => name === "t" && !isQuoted;

function namesIn(term: Term): Name[] {
  if (term.type === "operation") return [...namesIn(term.left), ...namesIn(term.right)];
  return term.type === "call" ? term.terms.flatMap(namesIn) : term.type === "name" && !isTime(term) ? [term] : [];
}

function tablesNamed(run: Run, name: string): Table[] {
  const tables = run.datasets.filter((each): each is Table => each.shape === "table");
  const named = matchByName(tables, name);
  const found =
    named.length === 1
      ? named
      : named.length === 0 && isPattern(name) && !parseMeasuredId(name)
        ? tables.filter((each) => !each.abscissa && matchesPattern(name, each.name))
        : [findShaped(run, name, "table")];
  if (found.length === 0) throw new InputError(`No series of ${run.name} fits "${name}".`);
  const unfit = found.find((table) => table.abscissa || table.columns().length !== 1);
  if (unfit) throw new InputError(`"${unfit.title}" is not one series over time, so a formula cannot use it.`);
  return found;
}

/** FDS writes the mean since the row before, for the heat release and for a device whose line does not say otherwise. */
function holdsRowMeans(run: Run, { kind, name }: Table): boolean {
  if (run.kind !== "fds" || kind !== "device") return kind === "hrr";
  const line = recordsById(deckOf(run).records, "DEVC").get(name);
  return (
    line !== undefined &&
    flagOf(line, "TIME_AVERAGED") !== false &&
    (textOf(line, "TEMPORAL_STATISTIC") ?? "TIME AVERAGE") === "TIME AVERAGE" &&
    !/^(TIME|FED)$|^TIME INTEGRAL$/.test(textOf(line, "STATISTICS") ?? textOf(line, "QUANTITY") ?? "")
  );
}

export function formulaSeries(run: Run, settings: FormulaSettings): Formula {
  const tree = parseFormula(settings.formula);
  const byName = new Map(namesIn(tree).map(({ name }) => [name, tablesNamed(run, name)]));
  const tables = [...new Set([...byName.values()].flat())];
  if (tables.length === 0) throw new InputError("The formula names no series, so it has no times.");
  const span = commonSpan(...tables.map((table) => table.times()));
  if (!span) throw new InputError("The formula's series have no time in common.");
  const within = tables.map((table) => table.times().filter((time) => time >= span[0] && time <= span[1]));
  const times = within.reduce((a, b) => (b.length > a.length ? b : a));
  const hasOtherTimes = (table: Table): boolean =>
    table.times().length !== times.length ||
    table.times().some((time, i) => Math.abs(time - times[i]) > 1e-6 * Math.abs(time));
  const isRowMean = (term: Term): boolean => {
    if (term.type === "number") return true;
    if (term.type === "operation") return isRowMean(term.left) && isRowMean(term.right);
    if (term.type === "call") return term.name !== "integral" && term.terms.every(isRowMean);
    return (
      !isTime(term) &&
      (byName.get(term.name) ?? []).every((table) => !hasOtherTimes(table) && holdsRowMeans(run, table))
    );
  };
  const result = evaluate(tree, {
    times,
    isRowMean,
    allowsMixedUnits: settings.unit !== undefined,
    lookUp: (term) =>
      isTime(term)
        ? [operandOf(times, "s")]
        : (byName.get(term.name) ?? []).map((table) => {
            const series = { times: table.times(), values: table.read(0) };
            return operandOf(
              times.map((time) => valueAt(series, time)),
              table.unit,
            );
          }),
  });
  const values = result.values.map((value) => (Number.isFinite(value) ? value : NaN));
  const unit = settings.unit ?? unitOf(result);
  const name = settings.name ?? settings.formula;
  const gaps = values.filter(Number.isNaN).length;
  const warnings = [
    unit === null && "The unit does not follow from the formula, so none is shown. You can give one.",
    tables.some(hasOtherTimes) &&
      "The series have different times. They are interpolated to those of the densest, within the span that all cover.",
    gaps > 0 && `The formula has no value at ${counted(gaps, "time")}, as after a gap or a division by zero.`,
  ].filter((text) => typeof text === "string");
  return {
    version: VERSION,
    sources: [sourceOf(run, tables)],
    settings,
    datasets: [{ id: measuredId("formula", "value", settings), title: name, name, unit: unit ?? "" }],
    name,
    unit: unit ?? "",
    times,
    values,
    inputs: tables.map(({ title }) => title),
    warnings: [...new Set([...warnings, ...tables.flatMap(({ notes = [] }) => notes), ...caveatsOn(run, tables)])],
  };
}
