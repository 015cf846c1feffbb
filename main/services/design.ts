import { assessDesign } from "../../native-workers/analysis/design/assess.ts";
import { studyAround } from "../../native-workers/analysis/design/scenarios.ts";
import { changeStudyOf, locateStudy, studyOf } from "../../native-workers/analysis/design/study-file.ts";
import type { StoreyEdit } from "../../native-workers/analysis/storeys/edits.ts";
import { storeyAt, storeyPlanAt } from "../../native-workers/analysis/storeys/plans.ts";
import { proposeZone } from "../../native-workers/analysis/storeys/propose-zone.ts";
import { storeysOf } from "../../native-workers/analysis/storeys/storeys.ts";
import { listPresets, removePreset, savePreset } from "../../native-workers/analysis/tenability/preset-files.ts";
import type { Run } from "../../native-workers/field/model.ts";
import type { designMethods } from "../../preload/contract/design.ts";
import type { Handlers } from "./handlers.ts";

const editsOf = (run: Run, given?: StoreyEdit[]): StoreyEdit[] | undefined =>
  given ?? studyAround(run.folder)?.study.storeys;

export const handlers: Handlers<typeof designMethods> = {
  "design.study": ({ folder }) => studyOf(folder),
  "design.foldersWithStudy": ({ folders }) => folders.filter((folder) => locateStudy(folder).exists),
  "design.changeStudy": ({ folder, base, study }) => changeStudyOf(folder, base, study),

  async "design.storeys"(input, context) {
    const run = await context.run(input.run);
    return storeysOf(run, editsOf(run, input.edits), context).map(({ storey }) => storey);
  },
  async "design.plan"(input, context) {
    const run = await context.run(input.run);
    return storeyPlanAt(run, input.floor, editsOf(run, input.edits), context);
  },
  async "design.proposeZone"(input, context) {
    const run = await context.run(input.run);
    return proposeZone(run, storeyAt(run, input.floor, editsOf(run, input.edits), context), input.at);
  },

  "design.assess": ({ path, study, maps }, { run, onProgress }) => assessDesign(path, { study, maps, run, onProgress }),

  "design.presets": listPresets,
  "design.savePreset": savePreset,
  "design.removePreset": ({ id }) => removePreset(id),
};
