// The one way in which a study is found, checked and run.
import type { z } from "zod";
import type { Run, WorkOptions } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { checked, unknownKeys } from "../io/json.ts";
import { readRun } from "../read-run.ts";
import type { StudyContext, StudyDefinition } from "./define-study.ts";
import { STUDIES, STUDY_IDS, type StudyId } from "./registry.ts";
import { commandOf, type Presentation, type RunStudy, type Study, type StudyRequest } from "./study.ts";

type DefinitionOf<Id extends StudyId> = Awaited<ReturnType<(typeof STUDIES)[Id]>>["study"];
export type StudyInputName<Id extends StudyId> = keyof DefinitionOf<Id>["inputs"];
export type StudySettings<Id extends StudyId> = z.input<DefinitionOf<Id>["schema"]>;
export type StudyResult<Id extends string> = Id extends StudyId
  ? Awaited<ReturnType<DefinitionOf<Id>["run"]>>
  : Study<unknown>;

export async function loadStudy(id: string): Promise<StudyDefinition> {
  if (!Object.hasOwn(STUDIES, id))
    throw new InputError(`There is no study "${id}". There are: ${STUDY_IDS.join(", ")}.`);
  return (await STUDIES[id as StudyId]()).study as unknown as StudyDefinition;
}

/** The request's study, and its settings as the study's schema gives them. */
export async function checkRequest({
  id,
  inputs,
  settings = {},
}: StudyRequest): Promise<{ study: StudyDefinition; settings: Record<string, unknown> }> {
  const study = await loadStudy(id);
  const names = Object.keys(study.inputs);
  const missing = names.find((name) => typeof inputs[name] !== "string");
  if (missing) throw new InputError(`The study "${id}" needs the input "${missing}": ${study.inputs[missing]}.`);
  const stray = Object.keys(inputs).find((name) => !names.includes(name));
  if (stray) throw new InputError(`The study "${id}" has no input "${stray}". It has: ${names.join(", ")}.`);
  return { study, settings: checked(study.schema, settings, `The ${commandOf(id)} settings`) };
}

export function unknownSettings({ schema }: StudyDefinition, settings: object = {}): string[] {
  return unknownKeys(schema, settings);
}

/** A caller that keeps runs open gives its own `run`. Otherwise they are opened here, and released at the end. */
export async function runStudy<Id extends string>(
  request: StudyRequest<Id>,
  context: WorkOptions & Partial<StudyContext> = {},
): Promise<StudyResult<Id>> {
  const { study, settings } = await checkRequest(request);
  const opened: Run[] = [];
  const run = async (path: string): Promise<Run> => {
    if (context.run) return context.run(path);
    const each = await readRun(path);
    opened.push(each);
    return each;
  };
  try {
    const result = await study.run(request.inputs, settings, { onProgress: context.onProgress, run });
    const unused = unknownSettings(study, request.settings).map(
      (key) => `There is no setting "${key}", so it is not used.`,
    );
    return { ...result, study: study.id, warnings: [...unused, ...result.warnings] } as StudyResult<Id>;
  } finally {
    for (const each of opened) each.release();
  }
}

/** For a run that is open already. */
export function runStudyOn<Id extends string>(
  run: Run,
  study: RunStudy & { id: Id },
  { onProgress }: WorkOptions = {},
): Promise<StudyResult<Id>> {
  return runStudy({ ...study, inputs: { run: run.path } }, { onProgress, run: async () => run });
}

/** Finds a fault before any work is done. */
export async function checkRunStudies(studies: readonly RunStudy[] = []): Promise<void> {
  for (const each of studies) {
    const { inputs } = await loadStudy(each.id);
    if (Object.keys(inputs).join() !== "run")
      throw new InputError(`The study "${each.id}" is not of one run alone, so a recipe or a report cannot add it.`);
    const { study } = await checkRequest({ ...each, inputs: { run: "" } });
    const [unknown] = unknownSettings(study, each.settings);
    if (unknown) throw new InputError(`The study "${each.id}" has no setting "${unknown}".`);
  }
}

/** A result that an earlier release made does not name its study. */
export function studyIdOf(result: Study<unknown>): string {
  return result.study ?? ("kind" in result ? `compare.${result.kind}` : "criteria" in result ? "tenability" : "sight");
}

export async function presentStudy(result: Study<unknown>): Promise<Presentation> {
  return (await loadStudy(studyIdOf(result))).present(result);
}
