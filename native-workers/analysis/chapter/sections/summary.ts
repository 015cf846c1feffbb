// The first page: what was found, for a reader who reads no further.
import type { DesignResult, Scenario, Verdict, ZoneRow } from "../../design/model.ts";
import { asetCell, criteriaText, marginCell, NARROW_PASS, narrowPasses } from "../../design/present.ts";
import { ruleInWords } from "../../design/rule.ts";
import { counted, listed } from "../../presenting.ts";
import { crowdText } from "../../trajectories/present.ts";
import {
  type Block,
  type Cell,
  cellText,
  heading,
  type Heading,
  list,
  paragraph,
  spanOf,
  type Table,
  type Text,
} from "../document.ts";
import type { ScenarioFacts } from "../facts.ts";
import { fitted, printedOf, scenarioNotes, textsOf, verdictCell } from "./cells.ts";

const MOST_ZONES_NAMED = 6;

const time = (value: Cell["value"]): string => `${cellText({ value }, { decimals: 1 })} s`;
const lacksRset = ({ notes }: ZoneRow): boolean => notes.some(({ code }) => code === "no-rset");
const unzonedTexts = ({ notes }: Scenario): string[] => textsOf(notes.filter(({ code }) => code === "unzoned-floor"));

export const ownWords = (text = ""): Block[] =>
  text.split(/\n\s*\n/).flatMap((each) => (each.trim() ? paragraph(each.trim().replace(/\s+/g, " ")) : []));

function zonesText(rows: readonly ZoneRow[]): string {
  const more = rows.length - MOST_ZONES_NAMED;
  const names = rows.map(({ zone }) => zone);
  return listed(more > 1 ? [...names.slice(0, MOST_ZONES_NAMED), `${more} more zones`] : names);
}

function findingOf(result: DesignResult, name: string): string {
  const rows = result.rows.filter(({ scenario }) => scenario === name);
  const having = (verdict: Verdict): ZoneRow[] => rows.filter((row) => row.verdict === verdict);
  const least = (key: "margin" | "aset"): ZoneRow | undefined =>
    rows.filter((row) => row[key] !== null).sort((a, b) => Number(a[key]) - Number(b[key]))[0];
  const [failed, unknown, tightest, first] = [having("fail"), having("not-known"), least("margin"), least("aset")];
  const routes = result.routes.filter(({ scenario, verdict }) => scenario === name && verdict !== "pass");
  // Of a zone that never fails, the margin is known only as far as the run goes, and that may be the least.
  const bounds = rows.flatMap(({ status, end, rset }) =>
    status === "not-reached" && end !== null && rset !== null ? end - rset : [],
  );
  const bound = Math.min(...bounds);
  const isBounded = failed.length + unknown.length === 0 && bound < (tightest?.margin ?? Infinity);
  const crowds = result.crowds.filter(({ scenario }) => scenario === name);
  if (rows.length === 0) return "No zone could be assessed.";
  return [
    failed.length + unknown.length === 0 && "Every zone passes.",
    failed.length > 0 && `${zonesText(failed)} ${failed.length > 1 ? "fail" : "fails"}.`,
    unknown.length > 0 &&
      `There is no verdict for ${unknown.length === rows.length ? "any zone" : zonesText(unknown)}.`,
    isBounded && `The run shows a margin of at least ${time(bound)} in each.`,
    !isBounded && tightest && `The least margin found is ${time(tightest.margin)}, in ${tightest.zone}.`,
    !tightest && first && `The earliest ASET found is ${time(first.aset)}, in ${first.zone}.`,
    ...result.scenarios.filter((each) => each.name === name).flatMap(unzonedTexts),
    ...routes.map(({ route, verdict }) => `The route ${route} ${verdict === "fail" ? "fails" : "has no verdict"}.`),
    ...crowds.map(crowdText),
  ]
    .filter(Boolean)
    .join(" ");
}

