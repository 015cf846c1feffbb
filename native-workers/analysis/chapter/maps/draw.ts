// From a quantity's maps to figures: their colours, names and words.
import { type DataRange, dataRange } from "../../../display/colour-scale.ts";
import type { Quantity } from "../../../field/model.ts";
import { colourKey, mapPanel } from "../../../figure/maps.ts";
import type { ColourKey, MapPanel } from "../../../figure/model.ts";
import type { FigureOptions } from "../../../figure/options.ts";
import { slug } from "../../presenting.ts";
import type { Storey } from "../../storeys/model.ts";
import type { MapChoice } from "./choice.ts";
import { heightOf, type MapContext, type QuantityMaps } from "./read.ts";

export const rangeOfMaps = ({ frames }: QuantityMaps): DataRange =>
  joinedRange(frames.map(({ picture }) => picture.range));

export const joinedRange = (ranges: readonly DataRange[]): DataRange =>
  dataRange(ranges.flatMap(({ min, max, minPositive = min }) => [min, max, minPositive]));

export function keyOf(quantity: Quantity, range: DataRange, options: FigureOptions): ColourKey {
  return colourKey(quantity, range, options);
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
