// A review and how it is shown. All of it is free of Node.
export type * from "../../native-workers/analysis/review/model.ts";
export * from "../../native-workers/analysis/review/present.ts";
export * from "../../native-workers/analysis/review/settings.ts";
export * from "../../native-workers/analysis/review/words.ts";
