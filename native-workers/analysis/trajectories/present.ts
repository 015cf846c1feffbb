// A study's crowds as sentences, tables and figures. Free of Node.
import { formatNumber } from "../../display/numbers.ts";
import type { CsvColumn } from "../../export/csv.ts";
import type { DesignResult, Verdict } from "../design/model.ts";
import { DEFAULT_MAP_CELL } from "../design/parts/trajectories.ts";
import { VERDICT_WORDS } from "../design/verdict-words.ts";
import { columnsOf, listed, metres, place, seconds, slug } from "../presenting.ts";
import type { StudyFigure, StudyTable } from "../study.ts";
import { crowdMapPanel, egressPanel } from "./figures.ts";
import { type CrowdRow, type Doubt, MARGIN_CELL, type MarginMap, type PersonRow } from "./model.ts";

export const CROWD_MAP_TITLES = { rset: "Last time that anyone is there (RSET)", margin: "Margin (ASET − RSET)" };

const DOUBT_WORDS: Record<Doubt, string> = {
  "off-floor": "off the floor",
  "no-storey": "on no storey",
  "still-inside": "still inside at the file's end",
  "no-start": "the start is not known",
  "ends-early": "the fire's data end too early",
  "lacks-data": "data are lacking",
  "within-resolution": "within a frame of a failure",
};
const CELL_WORDS = {
  [MARGIN_CELL.passes]: VERDICT_WORDS.pass,
  [MARGIN_CELL.fails]: VERDICT_WORDS.fail,
  [MARGIN_CELL.unknown]: VERDICT_WORDS["not-known"],
  [MARGIN_CELL.leftOut]: "left out",
} as Record<number, string>;

const tenths = (value: number | null): number | null =>
  value === null || Number.isNaN(value) ? null : Number(value.toFixed(1));
const digits = (value: number): number => Number(value.toPrecision(4));
const count = ({ people }: CrowdRow, verdict: Verdict): number =>
  people.filter((each) => each.verdict === verdict).length;

/** A number, or words if the truth may lie beyond it. */
const bounded = (value: number | null, isExact: boolean, sign: "≥" | "≤"): number | string | null =>
  value === null || isExact ? value : `${sign} ${formatNumber(value)}`;

const NAMES: [string, (each: { row: CrowdRow }) => string][] = [
  ["Scenario", ({ row }) => row.scenario],
  ["Crowd", ({ row }) => row.crowd],
];

export function crowdText(row: CrowdRow): string {
  if (row.people.length === 0) return `${row.crowd} could not be followed.`;
  const repeats = row.files.length > 1 ? ` in ${row.files.length} repeats` : "";
  const counts = `of ${row.people.length} people${repeats}, ${count(row, "pass")} pass, ${count(row, "fail")} fail and ${count(row, "not-known")} are not known`;
  return `${row.crowd}: ${counts}. Its verdict is “${VERDICT_WORDS[row.verdict]}”.`;
}

/** Whole sentences. Every table and map of crowds must carry them. */
export function crowdRuleInWords({ settings: { trajectories = [] }, rule }: DesignResult): string[] {
  const sides = [...new Set(trajectories.map(({ cell = DEFAULT_MAP_CELL }) => metres(cell)))];
  const ranks = [
    ...new Set(
      trajectories.flatMap(({ file, percentile = 100 }) => (Array.isArray(file) && file.length > 1 ? percentile : [])),
    ),
  ];
  return [
    `In cells of ${listed(sides)}, RSET is the last time that anyone is there, and the margin is ASET − RSET. The consequence is the sum of margin × area where that is negative.`,
    ...(ranks.length > 0
      ? [
          `Of repeats, ${listed(ranks.map((rank) => (rank === 100 ? "the latest time" : `percentile ${rank}`)))} counts.`,
        ]
      : []),
    `A person is judged ${metres(rule.above)} above the floor, in left-out areas too, and fails on taking in a dose beyond its limit or on leaving a place too late.`,
  ];
}

