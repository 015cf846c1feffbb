import { formatNumber } from "../../display/numbers.ts";
import type { UnitChoice } from "../../display/units.ts";
import type { Panel } from "../../export/figure/figure.ts";
import { captionOf, metres, place, seconds, TIME_AXIS } from "../presenting.ts";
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

export function presentSight(sight: Sight, units: UnitChoice = {}): Presentation {
  const { times, opticalDepth, transmission, obscuration, settings, length } = sight;
  const title = `Line of sight from ${place(settings.from, units)} to ${place(settings.to, units)}`;
  const panels: Panel[] = [
    {
      x: TIME_AXIS,
      y: { label: "Optical depth" },
      layers: [
        { type: "line", x: times, y: opticalDepth, colour: 0 },
        { type: "rule", y: settings.visibilityFactor, label: `C = ${formatNumber(settings.visibilityFactor)}` },
      ],
    },
    {
      x: TIME_AXIS,
      y: { label: "Obscuration (%)", min: 0, max: 100 },
      layers: [{ type: "line", x: times, y: obscuration, colour: 1 }],
    },
  ];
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
