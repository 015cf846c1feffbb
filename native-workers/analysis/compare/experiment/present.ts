import { dataRange } from "../../../display/colour-scale.ts";
import { formatNumber } from "../../../display/numbers.ts";
import type { CsvColumn } from "../../../export/csv.ts";
import { cellAxis, nodeAxis } from "../../../field/grid/axis.ts";
import type { Picture } from "../../../field/sampling/picture.ts";
import type { ColourKey, Figure, MapPanel, PlotPanel, PlotSeries } from "../../../figure/model.ts";
import { TIME } from "../../../figure/names.ts";
import { CHANNEL_NAMES } from "../../../ledsa/model.ts";
import { captionOf, columnsOf, metres, place, seconds } from "../../presenting.ts";
import type { Presentation } from "../../study.ts";
import type { ArrayComparison, ExperimentComparison } from "./model.ts";

const LEDS_IN_A_FIGURE = 5;
const PROFILES_IN_A_FIGURE = 3;

export const selectionName = ({ array, channel }: ArrayComparison): string =>
  `Array ${array}, ${CHANNEL_NAMES[channel]}`;

/** One LED's or layer's values over time. */
export const columnOf = (table: Float64Array, width: number, column: number): Float64Array =>
  table.filter((_, i) => i % width === column);

/** The values of all LEDs or layers at one time. */
export const rowOf = (table: Float64Array, width: number, row: number): Float64Array =>
  table.subarray(row * width, (row + 1) * width);

/** The numbers of the LEDs from the lowest up. */
export const byHeight = ({ leds }: ArrayComparison): number[] =>
  [...leds.keys()].sort((a, b) => leds[a].position[2] - leds[b].position[2]);

/** Extinction over time and height. The first three hold the simulation against the experiment, the last two the solver against the simulation. */
export function layerMaps({
  times,
  borders,
  extinction: { measured, simulated, solved },
}: ArrayComparison): MapPanel[] {
  const layers = borders.length - 1;
  const map = (
    title: string,
    table: Float64Array,
    less?: Float64Array,
  ): { title: string; picture: Picture; isDifference: boolean } => {
    const values = table.map((_, i) => {
      const at = (i % times.length) * layers + Math.floor(i / times.length);
      return table[at] - (less?.[at] ?? 0);
    });
    const picture: Picture = {
      time: times[0],
      x: { name: "Time", unit: "s" },
      y: { name: "Height", unit: "m" },
      axes: null,
      blocks: [{ x: cellAxis(nodeAxis(times).edges), y: cellAxis(borders), values, depth: 0 }],
      range: dataRange(values),
      thinning: 1,
    };
    return { title, picture, isDifference: less !== undefined };
  };
  const maps = [
    map("Measured", measured),
    map("Simulated", simulated),
    map("Simulated less measured", simulated, measured),
    map("Solved from the simulated rays", solved),
    map("Cost of the layer assumption", solved, simulated),
  ];
  // The maps of one kind share their scale.
  const [values, differences] = [false, true].map((isDifference): ColourKey => {
    const ranges = maps.filter((each) => each.isDifference === isDifference).map(({ picture }) => picture.range);
    const max = Math.max(1e-6, ...ranges.flatMap(({ min, max }) => [max, -min]));
    return isDifference
      ? { name: "Difference", unit: "1/m", range: { min: -max, max }, kind: "diverging" }
      : { name: "Extinction", unit: "1/m", range: { min: 0, max } };
  });
  return maps.map(({ title, picture, isDifference }) => ({
    title,
    picture,
    colours: isDifference ? differences : values,
  }));
}

export function experimentFrame(result: ExperimentComparison, comparison: ArrayComparison): Omit<Figure, "panels"> {
  const { offset, rotation, timeShift, solver } = result.settings;
  const settings = `Offset ${place(offset)} m, rotation ${formatNumber(rotation)}°, time shift ${seconds(timeShift)}, ${formatNumber(comparison.massExtinction)} m²/kg, ${solver} solver. ${comparison.times.length} of ${comparison.photoCount} photos, on the experiment's clock.`;
  return {
    title: `${result.names[0]} against ${result.names[1]}`,
    subtitle: selectionName(comparison),
    caption: captionOf(result, settings),
  };
}

function extinctionFigure(result: ExperimentComparison, comparison: ArrayComparison): Figure {
  const panels = layerMaps(comparison);
  return {
    ...experimentFrame(result, comparison),
    columns: 2,
    panels: [panels[0], panels[1], panels[3], panels[2], panels[4]],
  };
}

/** Some of a list, evenly spread, with its last. */
const spread = (list: number[], most: number): number[] => [
  ...new Set(Array.from({ length: most }, (_, i) => list[Math.ceil(((i + 1) * list.length) / most) - 1])),
];

