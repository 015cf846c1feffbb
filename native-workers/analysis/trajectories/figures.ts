// The pictures of a crowd: RSET and margin maps, and how many are still inside. Free of Node.
import { colourTable, tableColour } from "../../display/colour-maps.ts";
import { formatNumber } from "../../display/numbers.ts";
import { linearTicks } from "../../display/ticks.ts";
import type { ColourClass, MapPanel, PlotPanel } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import { planOverlays, planPicture } from "../design/figures.ts";
import type { DesignResult } from "../design/model.ts";
import { seconds } from "../presenting.ts";
import { type CrowdRow, MARGIN_CELL, type MarginMap } from "./model.ts";

const RSET_BANDS = 8;
/** Seconds. They are fixed, so that any two margin maps can be compared. */
const MARGIN_EDGES = [-60, -30, -10, 0, 10, 30, 60];
const MARGIN_COLOURS = ["#67001f", "#b2182b", "#e0604d", "#f4a582", "#d9f0d3", "#a6dba0", "#5aae61", "#1b7837"];

export type CrowdMapKind = "rset" | "margin";

const bandOf = (edges: readonly number[], value: number): number => edges.filter((edge) => value >= edge).length;

/** The same for all maps of a result. */
function rsetKey({ crowds }: DesignResult, map: MarginMap): { classes: ColourClass[]; values: Float32Array } {
  const end = Math.max(1, ...crowds.flatMap(({ maps }) => maps.map(({ lastPerson }) => lastPerson)));
  const inner = linearTicks(0, end, RSET_BANDS).values.filter((time) => time > 0 && time < 0.999 * end);
  const edges = [0, ...inner, Math.ceil(end)];
  const table = colourTable("viridis", 0.05, 0.95);
  return {
    classes: edges.slice(1).map((upper, i) => ({
      label: `${formatNumber(edges[i])} to ${seconds(upper)}`,
      colour: tableColour(table, 1 - i / Math.max(1, inner.length)),
    })),
    values: map.rset.map((time) => (Number.isNaN(time) ? NaN : bandOf(inner, time))),
  };
}

function marginKey(
  { rule }: DesignResult,
  { states, margin }: MarginMap,
): { classes: ColourClass[]; values: Float32Array } {
  const bands = MARGIN_COLOURS.map((colour, i) => {
    const [low, high] = [MARGIN_EDGES[i - 1], MARGIN_EDGES[i]];
    const label =
      i === 0
        ? `Below ${seconds(high)}`
        : i === MARGIN_EDGES.length
          ? `Over ${seconds(low)}`
          : `${formatNumber(low)} to ${seconds(high)}`;
    return { label, colour };
  });
  const others = [
    { label: "No limit passed", colour: "#00441b" },
    { label: "Not known", colour: "#9cc7ef" },
    { label: "Left out", colour: "#c9c9c9" },
    ...(rule.safetyFactor > 1 || rule.safetyMargin > 0 ? [{ label: "Too small a margin", colour: "#f2c744" }] : []),
  ];
  const values = margin.map((value, cell) => {
    if (states[cell] === MARGIN_CELL.nobody) return NaN;
    if (states[cell] === MARGIN_CELL.unknown) return bands.length + 1;
    if (states[cell] === MARGIN_CELL.leftOut) return bands.length + 2;
    if (states[cell] === MARGIN_CELL.fails && value >= 0) return bands.length + 3;
    return Number.isNaN(value) ? bands.length : bandOf(MARGIN_EDGES, value);
  });
  return { classes: [...bands, ...others], values };
}

export function crowdMapPanel(result: DesignResult, row: CrowdRow, map: MarginMap, kind: CrowdMapKind): MapPanel {
  const scenario = result.scenarios.find(({ name }) => name === row.scenario);
  const plan = scenario?.maps[map.storeyIndex];
  const { classes, values } = (kind === "rset" ? rsetKey : marginKey)(result, map);
  const names = [row.scenario, row.crowd, scenario?.storeys[map.storeyIndex].name].filter(Boolean).join(", ");
  return {
    title: `${names}${row.isFollowed ? "" : " (not everyone is followed)"}`,
    picture: planPicture({ blocks: [map.block] }, values),
    // Panels with equal keys share one bar.
    colours: { name: "", unit: "", range: { min: 0, max: 1 }, classes },
    overlays: scenario && plan ? planOverlays(result, scenario, plan) : [],
    blank: "nobody",
  };
}

/** The people who have not yet left, and those who have met a limit, as the mean of the repeats. */
export function egressPanel({ scenario, crowd, people }: CrowdRow): PlotPanel {
  const repeats = new Set(people.map(({ fileIndex }) => fileIndex)).size;
  const leaving = people.flatMap(({ leaves }) => leaves ?? []);
  const failing = people.flatMap(({ failure }) => failure?.time ?? []);
  const end = [...leaving, ...failing].reduce((a, b) => Math.max(a, b), 1);
  const steps = (times: number[], countAfter: (events: number) => number): { x: Float64Array; y: Float64Array } => {
    const edges = [0, ...times.toSorted((a, b) => a - b), end];
    const x = Float64Array.from({ length: 2 * (edges.length - 1) }, (_, i) => edges[Math.ceil(i / 2)]);
    return { x, y: x.map((_, i) => countAfter(Math.floor(i / 2)) / repeats) };
  };
  return {
    title: `${scenario}, ${crowd}`,
    x: TIME,
    y: { name: repeats > 1 ? `People, mean of ${repeats} repeats` : "People", unit: "", min: 0 },
    series: [
      { name: "Not yet seen to leave", ...steps(leaving, (left) => people.length - left) },
      { name: "Have failed", ...steps(failing, (failed) => failed) },
    ],
    legend: true,
  };
}
