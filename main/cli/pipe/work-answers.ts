// Answers that need no open run: studies, SDF blocks and the library's functions.
import { deserialize, serialize } from "node:v8";
import { STUDY_IDS } from "../../../native-workers/analysis/registry.ts";
import { loadStudy, presentStudy, runStudy, unknownSettings } from "../../../native-workers/analysis/run-study.ts";
import type { Study, StudyRequest } from "../../../native-workers/analysis/study.ts";
import type { WorkOptions } from "../../../native-workers/field/model.ts";
import { InputError } from "../../../native-workers/io/errors.ts";
import { writeAtomically } from "../../../native-workers/io/write.ts";
import { PROGRESS_CALLBACK } from "./wire.ts";

/** The client holds a result as these bytes too, and hands them back to have it shown or saved. */
interface Kept {
  kept: Uint8Array;
}

const resultOf = ({ kept }: Kept): Study<unknown> => deserialize(kept) as Study<unknown>;

async function answerWith(result: Study<unknown>): Promise<object> {
  const { title, summary, warnings, tables, figures } = await presentStudy(result);
  return {
    ...{ result, title, summary, warnings },
    tables: tables.map(({ name, title, brief, columns }) => ({ name, title, columns: brief ? columns : undefined })),
    figures: figures.map(({ name }) => name),
    kept: new Uint8Array(serialize(result)),
  };
}

async function answerStudy(request: StudyRequest, work: WorkOptions): Promise<object> {
  const study = await loadStudy(request.id);
  const [unknown] = unknownSettings(study, request.settings);
  if (unknown) {
    const isNested = !Object.hasOwn(request.settings ?? {}, unknown);
    const known = isNested ? "" : ` It has: ${Object.keys(study.schema.shape).join(", ")}.`;
    throw new InputError(`The study "${study.id}" has no setting "${unknown}".${known}`, { setting: unknown });
  }
  return answerWith(await runStudy(request, work));
}

function withProgress(argument: unknown, work: WorkOptions): unknown {
  const asksForIt = (argument as { onProgress?: unknown } | null)?.onProgress === PROGRESS_CALLBACK;
  return asksForIt ? { ...(argument as object), ...work } : argument;
}

export const WORK_ANSWERS = {
  studyIds: () => STUDY_IDS,
  async studyHelp({ id }: { id: string }) {
    const { inputs, schema, flags, command } = await loadStudy(id);
    const settings = Object.entries(schema.shape).map(([name, setting]) => ({
      name,
      help: flags[name]?.help ?? "",
      required: !setting.safeParse(undefined).success,
    }));
    return { summary: command.summary, inputs, settings };
  },
  study: answerStudy,
  async compare({ a, b, settings }: { a: string; b: string; settings: StudyRequest["settings"] }, work: WorkOptions) {
    const { chooseComparison } = await import("../../../native-workers/analysis/compare/compare.ts");
    return answerStudy({ ...chooseComparison(a, b), settings }, work);
  },
  studyTable: async ({ name, ...kept }: Kept & { name: string }) =>
    (await presentStudy(resultOf(kept))).tables.find((table) => table.name === name)?.columns,
  async studyFigure({ name, ...kept }: Kept & { name: string }) {
    const { figureToSvg } = await import("../../../native-workers/export/figure/svg.ts");
    const found = (await presentStudy(resultOf(kept))).figures.find((figure) => figure.name === name);
    return found && figureToSvg(found.figure);
  },
  async saveStudy({ folder, format, ...kept }: Kept & { folder: string; format: "png" | "svg" }) {
    const { saveStudy } = await import("../../../native-workers/library/studies.ts");
    return saveStudy(resultOf(kept), folder, { format });
  },
  async studyReport({ out, ...kept }: Kept & { out: string }) {
    const { assertReportName, studyPage } = await import("../../../native-workers/analysis/report/report.ts");
    const result = resultOf(kept);
    assertReportName(out);
    writeAtomically(out, studyPage(result, await presentStudy(result)));
  },

  async sdf({ path, block, raw }: { path: string; block?: string; raw?: boolean }) {
    const file = (await import("../../../native-workers/library/sdf.ts")).openSdf(path);
    return block === undefined ? file : file.read(block, { raw });
  },

  async library({ name, args }: { name: string; args: unknown[] }, work: WorkOptions) {
    const library: Record<string, unknown> = await import("../../../native-workers/index.ts");
    const found = Object.hasOwn(library, name) ? library[name] : null;
    if (typeof found !== "function" || /^[A-Z]/.test(name))
      throw new InputError(`The library has no function "${name}".`);
    return found(...args.map((argument) => withProgress(argument, work))) as unknown;
  },
};
