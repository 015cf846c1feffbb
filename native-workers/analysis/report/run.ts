// A run as a report shows it: its key figures, what is doubtful, and pictures of its main datasets.
import { prettyUnit } from "../../display/units.ts";
import type { ExportOptions } from "../../export/options.ts";
import { datasetFigure } from "../../export/pictures/dataset-figure.ts";
import type { Dataset, Field, Run, WorkOptions } from "../../field/model.ts";
import { VERSION } from "../../io/bundle.ts";
import { InputError } from "../../io/errors.ts";
import { extinctionFields } from "../campaign/key-figures.ts";
import type { Findings } from "../campaign/model.ts";
import { captionOf, columnsOf, counted, listed, seconds, slug } from "../presenting.ts";
import { activationsOf } from "../review/activations.ts";
import { activationsTable } from "../review/present.ts";
import { type Presentation, sourceOf, type StudyFigure } from "../study.ts";
import { solvingTables } from "./solving.ts";

const MOST_DEVICE_PLOTS = 8;
const MOST_SERIES = 8;
const MOST_FIELDS = 12;
const MOST_FILES_NAMED = 3;
/** Where in a run the maps of a grid are taken. */
const MAP_SHARES = [0.25, 0.5, 0.75, 1];
const KIND_NAMES = { fds: "FDS simulation", ledsa: "LEDSA experiment", sdf: "Series of SDF dumps" };

export interface Shown {
  run: Run;
  dataset: Dataset;
  /** Settings that are not those in the run's files. */
  variant?: string;
}

/** The datasets of one figure. */
type Subject = Shown[];

function defaultSubjects(run: Run): Subject[] {
  const alone = (dataset: Dataset): Subject => [{ run, dataset }];
  if (run.kind === "ledsa") return extinctionFields(run).slice(0, MOST_FIELDS).map(alone);
  const series = run.datasets.filter(({ kind }) => kind === "device" || kind === "constant");
  const plots = [...Map.groupBy(series, ({ quantity, name, unit }) => `${quantity ?? name} ${unit}`).values()]
    .filter(([first]) => first.quantity !== "TIME" && first.times().length > 1)
    .flatMap((group) =>
      Array.from({ length: Math.ceil(group.length / MOST_SERIES) }, (_, i) =>
        group.slice(i * MOST_SERIES, (i + 1) * MOST_SERIES),
      ),
    );
  const isComponent = ({ name }: Dataset): boolean => /^[UVW]-VELOCITY$/.test(name);
  const flat = run.datasets.filter(
    (each) => ["slice", "plain-variable"].includes(each.kind) && (each.spans?.length ?? 3) < 3 && !isComponent(each),
  );
  return [
    ...run.datasets.filter(({ kind, name }) => kind === "hrr" && name === "HRR").map(alone),
    ...plots.slice(0, MOST_DEVICE_PLOTS).map((group) => group.flatMap(alone)),
    ...flat.slice(0, MOST_FIELDS).map(alone),
  ];
}

function howToDraw(field: Field): [ExportOptions, settings: string] {
  const times = field.times();
  if (field.spans.length < 2) return times.length > 1 ? [{ plot: "space-time" }, "All frames."] : [{}, ""];
  const time = [...new Set(MAP_SHARES.map((share) => times[Math.round(share * (times.length - 1))]))];
  const values = `${field.cellCentered ? "cell" : "node"} values, solids masked`;
  return [{ time }, `At ${listed(time.map(seconds))}, on one scale; ${values}.`];
}

async function figureOf(members: Subject): Promise<StudyFigure> {
  const [{ run, dataset, variant }] = members;
  const [options, settings] = dataset.shape === "field" ? howToDraw(dataset) : [{}, "As written, without smoothing."];
  const figure = await datasetFigure(members, options);
  const study = {
    version: VERSION,
    sources: [
      sourceOf(
        run,
        members.map((member) => member.dataset),
      ),
    ],
    settings: null,
    warnings: [],
  };
  const words = [settings, variant && `Solved with ${variant}.`, ...(dataset.notes ?? [])].filter(Boolean).join(" ");
  return { name: slug(dataset.id), figure: { ...figure, caption: captionOf(study, words) } };
}

function filesText(files: string[]): string {
  const more = files.length - MOST_FILES_NAMED;
  return files.slice(0, MOST_FILES_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The facts that a format gives in a word or two. */
function factsText({ details }: Run): string {
  const facts = Object.entries(details).filter(
    ([key, value]) => /^(title|version|code|solver)$/.test(key) && typeof value === "string" && value,
  );
  return facts.map(([key, value]) => ` ${key[0].toUpperCase()}${key.slice(1)}: ${value}.`).join("");
}

export async function presentRun(
  run: Run,
  { keyFigures, findings }: Findings,
  { title = run.name, shown, onProgress }: WorkOptions & { title?: string; shown?: Shown[] } = {},
): Promise<Presentation> {
  const subjects = shown?.map((member) => [member]) ?? defaultSubjects(run);
  const figures: StudyFigure[] = [];
  const undrawn: string[] = [];
  for (const [done, subject] of subjects.entries()) {
    onProgress?.({ done, total: subjects.length, label: "Drawing figures" });
    try {
      figures.push(await figureOf(subject));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      undrawn.push(`${subject[0].dataset.title} is not drawn: ${error.message}`);
    }
  }
  const drawn = subjects.flat().length;
  const columns = columnsOf(keyFigures, [
    ["Quantity", ({ name }) => name],
    ["Value", ({ value }) => value],
    ["Unit", (each) => prettyUnit(each)],
    ["From", ({ files }) => filesText(files)],
  ]);
  const messages = [
    ...findings.map(({ message }) => message),
    ...undrawn,
    ...run.warnings().map(({ message }) => message),
  ];
  return {
    title,
    summary: [
      `${KIND_NAMES[run.kind]}.${factsText(run)}`,
      `The pictures show ${drawn} of its ${counted(run.datasets.length, "dataset")}.`,
    ],
    warnings: [...new Set(messages)],
    tables: [
      { name: "key-figures", title: "Key figures", columns, brief: true },
      activationsTable(activationsOf(run), { progress: run.progress?.() ?? null }),
      ...solvingTables(shown ?? extinctionFields(run).map((dataset) => ({ dataset }))),
    ],
    figures,
  };
}
