// The pictures of a design study: ASET maps, and the failed share over time. Free of Node.
import { colourTable, tableColour } from "../../display/colour-maps.ts";
import { formatNumber } from "../../display/numbers.ts";
import { linearTicks } from "../../display/ticks.ts";
import { memoryField } from "../../field/build.ts";
import { type Picture, pictureOf } from "../../field/sampling/picture.ts";
import type { ColourClass, MapPanel, PlotPanel, Point } from "../../figure/model.ts";
import { TIME } from "../../figure/names.ts";
import type { Overlay } from "../../figure/overlays/index.ts";
import { around } from "../../figure/overlays/left-out.ts";
import { underlaysOn } from "../drawings/model.ts";
import { metres, seconds } from "../presenting.ts";
import type { PlanRectangle, StoreyPlan } from "../storeys/model.ts";
import { polygonFault } from "../storeys/polygon.ts";
import { reachTowards, wallsNear } from "../storeys/screens.ts";
import { storeyNear } from "../storeys/storey-near.ts";
import { criterionColour, MET_COLOUR } from "../tenability/criteria.ts";
import { blockStarts } from "../tenability/samples.ts";
import { type AsetMap, CELL, type DesignResult, type Scenario, type ZoneRow } from "./model.ts";
import { percent } from "./rule.ts";

const TIME_BANDS = 6;
/** In metres. */
const OUTLINE_STEP = 0.1;
const UNKNOWN = { label: "Not known", colour: "#9cc7ef" };
const LEFT_OUT = { label: "Left out", colour: "#c9c9c9" };

/** A value for each cell of a storey, as a picture. */
export function planPicture({ blocks }: Pick<StoreyPlan, "blocks">, values: Float32Array): Picture {
  const starts = blockStarts(blocks);
  // The meshes may snap the floor to different levels, and are still one plan.
  const level = blocks.map((block) => ({ ...block, axes: block.axes.with(2, blocks[0].axes[2]) as typeof block.axes }));
  const field = memoryField({
    id: "",
    name: "",
    unit: "",
    times: [0],
    blocks: level,
    values: (i) => values.subarray(starts[i], starts[i + 1]),
  });
  return pictureOf(field, 0);
}

export const wallsOverlay = ({ walls }: StoreyPlan): Overlay => ({
  type: "obstructions",
  solids: walls.map((box) => ({ name: "an obstruction", box, isCut: true })),
});

/** The outline of the floor that is left out around a burner. It ends at the walls. */
function clearanceOutline(burner: PlanRectangle, screens: PlanRectangle[], clearance: number): Point[] {
  const [whole, walls] = [around(burner, clearance), wallsNear(burner, screens, clearance)];
  if (walls.length === 0) return whole;
  return whole.flatMap(([x, y], i) => {
    const [nextX, nextY] = whole[(i + 1) % whole.length];
    const length = Math.ceil(Math.hypot(nextX - x, nextY - y) / OUTLINE_STEP);
    return Array.from({ length }, (_, n) =>
      reachTowards(burner, walls, [x + ((nextX - x) * n) / length, y + ((nextY - y) * n) / length]),
    );
  });
}

/** Each burner, within the distance that is left out around it. */
export function burnerOverlays({ burners, screens }: StoreyPlan, clearance: number): Overlay[] {
  return burners.flatMap((box): Overlay[] => {
    const [left, bottom, right, top] = box;
    const corners: Point[] = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    const burner: Overlay = { type: "polygon", corners, colour: "#e5484d" };
    return clearance > 0 ? [{ type: "leftOut", corners: clearanceOutline(box, screens, clearance) }, burner] : [burner];
  });
}

/** "2.25 m", or "2 m to 2.25 m". */
export const heightText = (range: [number, number] | null): string =>
  [...new Set(range?.map((height) => metres(height)))].join(" to ");

/** The same for all maps of a result, so that they can be compared. */
function timeBands({ scenarios }: DesignResult): { inner: number[]; classes: ColourClass[] } {
  const end = Math.max(0, ...scenarios.flatMap(({ maps }) => maps.map((map) => map.end ?? 0)));
  const inner = end > 0 ? linearTicks(0, end, TIME_BANDS).values.filter((time) => time > 0 && time < 0.999 * end) : [];
  const edges = [0, ...inner, end];
  const table = colourTable("inferno", 0.12, 0.88);
  const classes = edges.slice(1).map((upper, i) => ({
    label: `${formatNumber(edges[i])} to ${seconds(upper)}`,
    colour: tableColour(table, i / Math.max(1, inner.length)),
  }));
  return { inner, classes };
}

