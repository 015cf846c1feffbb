// The few numbers and curves that sum a run up, for a campaign's table and for reports.
import { spelledName } from "../../display/names.ts";
import { findDataset } from "../../field/datasets/find-dataset.ts";
import { readMasked } from "../../field/grid/masked.ts";
import type { Dataset, Field, Run, Table, Values, Vec3 } from "../../field/model.ts";
import { marksAt } from "../../field/sampling/marks.ts";
import { probe } from "../../field/sampling/probe.ts";
import { InputError } from "../../io/errors.ts";
import type { Finding } from "../../ledsa/checks/finding.ts";
import { counted, metres, place } from "../presenting.ts";
import { indexOfLargest } from "../series.ts";
import { fileName } from "../study.ts";
import type { CampaignFinding, Curve, Findings, KeyFigure, NamePart } from "./model.ts";
import { named } from "./present.ts";
import { endingFindings } from "./run-health.ts";

export const noFindings = (): Findings => ({ keyFigures: [], curves: [], findings: [] });

export function joinFindings(...parts: Findings[]): Findings {
  return {
    keyFigures: parts.flatMap(({ keyFigures }) => keyFigures),
    curves: parts.flatMap(({ curves }) => curves),
    findings: parts.flatMap(({ findings }) => findings),
  };
}

function figure(name: string, value: KeyFigure["value"] | undefined, unit: string, files: string[]): KeyFigure {
  return { name, unit, value: value === undefined || Number.isNaN(value) ? null : value, files };
}

function extreme(word: "Peak" | "Lowest", { name, parts = [name], unit, values }: Curve, files: string[]): KeyFigure {
  const at = indexOfLargest(values, (value) => (word === "Peak" ? value : -value));
  return { ...figure(name, values[at], unit, files), ...named(`${word}: `, ...parts) };
}

/** The figure, and after it a second one that says so if it is only a lower bound. */
function qualified(figure: KeyFigure, isLowerBound: boolean): KeyFigure[] {
  const { name, parts = [name], files } = figure;
  return isLowerBound ? [figure, { ...named(...parts, " is"), unit: "", value: "a lower bound", files }] : [figure];
}

function heatRelease(table: Table): Findings {
  const [times, values, { files, unit }] = [table.times(), table.read(0), table];
  const peak = indexOfLargest(values);
  const released = times.reduce(
    (sum, time, i) => (i === 0 ? 0 : sum + ((values[i] + values[i - 1]) / 2) * (time - times[i - 1])),
    0,
  );
  const keyFigures = [
    figure("Peak HRR", values[peak], unit, files),
    figure("Time of peak HRR", times[peak], "s", files),
    figure("Heat released", unit === "kW" && times.length > 1 ? released / 1000 : null, "MJ", files),
  ];
  return { keyFigures, curves: [{ name: "Heat release rate", unit, times, values }], findings: [] };
}

function hottestDevice(run: Run): KeyFigure[] {
  const devices = run.datasets.filter(
    (each): each is Table => each.shape === "table" && each.kind === "device" && each.unit === "C",
  );
  const peaks = devices.map((device) => device.read(0)).map((values) => values[indexOfLargest(values)]);
  const hottest = devices[indexOfLargest(peaks)];
  if (!hottest) return [];
  return [
    figure("Highest device temperature", peaks[devices.indexOf(hottest)], "C", hottest.files),
    figure("Hottest device", hottest.name, "", hottest.files),
  ];
}

export function summariseSimulation(run: Run): Findings {
  const index = [fileName(run.path)];
  const own = noFindings();
  const progress = run.progress?.();
  const cells = run.geometry?.().meshes.reduce((sum, { cells: [x, y, z] }) => sum + x * y * z, 0);
  if (run.kind === "sdf") {
    const longest = run.datasets.reduce<Dataset | undefined>(
      (most, each) => (each.times().length > (most?.times().length ?? 0) ? each : most),
      undefined,
    );
    const files = longest?.files ?? [];
    own.keyFigures.push(
      figure("End time", longest?.times().at(-1), "s", files),
      figure("Dumps", longest?.times().length, "", files),
    );
  } else own.keyFigures.push(figure("End time", progress?.time, "s", index), figure("Cells", cells, "", index));
  own.findings.push(...endingFindings(run));
  const hrr = run.datasets.find(
    (each): each is Table => each.shape === "table" && each.kind === "hrr" && each.name === "HRR",
  );
  return joinFindings(own, hrr ? heatRelease(hrr) : noFindings(), { ...noFindings(), keyFigures: hottestDevice(run) });
}

/** A device or other table of one column, or a field at a point. */
export function probeFindings(run: Run, { dataset: id, at }: { dataset: string; at?: Vec3 }): Findings {
  const dataset = findDataset(run, id);
  const found = noFindings();
  const naming = {
    ...named({ dataset: id }, at ? ` at ${place(at)}` : ""),
    unit: dataset.unit,
    axisName: spelledName({ name: dataset.quantity ?? dataset.name }),
  };
  let bounds: Values | undefined;
  if (dataset.shape === "field" && at) {
    const {
      times,
      series: [series],
    } = probe(dataset, [at]);
    found.curves.push({ ...naming, times, values: series.values });
    bounds = marksAt(dataset, series.at).atLeast;
    if (place(series.at) !== place(at)) {
      found.findings.push({
        severity: "note",
        message: `${naming.name} was read at ${place(series.at)}, the nearest point with data.`,
      });
    }
  } else if (dataset.shape === "table" && !at && !dataset.abscissa && dataset.columns().length === 1) {
    found.curves.push({ ...naming, times: dataset.times(), values: dataset.read(0) });
  } else
    throw new InputError(`A probe is a field with a point, or one series over time without, and "${id}" is neither.`);
  found.keyFigures.push(
    ...qualified(extreme("Peak", found.curves[0], dataset.files), bounds?.includes(1) ?? false),
    ...qualified(
      extreme("Lowest", found.curves[0], dataset.files),
      bounds?.[indexOfLargest(found.curves[0].values, (value) => -value)] === 1,
    ),
  );
  return found;
}

