// A table of coefficients as a field over height, with the datasets that qualify it.
import { cellAxis, flatAxis } from "../../field/grid/axis.ts";
import { layoutOf, lazyField, type Naming } from "../../field/build.ts";
import type { Block, Dataset, Field, JsonValue, Table, Warning } from "../../field/model.ts";
import { readBytes } from "../../io/binary-file.ts";
import { InputError } from "../../io/errors.ts";
import { decodeText } from "../../io/text.ts";
import { SUM } from "../files/intensities.ts";
import type { ResultFile } from "../files/result-list.ts";
import { lostMarks, partBeside } from "../files/result-parts.ts";
import type { ResultPart } from "../files/results.ts";
import { relativeName } from "../locate.ts";
import { CHANNEL_NAMES } from "../model.ts";
import { withMarks } from "./marks.ts";
import { alertOf, type Judged, notesOf } from "./result-notes.ts";
import { budgetIn, readTimedRows, type ResultHeading, type TimedRows } from "../files/result-table.ts";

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

export function shortTitleOf(selection: Parameters<typeof selectionId>[0]): string {
  const title = selectionTitle(selection);
  return title[0].toUpperCase() + title.slice(1);
}

/** The fields that qualify a result: the key by which `details` links each, its file, and which half of it. */
const QUALIFIERS = [
  { link: "lower", word: "lower", kind: "extinction-lower", name: "Lower 95% bound", part: "intervals", half: 0 },
  { link: "upper", word: "upper", kind: "extinction-upper", name: "Upper 95% bound", part: "intervals", half: 1 },
  { link: "informed", word: "informed", kind: "layer-informed", name: "Layers crossed by a ray", part: "informed" },
  {
    link: "totalLower",
    word: "total-lower",
    kind: "extinction-total-lower",
    name: "Total lower 95% bound",
    part: "total_intervals",
    half: 0,
  },
  {
    link: "totalUpper",
    word: "total-upper",
    kind: "extinction-total-upper",
    name: "Total upper 95% bound",
    part: "total_intervals",
    half: 1,
  },
  { link: "atLeast", word: "at-least", kind: "layer-at-least", name: "Only a lower bound", part: "at_least" },
] as const;

export function resultDatasets(source: ResultSource, context: RunContext): Dataset[] {
  const { file, heading, borders, standing, suffix } = source;
  const { solver, array, channel, property } = file;
  const stale = standing.state === "stale" ? standing.reason : null;
  const layers = borders.length - 1;
  const idOf = (word: string): string => `${word}.${solver}.${selectionId(file)}${suffix}`;
  const rowsOf = (path: string, width: number | null, timesOf?: (rows: number) => Float64Array): (() => TimedRows) =>
    context.cached(() => readTimedRows(path, width, (message) => context.warn({ message, file: path }), timesOf));
  const beside = (part: ResultPart): string | null => partBeside(file, heading, part);
  const lost = lostMarks(file, heading).map(
    (name) => `Without ${name}, values that were not measured may be unmarked.`,
  );
  const notes = [...notesOf(source), ...lost];
  // Nearly every result has a note, as on its tone curve. The table of a sound one stays all numbers.
  const findings = alertOf(source) || lost.length > 0 ? notes : undefined;
  const naming = (word: string, kind: string, name: string, unit: string, path: string): Naming => ({
    id: idOf(word),
    kind,
    name,
    unit,
    title: `${kind === "extinction" ? "Extinction" : name}, ${selectionTitle(file)} (${solver}${stale ? ", out of date" : ""})`,
    shortTitle: kind === "extinction" ? `${shortTitleOf(file)} (${solver})` : undefined,
    group: [kind === "extinction" ? "Extinction coefficients" : "Intervals and flags"],
    files: [relativeName(context.folder, path)],
    notes: notes.length > 0 ? notes : undefined,
    findings,
    alert: kind === "extinction" || stale ? alertOf(source) : undefined,
    details: { solver, array, channel, property, stale, ...(kind !== "extinction" && { of: idOf("extinction") }) },
  });

  const paths = new Map([...new Set(QUALIFIERS.map(({ part }) => part))].map((part) => [part, beside(part)]));
  const qualifiers = new Map(
    QUALIFIERS.flatMap(({ link, word, kind, name, part, ...bound }) => {
      const path = paths.get(part);
      if (!path || (link === "atLeast" && !heading.lowerBounds)) return [];
      const [unit, width, first] = "half" in bound ? ["1/m", 2 * layers, bound.half * layers] : ["", layers, 0];
      const field = layerField(
        naming(word, kind, name, unit, path),
        borders,
        rowsOf(path, width),
        (layer) => first + layer,
      );
      return [[link, field] as const];
    }),
  );
  const flagsPath = beside("flags");
  const flags =
    flagsPath && flagTable(naming("flags", "led-flags", "LED flags", "", flagsPath), rowsOf(flagsPath, null));

  const coefficients = rowsOf(file.path, layers, heading.hasTimes ? undefined : (rows) => borrowedTimes(source, rows));
  const main = layerField(
    naming("extinction", "extinction", "Extinction coefficient", "1/m", file.path),
    borders,
    coefficients,
    (layer) => (heading.topFirst ? layers - 1 - layer : layer),
  );
  const informedPath = paths.get("informed");
  const crossed = informedPath || stale ? null : source.crossedLayers();
  const hasGaps = informedPath ? hasZero(informedPath) : crossed?.includes(0);
  const informed = qualifiers.get("informed") ?? (crossed ? crossedField(main, crossed) : undefined);
  const details: Record<string, JsonValue> = {
    ...main.details,
    layers,
    camera: heading.camera,
    distorted: heading.distorted,
    knowsRays: informed !== undefined,
    lambda: heading.lambda,
    extraction: heading.extraction,
    closingReferences: heading.closingReferences,
    references: heading.views.map(({ member, references }) => ({
      camera: member?.camera ?? null,
      images: references === "first" ? null : references,
    })),
    budget: budgetIn(paths.get("total_intervals")),
    findings:
      source.findings?.map(({ check, severity, message, remedy }) => ({ check, severity, message, remedy })) ?? null,
    ...Object.fromEntries(QUALIFIERS.map(({ link }) => [link, qualifiers.get(link)?.id ?? null])),
    flags: flags ? flags.id : null,
  };
  const marks = { informed: hasGaps ? informed : undefined, atLeast: qualifiers.get("atLeast") };
  return [withMarks({ ...main, details }, marks), ...qualifiers.values(), ...(flags ? [flags] : [])];
}

/** Whether any cell after a row's time is 0, told without parsing the table. */
function hasZero(path: string): boolean {
  return /^[^#].*[,;\t]0(?![\d.])/m.test(decodeText(readBytes(path)));
}

function crossedField(main: Field, crossed: Uint8Array): Field {
  const { id, spans, times, blocks } = main;
  return lazyField({
    ...{ id: `${id}.crossed`, name: "Layers crossed by a ray", unit: "", spans, times, blocks },
    read: (_block, _frame, { span = [] } = {}) => Float64Array.from(crossed.subarray(...span)),
  });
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
