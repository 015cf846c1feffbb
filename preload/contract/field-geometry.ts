// Places on a field's grid, and as text. All of it is free of Node.
export { existenceText, facingText } from "../../native-workers/field/datasets/describe.ts";
export { covers, highEnd, lowEnd, sampleIndex } from "../../native-workers/field/grid/grid.ts";
