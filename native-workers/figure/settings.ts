// What the views of maps keep, and the options that it stands for. Null leaves a choice to the data. Numbers are in
// the stored units, so that they outlast a change of units.
import { conversionFor, convert, type UnitChoice } from "../display/units.ts";
import type { Quantity, Vec3 } from "../field/model.ts";
import type { MapWindow, Span, Stretch } from "./model.ts";
import type { FigureOptions } from "./options.ts";
import { OVERLAY_NAMES, type OverlayName } from "./overlays/index.ts";

export interface Setting<Value = unknown> {
  /** Its flag says which values are valid. */
  option: keyof FigureOptions;
  initial: Value;
}

type ValueOf<Name extends keyof FigureOptions> = NonNullable<FigureOptions[Name]>;

const kept = <Name extends keyof FigureOptions>(option: Name, initial: ValueOf<Name>): Setting<ValueOf<Name>> => ({
  option,
  initial,
});
const open = <Name extends keyof FigureOptions>(option: Name): Setting<ValueOf<Name> | null> => ({
  option,
  initial: null,
});

/** By their keys in stored layouts. One line here puts an option into the view's state, its picture and its command. */
export const COLOUR_SETTINGS = {
  map: open("colourMap"),
  kind: open("scale"),
  palette: open("colours"),
  reverse: kept("reverseColours", false),
  bands: open("bands"),
  limit: open("limit"),
  markOutside: kept("stripes", true),
  levels: kept("levels", []),
};

export const MAP_SETTINGS = {
  rangeOf: kept("rangeOf", "all"),
  points: kept("marks", []),
  labels: kept("labels", []),
};

export type SettingsOf<Table> = { [Key in keyof Table]: Table[Key] extends Setting<infer Value> ? Value : never };

export type ColourSettings = SettingsOf<typeof COLOUR_SETTINGS> & {
  min: number | null;
  max: number | null;
  contours: boolean;
};

export type MapSettings = ColourSettings &
  SettingsOf<typeof MAP_SETTINGS> &
  Record<Exclude<OverlayName, "devices">, boolean> & {
    devices: "none" | "near" | "all";
    trueAspect: boolean | null;
    line: { from: Vec3; to: Vec3 } | null;
  };

function optionsIn<Key extends string>(
  table: Record<Key, Setting>,
  settings: Record<NoInfer<Key>, unknown>,
): FigureOptions {
  const keys = Object.keys(table) as Key[];
  return Object.fromEntries(keys.map((key) => [table[key].option, settings[key] ?? undefined]));
}

/** Without the noise that converting adds, which a command would show. */
const shownValue = (stored: number, quantity: Quantity, units: UnitChoice): number =>
  Number(convert(stored, conversionFor(quantity, units)).toPrecision(12));

export function rangeOption(ends: Span, quantity: Quantity, units: UnitChoice): Span | undefined {
  if (ends.every((end) => end === null)) return undefined;
  return ends.map((end) => (end === null ? null : shownValue(end, quantity, units))) as Span;
}

export function limitOption(limit: number | null, quantity: Quantity, units: UnitChoice): number | undefined {
  return limit === null ? undefined : shownValue(limit, quantity, units);
}

export function colourOptions(settings: ColourSettings, quantity: Quantity, units: UnitChoice): FigureOptions {
  const range = rangeOption([settings.min, settings.max], quantity, units);
  return {
    ...optionsIn(COLOUR_SETTINGS, settings),
    units,
    range,
    bands: settings.bands?.map((edge) => shownValue(edge, quantity, units)),
    limit: limitOption(settings.limit, quantity, units),
    stripes: settings.markOutside && range !== undefined,
    overlays: settings.contours ? ["contours"] : [],
    levels: settings.contours ? settings.levels.map((level) => shownValue(level, quantity, units)) : undefined,
  };
}

export function mapOptions(settings: MapSettings, quantity: Quantity, units: UnitChoice): FigureOptions {
  const { devices, trueAspect, line } = settings;
  return {
    ...colourOptions(settings, quantity, units),
    ...optionsIn(MAP_SETTINGS, settings),
    overlays: OVERLAY_NAMES.filter((name) => (name === "devices" ? devices !== "none" : settings[name])),
    allDevices: devices === "all",
    aspect: trueAspect === null ? undefined : trueAspect ? "true" : "free",
    markFrom: line?.from,
    markTo: line?.to,
  };
}

/** With no more digits than a printed picture can show. */
export function zoomSpan(stretch?: readonly number[] | null): Span | undefined {
  if (!stretch) return undefined;
  const step = 10 ** Math.floor(Math.log10((stretch[1] - stretch[0]) / 1e4));
  return stretch.map((end) => Number((Math.round(end / step) * step).toPrecision(14))) as Span;
}

/** The zoom of a plot, which runs along its abscissa. */
export const plotZoomOptions = (zoom: Stretch | null, vertical = false): FigureOptions => ({
  [vertical ? "yRange" : "xRange"]: zoomSpan(zoom),
});

export const zoomOptions = (zoom: MapWindow | null): FigureOptions => ({
  xRange: zoomSpan(zoom?.x),
  yRange: zoomSpan(zoom?.y),
});
