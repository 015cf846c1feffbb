// The one way from datasets to a file, for the command line, the app and the library.
import { basename, extname, resolve } from "node:path";
import { warningsOn } from "../field/datasets/caveats.ts";
import { findDataset } from "../field/datasets/find-dataset.ts";
import type { Run, WorkOptions } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { type AtomicFile, writeWhole } from "../io/write.ts";
import { CONTENT_WORDS, shapeOf } from "./check-options.ts";
import { checkOptions, optionsFor } from "./flags.ts";
import { contentOf, type FormatName, FORMATS, formatsFor } from "./formats.ts";
import { subjectOf } from "./make-subject.ts";
import { markWarnings, withMarkColumns } from "./marks.ts";
import { type Exported, type ExportOptions, type ExportRequest, type ExportWarning, GEOMETRY_ID } from "./options.ts";
import { assertNoInput } from "./protect-inputs.ts";
import type { Source, Subject } from "./subject.ts";

/** Writers get only what their format holds. One that writes further files answers with their folder. */
type Writer = (file: AtomicFile, subject: never) => void | string | Promise<void>;

const WRITERS: Record<FormatName, () => Promise<Writer>> = {
  csv: async () => (await import("./data/write-csv.ts")).writeCsv,
  npy: async () => (await import("./data/write-numpy.ts")).writeNpy,
  npz: async () => (await import("./data/write-numpy.ts")).writeNpz,
  pvd: async () => (await import("./data/write-vtk.ts")).writePvd,
  stl: async () => (await import("./data/write-model.ts")).writeStl,
  glb: async () => (await import("./data/write-model.ts")).writeGlb,
  gltf: async () => (await import("./data/write-model.ts")).writeGltf,
  svg: async () => (await import("./pictures/write-picture.ts")).writeSvg,
  png: async () => (await import("./pictures/write-picture.ts")).writePng,
  mp4: async () => (await import("./pictures/write-picture.ts")).writeMovie,
  gif: async () => (await import("./pictures/write-picture.ts")).writeMovie,
};

/** A dataset by its ID or name, or the run's geometry. */
export function sourceIn(run: Run, id: string): Source {
  const isGeometry = id === GEOMETRY_ID && !run.datasets.some((dataset) => dataset.id === id);
  return { run, dataset: isGeometry ? GEOMETRY_ID : findDataset(run, id) };
}

const listed = (names: string[]): string => names.map((name) => `.${name}`).join(", ");

export function formatOf(out: string): FormatName {
  const extension = extname(out).slice(1).toLowerCase();
  if (Object.hasOwn(FORMATS, extension)) return extension as FormatName;
  const hint = extension.startsWith("vt") ? " For VTK files, name the series .pvd." : "";
  throw new InputError(
    `The extension of ${basename(out)} must say the format: ${listed(Object.keys(FORMATS))}.${hint}`,
  );
}

function framesOf(subject: Subject): Exported["frames"] {
  if (subject.content === "table" || subject.content === "geometry" || subject.options.average) return undefined;
  const { dataset, frames } = subject.content === "field" ? subject.fields[0] : subject;
  const times = dataset.times();
  return { count: frames.length, first: times[frames[0]], last: times[frames[frames.length - 1]] };
}

/** Writes the file whole or not at all. Its extension picks the format. Memory does not grow with the frames. */
export async function exportDatasets(
  sources: readonly Source[],
  out: string,
  { onProgress, ...given }: ExportOptions & WorkOptions = {},
): Promise<Exported> {
  const format = formatOf(out);
  const { kind } = FORMATS[format];
  const options = optionsFor(kind, given);
  checkOptions(options);
  const content = contentOf(shapeOf(sources, options), options);
  if (!formatsFor(content).includes(format)) {
    throw new InputError(
      `A .${format} file cannot hold ${CONTENT_WORDS[content]}. These can: ${listed(formatsFor(content))}.`,
    );
  }
  if (content === "surface" && options.plane && kind !== "picture" && kind !== "movie") {
    throw new InputError("A surface cannot be cut; --plane only turns its picture.");
  }
  const path = resolve(out);
  const runs = [...new Set(sources.map(({ run }) => run))];
  await assertNoInput(path, runs);
  const subject = await subjectOf(sources, options, kind, { onProgress });
  const raised = new Map<string, ExportWarning>();
  subject.warn = (warning) => raised.set(warning.message, warning);
  const write = await WRITERS[format]();
  const { folder, bytes } = await writeWhole(path, async (file) => ({
    folder: (await write(file, (format === "csv" ? withMarkColumns(subject) : subject) as never)) ?? undefined,
    bytes: file.size,
  }));
  const filesOf = (run: Run): string[] =>
    sources.flatMap((source) => (source.run === run && source.dataset !== GEOMETRY_ID ? source.dataset.files : []));
  const warnings = [
    ...runs.flatMap((run) => warningsOn(run, filesOf(run))),
    ...subject.caveats.map((message) => ({ message })),
    ...(kind === "picture" || kind === "movie" ? [] : markWarnings(sources)).map((message) => ({ message })),
    ...raised.values(),
  ];
  return { path, bytes, folder, frames: framesOf(subject), warnings };
}

/** As `exportDatasets`, opening each run once with `run`. */
export async function exportRequest(
  { datasets, options }: ExportRequest,
  out: string,
  host: WorkOptions & { run(path: string): Promise<Run> },
): Promise<Exported> {
  const runs = new Map<string, Run>();
  const sources: Source[] = [];
  for (const { run: path, dataset } of datasets) {
    const run = runs.get(path) ?? (await host.run(path));
    runs.set(path, run);
    sources.push(sourceIn(run, dataset));
  }
  return exportDatasets(sources, out, { ...options, onProgress: host.onProgress });
}
