// What the editor of a design study asks for, beside the methods of `design.ts`.
import { z } from "zod";
import type { DesignResult } from "../../native-workers/analysis/design/model.ts";
import { designStudySchema } from "../../native-workers/analysis/design/schema.ts";
import type { DrawingFile } from "../../native-workers/analysis/drawings/model.ts";
import type { Activation } from "../../native-workers/analysis/review/model.ts";
import { job, path, query } from "./method.ts";

export const designEditorMethods = {
  /** `design.assess` with progress. It reads no plans. */
  "design.judge": job<DesignResult>()(
    z.object({ path, study: designStudySchema, maps: z.boolean().optional() }),
    () => "Judge the design study",
  ),
  /** The devices and controls that could stand for a detection. */
  "design.detectors": query<Activation[]>()(z.object({ run: path })),
  "design.drawing": query<DrawingFile>()(z.object({ file: path })),
  /** Copies a file into the project unless it lies there, and answers with its path for the study. */
  "design.importFile": query<string>()(z.object({ folder: path, file: path })),
};
