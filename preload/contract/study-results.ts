// The results of studies and how they are shown. Views and saved files share it, so they agree. All of it is free of Node.
export type * from "../../native-workers/analysis/compare/experiment/model.ts";
export * from "../../native-workers/analysis/compare/experiment/present.ts";
export type * from "../../native-workers/analysis/compare/measured/model.ts";
export * from "../../native-workers/analysis/compare/measured/present.ts";
export type * from "../../native-workers/analysis/compare/runs/model.ts";
export * from "../../native-workers/analysis/compare/runs/present.ts";
export * from "../../native-workers/analysis/sight/present.ts";
export * from "../../native-workers/analysis/study.ts";
export type * from "../../native-workers/analysis/tenability/model.ts";
export * from "../../native-workers/analysis/tenability/criteria.ts";
export * from "../../native-workers/analysis/tenability/floor-maps.ts";
export * from "../../native-workers/analysis/tenability/present.ts";
export * from "../../native-workers/analysis/tenability/samples.ts";
export { CHANNEL_NAMES } from "../../native-workers/ledsa/model.ts";
