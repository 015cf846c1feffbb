// From datasets and options to the thing that a writer writes.
import { basename, dirname } from "node:path";
import { flatAxis, nodeAxis } from "../field/grid/axis.ts";
import { lazyField } from "../field/build.ts";
import { valueName } from "../field/datasets/describe.ts";
import { placeCaveats, planeCaveats, sideCaveats, timeCaveats } from "../field/datasets/caveats.ts";
import type { Fitting } from "../field/geometry.ts";
import type { Block, Dataset, Field, Points, Run, Table, Vec3, WorkOptions } from "../field/model.ts";
import { lineProfile } from "../field/sampling/profile.ts";
import { selectField } from "../field/parts/select.ts";
import { pointsWithin, scatterAttributes } from "../field/points/within.ts";
import { legendNames, pointName, quantityOf } from "../figure/names.ts";
import { eventRules } from "../figure/plots.ts";
import { InputError } from "../io/errors.ts";
import { shapeOf } from "./check-options.ts";
import { findingsOf } from "./findings.ts";
import { type FormatKind, isBinned } from "./formats.ts";
import { chosenFrames } from "./frames.ts";
import { type ExportOptions, GEOMETRY_ID } from "./options.ts";
import type { ExportedSeries } from "./series.ts";
import { TIME } from "./shown.ts";
import { projectStyles } from "./style-file.ts";
import type { ChosenField, Common, Source, Subject, Timed } from "./subject.ts";

type Timing = <D extends Dataset>(dataset: D) => Timed<D>;

/** With what goes before its name, where that must tell its run from others. */
interface Prefixed<D> {
  run: Run;
  dataset: D;
  prefix: string;
  /** Its run, as a picture names it among several. */
  runLabel?: string;
}

/** The values along a line, as a field over the distance. */
function profileField(field: Field, from: Vec3, to: Vec3): Field {
  const blocksAt = (frame = 0): Block[] => [
    { axes: [nodeAxis(lineProfile(field, frame, from, to).distances), flatAxis(), flatAxis()] },
  ];
  const fixed = blocksAt();
  const { id, unit, title, scale, movingGrid } = field;
  const none = { name: "", unit: "" };
  const line = lazyField({
    ...{ id, name: valueName(field), unit, title, scale, movingGrid },
    spans: [0],
    axes: [{ name: "Distance", unit: field.axes[field.spans[0] ?? 0].unit }, none, none],
    times: () => field.times(),
    blocks: (frame) => (movingGrid ? blocksAt(frame) : fixed),
    read(_block, frame, { raw, span } = {}) {
      const values = lineProfile(field, frame, from, to, { raw }).values.subarray(...(span ?? []));
      // Interpolation adds no digits to what the file holds.
      return field.read(0, frame, { raw, span: [0, 1] }) instanceof Float32Array ? Float32Array.from(values) : values;
    },
  });
  const atLeast = field.marks?.atLeast;
  return atLeast ? { ...line, marks: { atLeast: profileField(atLeast, from, to) } } : line;
}

/** Fields in one file share its columns or axes of position. */
function assertSameAxes([first, ...others]: readonly ChosenField[]): void {
  const axesOf = ({ dataset }: ChosenField, spans: readonly number[]): string =>
    spans.map((i) => `${dataset.axes[i].name} ${dataset.axes[i].unit}`).join();
  const stranger = others.find((other) => {
    const spans = [...first.dataset.spans, ...other.dataset.spans];
    return axesOf(first, spans) !== axesOf(other, spans);
  });
  if (stranger)
    throw new InputError(`"${first.label}" and "${stranger.label}" have different axes. Export them one by one.`);
}

/** Adds what the choice raises to the subject's notes and caveats. */
async function fieldOf(run: Run, dataset: Field, { options, notes, caveats, onProgress }: Common): Promise<Field> {
  const { plane, side, facing, obstruction, from, to, raw } = options;
  let field = selectField(run, dataset, { plane, side, facing, obstruction });
  notes.push(...(field.notes ?? []).filter((note) => !notes.includes(note)));
  caveats.push(...planeCaveats(field, options), ...(options.at || from ? [] : sideCaveats(run, field, options)));
  if (options.average)
    field = (await import("../field/derive/time-average.ts")).timeAverage(field, options.times, { raw, onProgress });
  return from && to ? profileField(field, from, to) : field;
}

async function fittingsFor(run: Run, { overlays = [] }: ExportOptions): Promise<Fitting[] | undefined> {
  return overlays.some((name) => ["burners", "vents", "doors"].includes(name)) ? run.fittings?.() : undefined;
}

async function fieldSubject(sources: Prefixed<Field>[], common: Common, timed: Timing): Promise<Subject> {
  const fields: ChosenField[] = [];
  for (const { run, dataset, prefix, runLabel } of sources) {
    const field = await fieldOf(run, dataset, common);
    fields.push({
      ...timed(field),
      source: dataset,
      label: prefix + field.title,
      run,
      runLabel,
      fittings: await fittingsFor(run, common.options),
    });
  }
  assertSameAxes(fields);
  if (common.runs === 1 && new Set(fields.map(({ dataset }) => valueName(dataset))).size === fields.length) {
    for (const each of fields) each.label = valueName(each.dataset);
  }
  return { ...common, title: common.title && fields[0].dataset.title, content: "field", fields };
}

