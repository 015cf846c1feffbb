import type { UnitChoice } from "../../display/units.ts";
import type { PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { sourceSentence, timeColumn } from "../measure/model.ts";
import { captionOf, inUnits, metres, seconds } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import type { Presentation } from "../study.ts";
import { type Direction, DIRECTIONS, directionText, type Flow, FLOW_KINDS, FLOW_PARTS } from "./model.ts";

export function flowPanels(flow: Flow): PlotPanel[] {
  return (["volume", "mass"] as const)
    .filter((kind) => kind === "volume" || flow.mass.net.some(Number.isFinite))
    .map((kind) => ({
      title: FLOW_KINDS[kind].name,
      x: TIME,
      y: FLOW_KINDS[kind],
      series: DIRECTIONS.map((direction) => ({
        name: directionText(direction, flow.axis),
        x: flow.times,
        y: flow[kind][direction],
        style: direction === "net" ? "dashed" : "line",
      })),
    }));
}

export function presentFlow(flow: Flow, units: UnitChoice = {}): Presentation {
  const { times, axis, onGrid, area, warnings } = flow;
  const extents = [..."xyz"].map(
    (name, i) =>
      `${name} = ${[...new Set(onGrid.slice(2 * i, 2 * i + 2).map((at) => metres(at, units)))].join(" to ")}`,
  );
  const title = `Flow through ${extents.join(", ")}`;
  const peaks = (direction: Direction): string => {
    const texts = (["volume", "mass"] as const).flatMap((kind) => {
      const values = flow[kind][direction];
      const peak = indexOfLargest(values, Math.abs);
      if (peak < 0) return [];
      return `${inUnits(Math.abs(values[peak]), FLOW_KINDS[kind].unit, units, 3)} at ${seconds(times[peak])}`;
    });
    return `The largest flow ${directionText(direction, axis)} is ${texts.join(" and ") || "not known"}.`;
  };
  const columns = FLOW_PARTS.map(({ kind, direction }) => ({
    name: `${FLOW_KINDS[kind].name} ${directionText(direction, axis)}`,
    unit: FLOW_KINDS[kind].unit,
    values: flow[kind][direction],
  }));
  const method = `The opening has ${inUnits(area, "m2", units)}. Each value is of one instant, not a mean between frames.`;
  const caption = captionOf(flow, [method, ...warnings].join(" "));
  return {
    title,
    summary: [`${peaks("positive")} ${peaks("negative")}`, `${method} ${sourceSentence(flow.choices)}`],
    warnings,
    tables: [{ name: "over-time", title: "Over time", brief: true, columns: [timeColumn(times), ...columns] }],
    figures: [{ name: "over-time", figure: { title, caption, panels: flowPanels(flow) } }],
  };
}
