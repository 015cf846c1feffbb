import { linearTicks } from "../../display/ticks.ts";
import { axisConversion, convertBack, formatValue } from "../../display/units.ts";
import { keepsAspect, wholeOf } from "../places.ts";
import type { SwitchedOverlay } from "./overlay.ts";

/** The bar is about this many pixels long. */
const LENGTH = 70;

/** A scale bar. It stands in the legend, where it hides no values. */
export const scale: SwitchedOverlay<object> = {
  label: "Scale bar",
  isOffered: ({ picture }) => keepsAspect(picture),
  from: ({ picture }) => (keepsAspect(picture) ? [{}] : []),
  draw() {},

  key(_, { picture, units, x, y }) {
    const whole = wholeOf(picture);
    const [across, up] = [
      (x(whole.x[1]) - x(whole.x[0])) / (whole.x[1] - whole.x[0]),
      (y(whole.y[0]) - y(whole.y[1])) / (whole.y[1] - whole.y[0]),
    ];
    if (!(across > 0 && Number.isFinite(across))) return null;
    const unit = axisConversion(picture.x, Math.max(...[...whole.x, ...whole.y].map(Math.abs)), units);
    const size = convertBack(linearTicks(0, (4 * LENGTH * unit.factor) / across, 4).values[1], unit);
    const width = size * across;
    // The screen rounds a map's sides to whole pixels.
    const along = Math.abs(up / across - 1) > 0.05 ? ` along ${picture.x.name}` : "";
    const lines = [
      [0, -4, 0, 3, width, 3, width, -4],
      [width / 2, -1, width / 2, 3],
    ];
    return { label: formatValue(size, unit) + along, width, lines, isOwn: true };
  },
};
