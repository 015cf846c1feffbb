import { assessDesign } from "../../native-workers/analysis/design/assess.ts";
import { importFile } from "../../native-workers/analysis/design/import-file.ts";
import { readDrawing } from "../../native-workers/analysis/drawings/read-drawing.ts";
import { activationsOf } from "../../native-workers/analysis/review/activations.ts";
import type { designEditorMethods } from "../../preload/contract/design-editor.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof designEditorMethods> = {
  // The runs are opened one at a time, so that many large ones fit in memory.
  "design.judge": ({ path, study, maps }, { onProgress }) =>
    assessDesign(path, { study: { ...study, underlays: undefined }, maps, onProgress }),
  "design.detectors": async ({ run }, context) => activationsOf(await context.run(run)),
  "design.drawing": ({ file }) => readDrawing(file),
  "design.importFile": ({ folder, file }) => importFile(folder, file),
};
