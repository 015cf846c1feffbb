// The one schema of options. The command's parser, "Copy command", the views' states, recipes and all checks read it.
import { COLOUR_MAPS, isColour, MOST_BANDS, SCALE_KINDS } from "../display/colour-map-names.ts";
import { OVERLAY_NAMES } from "../figure/overlays/index.ts";
import { parseLabel } from "../figure/overlays/text.ts";
import { InputError } from "../io/errors.ts";
import { type FormatKind, isBinned } from "./formats.ts";
import { type ExportOptions, PLOTS } from "./options.ts";

/** How a value is written. "points" and "texts" repeat their flag; the other lists are joined by commas. */
export type FlagType =
  | "switch"
  | "count"
  | "number"
  | "numbers"
  | "edges"
  | "colours"
  | "span"
  | "plane"
  | "facing"
  | "point"
  | "points"
  | "text"
  | "texts"
  | "choice"
  | "choices"
  | "units";

export interface Flag {
  /** As the help shows it. */
  usage: string;
  help: string;
  type: FlagType;
  choices?: readonly string[];
  limits?: [least: number, most: number];
  /** The formats that it has an effect on, if not all. */
  only?: FormatKind[];
}

const flag = (usage: string, type: FlagType, help: string, more: Partial<Flag> = {}): Flag => ({
  usage,
  type,
  help,
  ...more,
});
const drawn: Partial<Flag> = { only: ["picture", "movie"] };
const coloured: Partial<Flag> = { only: ["picture", "movie", "model"] };

// prettier-ignore
export const FLAGS: Record<keyof ExportOptions, Flag> = {
  frame: flag("--frame <i>", "count", "one frame, counted from 0"),
  time: flag("--time <t,...>", "numbers", "the frames nearest to these times, in seconds"),
  times: flag("--times <a:b>", "span", "all frames from a to b seconds; either may be left out"),
  every: flag("--every <n>", "count", "only every nth of the frames", { limits: [1, 1e9] }),
  average: flag("--average", "switch", "a field's mean over --times, or over all time"),
  plane: flag("--plane <z=2>", "plane", "cut a 3D field, or pick the boundary patches in a plane"),
  side: flag("--side <side>", "choice", "the mesh to take on a border between two", { choices: ["lower", "upper"] }),
  facing: flag("--facing <n>", "facing", "only boundary patches that look this way, such as -z or FDS's -3"),
  obstruction: flag("--obstruction <id>", "text", "only boundary patches on this obstruction"),
  at: flag("--at <x,y,z>", "points", "a field's time series at this point; may be repeated"),
  from: flag("--from <x,y,z>", "point", "a field's profile along a line that starts here"),
  to: flag("--to <x,y,z>", "point", "and ends here"),
  columns: flag("--column <name>", "texts", "only this column of a table or attribute of points; may be repeated"),
  plot: flag("--plot <kind>", "choice", "a 1D field over time, or how to show points", { choices: PLOTS }),
  bins: flag("--bins <n>", "count", "bins along each axis of a histogram or density", { limits: [1, 1e6] }),
  unweighted: flag("--unweighted", "switch", "count each point once, whatever its weight"),
  smooth: flag("--smooth <seconds>", "number", "the window of a moving average over series", { limits: [0, Infinity] }),
  raw: flag("--raw", "switch", "values as stored: no solid mask, no SDF multiplier, smoke as bytes"),
  units: flag("--units <list>", "units", "any of C, K or F; m or ft; kW or MW; ppm or percent, as in K,ft"),
  colourMap: flag("--colour-map <name>", "choice", "the colours of values", { ...coloured, choices: COLOUR_MAPS }),
  colours: flag("--colours <rrggbb,...>", "colours", "your own colours, lowest first: blended, or one for each band", drawn),
  reverseColours: flag("--reverse-colours", "switch", "turn the colours round", coloured),
  bands: flag("--bands <v,...>", "edges", "the edges of bands of one colour, in --units; none for smooth colours", drawn),
  limit: flag("--limit <v>", "number", "in --units: an edge or contour of a map, or a line with its crossings in a plot", drawn),
  scale: flag("--scale <kind>", "choice", "the scale of values", { ...coloured, choices: SCALE_KINDS }),
  range: flag("--range <min:max>", "span", "the range of values shown, in --units", coloured),
  rangeOf: flag("--range-of <frames>", "choice", "what an open range follows; the frames shown by default", { ...drawn, choices: ["all", "shown"] }),
  stripes: flag("--stripes", "switch", "stripe the values of a map that lie beyond --range", drawn),
  xRange: flag("--x-range <a:b>", "span", "the part of the horizontal axis shown, in the file's units", drawn),
  yRange: flag("--y-range <a:b>", "span", "the part of the vertical axis shown, in the file's units", drawn),
  logAxes: flag("--log-axes <list>", "choices", "logarithmic axes of a plot", { ...drawn, choices: ["x", "y"] }),
  xZoom: flag("--x-zoom <a:b>", "span", "the part shown of a histogram or density, whose bins --x-range sets", drawn),
  yZoom: flag("--y-zoom <a:b>", "span", "the same for a density's vertical axis", drawn),
  aspect: flag("--aspect <kind>", "choice", "the proportions; by default true, unless very long and thin", { ...drawn, choices: ["true", "free"] }),
  overlays: flag("--overlays <list>", "choices", "drawn over a map; obstructions by default", { ...drawn, choices: OVERLAY_NAMES }),
  levels: flag("--levels <v,...>", "numbers", "draw contours at these values, in --units", drawn),
  allDevices: flag("--all-devices", "switch", "draw the devices, also those far from the plane", drawn),
  marks: flag("--mark <x,y,z>", "points", "a numbered dot on a map; may be repeated", drawn),
  labels: flag("--label <x,y,z:text>", "texts", "words on a map; may be repeated", drawn),
  markFrom: flag("--mark-from <x,y,z>", "point", "a line on a map from A here", drawn),
  markTo: flag("--mark-to <x,y,z>", "point", "to B here", drawn),
  events: flag("--events <whose>", "choice", "mark when the plotted devices switch, or anything does", { ...drawn, choices: ["own", "all"] }),
  seriesColours: flag("--series-colours <n,...>", "numbers", "each series' place in the palette, from 1", { ...drawn, limits: [1, 1e6] }),
  lineAt: flag("--line-at <t>", "number", "beside a space-time map, the line at this time", { only: ["picture"] }),
  title: flag("--title <text>", "text", "in place of the dataset's title", drawn),
  width: flag("--width <px>", "count", "96 to the inch for a picture (680); pixels for a movie (1280)", { ...drawn, limits: [200, 8000] }),
  height: flag("--height <px>", "count", "to suit the content for a picture; 9/16 of the width for a movie", { ...drawn, limits: [150, 8000] }),
  dpi: flag("--dpi <n>", "count", "a picture's resolution (300)", { only: ["picture"], limits: [24, 2400] }),
  theme: flag("--theme <name>", "choice", "the background", { ...drawn, choices: ["light", "dark"] }),
  fps: flag("--fps <n>", "number", "a movie's frames in each second (15)", { only: ["movie"], limits: [0.1, 60] }),
};

