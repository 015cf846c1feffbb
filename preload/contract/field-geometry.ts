// Facings and lifetimes as text. Free of Node.
export { existenceText, facingText } from "../../native-workers/field/datasets/describe.ts";
