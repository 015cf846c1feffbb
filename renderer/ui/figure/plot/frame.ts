// Where the axes and the drawing area lie, in pixels.
import { convertBack } from "../../../../preload/contract/display.ts";
import {
  type PlotPanel,
  roundTicks,
  type Scale,
  type Scales,
  trueShape,
} from "../../../../preload/contract/figures.ts";
import { titleLines } from "./titles.ts";

export type Side = "left" | "right" | "top" | "bottom";

export type Margins = Partial<Record<Side, number>>;

export interface FrameAxis {
  scale: Scale;
  /** Its lines. */
  title: string[];
  side: Side;
  /** From the edge of the drawing area to the axis, and from there to its name. */
  offset: number;
  nameGap: number;
  ticks: { place: number; label: string }[];
}

export interface Frame extends Record<Side, number> {
  /** Of the drawing area. The sides are the margins around it. */
  width: number;
  height: number;
  x: FrameAxis;
  y: FrameAxis[];
}

const DIGIT_WIDTH = 7;
const LINE_HEIGHT = 14;
const LEAST_MARGINS = { left: 20, right: 20, top: 14, bottom: 14 };

function fillingFrame(scales: Scales, width: number, height: number, vertical: boolean, least: Margins): Frame {
  const used = { left: 0, right: 0, top: 0, bottom: 0 };
  const axisAt = (scale: Scale, side: Side): FrameAxis => {
    const upright = side === "left" || side === "right";
    const count = Math.max(2, Math.min(10, upright ? height / 70 : width / 110));
    const { values, labels } = roundTicks(scale, count);
    const places = values.map((value) => scale.place(convertBack(value, scale.conversion)));
    const ticks = places.map((place, i) => ({ place: Math.min(1, Math.max(0, place)), label: labels[i] }));
    const nameGap = 12 + (upright ? 4 + DIGIT_WIDTH * Math.max(2, ...labels.map(({ length }) => length)) : LINE_HEIGHT);
    const title = titleLines(scale.name, scale.conversion.unit, upright ? height - 26 : width - 50);
    const offset = used[side];
    used[side] += nameGap + LINE_HEIGHT * title.length + (upright ? 8 : 2);
    return { scale, title, side, offset, nameGap, ticks };
  };
  const x = axisAt(scales.x, vertical ? "left" : "bottom");
  const sides: Side[] = vertical ? ["bottom", "top"] : ["left", "right"];
  const y = scales.y.map((scale, index) => axisAt(scale, sides[index % 2]));
  const [left, right, top, bottom] = (["left", "right", "top", "bottom"] as const).map((side) =>
    Math.max(used[side], least[side] ?? LEAST_MARGINS[side]),
  );
  return {
    left,
    right,
    top,
    bottom,
    width: Math.max(1, width - left - right),
    height: Math.max(1, height - top - bottom),
    x,
    y,
  };
}

export function frameOf(panel: PlotPanel, scales: Scales, width: number, height: number, least: Margins = {}): Frame {
  const { vertical = false, trueAspect, zoom } = panel;
  const full = fillingFrame(scales, width, height, vertical, least);
  if (!trueAspect || zoom) return full;
  // The drawing area gives up room on the sides that it does not need, and its axes get ticks for what is left.
  const shape = vertical ? trueShape(scales.y[0], scales.x) : trueShape(scales.x, scales.y[0]);
  const across = Math.min(full.width, full.height / shape);
  const [spareX, spareY] = [full.width - across, full.height - across * shape];
  const { x, y } = fillingFrame(scales, width - spareX, height - spareY, vertical, least);
  const [left, right, top, bottom] = [
    full.left + spareX / 2,
    full.right + spareX / 2,
    full.top + spareY / 2,
    full.bottom + spareY / 2,
  ];
  return { left, right, top, bottom, width: across, height: across * shape, x, y };
}