export const OPTION_NAMES = Object.keys(FLAGS) as (keyof ExportOptions)[];

export function flagName(option: keyof ExportOptions): string {
  return FLAGS[option].usage.split(" ")[0];
}

/** Without the options that say nothing, or have no effect on this kind of file. */
export function optionsFor(kind: FormatKind, options: ExportOptions): ExportOptions {
  const kept = OPTION_NAMES.filter((name) => {
    const [value, { only }] = [options[name], FLAGS[name]];
    if (value === undefined || value === false || (name === "smooth" && value === 0)) return false;
    const isEmpty = typeof value === "object" && Object.values(value ?? [0]).every((each) => (each ?? null) === null);
    if (isEmpty && !["overlays", "times", "bands"].includes(name)) return false;
    const choosesPoints = (isBinned(options) || options.plot === "scatter") && /^(xRange|yRange)$/.test(name);
    return !only || only.includes(kind) || choosesPoints || (isBinned(options) && name === "logAxes");
  });
  // A list of one number may be given as that number.
  const valueOf = (name: keyof ExportOptions): unknown =>
    FLAGS[name].type === "numbers" && name !== "time" ? [options[name]].flat() : options[name];
  return Object.fromEntries(kept.map((name) => [name, valueOf(name)]));
}

export const areEdges = (values: readonly number[]): boolean =>
  values.length <= MOST_BANDS && new Set(values).size >= 2 && values.every(Number.isFinite);

/** Refuses a value that is out of bounds, and options that contradict each other. */
export function checkOptions(options: ExportOptions): void {
  for (const name of OPTION_NAMES) {
    const [value, { type, limits, choices }] = [options[name], FLAGS[name]];
    if (value === undefined) continue;
    if (limits && ![value].flat().every((each) => Number(each) >= limits[0] && Number(each) <= limits[1])) {
      throw new InputError(`${flagName(name)} must be from ${limits[0]} to ${limits[1]}.`);
    }
    if (choices && ![value].flat().every((each) => choices.includes(each as string))) {
      throw new InputError(`${flagName(name)} takes ${choices.join(", ")}.`);
    }
    const [from, to] = type === "span" ? (value as number[]) : [];
    if ((from ?? -Infinity) > (to ?? Infinity))
      throw new InputError(`${flagName(name)} must not end before it starts.`);
  }
  const clashes: (keyof ExportOptions)[][] = [
    ["frame", "time", "times"],
    ["frame", "time", "every", "average"],
    ["at", "from", "plot"],
    ["at", "average"],
    ["raw", "units"],
    ["colourMap", "colours"],
  ];
  for (const names of clashes) {
    const given = names.filter((name) => options[name] !== undefined);
    const isProfileMap = given.join() === "from,plot";
    if (given.length > 1 && !isProfileMap)
      throw new InputError(`${given.map(flagName).join(" and ")} do not go together.`);
  }
  if (options.bands?.length && !areEdges(options.bands))
    throw new InputError(`--bands takes 2 to ${MOST_BANDS} different values.`);
  if (options.colours?.some((colour) => !isColour(colour)))
    throw new InputError("--colours takes six hexadecimal digits for each colour, as in d4e6f4,b2182b.");
  if (options.labels?.some((label) => !parseLabel(label)))
    throw new InputError("--label takes a point, a colon and the words, as in 2,4.5,1:Lobby.");
  if (!options.from !== !options.to) throw new InputError("A profile needs both --from and --to.");
  if (!options.markFrom !== !options.markTo) throw new InputError("A line needs both --mark-from and --mark-to.");
  if (options.seriesColours?.some((place) => !Number.isInteger(place)))
    throw new InputError("--series-colours takes whole numbers.");
}
