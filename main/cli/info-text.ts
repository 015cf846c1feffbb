// A run's listing, as `info` prints it for people.
import type { Activation } from "../../native-workers/analysis/review/model.ts";
import { activationTimeText, setPointText } from "../../native-workers/analysis/review/words.ts";
import { formatNumber } from "../../native-workers/display/numbers.ts";
import { boundsText, existenceText } from "../../native-workers/field/datasets/describe.ts";
import type { Mesh, Obstruction } from "../../native-workers/field/geometry.ts";
import { unionBounds } from "../../native-workers/field/grid/axis.ts";
import type { Bounds, DatasetInfo, Run, RunProgress } from "../../native-workers/field/model.ts";
import { textTable } from "./output.ts";

export interface DatasetListing extends DatasetInfo {
  frames: number;
  timeRange: [first: number, last: number] | null;
}

export interface RunListing extends Pick<Run, "kind" | "name" | "path"> {
  meshes?: Omit<Mesh, "nodes">[];
  progress?: RunProgress;
  datasets: DatasetListing[];
  obstructions?: (Omit<Obstruction, "pieces"> & { meshes: number[] })[];
  activations?: Activation[];
  warnings: string[];
}

const KIND_NAMES = { fds: "FDS simulation", ledsa: "LEDSA experiment", sdf: "SDF dumps" };

const FAILURES = { instability: "stopped by a numerical instability", "setup-error": "refused at set-up" };

/** More meshes or obstructions than these would bury the datasets. */
const MOST_LISTED = 30;

/** A count and a summary in place of a long table. */
function briefSection(title: string, count: number, summary: string): string[] {
  return [`${title} (${count})\n  ${summary} --all lists them.`];
}

const extentOf = (items: readonly { bounds: Bounds }[]): string =>
  `${boundsText(unionBounds(items.map(({ bounds }) => bounds)))} m`;

function meshSection({ meshes = [] }: RunListing, all: boolean): string[] {
  if (meshes.length > MOST_LISTED && !all) {
    const cells = meshes.reduce((sum, { cells: [x, y, z] }) => sum + x * y * z, 0);
    return briefSection("Meshes", meshes.length, `${cells} cells within ${extentOf(meshes)}.`);
  }
  const rows = meshes.map(({ number, name, cells, bounds }) => [
    String(number),
    name,
    cells.join(" × "),
    boundsText(bounds),
  ]);
  return section("Meshes", ["No.", "Name", "Cells", "Bounds (m)"], rows);
}

function obstructionSection({ obstructions = [] }: RunListing, all: boolean): string[] {
  if (obstructions.length > MOST_LISTED && !all) {
    const { length } = obstructions.filter(({ exists }) => exists.some(({ start, end }) => (start ?? end) !== null));
    const changing = length > 0 ? ` ${length} of them ${length === 1 ? "comes or goes" : "come or go"}.` : "";
    return briefSection("Obstructions", obstructions.length, `Within ${extentOf(obstructions)}.${changing}`);
  }
  const rows = obstructions.map(({ id, name, bounds, exists, meshes }) => [
    id,
    name,
    boundsText(bounds),
    existenceText(exists),
    meshes.join(", "),
  ]);
  return section("Obstructions", ["ID", "Name", "Bounds (m)", "Exists", "Meshes"], rows);
}

function section(title: string, header: string[], rows: string[][]): string[] {
  return rows.length === 0 ? [] : [`${title} (${rows.length})\n${textTable([header, ...rows]).replace(/^/gm, "  ")}`];
}

function progressText({ state: word, time, endTime, failure, isSetUpOnly }: RunProgress): string {
  if (isSetUpOnly) return "only set up";
  const state = failure ? FAILURES[failure] : word;
  const end = endTime === null ? "" : ` of ${formatNumber(endTime)} s`;
  return time === null ? state : `${state}, at ${formatNumber(time)} s${end}`;
}

export function infoText(run: RunListing, details: Run["details"], all = false): string {
  const facts = Object.entries(details).flatMap(([key, value]) =>
    typeof value === "object" || value === "" ? [] : [[key, String(value)]],
  );
  if (run.progress) facts.push(["state", progressText(run.progress)]);
  const datasets = run.datasets.map(({ id, kind, title, unit, frames, timeRange }) => {
    const times = [...new Set(timeRange ?? [])].map((time) => formatNumber(time)).join(" to ");
    return [id, kind, title, unit, String(frames), times];
  });
  const activations = (run.activations ?? []).map((each) => [
    each.id,
    setPointText(each),
    activationTimeText(each),
    formatNumber(each.heatRelease),
    each.note ?? "",
  ]);
  return [
    `${run.name}: ${KIND_NAMES[run.kind]}\n${textTable(facts).replace(/^/gm, "  ")}`.trimEnd(),
    ...meshSection(run, all),
    ...obstructionSection(run, all),
    ...section("Activations", ["ID", "Set point", "Time", "Heat release (kW)", ""], activations),
    ...section("Datasets", ["ID", "Kind", "Title", "Unit", "Frames", "Times (s)"], datasets),
    ...(datasets.length === 0 ? ["No datasets."] : []),
  ].join("\n\n");
}
