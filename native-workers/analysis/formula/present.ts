import type { UnitChoice } from "../../display/units.ts";
import type { PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { timeColumn } from "../measure/model.ts";
import { captionOf, inUnits, listed, seconds } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import type { Presentation } from "../study.ts";
import type { Formula } from "./model.ts";

const MOST_NAMED = 12;

export function formulaPanel({ name, unit, times, values }: Formula): PlotPanel {
  return { x: TIME, y: { name, unit }, series: [{ name, x: times, y: values }] };
}

export function presentFormula(formula: Formula, units: UnitChoice = {}): Presentation {
  const { name, unit, times, values, inputs, settings, warnings } = formula;
  const [lowest, highest] = [indexOfLargest(values, (value) => -value), indexOfLargest(values)];
  const at = (row: number): string => `${inUnits(values[row], unit, units)} at ${seconds(times[row])}`;
  const more = inputs.length > MOST_NAMED ? [`${inputs.length - MOST_NAMED} more`] : [];
  const unitNote = settings.unit || !unit ? "" : " Its unit is that of the series: numbers in it count as having none.";
  const method = `${settings.formula} is computed from ${listed([...inputs.slice(0, MOST_NAMED), ...more])}.${unitNote}`;
  const caption = captionOf(formula, [method, ...warnings].join(" "));
  return {
    title: name,
    summary: [highest < 0 ? `${name} has no value.` : `${name} ranges from ${at(lowest)} to ${at(highest)}.`, method],
    warnings,
    tables: [
      { name: "over-time", title: "Over time", brief: true, columns: [timeColumn(times), { name, unit, values }] },
    ],
    figures: [{ name: "over-time", figure: { title: name, caption, panels: [formulaPanel(formula)] } }],
  };
}
