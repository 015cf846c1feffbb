// What the results chapter holds, such as its figures. The assessment does not read it. Free of Node.
import { z } from "zod";
import { mapChoiceFault, mapChoiceFields } from "../../chapter/maps/choice.ts";

const line = z.string().min(1).max(200);
const prose = z.string().max(20_000);

export const PAPERS = ["A4", "Letter"] as const;

const figure = z
  .strictObject({
    ...mapChoiceFields,
    /** By name or run. By default, all. */
    scenarios: z.array(line).min(1).max(1000).optional(),
  })
  .superRefine(mapChoiceFault);

export const chapterSettings = z.strictObject({
  /** By default, the study's. */
  title: line.optional(),
  /** The chapter's number in the report. */
  number: z.int().min(1).max(99).optional(),
  project: line.optional(),
  reference: line.optional(),
  preparedBy: line.optional(),
  checkedBy: line.optional(),
  approvedBy: line.optional(),
  paper: z.enum(PAPERS).optional(),
  /** The engineer's own words. An empty line starts a paragraph. */
  introduction: prose.optional(),
  conclusion: prose.optional(),
  /** Without any, a set is chosen from the criteria. */
  figures: z.array(figure).max(100).optional(),
});

export type ChapterSettings = z.infer<typeof chapterSettings>;
export type ChapterFigure = z.infer<typeof figure>;
