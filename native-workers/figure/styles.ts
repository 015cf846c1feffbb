// How each quantity is coloured unless a picture's options say otherwise. `export/style-file.ts` keeps a project's own.
import type { ColourMapName, ScaleKind } from "../display/colour-map-names.ts";
import { prettyUnit } from "../display/units.ts";
import type { Quantity } from "../field/model.ts";
import type { Span } from "./model.ts";
import { type FigureOptions, storedRange, storedValue } from "./options.ts";

export const STYLES_FILE = "plumescope-styles.json";

/** Its fields mean what the options of the same names do, but its numbers are in the quantity's stored unit. */
export type Style = Pick<FigureOptions, "colours" | "reverseColours" | "bands" | "limit"> & {
  colourMap?: ColourMapName;
  scale?: ScaleKind;
  range?: Span;
};

/** By `styleName`. */
export type Styles = Readonly<Record<string, Style>>;

const VISIBILITY = "visibility (m)";

/** The limits are those that a tenability study starts with. */
const BUILT_IN: Styles = {
  "temperature (°C)": { colourMap: "hazard", bands: [30, 45, 60, 100, 200, 400], limit: 60 },
  [VISIBILITY]: { colourMap: "hazard", bands: [3, 5, 10, 20], limit: 10 },
};

/** "temperature (°C)". FDS names visibility after the species that dims it, and all of these are one quantity. */
export function styleName(quantity: Quantity): string {
  const name = quantity.name.toLowerCase().replace(/^.* visibility$/, "visibility");
  return quantity.unit === "" ? name : `${name} (${prettyUnit(quantity)})`;
}

export function isDangerousWhenLow(quantity: Quantity): boolean {
  const name = styleName(quantity);
  return name === VISIBILITY || /^oxygen (volume|mass) fraction/.test(name);
}

export function styleFor(quantity: Quantity, styles: Styles = {}): Style {
  const name = styleName(quantity);
  const holder = [styles, BUILT_IN].find((each) => Object.hasOwn(each, name));
  return holder?.[name] ?? {};
}

/** A style with the options laid over it. Who chooses a map, a scale or a range and no bands gets smooth colours. */
export function restyled(style: Style, quantity: Quantity, options: FigureOptions): Style {
  const stored = (value: number): number => Number(storedValue(value, quantity, options).toPrecision(12));
  const { colourMap, colours, scale, range } = options;
  const inherited = colourMap || colours || scale === "diverging" ? {} : style;
  const edges = options.bands?.map(stored) ?? (colourMap || scale || range ? undefined : style.bands);
  const limit = options.limit === undefined ? style.limit : stored(options.limit);
  // A chosen limit becomes an edge. One that differs from an edge only by rounding replaces it.
  const isApart = (edge: number): boolean => Math.abs(edge - Number(limit)) > 1e-6 * Math.abs(edge) || edge === 0;
  const withLimit = options.limit === undefined ? edges : edges && [...edges.filter(isApart), Number(limit)];
  return {
    colourMap: colourMap ?? inherited.colourMap,
    colours: colours ?? inherited.colours,
    reverseColours: Boolean(options.reverseColours) !== Boolean(inherited.reverseColours) || undefined,
    scale: scale ?? style.scale,
    range: storedRange(quantity, options) ?? style.range,
    bands: edges?.length ? [...new Set(withLimit)].sort((a, b) => a - b) : undefined,
    limit,
  };
}
