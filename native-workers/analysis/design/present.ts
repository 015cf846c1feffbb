// A design study as sentences, tables and figures. Free of Node.
import { formatNumber } from "../../display/numbers.ts";
import type { CsvColumn } from "../../export/csv.ts";
import { captionOf, columnsOf, counted, listed, place, seconds, slug, unique } from "../presenting.ts";
import type { Presentation, StudyFigure, StudyTable } from "../study.ts";
import { crowdFigures, crowdRuleInWords, crowdTables, crowdText } from "../trajectories/present.ts";
import { asetMapPanel, heightText, sharePanel } from "./figures.ts";
import type { DesignResult, RouteRow, Verdict, ZoneRow } from "./model.ts";
import { ruleInWords } from "./rule.ts";
import { VERDICT_WORDS } from "./verdict-words.ts";

export { VERDICT_WORDS };

const tenths = (time: number | null | undefined): number | null =>
  typeof time === "number" ? Number(time.toFixed(1)) : null;

/** A time, or words, so that no blank can be read as "met". */
export function asetCell({ aset, status }: Pick<ZoneRow, "aset" | "status">, end: number | null): number | string {
  return tenths(aset) ?? (status === "not-reached" ? `> ${formatNumber(tenths(end))}` : "not known");
}

export function marginCell({ margin, status, end, rset }: ZoneRow): number | string | null {
  return (
    tenths(margin) ??
    (status === "not-reached" && end !== null && rset !== null && end >= rset
      ? `> ${formatNumber(tenths(end - rset))}`
      : null)
  );
}

/** The rows that pass, but would not under another reasonable rule. */
export function narrowPasses({ rows, rule: { safetyFactor, safetyMargin } }: DesignResult): ZoneRow[] {
  return rows.filter(({ verdict, rset, sensitivity }) =>
    sensitivity.some(
      ({ aset }) => verdict === "pass" && aset !== null && aset < Number(rset) * safetyFactor + safetyMargin,
    ),
  );
}

export const NARROW_PASS =
  "Under at least one of the other rules in the table of sensitivity, this zone would not pass.";

export function verdictsText({ rows, scenarios }: DesignResult): string {
  const count = (verdict: Verdict): number => rows.filter((row) => row.verdict === verdict).length;
  const zones = new Set(rows.map(({ zone, zoneIndex }) => `${zoneIndex} ${zone}`)).size;
  const scope = `${counted(zones, "zone")} in ${counted(scenarios.length, "scenario")}`;
  if (rows.length > 0 && rows.every(({ notes }) => notes.some(({ code }) => code === "no-rset")))
    return `${scope}. No RSET is given, so there is no verdict.`;
  return `${scope}: ${count("pass")} pass, ${count("fail")} fail, ${count("not-known")} not known.`;
}

export function criteriaText({ criteria }: DesignResult): string {
  const labels = criteria.map(({ label, setting: { above, zones } }) =>
    [
      label,
      ...(above === undefined ? [] : [`at ${heightText([above, above])}`]),
      ...(zones ? [`in ${listed(zones)}`] : []),
    ].join(" "),
  );
  return `Untenable: ${labels.join("; ")}.`;
}

const NAMES: [string, (row: ZoneRow) => string][] = [
  ["Scenario", ({ scenario }) => scenario],
  ["Zone", ({ zone }) => zone],
];

export function asetColumns({ rows, criteria }: DesignResult): CsvColumn[] {
  return columnsOf(rows, [
    ...NAMES,
    ["Area", ({ area }) => area, "m²"],
    ["Height", ({ above }) => heightText(above)],
    ["ASET", (row) => asetCell(row, row.end), "s"],
    ["Resolution", ({ resolution }) => tenths(resolution), "s"],
    ["Governed by", ({ criterionIndex }) => criteria[criterionIndex ?? -1]?.name],
    ["RSET", ({ rset }) => tenths(rset), "s"],
    ["Margin", marginCell, "s"],
    ["Verdict", ({ verdict }) => VERDICT_WORDS[verdict]],
  ]);
}

export function criterionColumns({ rows, criteria }: DesignResult): CsvColumn[] {
  const cell = (row: ZoneRow, index: number): number | string => {
    const own = row.criteria.find((each) => each.index === index);
    return own ? asetCell(own, row.end) : row.criteria.length > 0 ? "does not apply" : "not known";
  };
  return [
    ...columnsOf(rows, NAMES),
    ...criteria.map(({ label }, index) => ({ name: label, unit: "s", values: rows.map((row) => cell(row, index)) })),
  ];
}

export function sensitivityColumns(result: DesignResult): CsvColumn[] {
  const rows = result.rows.filter(({ sensitivity }) => sensitivity.some(({ aset }) => aset !== null));
  const variants = unique(
    rows.flatMap(({ sensitivity }) => sensitivity),
    ({ variant }) => variant,
  );
  const cell = ({ sensitivity, curves, end }: ZoneRow, variant: string): number | string => {
    const aset = sensitivity.find((each) => each.variant === variant)?.aset ?? null;
    return asetCell({ aset, status: curves?.unknown.some((share) => share > 0) ? "not-known" : "not-reached" }, end);
  };
  return [
    ...columnsOf(rows, [...NAMES, ["ASET", (row) => asetCell(row, row.end), "s"]]),
    ...variants.map(({ variant, label }) => ({
      name: label,
      unit: "s",
      values: rows.map((row) => cell(row, variant)),
    })),
  ];
}

