// From what a view shows and what the user chose, to a way of making the file.
import {
  commandLine,
  contentOf,
  type ExportOptions,
  type ExportRequest,
  type FormatName,
  FORMATS,
  formatsFor,
  GEOMETRY_ID,
  optionsFor,
  type Span,
  timeText,
} from "../../preload/contract/figures.ts";
import { plain } from "../app/plain.ts";
import { preferences, type Theme } from "../app/preferences.svelte.ts";
import { project } from "../app/project.svelte.ts";
import type { Exportable } from "./exportable.ts";

export interface Choice {
  format: FormatName;
  /** Null keeps the frames that the view shows. */
  times: Span | null;
  every: number;
  /** Null stands for the default. A picture's size is in CSS pixels. */
  width: number | null;
  height: number | null;
  dpi: number;
  movieWidth: number;
  fps: number;
  theme: Theme;
}

/** The part of an `Exportable` that makes a format. */
export type Route = "request" | "figure" | "columns" | "canvas" | "film";

const MOST_RUNS_NAMED = 3;

const OWN_ROUTES: Partial<Record<FormatName, Route[]>> = {
  png: ["canvas", "figure"],
  svg: ["figure"],
  csv: ["columns"],
  mp4: ["film"],
  gif: ["film"],
};

export function contentIn({ datasets, options }: ExportRequest): ReturnType<typeof contentOf> | undefined {
  const [first] = datasets;
  const shape = first && (project.dataset(first)?.shape ?? (first.dataset === GEOMETRY_ID ? "geometry" : undefined));
  return shape && contentOf(shape, options);
}

export function routeFor(shown: Exportable, format: FormatName): Route | undefined {
  const own = OWN_ROUTES[format]?.find((route) => shown[route]);
  if (own || !shown.request) return own;
  const { options, datasets } = shown.request;
  const content = contentIn(shown.request);
  if (FORMATS[format].kind === "movie" && (options.plot === "space-time" || options.average)) return undefined;
  if (format === "npy" && content === "field" && datasets.length > 1) return undefined;
  return content && formatsFor(content).includes(format) ? "request" : undefined;
}

export function formatsOf(shown: Exportable): FormatName[] {
  return (Object.keys(FORMATS) as FormatName[]).filter((format) => routeFor(shown, format));
}

/** Whether the user can say which frames go into it. */
export function takesTimes(shown: Exportable, format: FormatName): boolean {
  const route = routeFor(shown, format);
  if (route !== "request" || !shown.request) return route === "film";
  return FORMATS[format].kind !== "model" && contentIn(shown.request) !== "geometry" && !shown.request.options.average;
}

export function styleOf({ format, width, height, dpi, movieWidth, fps, theme }: Choice): ExportOptions {
  const size =
    FORMATS[format].kind === "movie"
      ? { width: movieWidth, fps }
      : { width: width ?? undefined, height: height ?? undefined, dpi };
  return { ...size, theme };
}

/** What the service is asked, and what the copied command says. */
export function requestFor(shown: Exportable, choice: Choice): ExportRequest | null {
  if (!shown.request || routeFor(shown, choice.format) !== "request") return null;
  const { kind } = FORMATS[choice.format];
  const { datasets, options: viewed } = plain(shown.request);
  const options = { units: viewed.raw ? undefined : plain(preferences.units), ...viewed, ...styleOf(choice) };
  const noFrame = { frame: undefined, time: undefined };
  // A series is shown whole, whatever the timeline says.
  if (contentIn(shown.request) === "table" || options.plot === "space-time") Object.assign(options, noFrame);
  if ((choice.times || kind === "movie") && takesTimes(shown, choice.format)) {
    const times =
      choice.times?.some((end) => end !== null) || (choice.times && kind === "picture") ? choice.times : undefined;
    Object.assign(options, noFrame, { times, every: choice.every > 1 ? choice.every : undefined });
  }
  return { datasets, options: optionsFor(kind, options) };
}

/** "t = 12 s", or a span such as "t = 10 s to end". */
function timeWords(shown: Exportable, { frame, time, times, average }: ExportOptions): string {
  const moments = [
    time ?? (frame === undefined && shown.request?.options.lineAt === undefined ? [] : (shown.time ?? [])),
  ].flat();
  const ends = times ?? (moments.length > 1 ? [moments[0], moments[moments.length - 1]] : moments);
  const words = ends.map((end, side) => (end === null ? ["start", "end"][side] : timeText(end)));
  return [average && "average", words.length > 0 && `t = ${words.join(" to ")}`].filter(Boolean).join(" ");
}

const plainWords = (words: string): string =>
  words
    .replace(/(?<=^|\s)([-+])(?=[xyz]\b)/g, (sign) => (sign === "+" ? "plus " : "minus "))
    .replace(/(?<=[=\s])-(?=\d)/g, "m")
    .replace(/[^\p{L}\p{N}_.]+/gu, "-")
    .replace(/^[-.]+|[-.]+$/g, "");

/** A name that needs no quotes, and that every system accepts. Long parts are cut, and the time never is. */
export function fileNameOf(shown: Exportable, format: FormatName, options: ExportOptions = {}): string {
  const paths = [...new Set(shown.request?.datasets.map(({ run }) => run))];
  const runs = paths.flatMap((path) => project.run(path) ?? []).map((run) => project.label(run));
  const from = runs.length > MOST_RUNS_NAMED ? `${runs[0]} and ${runs.length - 1} more` : runs.join(" ");
  const when = timeWords(shown, options);
  const parts = [plainWords(from).slice(0, 60), plainWords(shown.name).slice(0, 120), plainWords(when)];
  return `${parts.filter(Boolean).join("-") || "export"}.${format}`;
}

/** Null for what only the app can make. */
export function commandFor(shown: Exportable, choice: Choice): string | null {
  const request = requestFor(shown, choice);
  return request && commandLine(request, fileNameOf(shown, choice.format, request.options));
}
