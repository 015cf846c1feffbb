// Finding things in an input file, and colouring its lines.
import type { Bounds } from "../../../preload/contract/model.ts";
import type { DeckListing, Finding, ListedRecord, Severity } from "../../../preload/contract/review-results.ts";
import { distanceTo } from "../../../preload/contract/search.ts";
import type { Built, Spot } from "../../app/spotlight.svelte.ts";

const MOST_SPOTS = 500;
const TOKEN =
  /(?<text>'[^']*'?|"[^"]*"?)|(?<group>&\w+)|(?<name>[A-Za-z]\w*(?:\([\d\s,:]*\))?(?=\s*=))|(?<remark>!.*|(?<=\/).+)/g;

export const SEVERITY_TONES = { error: "danger", warning: "warning", note: "info" } as const;

export interface Piece {
  text: string;
  kind: "plain" | "text" | "group" | "name" | "remark";
  isMatch: boolean;
}

export function recordAt({ records }: DeckListing, line: number | null): ListedRecord | undefined {
  if (line === null) return undefined;
  const record = records.findLast((each) => each.line <= line);
  return record && line <= record.lastLine ? record : undefined;
}

export const spotsOf = ({ id, group, line, boxes }: ListedRecord): Spot[] =>
  boxes.slice(0, MOST_SPOTS).map((bounds) => ({ name: id ?? `&${group}, line ${line}`, bounds }));

/** What FDS built has snapped to the grid, so the nearest and most alike box is taken, among those of its ID if any. */
export function recordOf({ records }: DeckListing, { group, id, position, bounds }: Built): ListedRecord | undefined {
  const alike = records.filter((record) => record.group === group && record.isRead);
  const named = alike.filter((record) => record.id === id);
  const unlikeness = (box: Bounds): number =>
    4 * distanceTo({ bounds: box }, position) +
    (bounds
      ? Math.hypot(
          ...box.min.map((at, axis) => at - bounds.min[axis]),
          ...box.max.map((at, axis) => at - bounds.max[axis]),
        )
      : 0);
  let best = named.at(0);
  let least = Infinity;
  for (const record of named.length > 0 ? named : alike) {
    for (const box of record.boxes) if (unlikeness(box) < least) [best, least] = [record, unlikeness(box)];
  }
  return best;
}

/** The gravest finding of each line. Findings come with the gravest first. */
export function severitiesOf(findings: readonly Finding[]): Map<number, Severity> {
  return new Map(
    findings.toReversed().flatMap(({ lines, severity }) => lines.map((line) => [line, severity] as const)),
  );
}

export function matchingLines(lines: readonly string[], search: string): number[] {
  const wanted = search.trim().toLowerCase();
  return wanted ? lines.flatMap((line, i) => (line.toLowerCase().includes(wanted) ? [i + 1] : [])) : [];
}

/** A line that FDS does not read is all remark. */
export function piecesOf(line: string, isRead: boolean, search: string): Piece[] {
  const kinds = new Array<Piece["kind"]>(line.length).fill(isRead ? "plain" : "remark");
  for (const { index, 0: text, groups = {} } of isRead ? line.matchAll(TOKEN) : []) {
    kinds.fill(
      Object.keys(groups).find((kind) => groups[kind] !== undefined) as Piece["kind"],
      index,
      index + text.length,
    );
  }
  const matches = new Uint8Array(line.length);
  const [lower, wanted] = [line.toLowerCase(), search.trim().toLowerCase()];
  for (let at = wanted ? lower.indexOf(wanted) : -1; at >= 0; at = lower.indexOf(wanted, at + wanted.length))
    matches.fill(1, at, at + wanted.length);
  const pieces: Piece[] = [];
  kinds.forEach((kind, i) => {
    const last = pieces.at(-1);
    if (last?.kind === kind && last.isMatch === (matches[i] === 1)) last.text += line[i];
    else pieces.push({ text: line[i], kind, isMatch: matches[i] === 1 });
  });
  return pieces;
}
