import { formatNumber } from "../../display/numbers.ts";
import type { UnitChoice } from "../../display/units.ts";
import type { PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { captionOf, metres, place, seconds } from "../presenting.ts";
import type { Presentation } from "../study.ts";
import type { Sight } from "./model.ts";

function verdict({ lostAt, blocked, transmission, settings, times }: Sight): string {
  const sign = `a sign at its end (C = ${formatNumber(settings.visibilityFactor)})`;
  if (blocked.length > 0)
    return `The line is blocked by ${blocked.map(({ obstruction }) => `"${obstruction}"`).join(", ")}.`;
  if (lostAt !== null)
    return `Smoke hides ${sign} from ${seconds(lostAt)}${transmission.some(Number.isNaN) ? " at the latest" : ""}.`;
  if (transmission.some(Number.isNaN))
    return `Part of the line has no data, so it is not known whether smoke hides ${sign}.`;
  return `Smoke does not hide ${sign} up to ${seconds(times[times.length - 1])}.`;
}

export function depthPanel({ times, opticalDepth, settings: { visibilityFactor } }: Sight): PlotPanel {
  return {
    x: TIME,
    y: { name: "Optical depth", unit: "", min: 0 },
    series: [{ name: "Optical depth", x: times, y: opticalDepth }],
    rules: [{ y: visibilityFactor, label: `C = ${formatNumber(visibilityFactor)}` }],
  };
}

export function obscurationPanel({ times, obscuration }: Sight): PlotPanel {
  return {
    x: TIME,
    y: { name: "Obscuration", unit: "%", min: 0, max: 100 },
    series: [{ name: "Obscuration", x: times, y: obscuration }],
  };
}

export function presentSight(sight: Sight, units: UnitChoice = {}): Presentation {
  const { times, opticalDepth, transmission, obscuration, settings, length } = sight;
  const title = `Line of sight from ${place(settings.from, units)} to ${place(settings.to, units)}`;
  const panels = [depthPanel(sight), obscurationPanel(sight)];
  const caption = captionOf(sight, `Mass extinction coefficient ${formatNumber(settings.massExtinction)} m²/kg.`);
  const columns = [
    { name: "Time", unit: "s", values: times },
    { name: "Optical depth", values: opticalDepth },
    { name: "Transmission", values: transmission },
    { name: "Obscuration", unit: "%", values: obscuration },
  ];
  return {
    title,
    summary: [verdict(sight), `The line is ${metres(length, units)} long. Its smoke is from "${sight.title}".`],
    warnings: sight.warnings,
    tables: [{ name: "over-time", title: "Over time", brief: true, columns }],
    figures: [{ name: "over-time", figure: { title, subtitle: sight.title, caption, panels } }],
  };
}