export function crowdColumns({ crowds }: DesignResult): CsvColumn[] {
  const highestFed = ({ people }: CrowdRow): number | string => {
    const known = people.flatMap(({ fed }) => fed ?? []);
    const highest = known.length > 0 ? digits(known.reduce((a, b) => Math.max(a, b))) : null;
    return bounded(highest, known.length === people.length, "≥") ?? "not known";
  };
  return columnsOf(
    crowds.map((row) => ({ row })),
    [
      ...NAMES,
      ["People", ({ row }) => row.people.length],
      ["Fail", ({ row }) => count(row, "fail")],
      ["Not known", ({ row }) => count(row, "not-known")],
      ["Last leaves", ({ row }) => tenths(row.rset) ?? "not known", "s"],
      ["Highest FED", ({ row }) => highestFed(row)],
      ["Verdict", ({ row }) => VERDICT_WORDS[row.verdict]],
    ],
  );
}

export function crowdMapsOf({ crowds, scenarios }: DesignResult): { row: CrowdRow; map: MarginMap; storey: string }[] {
  return crowds.flatMap((row) => {
    const storeys = scenarios.find(({ name }) => name === row.scenario)?.storeys ?? [];
    return row.maps.map((map) => ({ row, map, storey: storeys[map.storeyIndex].name }));
  });
}

export function consequenceColumns(result: DesignResult): CsvColumn[] {
  const isExact = ({ row, map }: { row: CrowdRow; map: MarginMap }): boolean => row.isFollowed && map.unknownArea === 0;
  return columnsOf(crowdMapsOf(result), [
    ...NAMES,
    ["Storey", ({ storey }) => storey],
    ["RSET", ({ row, map }) => bounded(tenths(map.lastPerson), row.isFollowed, "≥"), "s"],
    ["Least margin", (each) => bounded(tenths(each.map.leastMargin), isExact(each), "≤"), "s"],
    ["Negative", ({ map }) => tenths(map.negativeArea), "m²"],
    ["Not known", ({ map }) => tenths(map.unknownArea), "m²"],
    ["Consequence", (each) => bounded(tenths(each.map.consequence), isExact(each), "≤"), "m² s"],
    ["Verdict", ({ map }) => VERDICT_WORDS[map.verdict]],
  ]);
}

export function crowdZoneColumns({ crowds }: DesignResult): CsvColumn[] {
  return columnsOf(
    crowds.flatMap((row) => row.zones.map((zone) => ({ row, ...zone }))),
    [
      ...NAMES,
      ["Zone", ({ zone }) => zone],
      [
        "Last person",
        ({ row, lastPerson }) =>
          bounded(tenths(lastPerson), row.isFollowed, "≥") ?? (row.isFollowed ? "nobody" : "not known"),
        "s",
      ],
    ],
  );
}

export function personColumns({ crowds, criteria }: DesignResult): CsvColumn[] {
  const all = crowds.flatMap((row) => row.people.map((person) => ({ row, person })));
  const why = ({ failure, doubts }: PersonRow): string =>
    [
      ...(failure
        ? [
            `${criteria[failure.criterionIndex].name} at ${place(failure.at.map((at) => Number(at.toFixed(1))))}, ${seconds(tenths(failure.time))}`,
          ]
        : []),
      ...doubts.map((doubt) => DOUBT_WORDS[doubt]),
    ].join("; ");
  const hasFed = criteria.some(({ setting: { quantity, zones } }) => quantity.toLowerCase() === "fed" && !zones);
  return [
    ...columnsOf(all, NAMES),
    ...(crowds.some(({ files }) => files.length > 1)
      ? columnsOf(all, [["File", ({ row, person }) => row.files[person.fileIndex].file]])
      : []),
    ...columnsOf(all, [
      ["Person", ({ person }) => person.id],
      ["Verdict", ({ person }) => VERDICT_WORDS[person.verdict]],
      ["Leaves", ({ person }) => tenths(person.leaves) ?? "not known", "s"],
      ["Margin", ({ person }) => bounded(tenths(person.margin), person.doubts.length === 0, "≤"), "s"],
    ]),
    ...(hasFed ? [] : columnsOf(all, [["FED", ({ person: { fed } }) => (fed === null ? "not known" : digits(fed))]])),
    ...criteria.map(({ name, label, unit, untenable }, c) => ({
      name: criteria.filter((other) => other.name === name).length > 1 ? label : name,
      unit,
      values: all.map(({ person: { met, isWhole } }) => {
        const value = met[c];
        if (value === null) return isWhole[c] ? "does not apply" : "not known";
        return bounded(digits(value), isWhole[c], untenable === "above" ? "≥" : "≤");
      }),
    })),
    ...columnsOf(all, [["Why", ({ person }) => why(person)]]),
  ];
}

