// How the scenarios were judged: the zones, the criteria, the rule and the RSET.
import { formatNumber } from "../../../display/numbers.ts";
import type { MapPanel } from "../../../figure/model.ts";
import { asetMapPanel, planPicture } from "../../design/figures.ts";
import { type AsetMap, CELL, type DesignResult, type Scenario } from "../../design/model.ts";
import { rsetColumns, storeyColumns } from "../../design/present.ts";
import { ruleInWords } from "../../design/rule.ts";
import { listed, metres } from "../../presenting.ts";
import {
  type Block,
  type Cell,
  fromColumns,
  heading,
  inChunks,
  list,
  paragraph,
  type Picture,
  spanOf,
  type Table,
} from "../document.ts";
import { columnsFor, storeyName } from "../maps/draw.ts";
import { capitalised, withCaveats } from "./cells.ts";

const MOST_PLANS = 4;
const PLAN_CLASSES = [
  { label: "Walkable floor", colour: "#cfdcec" },
  { label: "Left out", colour: "#f0d9a8" },
];

function planPanel(result: DesignResult, scenario: Scenario, map: AsetMap): MapPanel {
  const values = Float32Array.from(map.states, (state) =>
    state === CELL.noFloor ? NaN : Number(state === CELL.leftOut),
  );
  return {
    ...asetMapPanel(result, scenario, map),
    title: map.storey.name,
    picture: planPicture(map, values),
    colours: { name: "", unit: "", range: { min: 0, max: 1 }, classes: PLAN_CLASSES },
  };
}

function zoneBlocks(result: DesignResult): Block[] {
  const scenario = result.scenarios.find(({ maps }) => maps.some(({ storey }) => storey.area > 0));
  const title = heading(2, "Storeys and zones");
  if (!scenario) return [title, paragraph("No walkable floor was found in any scenario.")];
  const rows = result.rows.filter((row) => row.scenario === scenario.name);
  const table: Table = {
    type: "table",
    name: "zones",
    caption: `Zones, with their areas in ${scenario.name}`,
    columns: [
      { name: "Zone" },
      { name: "Storey" },
      { name: "Floor level", unit: "m", decimals: 2 },
      { name: "Assessed area", unit: "m²", decimals: 1 },
      { name: "Left out", unit: "m²", decimals: 1 },
    ],
    rows: rows.map(({ zone, storeyIndex, area, leftOutArea, notes }): Cell[] => {
      const storey = scenario.storeys[storeyIndex ?? -1] as Scenario["storeys"][number] | undefined;
      const why = area > 0 ? [] : notes.flatMap(({ code, text }) => (code === "no-rset" ? [] : text));
      return [
        { value: zone },
        { value: storey?.name ?? null },
        { value: storey?.z ?? null },
        { value: area, notes: why },
        { value: leftOutArea },
      ];
    }),
  };
  const maps = scenario.maps.filter(({ storey }) => storey.area > 0);
  const figures = inChunks(maps, MOST_PLANS).map((some): Picture => ({
    type: "figure",
    name: `zones-${storeyName(some[0].storey)}`,
    caption: `Walkable floor and zones in ${scenario.name}`,
    notes: some.some(({ burners }) => burners.length > 0) ? ["Burners are outlined in red."] : [],
    draw: () => {
      const panels = some.map((map) => planPanel(result, scenario, map));
      return { panels, columns: columnsFor(panels) };
    },
  }));
  const leftOut = (result.settings.leftOut ?? []).map(
    ({ name, scenarios }, i) => `${name ?? `area ${i + 1}`}${scenarios ? ` (in ${listed(scenarios)})` : ""}`,
  );
  return [
    title,
    paragraph(
      "Only walkable floor is assessed: floor with headroom, without walls, furniture, voids and stairs. ",
      result.settings.zones?.length
        ? "The zones are listed in "
        : "No zones are drawn, so each storey is one zone. They are listed in ",
      table,
      " and shown in ",
      ...spanOf(figures),
      `.${leftOut.length > 0 ? ` The study leaves out ${listed(leftOut)}.` : ""}`,
    ),
    table,
    ...figures,
    { type: "table", name: "storeys", caption: "Storeys", ...fromColumns(storeyColumns(result)), only: "workbook" },
  ];
}

