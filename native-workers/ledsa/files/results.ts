// Names and content of the tables of coefficients that we write, and of the files beside them.
import { VERSION } from "../../io/bundle.ts";
import type { Pieces } from "../../io/content.ts";
import { BUDGET_SETTINGS, type SolvingSettings } from "../config/settings.ts";
import type { Measurement, Observations } from "../model.ts";
import type { Interval, Solution } from "../solvers/series.ts";
import { sum } from "../solvers/statistics.ts";
import { fullPrecisionCells } from "./number-tables.ts";
import { floatText, fullPrecision } from "./numbers.ts";
import { type Basis, stamped } from "./stamp.ts";

export const RESULTS_FOLDER = "analysis/extinction_coefficients";
/** In a table's heading: how many of its values are only lower bounds. Older tables lack it, and the file `at_least`. */
export const LOWER_BOUNDS_KEY = "Lower_bounds";
const TIME_HEADING = "Experiment_Time[s]";

export interface ResultKey {
  solver: string;
  channel: number;
  property: string;
  array: number;
}

/** LEDSA's scripts load every file whose name begins like the first, so the others begin differently. */
export type ResultPart =
  "extinction_coefficients" | "intervals" | "total_intervals" | "informed" | "at_least" | "flags";

export function resultFileName(part: ResultPart, { solver, channel, property, array }: ResultKey): string {
  return `${part}_${solver}_channel_${channel}_${property}_led_array_${array}.csv`;
}

export function distancesFileName(array: number): string {
  return `led_array_${array}_distances_per_layer.txt`;
}

export function distancesText(lengths: Float64Array, layers: number): string {
  return Array.from(lengths, (length, i) => fullPrecision(length) + ((i + 1) % layers ? " " : "\n")).join("");
}

export interface Solved {
  key: ResultKey;
  settings: SolvingSettings;
  observations: Observations;
  /** The cameras' numbers in a stacked experiment. */
  cameraNumbers: number[] | null;
  solution: Solution;
  basis: Basis;
}

/** The files of a result, the table of coefficients last: while that is missing or old, the result counts as not done. */
export function resultFiles(solved: Solved): [ResultPart, Pieces][] {
  const { observations, solution, basis, cameraNumbers } = solved;
  const { times, borders, measurements } = observations;
  const layers = (prefix: string): string[] => Array.from(borders.subarray(1), (_, layer) => `${prefix}${layer}`);
  const rays = measurements.flatMap(({ leds }, i) =>
    leds.map(({ id }) => `${cameraNumbers ? `sim${cameraNumbers[i]}_` : ""}led${id}`),
  );
  const timeCells = Array.from(times, fullPrecision);
  const rowsText = (names: string[], cellsOf: (row: number) => string): string =>
    `# ${TIME_HEADING},${names.join(",")}\n${timeCells.map((time, row) => `${time}${cellsOf(row)}\n`).join("")}`;
  const beside = (title: string, names: string[], cellsOf: (row: number) => string): Pieces =>
    stamped(`# ${title}, `, basis, `\n${rowsText(names, cellsOf)}`);
  const count = borders.length - 1;
  const files: [ResultPart, Pieces][] = [
    ["flags", beside("0: used, 1: dark, 2: outlier, 3: missing", rays, digitCells(solution.flags, rays.length))],
    [
      "informed",
      beside(
        "1: a ray in use crosses the layer, 0: smoothing alone gave the value",
        layers("layer"),
        digitCells(solution.informed, count),
      ),
    ],
    [
      "at_least",
      beside(
        "1: the LEDs have faded and the extinction is at least the value, 0: it is measured",
        layers("layer"),
        digitCells(solution.atLeast, count),
      ),
    ],
  ];
  const intervalFile = (title: string, interval: Interval): Pieces => {
    const [lower, upper] = [numberCells(interval.lower, count), numberCells(interval.upper, count)];
    return beside(title, [...layers("lower"), ...layers("upper")], (row) => lower(row) + upper(row));
  };
  if (solution.interval) files.push(["intervals", intervalFile("95% intervals [1/m]", solution.interval)]);
  if (solution.totalInterval) {
    const title = `Total 95% intervals [1/m], ${budgetText(solved.settings)}`;
    files.push(["total_intervals", intervalFile(title, solution.totalInterval)]);
  }
  const table =
    heightLines(borders, cameraNumbers ? 4 : 2) + rowsText(layers("layer"), numberCells(solution.coefficients, count));
  return [
    ...files,
    [
      "extinction_coefficients",
      stamped(cameraNumbers ? stackHeading(solved, cameraNumbers) : heading(solved), basis, `\n${table}`),
    ],
  ];
}

