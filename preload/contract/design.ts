import { z } from "zod";
import type { DesignResult, StoredStudy } from "../../native-workers/analysis/design/model.ts";
import { designStudySchema } from "../../native-workers/analysis/design/schema.ts";
import { storeyEdit } from "../../native-workers/analysis/storeys/edits.ts";
import type { ProposedZone, Storey, StoreyPlan } from "../../native-workers/analysis/storeys/model.ts";
import { type Preset, presetSchema } from "../../native-workers/analysis/tenability/presets.ts";
import { path, query } from "./method.ts";

const project = z.object({ folder: path });
/** Without `edits`, those of the study in the run's folder or above it hold. */
const building = z.object({ run: path, edits: z.array(storeyEdit).max(500).optional() });
const storey = building.extend({ floor: z.number() });

export const designMethods = {
  "design.study": query<StoredStudy>()(project),
  "design.foldersWithStudy": query<string[]>()(z.object({ folders: z.array(path).max(10_000) })),
  /** Saves only what differs between `base` and `study`, and answers with all that the file then holds. */
  "design.changeStudy": query<StoredStudy>()(project.extend({ base: designStudySchema, study: designStudySchema })),

  "design.storeys": query<Storey[]>()(building),
  "design.plan": query<StoreyPlan>()(storey),
  "design.proposeZone": query<ProposedZone>()(storey.extend({ at: z.tuple([z.number(), z.number()]) })),

  /** `path` is a run or a folder of runs. Without `study`, the stored one is used. */
  "design.assess": query<DesignResult>()(
    z.object({ path, study: designStudySchema.optional(), maps: z.boolean().optional() }),
  ),

  "design.presets": query<{ presets: Preset[]; warnings: string[] }>()(z.object({})),
  "design.savePreset": query<Preset>()(presetSchema),
  "design.removePreset": query<void>()(z.object({ id: z.string().min(1).max(200) })),
};
