// A table of coefficients as a field over height, with the datasets that qualify it.
import { dirname, join } from "node:path";
import { cellAxis, flatAxis } from "../../field/grid/axis.ts";
import { layoutOf, lazyField, type Naming } from "../../field/build.ts";
import type { Block, Dataset, Field, JsonValue, Table, Warning } from "../../field/model.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { decodeText } from "../../io/text.ts";
import { SUM } from "../files/intensities.ts";
import type { ResultFile } from "../files/result-list.ts";
import { resultFileName, type ResultPart } from "../files/results.ts";
import { sameBasis } from "../files/stamp.ts";
import { relativeName } from "../locate.ts";
import { CHANNEL_NAMES } from "../model.ts";
import { alertOf, type Judged, notesOf } from "./result-notes.ts";
import { basisOf, readTimedRows, type ResultHeading, type TimedRows } from "../files/result-table.ts";

const UNINFORMED = "A layer is blank while no usable ray crosses it, since nothing was measured there.";

export interface RunContext {
  folder: string;
  warn(warning: Warning): void;
  /** Like `once`, but forgotten when the run is released. */
  cached<T>(make: () => T): () => T;
}

export interface ResultSource extends Judged {
  heading: ResultHeading;
  /** Makes the IDs unique where two files hold the same result. */
  suffix: string;
  /** For a table without a file that says so: 1 for each layer that a ray crosses, or null if that is not known. */
  crossedLayers(): Uint8Array | null;
  borders: Float64Array;
  /** The times of the analysed images, for the tables that have none. */
  imageTimes(): number[];
}

export function selectionId({
  array,
  channel,
  property,
}: Omit<ResultFile, "path" | "oldest" | "nested" | "solver">): string {
  return `array${array}.channel${channel}${property === SUM ? "" : `.${property}`}`;
}

export function selectionTitle({ array, channel, property }: Parameters<typeof selectionId>[0]): string {
  return `array ${array}, ${CHANNEL_NAMES[channel] ?? `channel ${channel}`}${property === SUM ? "" : `, ${property}`}`;
}

export function resultDatasets(source: ResultSource, context: RunContext): Dataset[] {
  const { file, heading, borders, standing, findings, suffix } = source;
  const stale = standing.state === "stale" ? standing.reason : null;
  const { solver, array, channel, property } = file;
  const layers = borders.length - 1;
  const idOf = (word: string): string => `${word}.${solver}.${selectionId(file)}${suffix}`;
  const rowsOf = (path: string, width: number | null, timesOf?: (rows: number) => Float64Array): (() => TimedRows) =>
    context.cached(() => readTimedRows(path, width, (message) => context.warn({ message, file: path }), timesOf));
  const beside = (part: ResultPart): string | null => {
    const path = join(dirname(file.path), resultFileName(part, file));
    return heading.basis && fileStatus(path) && sameBasis(basisOf(path), heading.basis) ? path : null;
  };
  const [intervals, informed, flags] = (["intervals", "informed", "flags"] as const).map(beside);
  const notes = notesOf(source);
  const naming = (
    word: string,
    kind: string,
    name: string,
    unit: string,
    path: string,
    details: Record<string, JsonValue>,
  ): Naming => ({
    id: idOf(word),
    kind,
    name,
    unit,
    title: `${kind === "extinction" ? "Extinction" : name}, ${selectionTitle(file)} (${solver}${stale ? ", out of date" : ""})`,
    group: [kind === "extinction" ? "Extinction coefficients" : "Intervals and flags"],
    files: [relativeName(context.folder, path)],
    notes: notes.length > 0 ? notes : undefined,
    alert: alertOf(source),
    details: { solver, array, channel, property, stale, ...details },
  });
  const links = {
    lower: intervals && idOf("lower"),
    upper: intervals && idOf("upper"),
    informed: informed && idOf("informed"),
    flags: flags && idOf("flags"),
  };
  const coefficients = rowsOf(file.path, layers, heading.hasTimes ? undefined : (rows) => borrowedTimes(source, rows));
  const informedRows = informed ? rowsOf(informed, layers) : null;
  const crossed = informed || stale ? null : source.crossedLayers();
  const main = naming("extinction", "extinction", "Extinction coefficient", "1/m", file.path, {
    layers,
    camera: heading.camera,
    distorted: heading.distorted,
    knowsRays: informedRows !== null || crossed !== null,
    findings: findings?.map(({ check, severity, message, remedy }) => ({ check, severity, message, remedy })) ?? null,
    ...links,
  });
  const hasGaps = informed ? hasZero(informed) : crossed?.includes(0);
  const solid = informedRows ? maskOf(informedRows) : constantMask(crossed);
  const datasets: Dataset[] = [
    {
      ...layerField(main, borders, coefficients, (layer) => (heading.topFirst ? layers - 1 - layer : layer)),
      ...(hasGaps && { solid, notes: [...notes, UNINFORMED] }),
    },
  ];
  const of = { of: main.id };
  if (intervals) {
    const rows = rowsOf(intervals, 2 * layers);
    datasets.push(
      layerField(naming("lower", "extinction-lower", "Lower 95% bound", "1/m", intervals, of), borders, rows),
    );
    datasets.push(
      layerField(
        naming("upper", "extinction-upper", "Upper 95% bound", "1/m", intervals, of),
        borders,
        rows,
        (layer) => layers + layer,
      ),
    );
  }
  if (informed)
    datasets.push(
      layerField(
        naming("informed", "layer-informed", "Layers crossed by a ray", "", informed, of),
        borders,
        rowsOf(informed, layers),
      ),
    );
  if (flags) datasets.push(flagTable(naming("flags", "led-flags", "LED flags", "", flags, of), rowsOf(flags, null)));
  return datasets;
}

