// What a design study finds from people's trajectories, as plain data. Times are seconds of the fire. Free of Node.
import type { Block, Vec3 } from "../../field/model.ts";
import type { DesignNote, Verdict } from "../design/model.ts";

export type TrajectoryFormat = "jupedsim-xml" | "jupedsim-sqlite" | "pathfinder" | "fds-evac" | "table";

/** What keeps a person from passing, short of a failure. */
export type Doubt =
  "off-floor" | "no-storey" | "still-inside" | "no-start" | "ends-early" | "lacks-data" | "within-resolution";

export interface PersonRow {
  id: string;
  /** Among the crowd's files, from 0. */
  fileIndex: number;
  /** The first position. */
  from: Vec3;
  /** When the person leaves the building or the file. Null if that is not seen. */
  leaves: number | null;
  /** The FED of the fire gases that the person has taken in, whether or not it is a criterion. Null if data are lacking. */
  fed: number | null;
  /** For each of the study's criteria, the dose taken in or the worst value met. Null where nothing is known. */
  met: (number | null)[];
  /** False where `met` covers only a part of the way, so that the truth may be worse. */
  isWhole: boolean[];
  /** The least time between the person's leaving a place and its failure. */
  margin: number | null;
  failure: { criterionIndex: number; time: number; at: Vec3 } | null;
  doubts: Doubt[];
  verdict: Verdict;
}

export const MARGIN_CELL = { nobody: 0, passes: 1, fails: 2, unknown: 3, leftOut: 4 } as const;

/** RSET and margin in the square cells of one storey. The arrays hold the cells of `block`, x fastest. */
export interface MarginMap {
  /** Among the scenario's storeys, from 0. */
  storeyIndex: number;
  block: Block;
  /** Values of `MARGIN_CELL`. */
  states: Uint8Array;
  /** The last time that anyone is there; NaN if nobody is. */
  rset: Float32Array;
  /** ASET − RSET. NaN where no limit is passed. */
  margin: Float32Array;
  /** Over the whole storey. */
  lastPerson: number;
  leastMargin: number | null;
  /** Square metres: that people use and that are judged, with a negative margin, and without a verdict. */
  usedArea: number;
  negativeArea: number;
  unknownArea: number;
  /** The sum of margin × area over the cells with a negative margin, in m² s. With an unknown area it may be worse. */
  consequence: number;
  verdict: Verdict;
}

/** One crowd in one scenario. */
export interface CrowdRow {
  scenario: string;
  crowd: string;
  /** Among the study's `trajectories`, from 0. */
  crowdIndex: number;
  files: { file: string; format: TrajectoryFormat | null }[];
  /** When the files' clocks read 0. */
  start: number | null;
  /** When the last person leaves. Null unless `isFollowed`. */
  rset: number | null;
  /** Everyone was followed over the floor until they left. If not, every RSET may be later than it is given. */
  isFollowed: boolean;
  /** The worst of its people's and its maps'. */
  verdict: Verdict;
  notes: DesignNote[];
  /** The last time that anyone is in each zone, in the order of the scenario's rows. Null if nobody is. */
  zones: { zone: string; lastPerson: number | null }[];
  /** Of the storeys that people use. */
  maps: MarginMap[];
  people: PersonRow[];
}

export const worstVerdict = (all: readonly { verdict: Verdict }[]): Verdict =>
  (["fail", "not-known", "pass"] as const).find((each) => all.some(({ verdict }) => verdict === each)) ?? "not-known";
