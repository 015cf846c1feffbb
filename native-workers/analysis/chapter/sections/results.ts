// ASET against RSET: the table, how it comes about, how far it moves with the rule, and its maps.
import { asetMapPanel, heightText, sharePanel } from "../../design/figures.ts";
import { type AsetMap, CELL, type DesignResult, type Scenario, type ZoneRow } from "../../design/model.ts";
import {
  asetColumns,
  criteriaText,
  criterionColumns,
  NARROW_PASS,
  narrowPasses,
  routeColumns,
  sensitivityColumns,
  shareColumns,
} from "../../design/present.ts";
import { ruleInWords } from "../../design/rule.ts";
import { listed, seconds, slug } from "../../presenting.ts";
import {
  type Block,
  fromColumns,
  heading,
  inChunks,
  paragraph,
  type Picture,
  spanOf,
  type Table,
} from "../document.ts";
import { MOST_PANELS } from "../maps/collect.ts";
import { storeyName } from "../maps/draw.ts";
import { fitted, printedOf, textsOf, withCaveats, withVerdicts } from "./cells.ts";
import { crowdBlocks } from "./crowds.ts";

const MOST_ASET_MAPS = 3;
const NOT_REACHED = "“>” means that no limit was passed by the end of the data, at that time.";

/** Without the notes that concern only the RSET. */
const onAset = (rows: readonly ZoneRow[]): ZoneRow[] =>
  rows.map((row) => ({
    ...row,
    notes: row.notes.filter(
      ({ code }) => !["no-rset", "no-activation", "ends-early", "within-resolution"].includes(code),
    ),
  }));

function asetBlocks(result: DesignResult): Block[] {
  const { rows, criteria, rule } = result;
  const plain = fromColumns(asetColumns(result));
  const last = plain.columns.length - 1;
  const narrow = new Set(narrowPasses(result));
  const noted = rows.map((row) =>
    narrow.has(row) ? { ...row, notes: [...row.notes, { code: "caveat" as const, text: NARROW_PASS }] } : row,
  );
  const table: Table = {
    type: "table",
    name: "aset",
    caption: "ASET against RSET",
    ...withCaveats(result, withVerdicts(plain, rows, last), noted, last),
    legend: [
      ...ruleInWords(rule),
      `Height is where the data really lie above the floor. Resolution is the time between the frames. ${NOT_REACHED}`,
    ],
  };
  const alone: Table = {
    type: "table",
    name: "aset-by-criterion",
    caption: "ASET by each criterion alone",
    ...withCaveats(result, fromColumns(criterionColumns(result)), onAset(rows), 1),
    legend: [ruleInWords(rule)[0], NOT_REACHED],
  };
  const each = criteria.length > 1 ? fitted(alone, 2) : [];
  const governing = [...new Set(rows.flatMap(({ criterionIndex }) => criteria[criterionIndex ?? -1]?.name ?? []))];
  const which =
    governing.length === 1 && criteria.length > 1 ? ` ${governing[0]} governs wherever a limit is passed.` : "";
  return [
    heading(2, "ASET against RSET"),
    paragraph(table, ` gives each zone's ASET, the criterion that governs it, and its margin over the RSET.${which}`),
    table,
    ...(each.length > 0
      ? [
          paragraph(
            "The time at which each criterion by itself makes a zone untenable is in ",
            ...spanOf(printedOf(each)),
            ".",
          ),
        ]
      : []),
    ...each,
  ];
}

function shareBlocks(result: DesignResult): Block[] {
  const judged = result.rows.filter(({ curves }) => curves);
  if (judged.length === 0) return [];
  const zones = [...Map.groupBy(judged, ({ zone, zoneIndex }) => `${zoneIndex} ${zone}`).values()];
  const figures = inChunks(zones, MOST_PANELS).map((some): Picture => ({
    type: "figure",
    name: `failed-share-${slug(some[0][0].zone)}`,
    caption: "Share of each zone's area on which a limit is passed",
    notes: [
      "The level dashed line is the share at which a zone becomes untenable. An RSET that is the same in all scenarios is marked too.",
      ...(some.flat().some(({ curves }) => curves?.unknown.some((share) => share > 0))
        ? ["Data are lacking in places. The true share lies between a solid curve and the dashed one of its colour."]
        : []),
    ],
    draw: () => ({
      columns: Math.min(2, some.length),
      panels: some.map((rows) => {
        // With a row for every scenario, each keeps its colour in all panels.
        const all = result.scenarios.map(
          ({ name }) => rows.find(({ scenario }) => scenario === name) ?? { ...rows[0], curves: null },
        );
        const panel = sharePanel(result, all, rows[0].zone);
        return { ...panel, y: { ...panel.y, name: "Failed area" } };
      }),
    }),
  }));
  return [
    heading(2, "Untenable area over time"),
    paragraph("How quickly each zone is lost is shown in ", ...spanOf(figures), "."),
    ...figures,
    {
      type: "table",
      name: "failed-share",
      caption: "Failed share over time, from 0 to 1",
      ...fromColumns(shareColumns(result)),
      only: "workbook",
    },
  ];
}

