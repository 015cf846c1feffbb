import { z } from "zod";
import type { WrittenChapter } from "../../native-workers/analysis/chapter/model.ts";
import { PAPERS } from "../../native-workers/analysis/design/parts/chapter.ts";
import { designStudySchema } from "../../native-workers/analysis/design/schema.ts";
import { fileName } from "../../native-workers/analysis/study.ts";
import { job, outputFile, path } from "./method.ts";

export { PAPERS, type WrittenChapter };

export const chapterMethods = {
  /** `out` ends in .docx, .html or .xlsx. Without `study`, the one that is saved for the project is used. */
  "chapter.write": job<WrittenChapter>()(
    outputFile.extend({ path, study: designStudySchema.optional(), paper: z.enum(PAPERS).optional() }),
    (input) => `Write the results chapter of ${fileName(input.path)}`,
  ),
};
