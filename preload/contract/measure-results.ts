// Measurements after a run and how they are shown. All of it is free of Node.
export type * from "../../native-workers/analysis/flow/model.ts";
export * from "../../native-workers/analysis/flow/present.ts";
export type * from "../../native-workers/analysis/formula/model.ts";
export * from "../../native-workers/analysis/formula/present.ts";
export * from "../../native-workers/analysis/layer/model.ts";
export * from "../../native-workers/analysis/layer/present.ts";
export type * from "../../native-workers/analysis/measure/model.ts";
export * from "../../native-workers/analysis/member/model.ts";
export * from "../../native-workers/analysis/member/present.ts";
