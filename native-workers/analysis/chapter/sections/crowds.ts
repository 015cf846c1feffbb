// What the trajectories of an evacuation model add: each crowd's verdict, and its RSET and margin maps.
import type { DesignResult } from "../../design/model.ts";
import { slug } from "../../presenting.ts";
import { crowdMapPanel, egressPanel } from "../../trajectories/figures.ts";
import {
  consequenceColumns,
  crowdColumns,
  crowdMapsOf,
  crowdMapText,
  crowdRuleInWords,
  crowdZoneColumns,
  marginCellColumns,
  personColumns,
} from "../../trajectories/present.ts";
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
import { storeyName } from "../maps/draw.ts";
import { textsOf, withCaveats, withVerdicts } from "./cells.ts";

const MOST_CURVES = 4;
const MAP_CAPTIONS = { rset: "last time that anyone is there (RSET)", margin: "margin (ASET − RSET)" };

function figuresOf(result: DesignResult): Picture[] {
  const maps = crowdMapsOf(result).flatMap(({ row, map, storey }) => {
    const own = result.scenarios.find(({ name }) => name === row.scenario)?.storeys[map.storeyIndex];
    return (["rset", "margin"] as const).map((kind): Picture => ({
      type: "figure",
      name: [kind, slug(row.scenario), slug(row.crowd), own && storeyName(own)].join("-"),
      caption: `${row.scenario}, ${row.crowd}: ${MAP_CAPTIONS[kind]}, ${storey}`,
      notes: kind === "margin" ? [crowdMapText(row, map)] : textsOf(row.notes),
      draw: () => ({ panels: [crowdMapPanel(result, row, map, kind)] }),
    }));
  });
  const curves = inChunks(
    result.crowds.filter(({ people }) => people.length > 0),
    MOST_CURVES,
  ).map((some): Picture => ({
    type: "figure",
    name: `egress-${slug(some[0].scenario)}-${slug(some[0].crowd)}`,
    caption: "People over time",
    notes: some.flatMap(({ scenario, crowd, notes }) => textsOf(notes).map((text) => `${scenario}, ${crowd}: ${text}`)),
    draw: () => ({ columns: Math.min(2, some.length), panels: some.map(egressPanel) }),
  }));
  return [...curves, ...maps];
}

export function crowdBlocks(result: DesignResult): Block[] {
  const { crowds } = result;
  if (crowds.length === 0) return [];
  const legend = crowdRuleInWords(result);
  const judged = (
    name: string,
    caption: string,
    plain: Pick<Table, "columns" | "rows">,
    rows: typeof crowds,
  ): Table => {
    const last = plain.columns.length - 1;
    return {
      type: "table",
      name,
      caption,
      ...withCaveats(result, withVerdicts(plain, rows, last), rows, last),
      legend,
    };
  };
  const maps = crowdMapsOf(result).map(({ row, map }) => ({ ...row, verdict: map.verdict }));
  const people = judged("crowds", "The people of the evacuation model", fromColumns(crowdColumns(result)), crowds);
  const margins = judged(
    "consequence",
    "Margin and consequence by storey",
    fromColumns(consequenceColumns(result)),
    maps,
  );
  const figures = figuresOf(result);
  const lists = [
    ["last-person", "Last person in each zone", crowdZoneColumns],
    ["people", "Each person's dose and worst conditions", personColumns],
    ["margin-cells", "RSET and margin in each cell", marginCellColumns],
  ] as const;
  return [
    heading(2, "Evacuation trajectories"),
    paragraph(
      "Each person of the evacuation model was followed through the fire. ",
      people,
      " counts those who fail; the workbook has each one's dose.",
      ...(maps.length > 0
        ? [" The margins are summed up in ", margins, ", and the maps and curves are ", ...spanOf(figures), "."]
        : []),
    ),
    people,
    ...(maps.length > 0 ? [margins] : []),
    ...figures,
    ...lists.map(([name, caption, columnsOf]): Table => ({
      type: "table",
      name,
      caption,
      ...fromColumns(columnsOf(result)),
      legend,
      only: "workbook",
    })),
  ];
}
