// A design study, its results and how they are shown. Views and saved files share it. All of it is free of Node.
export * from "../../native-workers/analysis/design/figures.ts";
export * from "../../native-workers/analysis/design/model.ts";
export type * from "../../native-workers/analysis/design/parts/chapter.ts";
export * from "../../native-workers/analysis/design/parts/trajectories.ts";
export type * from "../../native-workers/analysis/design/parts/underlays.ts";
export * from "../../native-workers/analysis/design/present.ts";
export * from "../../native-workers/analysis/design/rule.ts";
export * from "../../native-workers/analysis/design/schema.ts";
export * from "../../native-workers/analysis/drawings/model.ts";
export type * from "../../native-workers/analysis/storeys/edits.ts";
export * from "../../native-workers/analysis/storeys/model.ts";
export * from "../../native-workers/analysis/storeys/polygon.ts";
export * from "../../native-workers/analysis/storeys/storey-near.ts";
export type { Preset } from "../../native-workers/analysis/tenability/presets.ts";
export * from "../../native-workers/analysis/trajectories/figures.ts";
export * from "../../native-workers/analysis/trajectories/present.ts";
export { cellAxis } from "../../native-workers/field/grid/axis.ts";
