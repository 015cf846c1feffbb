import { z } from "zod";
import { exportOptions as options, styleSchema } from "../../native-workers/export/option-schema.ts";
import type { Exported, ExportWarning } from "../../native-workers/export/options.ts";
import type { Styles } from "../../native-workers/figure/styles.ts";
import { datasetRef, job, outputFile, path, query } from "./method.ts";

const saving = ({ out }: { out: string }): string => `Saving ${out.split(/[\\/]/).at(-1)}`;

const datasets = z.array(datasetRef).min(1).max(100_000);
const drawn = { svg: z.string(), dpi: z.number().min(24).max(2400) };

export const exportsMethods = {
  "exports.write": job<Exported>()(outputFile.extend({ datasets, options }), saving),
  /** The styles by quantity that the run's project has of its own. */
  "exports.styles": query<Styles>()(z.object({ run: path })),
  "exports.saveStyle": query<void>()(
    z.object({ run: path, project: path, name: z.string().min(1).max(4096), style: styleSchema.nullable() }),
  ),
  /** Turns a figure that the page has drawn into a PNG. */
  "exports.rasterise": job<{ warnings: ExportWarning[] }>()(outputFile.extend(drawn), saving),
  /** A PNG for the clipboard: of datasets, or of a figure that the page has drawn. */
  "exports.png": job<{ bytes: Uint8Array; warnings: ExportWarning[] }>()(
    z.union([z.object({ datasets, options }), z.object(drawn)]),
    () => "Copying the picture",
  ),
  /** Makes a movie of PNG pictures from `files.upload`. */
  "exports.film": job<void>()(
    outputFile.extend({ pictures: z.array(path).min(1).max(100_000), fps: z.number().min(0.1).max(60) }),
    saving,
  ),
};
