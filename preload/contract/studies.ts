import { z } from "zod";
import type { TimeSeries } from "../../native-workers/analysis/series.ts";
import type { TenabilitySettings } from "../../native-workers/analysis/tenability/criteria.ts";
import { tenabilitySettings } from "../../native-workers/analysis/tenability/settings.ts";
import { plane } from "./fields.ts";
import { job, outputFile, path, query, vec3 } from "./method.ts";
import type { Tenability } from "../../native-workers/analysis/tenability/model.ts";
import type { Sight, SightProfile } from "../../native-workers/analysis/sight/model.ts";
import type { DifferencePictures, RunComparison } from "../../native-workers/analysis/compare/runs/model.ts";
import type { MeasurementComparison } from "../../native-workers/analysis/compare/measured/model.ts";
import type { ExperimentComparison } from "../../native-workers/analysis/compare/experiment/model.ts";

export { tenabilitySettings };

const name = z.string().min(1).max(4096);
const positive = z.number().positive();
const numbers = z.array(z.int().nonnegative()).max(1000);

const sight = z.object({
  run: path,
  settings: z.object({
    dataset: name,
    from: vec3,
    to: vec3,
    massExtinction: positive.optional(),
    visibilityFactor: positive.optional(),
  }),
});

/** The same dataset in two runs. */
const pair = z.object({ runs: z.tuple([path, path]), datasets: z.tuple([name, name]), timeShift: z.number() });

export const measurementSettings = z.object({
  pairs: z
    .array(z.object({ column: name, device: name.nullable() }))
    .max(20_000)
    .optional(),
  metric: z.enum(["rise", "peak"]).optional(),
  average: z.number().nonnegative().optional(),
  uncertainty: z.number().nonnegative().optional(),
  weighted: z.boolean().optional(),
  sheet: name.optional(),
  namesLine: z.int().positive().optional(),
  decimalMark: z.enum([".", ","]).optional(),
  timeColumn: name.optional(),
  positionColumn: name.optional(),
  columnUnits: z
    .array(z.object({ column: name, unit: z.string().max(200) }))
    .max(20_000)
    .optional(),
  timeUnit: z.enum(["ms", "s", "min", "h"]).optional(),
  start: z.union([z.number(), name]).optional(),
});

export const experimentSettings = z.object({
  dataset: name.optional(),
  offset: vec3.optional(),
  rotation: z.number().optional(),
  timeShift: z.number().optional(),
  massExtinction: z.array(positive).max(3).optional(),
  arrays: numbers.optional(),
  channels: numbers.optional(),
  solver: z.enum(["linear", "nonlinear", "robust"]).optional(),
});

const tenability = z.object({ run: path, settings: tenabilitySettings.partial() });
const runs = z.object({ runs: z.tuple([path, path]), timeShift: z.number(), fields: z.enum(["flat", "all"]) });
const table = z.object({ run: path, table: path, settings: measurementSettings });
const experiment = z.object({ run: path, experiment: path, settings: experimentSettings });

export const studiesMethods = {
  "studies.tenability": query<Tenability>()(tenability),
  "studies.readCriteria": query<Partial<TenabilitySettings>>()(z.object({ file: path })),
  "studies.writeCriteria": query<void>()(outputFile.extend({ settings: tenabilitySettings })),

  /** The IDs of the fields that tell the smoke, the best first, and the run's mass extinction coefficient. */
  "studies.smoke": query<{ datasets: string[]; massExtinction: number }>()(z.object({ run: path })),
  "studies.sight": query<Sight>()(sight),
  "studies.sightProfile": query<SightProfile>()(sight.extend({ time: z.number() })),

  "studies.compareRuns": query<RunComparison>()(runs),
  "studies.deviceCurves": query<[TimeSeries, TimeSeries]>()(pair),
  "studies.differencePictures": query<DifferencePictures>()(pair.extend({ time: z.number(), plane })),

  /** Files in and near these folders that may be measured tables. */
  "studies.tables": query<string[]>()(z.object({ folders: z.array(path).max(8) })),
  "studies.compareTable": query<MeasurementComparison>()(table),

  /** The arrays and channels that an experiment is set to solve. */
  "studies.selections": query<ExperimentComparison["available"]>()(z.object({ experiment: path })),
  "studies.compareExperiment": query<ExperimentComparison>()(experiment),

  /** The page of one study, given by the input of the method that shows it. */
  "studies.report": job<void>()(
    outputFile.extend({
      study: z.union([
        z.object({ tenability }),
        z.object({ sight }),
        z.object({ runs }),
        z.object({ table }),
        z.object({ experiment }),
      ]),
    }),
    () => "Writing the report",
  ),
};
