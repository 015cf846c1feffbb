// A run as a report shows it: its key figures, what is doubtful, and pictures of its main datasets.
import { firstOf } from "../../display/names.ts";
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
import { chooseDatasets, leftOutText } from "./choice.ts";
import { solvingTables } from "./solving.ts";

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
  const choice = shown ? { figures: [], leftOut: [] } : chooseDatasets(run);
  const subjects: Subject[] =
    shown?.map((member) => [member]) ?? choice.figures.map((group) => group.map((dataset) => ({ run, dataset })));
  let drawn = 0;
  const figures: StudyFigure[] = [];
  const undrawn: string[] = [];
  for (const [done, subject] of subjects.entries()) {
    onProgress?.({ done, total: subjects.length, label: "Drawing figures" });
    try {
      figures.push(await figureOf(subject));
      drawn += subject.length;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      undrawn.push(`${subject[0].dataset.title} is not drawn: ${error.message}`);
    }
  }
  const columns = columnsOf(keyFigures, [
    ["Quantity", ({ name }) => name],
    ["Value", ({ value }) => value],
    ["Unit", (each) => prettyUnit(each)],
    ["From", ({ files }) => firstOf(files, MOST_FILES_NAMED)],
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
      ...leftOutText(choice.leftOut),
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
