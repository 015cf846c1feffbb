// ECharts, loaded with the first plot. It gets places from 0 to 1, so that no magnitude is too large or small for it.
import { CustomChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent } from "echarts/components";
import { type EChartsCoreOption, init, use } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import type { Numbers, PlacedSeries, Scales } from "../../../../preload/contract/figures.ts";
import { preferences } from "../../../app/preferences.svelte.ts";
import type { Frame, FrameAxis } from "./frame.ts";

use([LineChart, ScatterChart, CustomChart, GridComponent, CanvasRenderer]);
export { init };

function axisOption({ title, side, offset, nameGap, ticks }: FrameAxis, grid: boolean, tint?: string): object {
  const [text, border] = [preferences.colour("text-muted"), preferences.colour("border")];
  const customValues = ticks.map(({ place }) => place);
  return {
    type: "value",
    min: 0,
    max: 1,
    position: side,
    offset,
    name: title.join("\n"),
    nameLocation: "middle",
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: { color: text, fontSize: 12, fontWeight: 500, lineHeight: title.length > 1 ? 14 : undefined },
    axisLine: {
      show: true,
      onZero: false,
      lineStyle: { color: tint ?? preferences.colour("border-strong"), width: tint ? 2 : 1 },
    },
    axisTick: { show: true, length: 4, customValues, lineStyle: { width: 1 } },
    axisLabel: {
      color: text,
      fontSize: 11,
      customValues,
      formatter: (place: number) => ticks.find((tick) => Math.abs(tick.place - place) < 1e-6)?.label ?? "",
    },
    splitLine: { show: grid, lineStyle: { color: border, opacity: 0.7 } },
  };
}

/** The places of the samples in sight: across, then up, for each. */
function placesOf(
  { x, rows: [start, end], axis }: PlacedSeries,
  values: Numbers,
  scales: Scales,
  vertical: boolean,
): Float64Array {
  const places = new Float64Array(2 * (end - start));
  const [alongX, alongY] = [scales.x.place, scales.y[axis].place];
  const swap = Number(vertical);
  for (let i = start, at = 0; i < end; i++, at += 2) {
    places[at + swap] = alongX(x[i]);
    places[at + 1 - swap] = Number.isFinite(values[i]) ? alongY(values[i]) : NaN;
  }
  return places;
}

/** One polygon for each stretch in which both edges of the band are known. */
function bandShapes(low: Float64Array, high: Float64Array, frame: Frame): number[][][] {
  const pixel = (places: Float64Array, at: number): number[] => [
    frame.left + places[at] * frame.width,
    frame.top + (1 - places[at + 1]) * frame.height,
  ];
  const stretches: number[][] = [[]];
  for (let at = 0; at < low.length; at += 2) {
    if (Number.isFinite(low[at] + low[at + 1] + high[at] + high[at + 1])) stretches[stretches.length - 1].push(at);
    else stretches.push([]);
  }
  return stretches
    .filter(({ length }) => length > 1)
    .map((rows) => [...rows.map((at) => pixel(low, at)), ...rows.toReversed().map((at) => pixel(high, at))]);
}

function seriesOptions(series: PlacedSeries, scales: Scales, frame: Frame, vertical: boolean): object[] {
  const { style = "line", colour, faint, band, rows } = series;
  const count = rows[1] - rows[0];
  const common = { [vertical ? "xAxisIndex" : "yAxisIndex"]: series.axis, silent: true, clip: true, progressive: 0 };
  const dense = count > frame.width;
  const line = {
    ...common,
    type: style === "points" ? "scatter" : "line",
    data: placesOf(series, series.y, scales, vertical),
    dimensions: ["x", "y"],
    large: style === "points",
    showSymbol: style === "line-points" ? count < frame.width / 4 : count === 1,
    symbol: "circle",
    symbolSize: count > 2000 ? 2 : count > 200 ? 4 : 6,
    step: (style === "steps" || style === "bars") && (vertical ? "start" : "end"),
    itemStyle: { color: colour, opacity: faint ? 0.3 : 0.85 },
    // Hairlines are drawn many times faster than wider ones, and dense curves read better with them.
    lineStyle: {
      color: colour,
      width: faint || dense ? 1 / devicePixelRatio ** Number(dense) : 1.75,
      opacity: faint ? (style === "dashed" ? 0.6 : 0.35) : 1,
      type: style === "dashed" ? [6, 4] : "solid",
    },
    areaStyle: style === "bars" ? { color: colour, opacity: 0.25, origin: "start" } : undefined,
    emphasis: { disabled: true },
    z: faint ? 2 : 3,
  };
  if (!band) return [line];
  const [low, high] = [band.low, band.high].map((edge) => placesOf(series, edge, scales, vertical));
  const children = bandShapes(low, high, frame).map((points) => ({
    type: "polygon",
    shape: { points },
    style: { fill: colour, opacity: 0.18 },
  }));
  return [
    { ...common, type: "custom", data: [[0.5, 0.5]], z: 1, renderItem: () => ({ type: "group", children }) },
    line,
  ];
}

export function chartOption(
  scales: Scales,
  charted: PlacedSeries[],
  frame: Frame,
  vertical: boolean,
): EChartsCoreOption {
  const { left, top, width, height } = frame;

  // With several axes, each takes the colour of its series if there is only one.
  const tintOf = (axis: number): string | undefined => {
    const colours = new Set(scales.series.filter((series) => series.axis === axis).map(({ colour }) => colour));
    return frame.y.length > 1 && colours.size === 1 ? [...colours][0] : undefined;
  };
  return {
    animation: false,
    textStyle: { fontFamily: preferences.colour("font") },
    grid: { left, top, width, height, outerBoundsMode: "none" },
    [vertical ? "yAxis" : "xAxis"]: axisOption(frame.x, true),
    [vertical ? "xAxis" : "yAxis"]: frame.y.map((axis, index) => axisOption(axis, index === 0, tintOf(index))),
    series: charted.flatMap((series) => seriesOptions(series, scales, frame, vertical)),
  };
}