/** "uncertainty_layering: 4 %, uncertainty_height: 0.03 m, …" */
function budgetText(settings: SolvingSettings): string {
  const keys = Object.keys(BUDGET_SETTINGS) as (keyof typeof BUDGET_SETTINGS)[];
  return keys.map((key) => `${key}: ${settings[key]} ${BUDGET_SETTINGS[key].unit}`).join(", ");
}

/** A row's cells, each after a comma. */
function numberCells(values: Float64Array, width: number): (row: number) => string {
  return (row) => fullPrecisionCells(values, row * width, (row + 1) * width);
}

function digitCells(digits: Uint8Array, width: number): (row: number) => string {
  const text = Buffer.alloc(2 * digits.length, ",0");
  for (let at = 0; at < digits.length; at++) text[2 * at + 1] += digits[at];
  return (row) => text.toString("latin1", 2 * row * width, 2 * (row + 1) * width);
}

function heightLines(borders: Float64Array, centreDigits: number): string {
  const heights = Array.from(borders, floatText);
  const centres = Array.from(borders.subarray(1), (top, layer) => ((borders[layer] + top) / 2).toFixed(centreDigits));
  return `# Layer_bottom_height[m],${heights.slice(0, -1)}\n# Layer_top_height[m],${heights.slice(1)}\n# Layer_center_height[m],${centres}\n`;
}

function heading({ key, settings, solution, observations: { borders, measurements } }: Solved): string {
  const [{ camera, paneDistance, images, referenceRows, isCorrected, closing }] = measurements;
  const references = referenceRows.map((row) => images[row].id);
  return (
    `# channel: ${key.channel}, led_array: ${key.array}\n` +
    `# num_of_layers: ${borders.length - 1}, bottom_border: ${floatText(borders[0])}, top_border: ${floatText(borders[borders.length - 1])}\n` +
    `# Camera: (${camera.map(floatText).join(", ")})${paneDistance > 0 ? `, pane_distance: ${paneDistance}` : ""}\n` +
    `# Reference_property: ${key.property}, Ref_img_indices: [${references.join(", ")}], Solver: ${key.solver}, ` +
    `Lambda_reg: ${key.solver === "linear" ? settings.lambda_reg : "None"}, ` +
    `Extraction: ${isCorrected ? "corrected" : "classic"}, ${closing ? `Closing_images: [${closing.images.join(", ")}], ` : ""}` +
    `${LOWER_BOUNDS_KEY}: ${sum(solution.atLeast)}, Version: ${VERSION}, `
  );
}

function stackHeading({ key, settings, observations, solution }: Solved, cameraNumbers: number[]): string {
  const { measurements } = observations;
  const each = (text: (measurement: Measurement) => string): string[] =>
    measurements.map((measurement, i) => `sim${cameraNumbers[i]}${text(measurement)}`);
  const references = each(({ images, referenceRows }) => ` [${referenceRows.map((row) => images[row].id).join(", ")}]`);
  const parts = [
    "# Stacked inversion",
    ...each(({ array }) => `:arr${array}`),
    `solver: ${key.solver}`,
    `ref_prop: ${key.property}`,
    `ref_imgs: ${references.join(", ")}`,
    `extraction: ${[...new Set(measurements.map(({ isCorrected }) => (isCorrected ? "corrected" : "classic")))].join(" and ")}`,
    `lambda_reg: ${key.solver === "linear" ? settings.lambda_reg : "None"}`,
    `${LOWER_BOUNDS_KEY}: ${sum(solution.atLeast)}`,
    `version: ${VERSION}`,
  ];
  return `${parts.join(" | ")} | `;
}
