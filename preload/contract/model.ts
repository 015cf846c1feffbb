// The parts of the data model that views use. All of it is free of Node.
export type * from "../../native-workers/field/model.ts";
export * from "../../native-workers/field/grid/axis.ts";
export * from "../../native-workers/field/geometry.ts";
export * from "../../native-workers/io/errors.ts";