function criteriaBlocks({ criteria, criteriaSources, rule, settings }: DesignResult): Block[] {
  const table: Table = {
    type: "table",
    name: "criteria",
    caption: "Tenability criteria",
    columns: [{ name: "Quantity" }, { name: "Untenable" }, { name: "Judged" }, { name: "Applies to" }],
    rows: criteria.map(({ name, unit, untenable, setting: { limit, above, zones, device, clothing, endPoint } }) =>
      [
        [name, clothing, endPoint].filter(Boolean).join(", "),
        `${capitalised(untenable)} ${formatNumber(limit, 6)} ${unit}`.trimEnd(),
        device === undefined ? `${metres(above ?? rule.above)} above the floor` : `At the device ${device}`,
        zones ? listed(zones) : "All zones",
      ].map((value) => ({ value })),
    ),
    legend:
      criteriaSources.length > 0
        ? criteriaSources.map((source) => `Source: ${source}`)
        : ["The study names no source for these limits."],
  };
  const has = (quantity: string): boolean =>
    criteria.some(({ setting }) => setting.quantity.toLowerCase() === quantity);
  const factor = settings.visibilityFactor ?? "C";
  const definitions = [
    has("visibility") &&
      ` Visibility is ${factor} / K, where K is the extinction coefficient${factor === "C" ? " and C is the visibility factor of the FDS run" : ""}.`,
    has("fed") &&
      ` The fractional effective dose (FED) of toxic gases is that of a person who stays in one place from the start, breathing as ${
        settings.activity === "rest" ? "at rest" : `in ${settings.activity ?? "light"} work`
      }.`,
  ];
  return [
    heading(2, "Tenability criteria"),
    paragraph(
      "A place is untenable when any limit in ",
      table,
      ` is passed there.${definitions.filter(Boolean).join("")}`,
    ),
    table,
    heading(2, "Rule for the ASET and the verdict"),
    ...list([
      ...ruleInWords(rule),
      "It fails if its ASET is earlier than that. Where data are lacking, where the run ends too soon, or where the frames lie too far apart to tell, the verdict is “not known”, which is not a pass.",
    ]),
  ];
}

const FROM_TRAJECTORIES =
  "Where the study takes the RSET from trajectories, it is the last time that anyone of the evacuation model is in the zone.";

function rsetBlocks(result: DesignResult): Block[] {
  const title = heading(2, "Required safe egress time");
  const rows = result.rows.filter(({ rsetParts }) => rsetParts);
  const given = result.rows.map(({ zoneIndex }) => result.settings.zones?.[zoneIndex]?.rset ?? result.settings.rset);
  const hasTotals = given.some((rset) => typeof rset === "number");
  const followed = given.includes("trajectories") ? [paragraph(FROM_TRAJECTORIES)] : [];
  if (rows.length === 0 && !hasTotals && followed.length > 0) return [title, ...followed];
  if (rows.length === 0)
    return [
      title,
      paragraph(
        hasTotals
          ? "The RSET is given as a single time. It is an input to this study, and was not derived here."
          : "No RSET is given.",
      ),
      ...followed,
    ];
  const bearing = rows.map(({ scenario, notes }) => ({
    scenario,
    notes: notes.filter(({ code }) => ["no-activation", "unknown-name", "bad-route"].includes(code)),
  }));
  const parts = fromColumns(rsetColumns(result));
  const table: Table = {
    type: "table",
    name: "rset",
    caption: "Parts of the RSET",
    ...withCaveats(result, parts, bearing, parts.columns.length - 1),
  };
  return [
    title,
    paragraph(
      "The RSET is the sum of the times for detection, alarm, pre-movement and travel in ",
      table,
      `. Where a device is named, detection is its activation in that scenario.${hasTotals ? " For the other zones it is given as one time." : ""}`,
    ),
    table,
    ...followed,
  ];
}

export function methodSection(result: DesignResult): Block[] {
  return [
    heading(1, "Basis of the assessment"),
    ...zoneBlocks(result),
    ...criteriaBlocks(result),
    ...rsetBlocks(result),
  ];
}
