import { z } from "zod";
import type { Warning } from "../../native-workers/field/model.ts";
import type { CheckReport } from "../../native-workers/ledsa/checks/finding.ts";
import type {
  Alignment,
  ExperimentState,
  Fit,
  FoundLeds,
  Layers,
  LedBox,
  LedsaReport,
  LedSeries,
  Photos,
  Preview,
  SideView,
  StackSetup,
} from "./ledsa-answers.ts";
import { datasetRef, job, path, query, vec3 } from "./method.ts";

export type * from "../../native-workers/analysis/compare/instrument/model.ts";
export * from "../../native-workers/analysis/compare/instrument/present.ts";
export * from "../../native-workers/analysis/compare/instrument/settings.ts";
export { type Check, type Finding, numbered, type Severity } from "../../native-workers/ledsa/checks/finding.ts";
export {
  ANALYSIS_SETTINGS,
  CAMERA_SETTINGS,
  STACK_CAMERA_SETTINGS,
  STACK_SETTINGS,
} from "../../native-workers/ledsa/config/settings.ts";
export * from "../../native-workers/ledsa/config/values.ts";
export { CHANNEL_NAMES, isSerious, type Pixel } from "../../native-workers/ledsa/model.ts";
export { lowerBoundsOf } from "../../native-workers/figure/overlays/lower-bounds.ts";
export { FLAG } from "../../native-workers/ledsa/solvers/series.ts";
export type * from "./ledsa-answers.ts";
export type { CheckReport };

/** A moving mean or median over a window that is centred on each time. */
export const smoothing = z.object({ kind: z.enum(["mean", "median"]), seconds: z.number().positive() }).nullable();
export type Smoothing = z.infer<typeof smoothing>;

const experiment = z.object({ run: path });
const count = z.int().nonnegative();
const pixel = z.object({ row: z.number().nonnegative(), column: z.number().nonnegative() });
const end = z.object({ pixel, position: vec3 });
const text = z.string().max(100_000);
const numbers = z.array(z.number()).max(100_000);
const settingValue = z.union([text, z.number(), z.boolean(), z.null(), numbers, z.array(text), z.array(numbers)]);
const changes = z.record(z.string().max(100), settingValue);

const stackEdit = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("add-camera"), folder: path }),
  z.object({ kind: z.literal("move-camera"), camera: count, folder: path }),
  z.object({ kind: z.literal("set-camera"), camera: count, changes }),
  z.object({ kind: z.literal("remove-camera"), camera: count }),
  z.object({
    kind: z.literal("set-array"),
    array: count,
    members: z.array(z.object({ camera: count, array: count })).max(1000),
  }),
]);

/** `name` tells experiments whose folders have the same name apart in the list of jobs. */
const work = experiment.extend({ name: path.optional() });
const nameOf = ({ run, name }: z.infer<typeof work>): string => name ?? run.replace(/^.*[\\/](?=.)/, "");

export const ledsaMethods = {
  "ledsa.state": query<ExperimentState>()(experiment),
  "ledsa.save": query<void>()(experiment.extend({ changes })),
  "ledsa.sideView": query<SideView>()(experiment),
  "ledsa.alignment": query<Alignment>()(experiment.extend({ array: count })),
  "ledsa.check": job<CheckReport & { warnings: Warning[] }>()(work, (input) => `Check ${nameOf(input)}`),
  "ledsa.run": job<LedsaReport>()(work, (input) => `Solve ${nameOf(input)}`),

  /** Writes the configuration into `folder`, which is given from the project's. Answers with the new run too. */
  "ledsa.create": query<{ run: string; warnings: Warning[] }>()(
    z.object({ project: path, folder: path, photos: path }),
  ),
  "ledsa.photos": query<Photos>()(experiment),
  "ledsa.preview": query<Preview>()(
    experiment.extend({
      photo: path.optional(),
      box: z.object({ top: count, left: count, width: count, height: count }).optional(),
    }),
  ),
  "ledsa.leds": query<FoundLeds>()(experiment),
  "ledsa.setArrays": query<FoundLeds>()(experiment.extend({ arrays: z.array(z.tuple([end, end])).max(1000) })),
  "ledsa.placeLed": query<number>()(experiment.extend({ id: count.nullable(), pixel: pixel.nullable() })),
  "ledsa.ignoreLed": query<void>()(experiment.extend({ id: count, ignored: z.boolean() })),

  /** As `ledsa.create`, of the experiments in `cameras`. Answers with the new run. */
  "ledsa.createStack": query<string>()(
    z.object({ project: path, folder: path, cameras: z.array(path).min(1).max(100) }),
  ),
  "ledsa.stack": query<StackSetup>()(experiment),
  "ledsa.editStack": query<void>()(experiment.extend({ edit: stackEdit })),

  "ledsa.layers": query<Layers>()(datasetRef.extend({ smoothing })),
  /** One for each camera. */
  "ledsa.fit": query<Fit[]>()(datasetRef),
  /** With `references`, each LED is divided by its mean over so many first images. */
  "ledsa.intensities": query<LedSeries>()(datasetRef.extend({ smoothing, references: z.int().positive().nullable() })),
  "ledsa.box": query<LedBox>()(experiment.extend({ led: count, channel: count, time: z.number() })),
};
