// Whether some datasets and options go together.
import { InputError } from "../io/errors.ts";
import { flagName } from "./flags.ts";
import type { Content } from "./formats.ts";
import { type ExportOptions, GEOMETRY_ID } from "./options.ts";
import type { Source } from "./subject.ts";

export const CONTENT_WORDS: Record<Content, string> = {
  table: "series",
  field: "a field",
  points: "points",
  surface: "a surface",
  geometry: "geometry",
};

/** The options that change the numbers of some shapes only. Passing over one in silence would mislead. */
const ONLY_FOR: Partial<Record<keyof ExportOptions, Content[]>> = {
  frame: ["table", "field", "points", "surface"],
  times: ["table", "field", "points", "surface"],
  average: ["field"],
  plane: ["field", "surface"],
  side: ["field"],
  facing: ["field"],
  obstruction: ["field"],
  at: ["field"],
  from: ["field"],
  columns: ["table", "points"],
  plot: ["field", "points"],
  smooth: ["table", "field"],
};

export function shapeOf(sources: readonly Source[], options: ExportOptions): Content {
  const shapes = [...new Set(sources.map(({ dataset }) => (dataset === GEOMETRY_ID ? "geometry" : dataset.shape)))];
  const [shape] = shapes;
  if (shape === undefined) throw new InputError("Name a dataset to export.");
  const areSeries = shapes.every((each) => each === "table" || (each === "field" && options.at));
  if (sources.length > 1 && !areSeries && shapes.join() !== "field") {
    throw new InputError(
      "Several datasets go into one file only if they are all fields, or tables and fields with --at.",
    );
  }
  for (const [name, fits] of Object.entries(ONLY_FOR) as [keyof ExportOptions, Content[]][]) {
    if (options[name] === undefined || shapes.some((each) => fits.includes(each))) continue;
    const words = fits.map((each) => CONTENT_WORDS[each]).join(" or ");
    throw new InputError(`${flagName(name)} is for ${words}, not for ${CONTENT_WORDS[shape]}.`);
  }
  if (shape === "field" && options.smooth && !areSeries)
    throw new InputError("--smooth is for series. Of a field, take some with --at.");
  if (options.plot && (shape === "field") !== (options.plot === "space-time")) {
    throw new InputError(`--plot ${options.plot} is not for ${CONTENT_WORDS[shape]}.`);
  }
  return areSeries ? "table" : shape;
}