/** Whether any cell after a row's time is 0, told without parsing the table. */
function hasZero(path: string): boolean {
  return /^[^#].*[,;\t]0(?![\d.])/m.test(decodeText(readBytes(path)));
}

/** The value of an uninformed layer is a placeholder, which every figure, export and probe then leaves blank. */
function maskOf(informed: () => TimedRows): Field["solid"] {
  const masks = new Map<string, Uint8Array>();
  return (_block, frame) => {
    const mask = Uint8Array.from(informed().columns, (column) => Number(column[frame] === 0));
    const key = mask.join("");
    if (!masks.has(key)) masks.set(key, mask);
    return mask.includes(1) ? (masks.get(key) ?? null) : null;
  };
}

function constantMask(crossed: Uint8Array | null): Field["solid"] {
  const mask = crossed?.map((isCrossed) => 1 - isCrossed) ?? null;
  return () => mask;
}

/** Row k is image k + 1. */
function borrowedTimes({ file: { path }, imageTimes }: ResultSource, rows: number): Float64Array {
  const times = imageTimes();
  if (times.length === rows) return Float64Array.from(times);
  throw new InputError(
    `${path} has ${rows} rows and no times, and image_infos_analysis.csv has ${times.length} images.`,
    { file: path },
  );
}

function layerField(
  naming: Naming,
  borders: Float64Array,
  rows: () => TimedRows,
  columnOf = (layer: number) => layer,
): Field {
  const blocks: Block[] = [{ axes: [flatAxis(), flatAxis(), cellAxis(borders)] }];
  return lazyField({
    ...naming,
    ...layoutOf(blocks),
    times: () => rows().times,
    blocks: () => blocks,
    read: (_block, frame, { span: [start, end] = [0, borders.length - 1] } = {}) =>
      Float64Array.from({ length: end - start }, (_, i) => rows().columns[columnOf(start + i)][frame]),
    readSeries: (_block, offsets) => offsets.map((layer) => rows().columns[columnOf(layer)].slice()),
  });
}

function flagTable(naming: Naming, rows: () => TimedRows): Table {
  return {
    ...(naming as Required<Naming>),
    shape: "table",
    notes: ["0: used, 1: dark, 2: outlier, 3: missing.", ...(naming.notes ?? [])],
    times: () => rows().times,
    columns: () =>
      rows().columns.map((_, i) => ({
        name: (rows().names[i] ?? "").replace("led", "LED ").replace(/^sim(\d+)_/, "Camera $1, "),
        unit: "",
      })),
    read: (column) => rows().columns[column].slice(),
  };
}