export function rsetColumns({ rows }: DesignResult): CsvColumn[] {
  return columnsOf(
    rows.filter(({ rsetParts }) => rsetParts),
    [
      ...NAMES,
      ["Detection", ({ rsetParts }) => tenths(rsetParts?.detection) ?? "not known", "s"],
      ["By", ({ rsetParts }) => rsetParts?.detectedBy],
      ["Alarm", ({ rsetParts }) => rsetParts?.alarm, "s"],
      ["Pre-movement", ({ rsetParts }) => rsetParts?.preMovement, "s"],
      ["Travel", ({ rsetParts }) => tenths(rsetParts?.travel) ?? "not known", "s"],
      ["RSET", ({ rset }) => tenths(rset) ?? "not known", "s"],
    ],
  );
}

export function routeColumns({ routes, criteria }: DesignResult): CsvColumn[] {
  return columnsOf<RouteRow>(routes, [
    ["Scenario", ({ scenario }) => scenario],
    ["Route", ({ route }) => route],
    ["Length", ({ length }) => tenths(length || null), "m"],
    ["Start", ({ start }) => tenths(start), "s"],
    ["Travel", ({ travel }) => tenths(travel), "s"],
    ["In clear air", ({ travelInClearAir }) => tenths(travelInClearAir), "s"],
    ["Margin", ({ margin }) => tenths(margin), "s"],
    ["Verdict", ({ verdict }) => VERDICT_WORDS[verdict]],
    [
      "Fails",
      ({ failure }) =>
        failure &&
        `${criteria[failure.criterionIndex].name} at ${place(failure.at.map((at) => Number(at.toFixed(1))))}, ${seconds(tenths(failure.time))}`,
    ],
  ]);
}

export function shareColumns({ rows }: DesignResult): CsvColumn[] {
  const steps = rows.flatMap((row) =>
    Array.from(row.curves?.times ?? [], (time, i) => ({
      ...row,
      time,
      failed: row.curves?.failed[i],
      unknown: row.curves?.unknown[i],
    })),
  );
  return columnsOf(steps, [
    ...NAMES,
    ["Time", ({ time }) => time, "s"],
    ["Failed share", ({ failed }) => failed],
    ["Share not known", ({ unknown }) => unknown],
  ]);
}

export function storeyColumns({ scenarios }: DesignResult): CsvColumn[] {
  return columnsOf(
    scenarios.flatMap(({ name, storeys, maps }) =>
      storeys.map((storey, i) => ({ scenario: name, storey, map: maps.at(i) })),
    ),
    [
      ["Scenario", ({ scenario }) => scenario],
      ["Storey", ({ storey }) => storey.name],
      ["z", ({ storey }) => storey.z, "m"],
      ["Walkable area", ({ storey }) => storey.area, "m²"],
      ["Height", ({ map }) => heightText(map?.above ?? null)],
    ],
  );
}

function figuresOf(result: DesignResult): StudyFigure[] {
  const captionFor = (paths: string[]): string =>
    captionOf({ ...result, sources: paths.map((path) => ({ path, files: [] })) }, criteriaText(result));
  const caption = captionFor(result.scenarios.map(({ path }) => path));
  const maps = result.scenarios.flatMap((scenario) =>
    scenario.maps
      .filter(({ storey }) => storey.area > 0)
      .map((map) => ({
        name: `map-${slug(scenario.name)}-${slug(map.storey.name.replace("-", "minus "))}`,
        figure: {
          title: "When a limit is first passed",
          caption: captionFor([scenario.path]),
          panels: [asetMapPanel(result, scenario, map)],
        },
      })),
  );
  const zones = Map.groupBy(
    result.rows.filter(({ curves }) => curves),
    ({ zone, zoneIndex }) => `${zoneIndex} ${zone}`,
  );
  const shares = [...zones.values()].map((rows) => ({
    name: `share-${slug(rows[0].zone)}`,
    figure: {
      title: rows[0].zone,
      caption: `${ruleInWords(result.rule)[0]} ${caption}`,
      panels: [sharePanel(result, rows)],
    },
  }));
  const crowds = crowdFigures(result, ({ scenario }) =>
    captionFor(result.scenarios.flatMap(({ name, path }) => (name === scenario ? path : []))),
  );
  return [...maps, ...shares, ...crowds].map(({ name, figure }, i, all) => {
    const earlier = all.slice(0, i).filter((other) => other.name === name).length;
    return { name: earlier > 0 ? `${name}-${earlier + 1}` : name, figure };
  });
}

export function presentDesign(result: DesignResult): Presentation {
  const tables: StudyTable[] = [
    { name: "zones", title: "ASET against RSET", brief: true, columns: asetColumns(result) },
    { name: "rset", title: "Parts of the RSET", brief: true, columns: rsetColumns(result) },
    { name: "routes", title: "Routes", brief: true, columns: routeColumns(result) },
    ...crowdTables(result),
    { name: "sensitivity", title: "ASET under other rules", brief: true, columns: sensitivityColumns(result) },
    { name: "criteria", title: "ASET by each criterion alone", columns: criterionColumns(result) },
    { name: "storeys", title: "Storeys", columns: storeyColumns(result) },
    { name: "shares", title: "Failed share over time", columns: shareColumns(result) },
  ];
  return {
    title: result.settings.title ?? "ASET against RSET",
    summary: [
      verdictsText(result),
      ...result.crowds.map((row) => `${row.scenario}, ${crowdText(row)}`),
      criteriaText(result),
      ...ruleInWords(result.rule),
      ...(result.crowds.length > 0 ? crowdRuleInWords(result) : []),
      ...result.criteriaSources,
    ],
    warnings: result.warnings,
    tables: tables.filter(({ columns }) => columns[0].values.length > 0),
    figures: figuresOf(result),
  };
}