function overallText({ rows }: DesignResult): string {
  const count = (verdict: Verdict): number => rows.filter((row) => row.verdict === verdict).length;
  const [passed, failed, unknown] = [count("pass"), count("fail"), count("not-known")];
  if (rows.length === 0) return "No zone could be assessed, so there is no verdict.";
  if (rows.every(lacksRset)) return "No RSET is given, so there is no verdict.";
  if (passed === rows.length) return "Every zone passes in every scenario.";
  const parts = [
    `${passed} ${passed === 1 ? "passes" : "pass"}`,
    `${failed} ${failed === 1 ? "fails" : "fail"}`,
    ...(unknown > 0 ? [`${unknown} cannot be decided from the data`] : []),
  ];
  return `Of ${counted(rows.length, "case")}, ${listed(parts)}.`;
}

/** Zones that all pass must not hide a route or a crowd that does not. */
function othersText({ routes, crowds }: DesignResult): string {
  const open = Object.entries({ route: routes, "evacuation model": crowds }).filter(([, all]) =>
    all.some(({ verdict }) => verdict !== "pass"),
  );
  return open.length > 0 ? ` Not every ${open.map(([name]) => name).join(" or ")} passes.` : "";
}

function matrixCell(result: DesignResult, row: ZoneRow | undefined): Cell {
  if (!row) return { value: null };
  const shared = scenarioNotes(result, row.scenario);
  const notes = textsOf(row.notes).filter((text) => !shared.includes(text));
  if (narrowPasses({ ...result, rows: [row] }).length > 0) notes.push(NARROW_PASS);
  const aset = asetCell(row, row.end);
  if (lacksRset(row)) return { value: row.status === "not-known" ? "Not known" : `ASET ${time(aset)}`, notes };
  const { value, verdict } = verdictCell(row.verdict);
  const margin = verdict === "not-known" ? null : marginCell(row);
  return { value: margin === null ? value : `${value}, ${time(margin)}`, verdict, notes };
}

export function summarySection(result: DesignResult, facts: readonly ScenarioFacts[], caveats: Heading): Block[] {
  const zones = [...Map.groupBy(result.rows, ({ zone, zoneIndex }) => `${zoneIndex} ${zone}`).values()];
  const names = result.scenarios.map(({ name }) => name);
  const faulty = facts.filter(({ findings }) => findings.some(({ severity }) => severity === "error"));
  const matrix: Table = {
    type: "table",
    name: "summary",
    caption: "Verdict and margin (ASET − RSET) of each zone",
    columns: [{ name: "Zone" }, ...names.map((name) => ({ name, notes: scenarioNotes(result, name) }))],
    rows: zones.map((rows) => [
      { value: rows[0].zone },
      ...names.map((name) =>
        matrixCell(
          result,
          rows.find(({ scenario }) => scenario === name),
        ),
      ),
    ]),
    legend: [criteriaText(result), ...ruleInWords(result.rule)],
  };
  const tables = zones.length > 0 ? fitted(matrix, 1, 4) : [];
  return [
    heading(1, "Summary"),
    ...ownWords(result.settings.chapter?.introduction),
    paragraph(
      "This chapter compares the available safe egress time (ASET) with the required safe egress time (RSET) for " +
        `${counted(zones.length, "zone")} in ${counted(names.length, "fire scenario")}, simulated with the Fire Dynamics Simulator (FDS). `,
      { strong: overallText(result) + othersText(result) },
    ),
    ...list(
      result.scenarios.map(({ name, problem }): Text => [
        { strong: `${name}. ` },
        problem === null ? findingOf(result, name) : "Its results could not be read, so nothing is known of it.",
      ]),
    ),
    paragraph(
      ...(tables.length > 0 ? ["The verdicts are in ", ...spanOf(printedOf(tables)), ". "] : []),
      "The results hold only with the caveats in ",
      caveats,
      faulty.length > 0
        ? `. The checks of the model found errors in ${listed(faulty.map(({ scenario }) => scenario.name))}.`
        : ".",
    ),
    ...tables,
  ];
}
