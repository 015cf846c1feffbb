import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Layers, pathLengths, type Position } from "../../../native-workers/ledsa/solvers/paths.ts";
import type { ReadingSeries, View } from "../../../native-workers/ledsa/solvers/series.ts";
import { SHARED } from "../../support/files.ts";

export const CASES = join(SHARED, "ledsa");

interface Parameters {
  camera: Position;
  layers: number;
  bounds: [number, number];
  n_ref: number;
  cameras?: { camera: Position; order: number[] }[];
}

/** The numeric rows of a text table. */
export function table(...path: string[]): number[][] {
  return readFileSync(join(...path), "utf8")
    .split(/\r?\n/)
    .filter((line) => /^\s*[-+.\d]/.test(line))
    .map((line) =>
      line
        .trim()
        .split(/\s*,\s*|\s+/)
        .map(Number),
    );
}

export function peerResult(folder: string, solver: string, array: number): number[][] {
  const name = `extinction_coefficients_${solver}_channel_0_sum_col_val_led_array_${array}.csv`;
  return table(folder, "analysis", "extinction_coefficients", solver, name);
}

function readView(folder: string, array: number, camera: Position, layers: Layers, references: number) {
  const analysis = join(folder, "analysis");
  const ids = table(analysis, `led_array_indices_00${array}.csv`)
    .flat()
    .sort((a, b) => a - b);
  const leds = table(analysis, "led_search_areas_with_coordinates.csv");
  const times = table(analysis, "image_infos_analysis.csv").map((row) => row[3]);
  const rows = times.map((_, image) => {
    const sums = new Map(table(analysis, "channel0", `${image + 1}_led_positions.csv`).map((row) => [row[0], row[2]]));
    return ids.map((id) => sums.get(id)!);
  });
  const paths = pathLengths(
    camera,
    ids.map((id): Position => [leds[id][3], leds[id][4], leds[id][5]]),
    layers,
  );
  const reference = {
    times: times.slice(0, references),
    intensities: Float64Array.from(rows.slice(0, references).flat()),
  };
  const at = (images: number[]): View => ({
    paths,
    reference,
    times: images.map((image) => times[image]),
    intensities: Float64Array.from(images.flatMap((image) => rows[image])),
  });
  return { times, at };
}

/** Channel 0 of one array of a reference case, read without the product's readers. */
export function readCase(folder: string, array: number): ReadingSeries {
  const parameters = JSON.parse(readFileSync(join(folder, "case.json"), "utf8")) as Parameters & { kind: string };
  const { camera, cameras, bounds, n_ref: references } = parameters;
  const layers = { count: parameters.layers, bottom: bounds[0], top: bounds[1] };
  const views = cameras?.map(({ camera, order }, index) =>
    readView(join(folder, "input", `cam${index}`), order.indexOf(array), camera, layers, references),
  ) ?? [readView(join(folder, parameters.kind === "photos" ? "peer" : "input"), array, camera, layers, references)];
  const near = (times: number[], time: number): number => times.findIndex((other) => Math.abs(other - time) <= 1.5);
  const times = views[0].times.filter((time) => views.every((view) => near(view.times, time) >= 0));
  const match = (own: number[]): number[] => times.map((time) => (cameras ? near(own, time) : own.indexOf(time)));
  return { times, views: views.map((view) => view.at(match(view.times))) };
}
