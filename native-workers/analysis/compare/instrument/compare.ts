// A LEDSA result against a reference instrument: the layer at the instrument's height, at the instrument's wavelength.
import { firstOf } from "../../../display/names.ts";
import { readSeriesMasked } from "../../../field/grid/masked.ts";
import type { Field, Run } from "../../../field/model.ts";
import { VERSION } from "../../../io/bundle.ts";
import { InputError } from "../../../io/errors.ts";
import { metres, seconds } from "../../presenting.ts";
import { indexOfLargest, type TimeSeries } from "../../series.ts";
import { fileName, sourceOf, warningsAbout } from "../../study.ts";
import { type MeasuredColumn, readMeasurements } from "../measured/table.ts";
import { describeColumn, extinctionOf } from "./columns.ts";
import type {
  InstrumentColumn,
  InstrumentComparison,
  InstrumentSettings,
  LayerComparison,
  LayerPairing,
} from "./model.ts";
import { commonCurves, ratiosOf, withoutBaseline } from "./ratios.ts";
import { LED_WAVELENGTHS, WAVELENGTH_EXPONENT } from "./settings.ts";

const MOST_NAMED = 20;

interface Instrument extends TimeSeries {
  column: string;
  height: number;
  wavelength: number | null;
}

/** Those of the configured solver, unless another is asked for or it has none. */
function chosenResults(run: Run, { arrays, channels, solver }: InstrumentSettings): Field[] {
  const all = run.datasets.filter((each): each is Field => each.shape === "field" && each.kind === "extinction");
  if (all.length === 0)
    throw new InputError(`${run.name} has no extinction coefficients yet. Solve it first.`, { file: run.path });
  const wanted = all.filter(
    ({ details = {} }) =>
      (!arrays?.length || arrays.includes(Number(details.array))) &&
      (!channels?.length || channels.includes(Number(details.channel))) &&
      (!solver || solver === details.solver),
  );
  if (wanted.length === 0)
    throw new InputError(
      `${run.name} has no such result. It has: ${firstOf(
        all.map(({ title }) => title),
        MOST_NAMED,
        "; ",
      )}.`,
    );
  const configured = wanted.filter(({ details }) => details?.solver === run.details.solver);
  return configured.length > 0 ? configured : wanted;
}

/** Several columns may be of other rooms, which only the user knows. */
function pairingsOf(columns: InstrumentColumn[], { layers }: InstrumentSettings): LayerPairing[] {
  const candidates = columns.filter(({ isExtinction }) => isExtinction);
  return layers ?? (candidates.length === 1 && candidates[0].height !== null ? [{ column: candidates[0].id }] : []);
}

function instrumentOf(
  columns: MeasuredColumn[],
  pairing: LayerPairing,
  settings: InstrumentSettings,
  warnings: string[],
): Instrument {
  const matching = (same: (name: string) => boolean): MeasuredColumn[] =>
    columns.filter(({ id, aliases }) => [id, ...aliases].some(same));
  const exact = matching((name) => name === pairing.column);
  const found = exact.length > 0 ? exact : matching((name) => name.toLowerCase() === pairing.column.toLowerCase());
  if (found.length !== 1) {
    const likely = found.length > 0 ? found : columns.filter((each) => describeColumn(each).isExtinction);
    const names = (likely.length > 0 ? likely : columns).map(({ id }) => id);
    throw new InputError(
      `The table has ${found.length > 0 ? "more than one" : "no"} column "${pairing.column}". Choose among: ${firstOf(names, MOST_NAMED, "; ")}.`,
    );
  }
  const [column] = found;
  const { id, ...told } = describeColumn(column);
  const height = pairing.height ?? told.height;
  if (height === null)
    throw new InputError(`The name of the column "${id}" tells no height. Give that of its instrument.`);
  const wavelength = pairing.wavelength ?? settings.wavelength ?? told.wavelength;
  if (wavelength === null)
    warnings.push(`The wavelength of "${id}" is not known, so LEDSA's values are not converted to it.`);
  else if (told.wavelength !== null && told.wavelength !== wavelength)
    warnings.push(`"${id}" is taken to be at ${wavelength} nm, although its name says ${told.wavelength} nm.`);
  const series = { times: column.times, values: extinctionOf(column, settings.pathLength, warnings) };
  return { column: id, height, wavelength, ...withoutBaseline(series, settings.baseline, `"${id}"`) };
}

function layerAt(field: Field, { column, height }: Instrument): { layer: number; layerBounds: [number, number] } {
  const { edges } = field.blocks()[0].axes[2];
  const [bottom, top] = [edges[0], edges[edges.length - 1]];
  if (height < bottom || height > top)
    throw new InputError(
      `"${column}" at ${metres(height)} lies outside the layers, which reach from ${metres(bottom)} to ${metres(top)}.`,
    );
  const layer = Math.min(
    edges.findLastIndex((edge) => edge <= height + 1e-9),
    edges.length - 2,
  );
  return { layer, layerBounds: [edges[layer], edges[layer + 1]] };
}

