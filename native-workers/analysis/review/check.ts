// What a check is, and the wording that checks share.
import type { Bounds } from "../../field/model.ts";
import type { DeckRecord } from "../deck/parse.ts";
import { listed } from "../presenting.ts";
import type { CheckArea, Finding } from "./model.ts";
import { recordName, textOf } from "./records.ts";
import type { Subject } from "./subject.ts";

const MOST_NAMED = 5;
export const MOST_LINKED = 200;

export type Draft = Omit<Finding, "check" | "lines" | "places"> & Partial<Pick<Finding, "lines" | "places">>;

/** With no findings, `seen` says what was looked at. */
export type Outcome = { findings: Draft[]; seen: string } | { skipped: string } | { notApplicable: string };

export interface Check {
  id: string;
  area: CheckArea;
  title: string;
  /** It does not run without these. `deck` is the input file, whole and as FDS read it. */
  needs?: ("deck" | "meshes" | "geometry" | "output")[];
  run(subject: Subject): Outcome;
}

/** "a, b, c and 4 more". */
export function someOf(names: readonly string[]): string {
  const all = [...new Set(names)];
  return listed(
    all.length > MOST_NAMED ? [...all.slice(0, MOST_NAMED - 1), `${all.length - MOST_NAMED + 1} more`] : all,
  );
}

const SEVERITY_ORDER: Draft["severity"][] = ["error", "warning", "note"];

/** The gravest of many findings of one kind, and one that counts the others. `what` is such as "vents overlap". */
export function gravestOf(findings: readonly Draft[], most: number, what: string): Draft[] {
  if (findings.length <= most + 1) return [...findings];
  const sorted = findings.toSorted((a, b) => SEVERITY_ORDER.indexOf(a.severity) - SEVERITY_ORDER.indexOf(b.severity));
  const rest = sorted.slice(most);
  const counting = {
    severity: rest[0].severity,
    message: `${rest.length} more ${what}.`,
    advice: rest[0].advice,
    lines: [...new Set(rest.flatMap(({ lines = [] }) => lines))].slice(0, MOST_LINKED),
    places: rest.flatMap(({ places = [] }) => places).slice(0, MOST_LINKED),
  };
  return [...sorted.slice(0, most), counting];
}

export const namesOf = (items: readonly { record: DeckRecord }[]): string =>
  someOf(items.map(({ record }) => recordName(record)));

/** The lines and places of things in the input. */
export function evidenceOf(items: readonly { record: DeckRecord; box?: Bounds }[]): Pick<Finding, "lines" | "places"> {
  return {
    lines: [...new Set(items.map(({ record }) => record.line))].slice(0, MOST_LINKED),
    places: items
      .slice(0, MOST_LINKED)
      .flatMap(({ record, box }) =>
        box ? [{ name: textOf(record, "ID") ?? `Line ${record.line}`, bounds: box }] : [],
      ),
  };
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
export const sentence = (clause: string): string => `${clause[0].toUpperCase()}${clause.slice(1)}.`;
