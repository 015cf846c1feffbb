// The axes and colours of a figure's panels, before they have a place on the page.
import type { UnitChoice } from "../../display/units.ts";
import { type Colouring, colouringOf } from "../../figure/colours.ts";
import { type Figure, isMap, type MapPanel, type Panel, type PlotPanel } from "../../figure/model.ts";
import { hasTrueAspect, mapScales, mayStretch, stretchOf } from "../../figure/places.ts";
import { hasLegend, type Scale, type Scales, scalesOf } from "../../figure/scales.ts";
import { printed } from "./scales.ts";

const MOST_AXES = 3;

interface Planned {
  title?: string;
  /** Across, and up: the first on the left and any others on the right. */
  x: Scale;
  ys: Scale[];
  trueAspect: boolean;
  /** How much longer a unit is drawn upwards than across, within `trueAspect`. */
  stretch?: number;
  colouring?: Colouring;
  /** Unless all panels share one. */
  bar?: Colouring;
}

export type PlannedMap = Planned & { map: MapPanel; colouring: Colouring; units: UnitChoice; isAlone: boolean };
export type PlannedPlot = Planned & { plot: PlotPanel; scales: Scales; hasLegend: boolean };
export type PlannedPanel = PlannedMap | PlannedPlot;

/** With too many units for the sides of one panel, each gets a panel. */
function planPlot(plot: PlotPanel, units: UnitChoice): PlannedPlot[] {
  const all = scalesOf(plot, units);
  const parts =
    all.y.length <= (plot.vertical ? 1 : MOST_AXES)
      ? [all]
      : all.y.map((scale, axis) => ({
          x: all.x,
          y: [scale],
          series: all.series.filter((each) => each.axis === axis).map((each) => ({ ...each, axis: 0 })),
        }));
  return parts.map((scales, i) => ({
    plot: i === 0 ? plot : { ...plot, rules: plot.rules?.filter(({ x }) => x !== undefined) },
    scales,
    title: i === 0 ? plot.title : undefined,
    x: printed(plot.vertical ? scales.y[0] : scales.x),
    ys: (plot.vertical ? [scales.x] : scales.y).map(printed),
    trueAspect: Boolean(plot.trueAspect && !plot.zoom),
    colouring: plot.colours && colouringOf(plot.colours, units),
    hasLegend: hasLegend(plot),
  }));
}

function planMap(map: MapPanel, units: UnitChoice, isAlone: boolean): PlannedMap {
  const { x, y } = mapScales(map, units);
  const colouring = colouringOf(map.colours, units);
  const trueAspect = hasTrueAspect(map);
  const stretch = mayStretch(map) ? stretchOf({ x: [x.valueAt(0), x.valueAt(1)], y: [y.valueAt(0), y.valueAt(1)] }) : 1;
  return { map, title: map.title, x: printed(x), ys: [printed(y)], trueAspect, stretch, colouring, units, isAlone };
}

/** `shared` is the colouring of the one bar that stands for all panels. */
export function planFigure({ panels, units = {} }: Figure): { planned: PlannedPanel[]; shared?: Colouring } {
  const keyOf = ({ colours }: Panel): string | undefined => JSON.stringify(colours);
  const isShared = new Set(panels.map(keyOf)).size === 1;
  const isAlone = !isShared || panels.length === 1;
  const planned = panels.flatMap((panel): PlannedPanel[] =>
    isMap(panel) ? [planMap(panel, units, isAlone)] : planPlot(panel, units),
  );
  if (isShared) return { planned, shared: planned[0].colouring };
  return { planned: planned.map((each) => ({ ...each, bar: each.colouring })) };
}
