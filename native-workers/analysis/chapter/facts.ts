// What the chapter says of a run beside its ASET. It is small, so the run can be let go.
import type { Run, RunProgress, WorkOptions } from "../../field/model.ts";
import { isBadInput } from "../../io/errors.ts";
import { type DeckDifference, deckDifferences } from "../deck/differences.ts";
import { type Deck, deckOf } from "../deck/of-run.ts";
import type { Scenario } from "../design/model.ts";
import { rangeOf } from "../design/plane.ts";
import type { Review } from "../review/model.ts";
import { reviewRun } from "../review/review.ts";

export interface ScenarioFacts extends Pick<Review, "activations" | "findings" | "checks" | "fires"> {
  scenario: Scenario;
  title: string;
  version: string;
  progress: RunProgress | null;
  meshes: number;
  cells: number;
  /** The shortest and the longest side of any cell, in metres. */
  cellSides: [number, number] | null;
  /** In kW. */
  heatRelease: { times: Float64Array; values: Float64Array; files: string[] } | null;
  deck: Pick<Deck, "file" | "problem">;
  /** From the first scenario that has an input file. Null for that one, and for one that has none. */
  differences: DeckDifference[] | null;
}

function heatReleaseOf(run: Run): ScenarioFacts["heatRelease"] {
  const table = run.datasets.find(({ kind, name }) => kind === "hrr" && name === "HRR");
  try {
    if (table?.shape !== "table" || table.times().length === 0) return null;
    return { times: table.times().slice(), values: table.read(0).slice(), files: table.files };
  } catch (error) {
    if (isBadInput(error)) return null;
    throw error;
  }
}

export function factsOf(run: Run, scenario: Scenario, base: Deck | null, work: WorkOptions): ScenarioFacts {
  const meshes = (run.geometry?.().meshes ?? []).filter(({ evacuation }) => !evacuation);
  const sides = meshes.flatMap(({ nodes }) =>
    nodes.flatMap((axis) => Array.from(axis.subarray(1), (end, i) => end - axis[i])),
  );
  const { file, problem, records } = deckOf(run);
  const { activations, findings, checks, fires } = reviewRun(run, {}, work);
  return {
    scenario,
    title: String(run.details.title ?? ""),
    // A build from plain sources calls itself "-".
    version: String(run.details.version ?? "").replace(/^\W+$/, ""),
    progress: run.progress?.() ?? null,
    meshes: meshes.length,
    cells: meshes.reduce((sum, { nodes }) => sum + nodes.reduce((count, axis) => count * (axis.length - 1), 1), 0),
    cellSides: rangeOf(sides),
    heatRelease: heatReleaseOf(run),
    activations,
    findings,
    checks,
    fires,
    deck: { file, problem },
    differences:
      base && file !== null ? deckDifferences(base.records, records).filter(({ group }) => group !== "HEAD") : null,
  };
}
