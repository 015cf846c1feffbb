import { z } from "zod";
import { experimentSettings } from "../../native-workers/analysis/compare/experiment/settings.ts";
import { measurementSettings } from "../../native-workers/analysis/compare/measured/settings.ts";
import { runComparisonSettings } from "../../native-workers/analysis/compare/runs/settings.ts";
import type { TimeSeries } from "../../native-workers/analysis/series.ts";
import { name } from "../../native-workers/analysis/setting-kinds.ts";
import { sightSettings } from "../../native-workers/analysis/sight/settings.ts";
import type { Study } from "../../native-workers/analysis/study.ts";
import type { TenabilitySettings } from "../../native-workers/analysis/tenability/criteria.ts";
import { tenabilitySettings } from "../../native-workers/analysis/tenability/settings.ts";
import { plane } from "./fields.ts";
import { job, outputFile, path, query } from "./method.ts";
import type { Tenability } from "../../native-workers/analysis/tenability/model.ts";
import type { Sight, SightProfile } from "../../native-workers/analysis/sight/model.ts";
import type { DifferencePictures, RunComparison } from "../../native-workers/analysis/compare/runs/model.ts";
import type { MeasurementComparison } from "../../native-workers/analysis/compare/measured/model.ts";
import type { ExperimentComparison } from "../../native-workers/analysis/compare/experiment/model.ts";

export { experimentSettings, measurementSettings, tenabilitySettings };

/** Any study of the registry. Its own schema checks the settings, in the pool. */
const request = z.object({ id: name, inputs: z.record(name, path), settings: z.record(name, z.unknown()).optional() });

/** The same dataset in two runs. */
const pair = z.object({ runs: z.tuple([path, path]), datasets: z.tuple([name, name]), timeShift: z.number() });

const sight = z.object({ run: path, settings: sightSettings });
const tenability = z.object({ run: path, settings: tenabilitySettings.partial() });
const runs = runComparisonSettings.omit({ shown: true }).extend({ runs: z.tuple([path, path]) });
const table = z.object({ run: path, table: path, settings: measurementSettings });
const experiment = z.object({ run: path, experiment: path, settings: experimentSettings });

/** A request, or the input of one of the methods that name their study. */
const study = z.union([
  request,
  z.object({ tenability }),
  z.object({ sight }),
  z.object({ runs }),
  z.object({ table }),
  z.object({ experiment }),
]);

export const studiesMethods = {
  /** The answer is the result of the study that is asked for. */
  "studies.run": query<Study<unknown>>()(request),
  /** The arguments after `plumescope` that repeat a study. */
  "studies.arguments": query<string[]>()(z.object({ study })),
  "studies.report": job<void>()(outputFile.extend({ study }), () => "Writing the report"),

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
};