export function marginCellColumns(result: DesignResult): CsvColumn[] {
  const cells = crowdMapsOf(result).flatMap((each) => {
    const [xs, ys] = each.map.block.axes.map(({ coordinates }) => coordinates);
    return [...each.map.states.keys()]
      .filter((cell) => each.map.states[cell] !== MARGIN_CELL.nobody)
      .map((cell) => ({ ...each, cell, x: xs[cell % xs.length], y: ys[Math.floor(cell / xs.length)] }));
  });
  return columnsOf(cells, [
    ...NAMES,
    ["Storey", ({ storey }) => storey],
    ["x", ({ x }) => Number(x.toFixed(4)), "m"],
    ["y", ({ y }) => Number(y.toFixed(4)), "m"],
    ["RSET", ({ map, cell }) => tenths(map.rset[cell]), "s"],
    ["Margin", ({ map, cell }) => tenths(map.margin[cell]), "s"],
    ["Verdict", ({ map, cell }) => CELL_WORDS[map.states[cell]]],
  ]);
}

export function crowdTables(result: DesignResult): StudyTable[] {
  return [
    { name: "crowds", title: "Crowds", brief: true, columns: crowdColumns(result) },
    {
      name: "consequence",
      title: "Margin and consequence by storey",
      brief: true,
      columns: consequenceColumns(result),
    },
    { name: "last-person", title: "Last person in each zone", columns: crowdZoneColumns(result) },
    { name: "people", title: "Each person's dose and worst conditions", columns: personColumns(result) },
    { name: "margin-cells", title: "RSET and margin in each cell", columns: marginCellColumns(result) },
  ];
}

/** The notes of a crowd, and what its map adds up to. */
export function crowdMapText(row: CrowdRow, map: MarginMap): string {
  const open = map.unknownArea > 0 ? ` On ${formatNumber(tenths(map.unknownArea))} m² the verdict is not known.` : "";
  const sum = `The margin is negative on ${formatNumber(tenths(map.negativeArea))} m², and the consequence is ${formatNumber(tenths(map.consequence))} m² s.`;
  return [sum + open, "Nobody is in the blank cells.", ...row.notes.map(({ text }) => text)].join(" ");
}

/** `captionFor` gives the small print of a scenario. */
export function crowdFigures(result: DesignResult, captionFor: (row: CrowdRow) => string): StudyFigure[] {
  const stem = ({ scenario, crowd }: CrowdRow): string => `${slug(scenario)}-${slug(crowd)}`;
  const maps = crowdMapsOf(result).flatMap(({ row, map, storey }) =>
    (["rset", "margin"] as const).map((kind) => ({
      name: `${kind}-${stem(row)}-${slug(storey.replace("-", "minus "))}`,
      figure: {
        title: CROWD_MAP_TITLES[kind],
        caption: [...crowdRuleInWords(result).slice(0, -1), crowdMapText(row, map), captionFor(row)].join(" "),
        panels: [crowdMapPanel(result, row, map, kind)],
      },
    })),
  );
  const curves = result.crowds
    .filter(({ people }) => people.length > 0)
    .map((row) => ({
      name: `egress-${stem(row)}`,
      figure: {
        title: "People over time",
        caption: [...row.notes.map(({ text }) => text), captionFor(row)].join(" "),
        panels: [egressPanel(row)],
      },
    }));
  return [...maps, ...curves];
}
