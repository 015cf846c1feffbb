import { z } from "zod";
import { exportOptions as options } from "../../native-workers/export/option-schema.ts";
import type { Exported, ExportWarning } from "../../native-workers/export/options.ts";
import { datasetRef, job, outputFile, path } from "./method.ts";

const saving = ({ out }: { out: string }): string => `Saving ${out.split(/[\\/]/).at(-1)}`;

export const exportsMethods = {
  "exports.write": job<Exported>()(
    outputFile.extend({ datasets: z.array(datasetRef).min(1).max(100_000), options }),
    saving,
  ),
  /** Turns a figure that the page has drawn into a PNG. */
  "exports.rasterise": job<{ warnings: ExportWarning[] }>()(
    outputFile.extend({ svg: z.string(), dpi: z.number().min(24).max(2400) }),
    saving,
  ),
  /** Makes a movie of PNG pictures from `files.upload`. */
  "exports.film": job<void>()(
    outputFile.extend({ pictures: z.array(path).min(1).max(100_000), fps: z.number().min(0.1).max(60) }),
    saving,
  ),
};
