// Maps of datasets, from their pictures and the options.
import { type DataRange, dataRange } from "../display/colour-scale.ts";
import type { DatasetInfo, Quantity } from "../field/model.ts";
import type { Picture } from "../field/sampling/picture.ts";
import type { ColourClass, ColourKey, MapPanel } from "./model.ts";
import { spelled } from "./names.ts";
import type { FigureOptions } from "./options.ts";
import { type Overlay, overlaysOf } from "./overlays/index.ts";
import type { MapSource } from "./overlays/overlay.ts";
import { isDangerousWhenLow, restyled, styleFor, type Styles } from "./styles.ts";

export type Coloured = Quantity & Pick<DatasetInfo, "scale" | "details">;

/** What the values 0, 1, 2, … stand for, where they are no measurements. */
export function classesOf({ details }: Pick<DatasetInfo, "details">): ColourClass[] | undefined {
  return Array.isArray(details?.classes) && details.classes.length > 0
    ? (details.classes as unknown as ColourClass[])
    : undefined;
}

/** The options win over the quantity's style, which is the project's own among `styles` or else the built-in one. */
export function colourKey(values: Coloured, range: DataRange, options: FigureOptions, styles?: Styles): ColourKey {
  const { name, unit } = values;
  const classes = classesOf(values);
  if (classes) return { name, unit: "", range, classes };
  const style = restyled(styleFor(values, styles), values, options);
  const { colourMap: map, scale: kind = values.scale, colours, reverseColours: reverse, bands, limit } = style;
  const [min, max] = style.range ?? [];
  const look = { map, colours, reverse, kind, min, max, bands, limit, stripes: options.stripes };
  return { name, unit, range, ...look, dangerousWhenLow: isDangerousWhenLow(values) };
}

export function mapPanel(
  source: Omit<MapSource, "quantity">,
  colours: ColourKey,
  options: FigureOptions = {},
): MapPanel {
  const { xRange, yRange, logAxes, aspect } = options;
  const { limit, bands } = colours;
  const isMarked = options.limit !== undefined && limit !== undefined && !bands;
  const limitLine: Overlay[] = isMarked ? [{ type: "contours", levels: [limit] }] : [];
  return {
    picture: source.picture,
    colours,
    overlays: [...limitLine, ...overlaysOf({ ...source, quantity: colours }, options)],
    trueAspect: aspect && aspect === "true",
    zoom: { x: xRange, y: yRange },
    logAxes,
  };
}

/** Counts of points in bins. An empty bin is blank, so that it never looks like one with a few points. */
export function densityPanel(counts: Picture, colours: ColourKey, options: FigureOptions): MapPanel {
  const blocks = counts.blocks.map((block) => ({ ...block, values: block.values.map((count) => count || NaN) }));
  const picture = { ...counts, x: spelled(counts.x), y: spelled(counts.y), blocks };
  const { min, max, minPositive = min } = colours.range;
  // The blank bins are not below a logarithmic scale.
  const range = colours.kind === "log" ? dataRange([minPositive, max]) : colours.range;
  return {
    ...mapPanel({ picture }, { ...colours, range }, { ...options, xRange: options.xZoom, yRange: options.yZoom }),
    blank: "empty",
  };
}
