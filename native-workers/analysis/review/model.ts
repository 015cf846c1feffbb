// The result of a review. Plain data, free of Node.
import type { Bounds, RunProgress, Vec3 } from "../../field/model.ts";
import type { Study } from "../study.ts";

export type Severity = "error" | "warning" | "note";
export type CheckArea = "numerics" | "fire" | "grid" | "deck";
export type PlotName = "heat-release" | "energy" | "time-step" | "cfl" | "pressure-iterations" | "velocity-error";

export interface FindingPlace {
  name: string;
  bounds: Bounds;
}

export interface Finding {
  /** The ID of the check: `burner-area`. */
  check: string;
  severity: Severity;
  /** What is the matter, with its numbers. */
  message: string;
  /** What to do about it. */
  advice: string;
  /** Lines of the input file. */
  lines: number[];
  places: FindingPlace[];
  /** The plot that shows it, and the time at which it begins. */
  plot?: PlotName;
  time?: number;
  /** Where a log says so. */
  log?: { file: string; line: number; count: number };
  /** The numbers of the message, for programs. */
  values?: Record<string, number>;
}

export interface CheckOutcome {
  check: string;
  area: CheckArea;
  title: string;
  /** `skipped` means that the check could not run, and `not-applicable` that the model has nothing for it. */
  state: "passed" | "found" | "skipped" | "not-applicable";
  /** What was seen, or why it did not run. */
  detail: string;
}

export interface ReviewCurve {
  name: string;
  times: number[];
  values: number[];
  /** What the input asks for, as against what happened. */
  isTarget?: boolean;
}

export interface ReviewPlot {
  name: PlotName;
  title: string;
  quantity: string;
  unit: string;
  log?: boolean;
  curves: ReviewCurve[];
  limit?: { name: string; value: number };
  note?: string;
}

export interface FireResolution {
  name: string;
  /** The peak, in kW. */
  heatRelease: number;
  /** Both in metres. The cell size is the cube root of the largest cell's volume at the fire. */
  dStar: number;
  cellSize: number;
  dStarOverDx: number;
  /** The same at the size that the fire would grow to if the run went on. */
  dStarOverDxWhenGrown: number;
  lines: number[];
  bounds: Bounds | null;
}

export interface MeshLoad {
  number: number;
  name: string;
  cells: number;
  /** The smallest cell, as the cube root of its volume, and the largest ratio of a cell's sides. */
  cellSize: number;
  aspect: number;
  /** The MPI process, from 0, and its seconds of work without waiting. Null where not known. */
  process: number | null;
  busySeconds: number | null;
  /** The share of the reported steps at which this mesh had the largest CFL number. */
  limitsStep: number | null;
}

export interface Review extends Study<{ tolerance: number }> {
  name: string;
  /** The name of the input file, to which all line numbers refer. */
  deck: string | null;
  progress: (RunProgress & { secondsLeft: number | null }) | null;
  /** The gravest first. */
  findings: Finding[];
  checks: CheckOutcome[];
  activations: Activation[];
  fires: FireResolution[];
  meshes: MeshLoad[];
  plots: ReviewPlot[];
}

export type ActivationKind = "smoke-detector" | "heat-detector" | "sprinkler" | "timer" | "device" | "control";

export interface Activation {
  /** As in the input. Several devices may share it. */
  id: string;
  kind: ActivationKind;
  /** What a device measures, or a control's function. */
  quantity: string;
  /** In `unit`. Null for a control without one, or where the input file is missing. */
  setPoint: number | null;
  unit: string;
  /** Of the first switch, in seconds. Null for never, as far as the run has come. */
  time: number | null;
  /** The heat release rate then, in kW. */
  heatRelease: number | null;
  /** The furthest reading in the direction of the set point. */
  peak: number | null;
  /** Every switch, with the state after it. */
  changes: { time: number; state: boolean }[];
  position: Vec3 | null;
  /** The dataset with its readings. */
  dataset: string | null;
  /** In the input file. */
  line: number | null;
  /** A caveat that belongs beside the time. */
  note: string | null;
  /** Set where the run does not tell whether it switched, so that a null time does not mean never. */
  unknown?: true;
}

export interface ListedRecord {
  group: string;
  id: string | null;
  line: number;
  lastLine: number;
  /** False where FDS passes over it. */
  isRead: boolean;
  /** Where it lies, as written: one box for each copy. */
  boxes: Bounds[];
}

/** An input file, followed by those that it includes with &CATF. */
export interface DeckListing {
  file: string;
  /** Why it may not be all that FDS read. */
  problem: string | null;
  lines: string[];
  records: ListedRecord[];
}
