import { exportRequest, sourceIn } from "../../native-workers/export/export.ts";
import type { ExportWarning } from "../../native-workers/export/options.ts";
import { projectStyles, saveStyle } from "../../native-workers/export/style-file.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import type { exportsMethods } from "../../preload/contract/exports.ts";
import type { Handlers } from "./handlers.ts";

export const handlers: Handlers<typeof exportsMethods> = {
  "exports.write": ({ out, ...request }, context) => exportRequest(request, out, context),

  "exports.styles": ({ run }) => projectStyles({ path: run }),

  async "exports.saveStyle"({ run, project, name, style }) {
    await saveStyle({ path: run }, project, name, style);
  },

  async "exports.rasterise"({ out, svg, dpi }) {
    const { svgToPng } = await import("../../native-workers/export/figure/png.ts");
    const warnings: ExportWarning[] = [];
    writeAtomically(out, await svgToPng(svg, dpi, (warning) => warnings.push(warning)));
    return { warnings };
  },

  async "exports.png"(input, context) {
    const { figureToPng, svgToPng } = await import("../../native-workers/export/figure/png.ts");
    const warnings: ExportWarning[] = [];
    const warn = (warning: ExportWarning): number => warnings.push(warning);
    if ("svg" in input) return { bytes: await svgToPng(input.svg, input.dpi, warn), warnings };
    const { datasetFigure } = await import("../../native-workers/export/pictures/dataset-figure.ts");
    const sources = [];
    for (const { run, dataset } of input.datasets) sources.push(sourceIn(await context.run(run), dataset));
    const figure = await datasetFigure(sources, { ...input.options, onProgress: context.onProgress });
    return { bytes: await figureToPng(figure, input.options, warn), warnings };
  },

  async "exports.film"({ out, pictures, fps }, context) {
    const { writeFilm } = await import("../../native-workers/export/movie/film.ts");
    await writeFilm(out, pictures, fps, context);
  },
};