async function tableSubject(sources: Prefixed<Field | Table>[], common: Common): Promise<Subject> {
  const { options, caveats, onProgress } = common;
  const { probeSeries, tableSeries } = await import("./series.ts");
  const probes = (field: Field, source: Field): ExportedSeries[] => {
    const probed = probeSeries(field, quantityOf(source).name, options, { onProgress });
    caveats.push(...(options.at ?? []).flatMap((point, i) => placeCaveats(field, point, probed[i].at)));
    // The axis names the quantity of a single field.
    const what = sources.length > 1 ? `${quantityOf(source).name} at ` : "";
    return probed.map((each) => ({ ...each, legend: what + pointName(source, field.axes, each.at, options.units) }));
  };
  const series: ExportedSeries[] = [];
  const legends: Parameters<typeof legendNames>[0][number][] = [];
  const plotted = new Map<Run, string[]>();
  for (const [index, { run, dataset, prefix, runLabel }] of sources.entries()) {
    const own =
      dataset.shape === "field"
        ? probes(await fieldOf(run, dataset, common), dataset)
        : tableSeries(dataset, options, sources.length === 1 ? null : index);
    plotted.set(run, [...(plotted.get(run) ?? []), ...own.flatMap(({ column }) => column ?? [])]);
    series.push(...own.map((each) => ({ ...each, name: prefix + each.name })));
    legends.push(
      ...own.map(({ column, legend, name }) => ({
        name: column ?? legend ?? name,
        run: runLabel,
        table: dataset.title,
      })),
    );
  }
  legendNames(legends).forEach((legend, i) => (series[i].legend = legend));
  if (series.length === 0) throw new InputError(`"${sources[0].dataset.title}" holds no numbers to export.`);
  const runs = options.events && series[0].abscissa === TIME ? [...plotted] : [];
  const events = runs.map(([run, names]) => ({ events: run.geometry?.().events ?? [], plotted: names }));
  return { ...common, content: "table", series, events: eventRules(events, options) };
}

async function pointsSubject({ dataset, frames }: Timed<Points>, common: Common): Promise<Subject> {
  const { options, onProgress } = common;
  if (!isBinned(options)) {
    const [x, y] = options.plot === "scatter" ? (options.columns ?? scatterAttributes(dataset)) : [];
    const limits = [
      { attribute: x, range: options.xRange },
      { attribute: y, range: options.yRange },
    ];
    return { ...common, content: "points", dataset: pointsWithin(dataset, limits, options), whole: dataset, frames };
  }
  const binned = (await import("./binned.ts")).binnedField(dataset, frames, options, { onProgress });
  return {
    ...common,
    title: binned.title,
    content: "field",
    fields: [{ dataset: binned, source: binned, frames, label: binned.name, run: common.run }],
  };
}

function geometrySubject(common: Common): Subject {
  const { run } = common;
  const geometry = run.geometry?.();
  if (!geometry) throw new InputError(`${run.name} has no geometry.`);
  return { ...common, title: `Geometry of ${run.name}`, content: "geometry", geometry };
}

/** Its name, with its folder's where another of the runs has the same name. */
function runLabel({ name, path }: Run, runs: readonly Run[]): string {
  const twins = runs.filter((other) => other.name === name && other.path !== path);
  const folderOf = (file: string): string => basename(dirname(file));
  if (twins.length === 0) return name;
  const folder = twins.some((twin) => folderOf(twin.path) === folderOf(path)) ? dirname(path) : folderOf(path);
  return folder === name ? name : `${name} (${folder})`;
}

function findingsIn(sources: readonly Source[], runs: readonly Run[]): string[] {
  return findingsOf(
    sources.flatMap(({ run, dataset }) => {
      if (dataset === GEOMETRY_ID) return [];
      const { title, findings } = dataset;
      return { title: runs.length === 1 ? title : `${runLabel(run, runs)}: ${title}`, findings };
    }),
  );
}

export async function subjectOf(
  sources: readonly Source[],
  options: ExportOptions,
  kind: FormatKind,
  work: WorkOptions,
): Promise<Subject> {
  const shape = shapeOf(sources, options);
  const [{ run, dataset }] = sources;
  const runs = [...new Set(sources.map((each) => each.run))];
  const datasets = sources.flatMap((each) => (each.dataset === GEOMETRY_ID ? [] : [each.dataset]));
  const common: Common = {
    ...work,
    run,
    runs: runs.length,
    title: datasets.length === 1 ? datasets[0].title : "",
    notes: [...new Set(datasets.flatMap((each) => each.notes ?? []))],
    findings: findingsIn(sources, runs),
    caveats: datasets.flatMap((each) => timeCaveats(each, options)),
    options,
    styles: kind === "picture" || kind === "movie" ? await projectStyles(run) : undefined,
  };
  const otherwise = kind === "model" || (kind === "picture" && options.plot !== "space-time") ? "last" : "all";
  const timed: Timing = (each) => ({
    dataset: each,
    frames: options.average ? [0] : chosenFrames(each, options, otherwise),
  });
  if (dataset === GEOMETRY_ID) return geometrySubject(common);
  if (dataset.shape === "surface") return { ...common, content: "surface", ...timed(dataset) };
  if (dataset.shape === "points") return pointsSubject(timed(dataset), common);
  const haveOwnNames = new Set(runs.map(({ name }) => name)).size === runs.length;
  const prefixed = sources.map((each) => ({
    ...each,
    prefix: runs.length === 1 ? "" : `${haveOwnNames ? each.run.name : each.run.path}: `,
    runLabel: runs.length === 1 ? undefined : runLabel(each.run, runs),
  }));
  return shape === "field"
    ? fieldSubject(prefixed as Prefixed<Field>[], common, timed)
    : tableSubject(prefixed as Prefixed<Field | Table>[], common);
}
