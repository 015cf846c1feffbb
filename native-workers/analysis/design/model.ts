// The results of a design study as plain data. Free of Node.
import type { Vec3 } from "../../field/model.ts";
import type { ReadUnderlay } from "../drawings/model.ts";
import type { Storey, StoreyPlan } from "../storeys/model.ts";
import type { Study } from "../study.ts";
import type { KnownQuantity } from "../tenability/criteria.ts";
import type { CrowdRow } from "../trajectories/model.ts";
import type { Rule } from "./rule.ts";
import type { DesignCriterion, DesignStudy } from "./schema.ts";

export type Verdict = "pass" | "fail" | "not-known";

export type NoteCode =
  | "unreadable-run"
  | "bad-polygon"
  | "no-storey"
  | "off-floor"
  | "all-left-out"
  | "partly-judged"
  | "mostly-unjudged"
  | "unzoned-floor"
  | "lacks-data"
  | "ends-early"
  | "within-resolution"
  | "no-rset"
  | "no-activation"
  | "bad-route"
  | "bad-trajectories"
  | "still-inside"
  | "unknown-name"
  | "no-burner"
  | "other-height"
  | "caveat";

/** Code decides by `code`. The text is whole sentences. */
export interface DesignNote {
  code: NoteCode;
  text: string;
}

export interface JudgedCriterion extends KnownQuantity {
  setting: DesignCriterion;
  /** "Visibility below 10 m". */
  label: string;
}

/** In seconds. A part is null if it cannot be told, as for a detector that never activates. */
export interface RsetParts {
  detection: number | null;
  /** The device or control whose activation is the detection. */
  detectedBy: string | null;
  alarm: number;
  preMovement: number;
  travel: number | null;
}

/** Shares of a zone's walkable area, from 0 to 1, at each time. */
export interface ShareCurves {
  times: Float64Array;
  /** Where any limit is passed. */
  failed: Float64Array;
  /** Where none is seen to be passed, but data are lacking. */
  unknown: Float64Array;
  /** In the order of the study's criteria. Null for one that does not hold in the zone. */
  byCriterion: (Float64Array | null)[];
}

export interface ZoneCriterion {
  /** Among the study's criteria, from 0. */
  index: number;
  /** The zone's time by this criterion alone. */
  aset: number | null;
  status: ZoneRow["status"];
  /** The lowest and highest plane that was read in the zone, as z and above the floor. Null if no plane was read. */
  z: [number, number] | null;
  above: [number, number] | null;
}

export type RuleVariant =
  "frame-time" | "any-cell" | "half-share" | "double-share" | "hold" | "stay-failed" | "no-clearance";

/** The zone's time under another sensible rule. */
export interface Sensitivity {
  variant: RuleVariant;
  label: string;
  aset: number | null;
  /** From the study's own ASET. Null unless both exist. */
  shift: number | null;
}

/** One zone in one scenario. Times are in seconds. */
export interface ZoneRow {
  scenario: string;
  zone: string;
  /** Among the study's zones, from 0. A study without zones judges each storey as one, and this is then -1. */
  zoneIndex: number;
  /** Among the scenario's storeys, from 0. Null if it lacks the zone's. */
  storeyIndex: number | null;
  /** The walkable square metres that are judged, and those that are left out. */
  area: number;
  leftOutArea: number;
  /** `not-reached`: the data show no failure up to `end`. `not-known`: none is seen, but data are lacking. */
  status: "reached" | "not-reached" | "not-known";
  /** Null unless `status` is `reached`. */
  aset: number | null;
  /** The `quantity` of the criterion that governs, and its place among the study's criteria. */
  criterion: string | null;
  criterionIndex: number | null;
  /** The frames before and after the ASET. */
  between: [number, number] | null;
  /** The frame interval there, or the longest one if no limit is passed. */
  resolution: number | null;
  /** The lowest and highest plane that was read, in metres above the floor. */
  above: [number, number] | null;
  /** The last time with data. */
  end: number | null;
  rset: number | null;
  /** Null where the RSET is one number, or is not given. */
  rsetParts: RsetParts | null;
  /** ASET − RSET. Null unless both exist. */
  margin: number | null;
  verdict: Verdict;
  /** Why the verdict is `not-known`, and what else belongs beside the row. */
  notes: DesignNote[];
  criteria: ZoneCriterion[];
  sensitivity: Sensitivity[];
  curves: ShareCurves | null;
}

/** What an ASET map says of a cell. The first four are those of a tenability map. */
export const CELL = { tenable: 0, failed: 1, unknown: 2, noFloor: 3, leftOut: 4 } as const;

/** When each cell of a storey first fails. The arrays are laid out as `floor` is. */
export interface AsetMap extends StoreyPlan {
  /** Values of `CELL`. */
  states: Uint8Array;
  /** Seconds where a limit is passed, in left-out cells too; NaN elsewhere. */
  times: Float32Array;
  /** The criterion that is passed first, from 0, or -1. */
  which: Int8Array;
  /** Up to when the data show the cell to be tenable. NaN where they never do. */
  tenableUntil: Float32Array;
  /** The lowest and highest plane that was read, in metres above the floor. */
  above: [number, number] | null;
  /** The last time with data. */
  end: number | null;
}

/** One route in one scenario. */
export interface RouteRow {
  scenario: string;
  route: string;
  verdict: Verdict;
  /** Metres, along the slope of stairs. */
  length: number;
  start: number | null;
  /** Seconds on the way. Null if the walk cannot be followed to its end. */
  travel: number | null;
  travelInClearAir: number | null;
  failure: { criterionIndex: number; time: number; distance: number; at: Vec3 } | null;
  /** The least time between the walker's passing and a failure at the same place. */
  margin: number | null;
  notes: DesignNote[];
  /** At each station: the place on the floor, and when the walker is there. */
  points: Vec3[];
  distances: Float64Array;
  arrivals: Float64Array;
  /** For each of the study's criteria, what the walker meets or has taken in. Null if it holds nowhere on the way. */
  met: (Float64Array | null)[];
}

export interface Scenario {
  name: string;
  description: string | null;
  /** Opens the run. */
  path: string;
  /** The path from the project's folder, as the study file names it. */
  run: string;
  /** Set if the run could not be read. */
  problem: string | null;
  storeys: Storey[];
  /** One for each storey, unless maps were not asked for. */
  maps: AsetMap[];
  /** What bears on all its rows. */
  notes: DesignNote[];
}

/** `settings` is the study as it was given. `warnings` holds every note once, with its scenario and zone. */
export interface DesignResult extends Study<DesignStudy> {
  /** Null if the study came from no file. */
  file: string | null;
  rule: Rule;
  criteria: JudgedCriterion[];
  /** Where the criteria come from, as far as the study says. */
  criteriaSources: string[];
  scenarios: Scenario[];
  /** By scenario, and then by zone. */
  rows: ZoneRow[];
  routes: RouteRow[];
  /** By scenario, and then in the order of the study's `trajectories`. */
  crowds: CrowdRow[];
  /** The plans that lie under the maps. */
  underlays?: ReadUnderlay[];
}

/** A project's study, and where it is kept. */
export interface StoredStudy {
  /** Empty if there is no file yet. */
  study: DesignStudy;
  file: string;
  exists: boolean;
  /** `data-folder`: the project cannot be written to. */
  keptIn: "project" | "data-folder";
  /** An older study of the same project in the other place, which is not used. */
  older: string | null;
}
