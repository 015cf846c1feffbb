import { smokeConstants } from "../../native-workers/analysis/deck/of-run.ts";
import { availableIn } from "../../native-workers/analysis/compare/experiment/compare.ts";
import { findTables } from "../../native-workers/analysis/compare/measured/find-tables.ts";
import { deviceCurves } from "../../native-workers/analysis/compare/runs/devices.ts";
import { differencePictures } from "../../native-workers/analysis/compare/runs/fields.ts";
import { studyArguments } from "../../native-workers/analysis/flags.ts";
import { checkRequest, presentStudy, runStudy } from "../../native-workers/analysis/run-study.ts";
import { smokeFieldsOf } from "../../native-workers/analysis/sight/integrate.ts";
import { sightProfile } from "../../native-workers/analysis/sight/sight.ts";
import type { StudyRequest } from "../../native-workers/analysis/study.ts";
import { readSettingsFile, writeSettingsFile } from "../../native-workers/analysis/tenability/settings-file.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import { openExperiment } from "../../native-workers/ledsa/experiment.ts";
import type { studiesMethods } from "../../preload/contract/studies.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof studiesMethods> = {
  "studies.run": (request, context) => runStudy(request, context),

  async "studies.arguments"(input) {
    const request = requestOf(input.study);
    const { study, settings } = await checkRequest(request);
    return studyArguments(study, request.inputs, settings);
  },

  async "studies.report"({ out, study }, context) {
    const { studyPage } = await import("../../native-workers/analysis/report/report.ts");
    const result = await runStudy(requestOf(study), context);
    writeAtomically(out, studyPage(result, await presentStudy(result)));
  },

  "studies.tenability": (input, context) => runStudy(named("tenability", input), context),
  "studies.readCriteria": ({ file }) => readSettingsFile(file),
  "studies.writeCriteria": ({ out, settings }) => writeSettingsFile(out, settings),

  async "studies.smoke"(input, context) {
    const run = await context.run(input.run);
    return { datasets: smokeFieldsOf(run).map(({ id }) => id), massExtinction: smokeConstants(run).massExtinction };
  },
  "studies.sight": (input, context) => runStudy(named("sight", input), context),
  "studies.sightProfile": async ({ run, settings, time }, context) =>
    sightProfile(await context.run(run), settings, time),

  // The view asks for curves and pictures when it shows them.
  "studies.compareRuns": ({ runs: [a, b], ...settings }, context) =>
    runStudy(named("compare.runs", { a, b, settings: { ...settings, shown: 0 } }), context),

  async "studies.deviceCurves"({ runs, datasets, timeShift }, context) {
    const a = await context.dataset({ run: runs[0], dataset: datasets[0] }, "table");
    return deviceCurves(a, await context.dataset({ run: runs[1], dataset: datasets[1] }, "table"), timeShift);
  },

  async "studies.differencePictures"({ runs, datasets, timeShift, time, plane }, context) {
    const a = await context.dataset({ run: runs[0], dataset: datasets[0] }, "field");
    const b = await context.dataset({ run: runs[1], dataset: datasets[1] }, "field");
    return differencePictures(await context.run(runs[0]), a, b, timeShift, time, plane);
  },

  "studies.tables": ({ folders }) => findTables(folders),
  "studies.compareTable": (input, context) => runStudy(named("compare.measurement", input), context),

  "studies.selections": async ({ experiment }) => availableIn(await openExperiment(experiment)),
  "studies.compareExperiment": (input, context) => runStudy(named("compare.experiment", input), context),
};

function named<Id extends string>(
  id: Id,
  { settings, ...inputs }: { settings: object; [name: string]: string | object },
): StudyRequest<Id> {
  return { id, inputs: inputs as Record<string, string>, settings };
}

function requestOf(study: Parameters<(typeof handlers)["studies.report"]>[0]["study"]): StudyRequest {
  if ("id" in study) return study;
  if ("tenability" in study) return named("tenability", study.tenability);
  if ("sight" in study) return named("sight", study.sight);
  if ("table" in study) return named("compare.measurement", study.table);
  if ("experiment" in study) return named("compare.experiment", study.experiment);
  const { runs, ...settings } = study.runs;
  return named("compare.runs", { a: runs[0], b: runs[1], settings });
}
