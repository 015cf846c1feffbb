// A table of coefficients as a field over height, with the datasets that qualify it.
import { dirname, join } from "node:path";
import { cellAxis, flatAxis } from "../../field/grid/axis.ts";
import { layoutOf, lazyField, type Naming } from "../../field/build.ts";
import type { Block, Dataset, Field, JsonValue, Table, Warning } from "../../field/model.ts";
import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { SUM } from "../files/intensities.ts";
import type { ResultFile } from "../files/result-list.ts";
import { resultFileName, type ResultPart } from "../files/results.ts";
import { sameBasis } from "../files/stamp.ts";
import { relativeName } from "../locate.ts";
import { CHANNEL_NAMES } from "../model.ts";
import { basisOf, readTimedRows, type ResultHeading, type TimedRows } from "../files/result-table.ts";

const DISTORTED =
  "was written by LEDSA 0.9.1 to 0.9.6, which paired the rays with the wrong LEDs. It is shown the right way up, but its " +
  "values are distorted: solve the experiment again.";

export interface RunContext {
  folder: string;
  warn(warning: Warning): void;
  /** Like `once`, but forgotten when the run is released. */
  cached<T>(make: () => T): () => T;
}

export interface ResultSource {
  file: ResultFile;
  heading: ResultHeading;
  /** Makes the IDs unique where two files hold the same result. */
  suffix: string;
  /** Why it is out of date. */
  stale: string | null;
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
  const { file, heading, borders, stale, suffix } = source;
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
  const notes = [
    ...(stale ? [`Out of date: ${stale}.`] : []),
    ...(heading.distorted ? [`This table ${DISTORTED}`] : []),
  ];
  if (heading.distorted) context.warn({ file: file.path, message: `${file.path} ${DISTORTED}` });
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
    title: `${name.replace("Extinction coefficient", "Extinction")}, ${selectionTitle(file)} (${solver}${stale ? ", out of date" : ""})`,
    group: [kind === "extinction" ? "Extinction coefficients" : "Intervals and flags"],
    files: [relativeName(context.folder, path)],
    notes: notes.length > 0 ? notes : undefined,
    details: { solver, array, channel, property, stale, ...details },
  });
  const links = {
    lower: intervals && idOf("lower"),
    upper: intervals && idOf("upper"),
    informed: informed && idOf("informed"),
    flags: flags && idOf("flags"),
  };
  const coefficients = rowsOf(file.path, layers, heading.hasTimes ? undefined : (rows) => borrowedTimes(source, rows));
  const main = naming("extinction", "extinction", "Extinction coefficient", "1/m", file.path, {
    layers,
    camera: heading.camera,
    distorted: heading.distorted,
    ...links,
  });
  const datasets: Dataset[] = [
    layerField(main, borders, coefficients, (layer) => (heading.topFirst ? layers - 1 - layer : layer)),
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