/** What lies over every map of a storey: its plan, walls, burners, left-out areas and zones. */
export function planOverlays(result: DesignResult, scenario: Scenario, map: StoreyPlan): Overlay[] {
  const zones = result.rows.flatMap(({ scenario: name, storeyIndex, zoneIndex, zone }): Overlay[] => {
    const corners = result.settings.zones?.[zoneIndex]?.polygon;
    const isHere = name === scenario.name && scenario.storeys[storeyIndex ?? -1]?.drawnZ === map.storey.drawnZ;
    return corners && isHere ? [{ type: "polygon", corners, label: zone, tinted: false }] : [];
  });
  const leftOut = (result.settings.leftOut ?? []).flatMap(({ floor, scenarios, polygon }): Overlay[] => {
    const isHere = floor === undefined || storeyNear(scenario.storeys, floor)?.drawnZ === map.storey.drawnZ;
    const holds = isHere && (scenarios?.includes(scenario.name) ?? true) && !polygonFault(polygon);
    return holds ? [{ type: "leftOut", corners: polygon }] : [];
  });
  return [
    ...underlaysOn(result.underlays ?? [], scenario.storeys, map.storey),
    wallsOverlay(map),
    ...burnerOverlays(map, result.rule.clearance),
    ...leftOut,
    ...zones,
  ];
}

/** When each cell first fails, or with `shows` by which criterion. The storey must have a floor. */
export function asetMapPanel(
  result: DesignResult,
  scenario: Scenario,
  map: AsetMap,
  shows: "time" | "criterion" = "time",
): MapPanel {
  const { inner, classes: bands } = timeBands(result);
  const failed =
    shows === "time" ? bands : result.criteria.map(({ label }, i) => ({ label, colour: criterionColour(i) }));
  const others: number[] = [CELL.tenable, CELL.unknown, CELL.leftOut];
  const values = new Float32Array(map.states.length).map((_, cell) => {
    if (map.states[cell] === CELL.noFloor) return NaN;
    if (map.states[cell] !== CELL.failed) return failed.length + others.indexOf(map.states[cell]);
    return shows === "time" ? inner.reduce((band, edge) => band + Number(map.times[cell] >= edge), 0) : map.which[cell];
  });
  const picture = planPicture(map, values);
  const classes = [
    ...failed,
    { label: map.end === null ? "Not reached" : `Not by ${seconds(map.end)}`, colour: MET_COLOUR },
    UNKNOWN,
    LEFT_OUT,
  ];
  return {
    title: `${scenario.name}, ${map.storey.name}${map.above ? `, ${heightText(map.above)} above the floor` : ""}`,
    picture,
    colours: { name: "", unit: "", range: picture.range, classes },
    overlays: planOverlays(result, scenario, map),
    blank: "no floor",
  };
}

/** The failed share of these rows over time, with the rule's share, and their RSET if they have the same. */
export function sharePanel({ rule }: DesignResult, rows: readonly ZoneRow[], title?: string): PlotPanel {
  const byZone = rows.some(({ zone }) => zone !== rows[0].zone);
  const series = rows.flatMap(({ curves, scenario, zone }, colour) => {
    if (!curves) return [];
    const [name, x] = [byZone ? zone : scenario, curves.times];
    const unknown = {
      name: `${name}, with what is not known`,
      x,
      y: curves.failed.map((share, i) => 100 * (share + curves.unknown[i])),
    };
    return [
      { name, x, y: curves.failed.map((share) => 100 * share), colour },
      ...(curves.unknown.some((share) => share > 0) ? [{ ...unknown, colour, style: "dashed" as const }] : []),
    ];
  });
  const [rset, ...others] = new Set(rows.map((row) => row.rset));
  return {
    title,
    x: TIME,
    y: { name: "Failed share of the area", unit: "%", min: 0, max: 100 },
    series,
    legend: true,
    rules: [
      { y: 100 * rule.share, label: percent(rule.share) },
      ...(typeof rset === "number" && others.length === 0 ? [{ x: rset, label: "RSET" }] : []),
    ],
  };
}
