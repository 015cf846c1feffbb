import { type Comparison, presentComparison } from "../../native-workers/analysis/compare/compare.ts";
import { smokeConstants } from "../../native-workers/analysis/deck/of-run.ts";
import { availableIn, compareWithExperiment } from "../../native-workers/analysis/compare/experiment/compare.ts";
import { compareWithMeasurements } from "../../native-workers/analysis/compare/measured/compare.ts";
import { findTables } from "../../native-workers/analysis/compare/measured/find-tables.ts";
import { compareRuns } from "../../native-workers/analysis/compare/runs/compare.ts";
import { deviceCurves } from "../../native-workers/analysis/compare/runs/devices.ts";
import { differencePictures } from "../../native-workers/analysis/compare/runs/fields.ts";
import { smokeFieldsOf } from "../../native-workers/analysis/sight/integrate.ts";
import { presentSight } from "../../native-workers/analysis/sight/present.ts";
import { lineOfSight, sightProfile } from "../../native-workers/analysis/sight/sight.ts";
import { presentTenability } from "../../native-workers/analysis/tenability/present.ts";
import { readSettingsFile, writeSettingsFile } from "../../native-workers/analysis/tenability/settings-file.ts";
import { assessTenability } from "../../native-workers/analysis/tenability/tenability.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import { openExperiment } from "../../native-workers/ledsa/experiment.ts";
import type { studiesMethods } from "../../preload/contract/studies.ts";
import type { Context, Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof studiesMethods> = {
  "studies.tenability": async ({ run, settings }, context) =>
    assessTenability(await context.run(run), settings, context),
  "studies.readCriteria": ({ file }) => readSettingsFile(file),
  "studies.writeCriteria": ({ out, settings }) => writeSettingsFile(out, settings),

  async "studies.smoke"(input, context) {
    const run = await context.run(input.run);
    return { datasets: smokeFieldsOf(run).map(({ id }) => id), massExtinction: smokeConstants(run).massExtinction };
  },
  "studies.sight": async ({ run, settings }, context) => lineOfSight(await context.run(run), settings, context),
  "studies.sightProfile": async ({ run, settings, time }, context) =>
    sightProfile(await context.run(run), settings, time),

  "studies.compareRuns": async ({ runs: [a, b], ...settings }, context) =>
    compareRuns(await context.run(a), await context.run(b), { ...settings, shown: 0 }, context),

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
  "studies.compareTable": async ({ run, table, settings }, context) =>
    compareWithMeasurements(await context.run(run), table, settings),

  "studies.selections": async ({ experiment }) => availableIn(await openExperiment(experiment)),
  "studies.compareExperiment": async ({ run, experiment, settings }, context) =>
    compareWithExperiment(await context.run(run), experiment, settings, context),

  "studies.report": async ({ out, study }, context) => writeAtomically(out, await pageOf(study, context)),
};

type StudyInput = Parameters<(typeof handlers)["studies.report"]>[0]["study"];

async function pageOf(study: StudyInput, context: Context): Promise<string> {
  const { studyPage } = await import("../../native-workers/analysis/report/report.ts");
  if ("tenability" in study) {
    const result = await handlers["studies.tenability"](study.tenability, context);
    return studyPage(result, presentTenability(result));
  }
  if ("sight" in study) {
    const result = await handlers["studies.sight"](study.sight, context);
    return studyPage(result, presentSight(result));
  }
  const result = await comparisonOf(study, context);
  return studyPage(result, presentComparison(result));
}

async function comparisonOf(
  study: Exclude<StudyInput, { tenability: object } | { sight: object }>,
  context: Context,
): Promise<Comparison> {
  if ("table" in study) return handlers["studies.compareTable"](study.table, context);
  if ("experiment" in study) return handlers["studies.compareExperiment"](study.experiment, context);
  // Unlike the view, a report needs the curves and pictures at once.
  const { runs, ...settings } = study.runs;
  return compareRuns(await context.run(runs[0]), await context.run(runs[1]), settings, context);
}
