import { spelledName } from "../../../preload/contract/display.ts";
import type { Quantity } from "../../../preload/contract/model.ts";
import type { Curve } from "../../../preload/contract/tables.ts";
import type { PlotSeries } from "../../ui/index.ts";

/** What FDS gives as the unit of a control. */
export const STATE_UNIT = "status";
/** A line through this few rows would hide how few they are. */
const FEW_ROWS = 30;
const COLOURS = 10;

function styleOf({ quantity, x }: Curve, index: number, count: number): PlotSeries["style"] {
  if (quantity.unit === STATE_UNIT) return "steps";
  if (index >= COLOURS && count <= 2 * COLOURS) return "dashed";
  return x.length <= FEW_ROWS ? "line-points" : "line";
}

export function linesOf(curves: readonly Curve[], names: readonly string[]): (PlotSeries & { quantity: Quantity })[] {
  return curves.map((curve, index) => ({
    name: names[index],
    x: curve.x,
    y: curve.y,
    quantity: { ...curve.quantity, name: spelledName(curve.quantity) },
    style: styleOf(curve, index, curves.length),
  }));
}