function sensitivityBlocks(result: DesignResult): Block[] {
  const rows = result.rows.filter(({ sensitivity }) => sensitivity.some(({ aset }) => aset !== null));
  if (rows.length === 0) return [];
  const table: Table = {
    type: "table",
    name: "sensitivity",
    caption: "ASET under other rules",
    ...withCaveats(result, fromColumns(sensitivityColumns(result)), onAset(rows), 2),
    legend: [
      `Each column changes one part of the rule. Zones that have no ASET under any rule are not listed. ${NOT_REACHED}`,
    ],
  };
  const shifts = rows.flatMap(({ sensitivity }) => sensitivity.flatMap(({ shift }) => shift ?? []));
  const most = (sign: number): string => seconds(Number(shifts.reduce((a, b) => Math.max(a, sign * b), 0).toFixed(1)));
  const turned = narrowPasses(result);
  const verdicts =
    turned.length > 0
      ? `Under at least one of them, these would no longer pass: ${listed(turned.map(({ zone, scenario }) => `${zone} in ${scenario}`))}.`
      : "Under none of them does the ASET of a zone that passes fall short.";
  return [
    heading(2, "Sensitivity to the rule"),
    paragraph(
      "The rule is a matter of judgement. ",
      table,
      " gives the ASET under other reasonable rules. ",
      shifts.length > 0
        ? `Where both give a time, it comes up to ${most(-1)} earlier and up to ${most(1)} later. `
        : "",
      result.rows.some(({ verdict }) => verdict === "pass") ? verdicts : "",
    ),
    table,
  ];
}

function routeBlocks(result: DesignResult): Block[] {
  if (result.routes.length === 0) return [];
  const columns = routeColumns(result);
  const verdict = columns.length - 2;
  const table: Table = {
    type: "table",
    name: "routes",
    caption: "Escape routes",
    ...withCaveats(result, withVerdicts(fromColumns(columns), result.routes, verdict), result.routes, verdict),
    legend: ["The margin is the least time between the walker's passing and a failure at the same place."],
  };
  return [
    heading(2, "Escape routes"),
    paragraph(table, " follows a walker along each route, who must meet no untenable place."),
    table,
  ];
}

function asetMapFigure(result: DesignResult, members: { scenario: Scenario; map: AsetMap }[]): Picture {
  const [{ map: first }] = members;
  return {
    type: "figure",
    name: `aset-${storeyName(first.storey)}`,
    caption: `Time at which a limit is first passed, ${first.storey.name}`,
    notes: [
      criteriaText(result),
      ...members.flatMap(({ scenario: { name, notes }, map }) =>
        [
          ...(map.states.includes(CELL.unknown)
            ? ["Data are lacking, so a limit may be passed earlier than shown."]
            : []),
          ...textsOf(notes),
        ].map((text) => `${name}: ${text}`),
      ),
    ],
    draw: () => ({
      panels: members.map(({ scenario, map }) => {
        const panel = asetMapPanel(result, scenario, map);
        const title = `${scenario.name}${map.above ? `, ${heightText(map.above)} above the floor` : ""}`;
        // Panels with equal keys share one bar.
        return { ...panel, title, colours: { ...panel.colours, range: { min: 0, max: 1 } } };
      }),
    }),
  };
}

function mapBlocks(result: DesignResult): Block[] {
  const all = result.scenarios.flatMap((scenario) =>
    scenario.maps.flatMap((map) => (map.storey.area > 0 ? { scenario, map } : [])),
  );
  const storeys = Map.groupBy(
    all.sort((a, b) => a.map.storey.drawnZ - b.map.storey.drawnZ),
    ({ map }) => storeyName(map.storey),
  );
  const figures = [...storeys.values()].flatMap((members) =>
    inChunks(members, MOST_ASET_MAPS).map((some) => asetMapFigure(result, some)),
  );
  if (figures.length === 0) return [];
  return [
    heading(2, "ASET maps"),
    paragraph(
      "When each place first becomes untenable is shown in ",
      ...spanOf(figures),
      ". A single place can fail well before its zone does.",
    ),
    ...figures,
  ];
}

export function resultsSection(result: DesignResult): Block[] {
  const title = heading(1, "Results");
  if (result.rows.length === 0) return [title, paragraph("No zone could be assessed."), ...routeBlocks(result)];
  return [
    title,
    ...asetBlocks(result),
    ...shareBlocks(result),
    ...sensitivityBlocks(result),
    ...routeBlocks(result),
    ...mapBlocks(result),
    ...crowdBlocks(result),
  ];
}
