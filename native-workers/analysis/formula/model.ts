// A series made by a formula, as plain data. Free of Node.
import type { Quantity } from "../../field/model.ts";
import type { Measurement } from "../measure/model.ts";
import type { FormulaSettings } from "../measure/settings.ts";

export interface Formula extends Measurement<FormulaSettings>, Quantity {
  values: Float64Array;
  /** The titles of the series that it reads. */
  inputs: string[];
}
