// From a quantity's maps to figures: their colours, names and words.
import { type DataRange, dataRange } from "../../../display/colour-scale.ts";
import { prettyUnit } from "../../../display/units.ts";
import { colourKey, mapPanel } from "../../../figure/maps.ts";
import type { ColourKey, MapPanel } from "../../../figure/model.ts";
import type { FigureOptions } from "../../../figure/options.ts";
import { type Style, styleFor, styleName, type Styles } from "../../../figure/styles.ts";
import { slug } from "../../presenting.ts";
import type { Storey } from "../../storeys/model.ts";
import { describeCriterion } from "../../tenability/criteria.ts";
import type { MapChoice } from "./choice.ts";
import { criterionFor, heightOf, type MapContext, type QuantityMaps } from "./read.ts";

export const rangeOfMaps = ({ frames }: QuantityMaps): DataRange =>
  joinedRange(frames.map(({ picture }) => picture.range));

export const joinedRange = (ranges: readonly DataRange[]): DataRange =>
  dataRange(ranges.flatMap(({ min, max, minPositive = min }) => [min, max, minPositive]));

/** The bands of a quantity that has a limit and no style, as multiples of the limit. */
const BANDS_AROUND_LIMIT = [0.1, 0.5, 1, 2, 5];
const PER_MOLE: Record<string, number | undefined> = { ppm: 1e6, "%": 100 };

type Shown = Pick<QuantityMaps, "quantity" | "written">;

/** A style is kept under the name and unit of the slice, which a criterion may show as "CO" in ppm. */
function styleOf({ quantity, written }: Shown, { quantity: key }: MapChoice, styles: Styles): Style {
  const own = styleFor(quantity, styles);
  const isSame = prettyUnit(written) === prettyUnit(quantity) && key.toLowerCase() !== "radiation";
  const factor = isSame ? 1 : written.unit === "mol/mol" ? PER_MOLE[quantity.unit] : undefined;
  if (Object.keys(own).length > 0 || factor === undefined) return own;
  const { bands, limit, range, ...rest } = styleFor(written, styles);
  const scaled = (value: number): number => Number((value * factor).toPrecision(12));
  return {
    ...rest,
    bands: bands?.map(scaled),
    limit: limit === undefined ? undefined : scaled(limit),
    range: range?.map((end) => (end === null ? null : scaled(end))) as Style["range"],
  };
}

/** The quantity's style, turned about the limit that the study judges by, with the choice's own options on top. */
export function keyOf(
  shown: Shown,
  range: DataRange,
  choice: MapChoice,
  context: MapContext,
  styles: Styles,
): ColourKey {
  const style = { ...styleOf(shown, choice, styles) };
  const criterion = criterionFor(choice, context);
  const isLow = describeCriterion(criterion ?? { quantity: choice.quantity, limit: 0 }).untenable === "below";
  if (criterion) {
    const { limit } = criterion;
    if (Object.values(style).every((each) => each === undefined)) {
      style.colourMap = "hazard";
      if (!isLow && limit > 0)
        style.bands = BANDS_AROUND_LIMIT.map((factor) => Number((factor * limit).toPrecision(12)));
    }
    style.limit = limit;
    style.bands &&= [...style.bands, limit];
  }
  const key = colourKey(shown.quantity, range, choice, { [styleName(shown.quantity)]: style });
  return { ...key, dangerousWhenLow: isLow || key.dangerousWhenLow };
}

/** As many maps in a row as suit their shape on an upright page. */
export function columnsFor([{ picture }, ...others]: readonly MapPanel[]): number {
  const [width, height] = (["x", "y"] as const).map((axis) => {
    const ends = picture.blocks.flatMap(({ [axis]: { edges } }) => [edges[0], edges[edges.length - 1]]);
    return Math.max(...ends) - Math.min(...ends);
  });
  return Math.min(others.length + 1, height < 0.25 * width ? 1 : height < 1.4 * width ? 2 : 4);
}

export function panelsOf({ frames }: QuantityMaps, colours: ColourKey, options: FigureOptions): MapPanel[] {
  return frames.map(({ label, picture, overlays }) => {
    const panel = mapPanel({ picture }, colours, options);
    return { ...panel, title: label, overlays: [...(panel.overlays ?? []), ...overlays] };
  });
}

const numberName = (value: number): string => String(value).replace("-", "minus");

/** By the level as it was drawn, which is the same on every grid and outlasts a renaming. */
export const storeyName = ({ drawnZ }: Storey): string => `z${numberName(Number(drawnZ.toFixed(3)))}`;

/** "visibility-2m", "temperature-y4.75-mean20s-t120s". It holds what was asked for, and nothing that a grid changes. */
export function choiceName(choice: MapChoice, context: MapContext): string {
  const { name, quantity, plane, mean, times } = choice;
  if (name !== undefined && slug(name)) return slug(name);
  return [
    slug(quantity),
    plane ? plane[0] + numberName(Number(plane.slice(2))) : `${heightOf(choice, context)}m`,
    ...(mean === undefined ? [] : [`mean${mean}s`]),
    ...(times?.length === 1 ? [`t${numberName(times[0])}s`] : []),
  ].join("-");
}

/** Hands out each name once: "a", "a-2", "a-3". */
export function nameGiver(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name}-${count}`;
    taken.add(free);
    return free;
  };
}