function transmissionFigure(result: ExperimentComparison, comparison: ArrayComparison): Figure {
  const {
    times,
    leds,
    transmission: { measured, simulated },
  } = comparison;
  const order = byHeight(comparison);
  const heights = order.map((led) => leds[led].position[2]);
  const both = (
    name: string,
    colour: number,
    x: ArrayLike<number>,
    take: (table: Float64Array) => ArrayLike<number>,
    style: PlotSeries["style"],
  ): PlotSeries[] => [
    { name, x, y: take(measured), colour, style },
    { name: "", x, y: take(simulated), colour, style: "dashed" },
  ];
  const overTime = spread(order, LEDS_IN_A_FIGURE).flatMap((led, colour) =>
    both(
      `LED at ${metres(Number(leds[led].position[2].toFixed(2)))}`,
      colour,
      times,
      (table) => columnOf(table, leds.length, led),
      "line",
    ),
  );
  const overHeight = spread([...times.keys()], PROFILES_IN_A_FIGURE).flatMap((row, colour) =>
    both(seconds(times[row]), colour, heights, (table) => order.map((led) => table[row * leds.length + led]), "points"),
  );
  const y = { name: "Transmission", unit: "", min: 0 };
  const panels: PlotPanel[] = [
    { title: "Measured, and simulated (dashed)", x: TIME, y, series: overTime },
    { title: "Every LED", x: { name: "Height", unit: "m" }, y, series: overHeight, vertical: true },
  ];
  return { ...experimentFrame(result, comparison), panels };
}

/** The other clock, and the shift between the two, for rows that run over `width` LEDs or layers at each time. */
function clockColumns(
  times: Float64Array,
  width: number,
  timeShift: number,
): [string, (row: number) => number, string][] {
  return [
    ["Simulation time", (i) => Number((times[Math.floor(i / width)] + timeShift).toPrecision(12)), "s"],
    ["Time shift", () => timeShift, "s"],
  ];
}

export function transmissionColumns({ times, leds, transmission }: ArrayComparison, timeShift: number): CsvColumn[] {
  return columnsOf(
    [...transmission.measured.keys()],
    [
      ["Experiment time", (i) => times[Math.floor(i / leds.length)], "s"],
      ["LED", (i) => leds[i % leds.length].id],
      ["Height", (i) => leds[i % leds.length].position[2], "m"],
      ["Measured", (i) => transmission.measured[i]],
      ["Simulated", (i) => transmission.simulated[i]],
      ...clockColumns(times, leds.length, timeShift),
    ],
  );
}

export function extinctionColumns({ times, borders, extinction }: ArrayComparison, timeShift: number): CsvColumn[] {
  const layers = borders.length - 1;
  const { atLeast } = extinction;
  const bounds: ReturnType<typeof clockColumns> = atLeast ? [["Measured, at least", (i) => atLeast[i], "1/m"]] : [];
  return columnsOf(
    [...extinction.measured.keys()],
    [
      ["Experiment time", (i) => times[Math.floor(i / layers)], "s"],
      ["Height", (i) => (borders[i % layers] + borders[(i % layers) + 1]) / 2, "m"],
      ["Measured", (i) => extinction.measured[i], "1/m"],
      ["Simulated", (i) => extinction.simulated[i], "1/m"],
      ["Solved from the simulated rays", (i) => extinction.solved[i], "1/m"],
      ...clockColumns(times, layers, timeShift),
      ...bounds,
    ],
  );
}

export function presentExperimentComparison(result: ExperimentComparison): Presentation {
  const { comparisons, names, settings } = result;
  const stem = ({ array, channel }: ArrayComparison): string => `array-${array}-channel-${channel}`;
  const columns = columnsOf(comparisons, [
    ["Array", ({ array }) => array],
    ["Channel", ({ channel }) => CHANNEL_NAMES[channel]],
    ["Transmission", ({ rms }) => rms.transmission],
    ["Extinction", ({ rms }) => rms.extinction, "1/m"],
    ["Layer assumption", ({ rms }) => rms.layerAssumption, "1/m"],
    ["Km used", ({ massExtinction }) => massExtinction, "m²/kg"],
    ["Km of best fit", ({ fittedMassExtinction }) => fittedMassExtinction, "m²/kg"],
    ["Photos", ({ times, photoCount }) => `${times.length} of ${photoCount}`],
  ]);
  return {
    title: `${names[0]} against ${names[1]}`,
    summary: [
      `The rays are simulated in ${settings.dataset}, with offset ${place(settings.offset)} m, rotation ${formatNumber(settings.rotation)}° and time shift ${seconds(settings.timeShift)}.`,
      `Measured and simulated rays go through the ${settings.solver} solver. The layer assumption's cost is what it makes of the simulated rays, less the simulation's own layer means.`,
    ],
    warnings: result.warnings,
    tables: [
      { name: "agreement", title: "RMS differences, and the mass extinction coefficient Km", brief: true, columns },
      ...comparisons.flatMap((each) => [
        {
          name: `${stem(each)}-transmission`,
          title: `${selectionName(each)}: transmission`,
          columns: transmissionColumns(each, settings.timeShift),
        },
        {
          name: `${stem(each)}-extinction`,
          title: `${selectionName(each)}: extinction`,
          columns: extinctionColumns(each, settings.timeShift),
        },
      ]),
    ],
    figures: comparisons.flatMap((each) => [
      { name: `${stem(each)}-transmission`, figure: transmissionFigure(result, each) },
      { name: `${stem(each)}-extinction`, figure: extinctionFigure(result, each) },
    ]),
  };
}
