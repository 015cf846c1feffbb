// The tree's search finds what the library's lookups find.
export { distanceTo, orientationOf } from "../../native-workers/field/datasets/filter-datasets.ts";
