// Where the panels of a figure go.
import type { Colouring } from "../../figure/colours.ts";
import type { Rect } from "../../figure/pen.ts";
import { type Scale, trueShape } from "../../figure/scales.ts";
import { colourBarWidth, shortestBar } from "./keys.ts";
import { type Labelled, type Margins, marginsOf } from "./panel.ts";
import type { PlannedPanel } from "./plan.ts";

const GAP = 14;
const LONGEST_BAR = 360;
const SMALLEST_SIDE = 12;

export interface Layout {
  cells: { area: Rect; labelled: Labelled }[];
  /** Of the colour bar that all panels share. */
  bar: Omit<Rect, "width">;
  width: number;
  height: number;
}

export interface Room {
  width: number;
  /** Free if left out. */
  height?: number;
}

/** Height over width of a panel that keeps its true aspect. */
export function shapeOf({ trueAspect, stretch = 1, x, ys: [y] }: PlannedPanel): number | undefined {
  return trueAspect ? stretch * trueShape(x, y) : undefined;
}

function allSame(scales: Scale[]): boolean {
  return new Set(scales.map(({ label, min, max, log }) => [label, min, max, log].join())).size === 1;
}

function arrange(panels: PlannedPanel[], columns: number, room: Room, shared: Colouring | undefined): Layout {
  const rows = Math.ceil(panels.length / columns);
  const [sameX, sameY] = [allSame(panels.map(({ x }) => x)), allSame(panels.map(({ ys }) => ys[0]))];
  const labelled = panels.map((_, i) => ({
    x: !sameX || i + columns >= panels.length,
    y: !sameY || i % columns === 0,
  }));
  const shape = Math.max(...panels.map((each) => shapeOf(each) ?? (columns === 1 && rows > 1 ? 0.36 : 0.58)));
  const allTrue = panels.every((each) => shapeOf(each) !== undefined);
  const barHeight = (plots: number): number =>
    Math.min(Math.max(plots, shortestBar(shared)), rows > 1 ? LONGEST_BAR : Infinity);
  let [width, height] = [room.width / columns, (room.width / columns) * Math.min(shape, 1)];
  let sides: Record<keyof Margins, number[]> = { left: [], right: [], top: [], bottom: [] };
  let [besides, between, barWidth] = [0, 0, 0];
  const sizeOf = (panel: PlannedPanel): Pick<Rect, "width" | "height"> => {
    const own = shapeOf(panel);
    const across = own === undefined ? width : Math.min(width, height / own);
    return { width: across, height: own === undefined ? height : across * own };
  };
  // A tunnel's row is no higher than the tunnel, even below a hall.
  const rowHeight = (row: number): number =>
    Math.max(...panels.slice(row * columns, (row + 1) * columns).map((each) => sizeOf(each).height));
  const allRows = (): number =>
    Array.from({ length: rows }, (_, row) => rowHeight(row)).reduce((sum, each) => sum + each);
  // Tick labels set the margins, which set the size, which sets the ticks. A few rounds settle it.
  for (let round = 0; round < 3; round++) {
    const margins = panels.map((each, i) => marginsOf(each, width, height, labelled[i]));
    const most = (side: keyof Margins, count: number, lineOf: (i: number) => number): number[] =>
      Array.from({ length: count }, (_, line) =>
        Math.max(...margins.map((each, i) => (lineOf(i) === line ? each[side] : 0))),
      );
    const [inColumn, inRow] = [(i: number): number => i % columns, (i: number): number => Math.floor(i / columns)];
    sides = {
      left: most("left", columns, inColumn),
      right: most("right", columns, inColumn),
      top: most("top", rows, inRow),
      bottom: most("bottom", rows, inRow),
    };
    // Above a place left empty, an axis has room already.
    if (sameX && !panels.some(({ bar }) => bar))
      sides.bottom.fill(Math.min(...margins.map(({ bottom }) => bottom)), 0, rows - 1);
    if (shared && panels.every(({ ys }) => ys.length === 1)) sides.right[columns - 1] = 0;
    besides = [...sides.left, ...sides.right].reduce((sum, each) => sum + each, GAP * (columns - 1));
    between = [...sides.top, ...sides.bottom].reduce((sum, each) => sum + each, GAP * (rows - 1));
    const outer = sides.top[0] + sides.bottom[rows - 1];
    barWidth = shared ? colourBarWidth(shared, barHeight(allRows() + between - outer)) : 0;
    width = Math.max(SMALLEST_SIDE, (room.width - besides - barWidth) / columns);
    const tallest = Math.max(
      SMALLEST_SIDE,
      room.height === undefined ? 0.72 * room.width : (room.height - between) / rows,
    );
    height = room.height === undefined || allTrue ? Math.min(width * shape, tallest) : tallest;
    if (allTrue) width = height / shape;
  }
  const starts = (before: number[], after: number[], size: (line: number) => number): number[] => {
    let at = 0;
    return before.map((margin, i) => (at += margin + (i > 0 ? size(i - 1) + after[i - 1] + GAP : 0)));
  };
  const [lefts, tops] = [starts(sides.left, sides.right, () => width), starts(sides.top, sides.bottom, rowHeight)];
  const plots = tops[rows - 1] + rowHeight(rows - 1) - tops[0];
  const drop = shared ? Math.max(0, barHeight(plots) - plots) / 2 : 0;
  const cells = panels.map((each, i) => {
    const area = { left: lefts[i % columns], top: tops[Math.floor(i / columns)] + drop, ...sizeOf(each) };
    return { area, labelled: labelled[i] };
  });
  const bar = {
    left: besides + columns * width,
    top: tops[0] + drop + (plots - barHeight(plots)) / 2,
    height: barHeight(plots),
  };
  const bottom = Math.max(drop + between + allRows(), shared ? bar.top + bar.height + 8 : 0);
  return { cells, bar, width: bar.left + barWidth, height: bottom };
}

/** Without `columns`, takes the number that shows the panels largest in the room, or on a page of its width. */
export function layOut(panels: PlannedPanel[], columns: number | undefined, room: Room, shared?: Colouring): Layout {
  if (columns !== undefined) return arrange(panels, Math.max(1, Math.min(columns, panels.length)), room, shared);
  const page = { width: room.width, height: room.height ?? room.width };
  const sizes = panels.slice(0, 8).map((each, i) => {
    const { width, height } = arrange(panels, i + 1, page, shared).cells[0].area;
    return shapeOf(each) === undefined ? Math.min(width, 2 * height) : width;
  });
  return arrange(panels, sizes.indexOf(Math.max(...sizes)) + 1, room, shared);
}
