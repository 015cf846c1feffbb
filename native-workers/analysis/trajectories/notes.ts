// Says once for a crowd what keeps its people from a verdict.
import type { DesignNote, JudgedCriterion } from "../design/model.ts";
import { lackText } from "../design/plane.ts";
import { place, seconds } from "../presenting.ts";
import type { Met } from "./encounters.ts";
import type { Doubt, PersonRow } from "./model.ts";
import type { Walk } from "./walks.ts";

const people = (count: number): string => (count === 1 ? "1 person" : `${count} people`);
const are = (count: number): string => `${people(count)} ${count === 1 ? "is" : "are"}`;
const near = (at: readonly number[]): string =>
  place(at.flatMap((each) => (Number.isNaN(each) ? [] : Number(each.toFixed(1)))));

/** Why the crowd was not followed until everyone had left. */
export function walkNotes(walks: readonly Walk[], isComplete: boolean): DesignNote[] {
  const having = (doubt: Doubt): Walk[] => walks.filter(({ doubts }) => doubts.includes(doubt));
  const [strays, lost, inside] = [having("off-floor"), having("no-storey"), having("still-inside")];
  const trusted = walks.filter(({ leftByStudy }) => leftByStudy);
  const notes: DesignNote[] = [];
  if (strays[0]?.stray) {
    const { at, time } = strays[0].stray;
    const text = `${are(strays.length)} off the floor, such as person ${strays[0].id} at ${near(at)} at ${seconds(time)}. Check the unit and the offset.`;
    notes.push({ code: "off-floor", text });
  }
  if (lost.length > 0) {
    const text = `${are(lost.length)} on no storey of the run, such as person ${lost[0].id} at ${near(lost[0].origin)}. Give the floor or an offset, or add the storey.`;
    notes.push({ code: "no-storey", text });
  }
  if (inside.length > 0) {
    const advice = isComplete ? "" : " If the simulation ran until everyone had left, mark it as complete.";
    const text = `${are(inside.length)} still inside when the trajectories end, such as person ${inside[0].id} at ${seconds(inside[0].last)}.${advice}`;
    notes.push({ code: "still-inside", text });
  }
  if (trusted.length > 0) {
    const text = `${are(trusted.length)} indoors in the last frame, and taken to leave then, since the study marks the trajectories as complete.`;
    notes.push({ code: "caveat", text });
  }
  return notes;
}

/** What the fire's data leave open. */
export function dataNotes(rows: readonly PersonRow[], met: Met, criteria: readonly JudgedCriterion[]): DesignNote[] {
  const having = (doubt: Doubt): PersonRow[] => rows.filter(({ doubts }) => doubts.includes(doubt));
  const [late, blind, close] = [having("ends-early"), having("lacks-data"), having("within-resolution")];
  const notes: DesignNote[] = [];
  if (late.length > 0) {
    const end = met.ends.reduce((a, b) => Math.min(a, b));
    notes.push({
      code: "ends-early",
      text: `The fire's data end at ${seconds(end)}, too early for ${people(late.length)}.`,
    });
  }
  if (blind.length > 0) {
    const text = `Data are lacking on the way of ${people(blind.length)}, such as person ${blind[0].id}.`;
    notes.push({ code: "lacks-data", text });
    met.byCriterion.slice(0, criteria.length).forEach(({ lack }, c) => {
      if (lack) notes.push({ code: "lacks-data", text: lackText(criteria[c].label, lack) });
    });
  }
  if (close.length > 0) {
    const text = `${are(close.length)} at a place less than a frame before it fails. Write the slices more often.`;
    notes.push({ code: "within-resolution", text });
  }
  return notes;
}
