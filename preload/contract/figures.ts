// Figures and exports as the page describes them. All of it is free of Node.
import type * as Svg from "../../native-workers/export/figure/svg.ts";

export * from "../../native-workers/export/csv.ts";
export { findingsOf, withFindings } from "../../native-workers/export/findings.ts";
export * from "../../native-workers/export/options.ts";
export { commandLine, plainCommandLine } from "../../native-workers/export/command-line.ts";
export { DEFAULT_DPI, DEFAULT_WIDTH } from "../../native-workers/export/figure/style.ts";
export { FLAGS, optionsFor } from "../../native-workers/export/flags.ts";
export * from "../../native-workers/export/formats.ts";
export { settingsShape } from "../../native-workers/export/option-schema.ts";
export * from "../../native-workers/figure/colours.ts";
export * from "../../native-workers/figure/columns.ts";
export * from "../../native-workers/figure/crossings.ts";
export * from "../../native-workers/figure/maps.ts";
export * from "../../native-workers/figure/model.ts";
export * from "../../native-workers/figure/names.ts";
export * from "../../native-workers/figure/options.ts";
export * from "../../native-workers/figure/overlays/drawing.ts";
export * from "../../native-workers/figure/overlays/index.ts";
export * from "../../native-workers/figure/overlays/overlay.ts";
export { parseLabel, spellLabel, type TextLabel } from "../../native-workers/figure/overlays/text.ts";
export * from "../../native-workers/figure/pen.ts";
export * from "../../native-workers/figure/places.ts";
export * from "../../native-workers/figure/plots.ts";
export * from "../../native-workers/figure/raster.ts";
export * from "../../native-workers/figure/rules.ts";
export * from "../../native-workers/figure/scales.ts";
export * from "../../native-workers/figure/settings.ts";
export * from "../../native-workers/figure/styles.ts";

/** Loaded when it is first needed, with the PNG encoder that it brings. */
export const loadSvg = (): Promise<typeof Svg> => import("../../native-workers/export/figure/svg.ts");
