// Crowded plots' lines, stroked straight onto a canvas: ECharts takes too long over tens of thousands of points.
import type { Frame } from "./frame.ts";
import type { PlacedSeries, Scales } from "../../../../preload/contract/figures.ts";

const MOST_POINTS_FOR_CHART = 6000;

/** The series that are drawn here, and those that are left to the chart. */
export function splitSeries({ series }: Scales): { hairlines: PlacedSeries[]; charted: PlacedSeries[] } {
  const plain = series.filter(
    ({ style = "line", band, faint, x }) => style === "line" && !band && !faint && x.length > 1,
  );
  const points = plain.reduce((sum, { x }) => sum + x.length, 0);
  const hairlines = points > MOST_POINTS_FOR_CHART ? plain : [];
  return { hairlines, charted: series.filter((each) => !hairlines.includes(each)) };
}

/** The canvas covers the drawing area, so its edges clip the lines. */
export function drawHairlines(
  canvas: HTMLCanvasElement,
  lines: readonly PlacedSeries[],
  scales: Scales,
  frame: Frame,
  vertical: boolean,
): void {
  const [width, height] = [frame.width, frame.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) return;
  context.clearRect(0, 0, width, height);
  for (const { x, y, rows, axis, colour } of lines) {
    const [alongX, alongY] = [scales.x.place, scales.y[axis].place];
    let isJoined = false;
    context.beginPath();
    for (let row = rows[0]; row < rows[1]; row++) {
      const along = alongX(x[row]);
      const value = alongY(y[row]);
      const left = (vertical ? value : along) * width;
      const top = (1 - (vertical ? along : value)) * height;
      if (isJoined) context.lineTo(left, top);
      else context.moveTo(left, top);
      // The canvas ignores a point that is not finite; the line must break there too.
      isJoined = Number.isFinite(left + top);
    }
    context.strokeStyle = colour;
    context.stroke();
  }
}