/** Each image's coefficients, with NaN in the layers that were not measured. */
function informedProfiles(field: Field): Float64Array[] {
  return Array.from(field.times(), (_, frame) => Float64Array.from(readMasked(field, 0, frame)));
}

/** What the quality checks found when these tables were solved, and whether their peaks are only lower bounds. */
function doubtsAbout(fields: readonly Field[]): CampaignFinding[] {
  const stored = fields.flatMap(({ details }) => (details?.findings ?? []) as unknown as Finding[]);
  const bounded = fields.filter(({ marks }) => marks?.atLeast).map(({ title }) => title);
  const message = `LEDs faded in dense smoke, so the true peaks and means are at least those given for: ${bounded.join("; ")}.`;
  return [
    ...stored.filter(({ severity }) => severity !== "skipped").map(asCampaignFinding),
    ...(bounded.length > 0 ? [{ severity: "warning" as const, message }] : []),
  ];
}

export function asCampaignFinding({ severity, message, remedy }: Finding): CampaignFinding {
  return { severity, message: `${message} ${remedy}` };
}

function extinctionCurves(field: Field, heights: readonly number[], suffix: string): Findings & { peak: number } {
  const { array, channel, property } = field.details ?? {};
  const of: NamePart[] = [
    `array ${array}, `,
    { channel: Number(channel) },
    `${property === "sum_col_val" ? "" : `, ${property}`}${suffix}`,
  ];
  const profiles = informedProfiles(field);
  const known = profiles.map((profile) => profile.filter(Number.isFinite));
  const curve = (name: string, values: number[]): Curve => ({
    ...named(`${name}, `, ...of),
    axisName: name,
    unit: field.unit,
    times: field.times(),
    values,
  });
  const found = noFindings();
  found.curves.push(
    curve(
      "Mean extinction",
      known.map((values) => values.reduce((sum, value) => sum + value, 0) / values.length),
    ),
  );
  const { edges } = field.blocks()[0].axes[2];
  for (const height of heights) {
    const layer = height === edges.at(-1) ? edges.length - 2 : edges.findIndex((edge) => edge > height) - 1;
    if (layer >= 0) {
      const own = curve(
        `Extinction at ${metres(height)}`,
        profiles.map((profile) => profile[layer]),
      );
      const isBound = field.marks?.atLeast?.readSeries(0, [layer])[0].includes(1) ?? false;
      found.curves.push(own);
      found.keyFigures.push(...qualified(extreme("Peak", own, field.files), isBound));
    } else
      found.findings.push({
        severity: "skipped",
        message: `${metres(height)} lies outside the layers of ${named(...of).name}.`,
      });
  }
  return { ...found, peak: known.reduce((most, values) => Math.max(most, ...values), -Infinity) };
}

/** Of some tables of coefficients that were solved alike. `variant` tells the solves of a sweep apart. */
export function summariseExperiment(fields: readonly Field[], heights: readonly number[] = [], variant = ""): Findings {
  if (fields.length === 0)
    return {
      ...noFindings(),
      findings: [{ severity: "skipped", message: "There are no extinction coefficients yet." }],
    };
  const suffix = variant && ` (${variant})`;
  const parts = fields.map((field) => extinctionCurves(field, heights, suffix));
  const highest = indexOfLargest(parts.map(({ peak }) => peak));
  const [{ files }, times] = [fields[0], fields[0].times()];
  const peakFiles = fields[highest]?.files ?? files;
  const solvers = [...new Set(fields.map(({ details }) => details?.solver))].join(", ");
  const own = noFindings();
  own.keyFigures.push(
    figure("End time", times.at(-1), "s", files),
    figure(`Images${suffix}`, times.length, "", files),
    figure(`Solver${suffix}`, solvers, "", files),
    figure(`Peak extinction${suffix}`, parts[highest]?.peak, fields[0].unit, peakFiles),
  );
  // A bound in any table leaves the peak open, so the line cites the peak's table first, and then those with bounds.
  const bounded = fields.filter(({ marks }) => marks?.atLeast).flatMap((field) => field.files);
  if (bounded.length > 0)
    own.keyFigures.push(
      figure(
        `Peak extinction is${suffix}`,
        "a lower bound",
        "",
        fields[highest]?.marks?.atLeast ? peakFiles : [...peakFiles, ...bounded],
      ),
    );
  own.findings.push(...doubtsAbout(fields));
  const stale = fields.filter(({ details }) => details?.stale);
  if (stale.length > 0)
    own.findings.push({
      severity: "error",
      message: `${counted(stale.length, "table")} out of date: ${stale[0].details?.stale}.`,
    });
  return joinFindings(own, ...parts);
}

export function extinctionFields(run: Run): Field[] {
  return run.datasets.filter((each): each is Field => each.shape === "field" && each.kind === "extinction");
}