function compareLayer(
  field: Field,
  instrument: Instrument,
  settings: InstrumentSettings,
  warnings: string[],
): LayerComparison {
  const { ledWavelengths = LED_WAVELENGTHS, exponent = WAVELENGTH_EXPONENT, timeShift = 0, baseline } = settings;
  const { column, height, wavelength } = instrument;
  const { array, channel, solver, property, stale } = field.details ?? {};
  const place = layerAt(field, instrument);
  const led = ledWavelengths[Number(channel)];
  const factor = wavelength === null ? 1 : (wavelength / led) ** exponent;
  const times = field.times().map((time) => time + timeShift);
  const values = Float64Array.from(readSeriesMasked(field, 0, [place.layer])[0], (value) => factor * value);
  const marks = Float64Array.from(field.marks?.atLeast?.readSeries(0, [place.layer])[0] ?? times.map(() => 0));
  const own = withoutBaseline(
    { times, values },
    values.some(Number.isFinite) ? baseline : undefined,
    `"${field.title}"`,
  );
  const curves = commonCurves(own, { times, values: marks }, instrument, settings.average);
  const span = (all: Float64Array): string => `${seconds(all[0])} to ${seconds(all[all.length - 1])}`;
  if (!curves) {
    throw new InputError(
      `"${field.title}" covers ${span(times)} and "${column}" ${span(instrument.times)}, so they share no time. Give the start of the test or a time shift.`,
    );
  }
  const comparison: LayerComparison = {
    ...{ column, height, dataset: field.id, ...place, wavelengths: { led, instrument: wavelength }, factor },
    ...{ array: Number(array), channel: Number(channel), solver: String(solver), property: String(property) },
    ...(stale ? { stale: true } : {}),
    ...(field.findings && { findings: field.findings }),
    ...curves,
    ...ratiosOf(curves, settings.plateau),
  };
  warnings.push(...doubtsAbout(comparison, instrument, field.title));
  return comparison;
}

function doubtsAbout(
  { times, ledsa, peak, plateau, column, height }: LayerComparison,
  instrument: TimeSeries,
  title: string,
): string[] {
  const layer = `The layer at ${metres(height)} of "${title}"`;
  if (!ledsa.some(Number.isFinite)) return [`${layer} was not measured: no usable ray crosses it.`];
  const gaps = ledsa.filter(Number.isNaN).length;
  const ownPeak = instrument.times[indexOfLargest(instrument.values)];
  const [first, last] = [times[0], times[times.length - 1]];
  const isCutOff = ownPeak < first || ownPeak > last || [peak.instrumentTime, peak.ledsaTime].includes(last);
  return [
    gaps > 0 &&
      `${layer} was not measured at ${gaps} of ${times.length} times, which are left out of both curves' peaks and means.`,
    peak.atLeast && `${layer} is at times only a lower bound, since LEDs had faded.`,
    isCutOff &&
      `The time that "${column}" shares with the experiment, ${seconds(first)} to ${seconds(last)}, may not hold the peak of the smoke.`,
    Number.isNaN(plateau.ledsa) &&
      Number.isFinite(plateau.from) &&
      `No time from ${seconds(plateau.from)} to ${seconds(plateau.to)} has both "${column}" and LEDSA's value, so there is no plateau.`,
    !(peak.instrument > 0) && `"${column}" shows no smoke in the common time, so there is no ratio.`,
  ].filter((doubt) => typeof doubt === "string");
}

export async function compareWithInstrument(
  run: Run,
  table: string,
  given: InstrumentSettings,
): Promise<InstrumentComparison> {
  const results = chosenResults(run, given);
  const measurements = await readMeasurements(table, given);
  const columns = measurements.columns.filter(({ problem, along }) => !problem && !along).map(describeColumn);
  const layers = pairingsOf(columns, given);
  const warnings = [...measurements.warnings];
  const instruments = layers.map((pairing) => instrumentOf(measurements.columns, pairing, given, warnings));
  const comparisons = instruments.flatMap((instrument) =>
    results.map((field) => compareLayer(field, instrument, given, warnings)),
  );
  const source = sourceOf(run, results);
  return {
    kind: "instrument",
    version: VERSION,
    sources: [source, { path: table, files: [] }],
    settings: {
      ledWavelengths: [...LED_WAVELENGTHS],
      exponent: WAVELENGTH_EXPONENT,
      ...JSON.parse(JSON.stringify(given)),
      layers,
    },
    warnings: [...new Set([...warningsAbout(run, source), ...warnings])],
    names: [run.name, fileName(table)],
    sheets: measurements.sheets,
    notes: measurements.notes,
    columns,
    comparisons,
  };
}
