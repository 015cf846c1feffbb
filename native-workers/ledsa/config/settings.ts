// Every setting, once: files are read, forms are checked and new files are written from these descriptions.
import type { Vec3 } from "../../field/model.ts";
import { type Budget, DEFAULT_BUDGET } from "../solvers/series.ts";
import { CAMERA_SETTINGS } from "./camera-settings.ts";
import { type Count, general, index, inSection, type List, num_cores, type Text, whole } from "./describe.ts";
import type { Setting } from "./values.ts";

export { CAMERA_SETTINGS };

const geometry = inSection("experiment_geometry");
const model = inSection("model_parameters");
const uncertainty = inSection("uncertainty");
const temperature = inSection("temperature_correction");

export const SOLVERS = ["linear", "nonlinear", "robust"] as const;
export type SolverName = (typeof SOLVERS)[number];

const reduction = (colour: string): Setting<Text> =>
  temperature<Text>(
    "path",
    null,
    `Reduction factors, ${colour}`,
    "A table over time and height, by which the intensities are divided.",
  );

const PERCENT = { min: 0, max: 100, unit: "%" };

/** The budget of the total interval. Each entry is a standard uncertainty. */
export const BUDGET_SETTINGS = {
  uncertainty_layering: uncertainty<number>(
    "number",
    100 * DEFAULT_BUDGET.layering,
    "Uneven smoke",
    "Standard uncertainty of each coefficient, because smoke is not even within a layer.",
    PERCENT,
  ),
  uncertainty_height: uncertainty<number>(
    "number",
    DEFAULT_BUDGET.height,
    "Heights",
    "Standard uncertainty of the smoke edge's height, from its slope and from the survey.",
    { min: 0, max: 10, unit: "m" },
  ),
  uncertainty_heat: uncertainty<number>(
    "number",
    100 * DEFAULT_BUDGET.heat,
    "Hot LEDs",
    "Standard uncertainty of the light of LEDs in the densest, hottest smoke.",
    PERCENT,
  ),
  uncertainty_light: uncertainty<number>(
    "number",
    100 * DEFAULT_BUDGET.light,
    "Unsteady light",
    "Standard uncertainty of the light of all LEDs, from drift and from a dimmer's bands.",
    PERCENT,
  ),
};

export function budgetOf(values: ValuesOf<typeof BUDGET_SETTINGS>): Budget {
  return {
    layering: values.uncertainty_layering / 100,
    height: values.uncertainty_height,
    heat: values.uncertainty_heat / 100,
    light: values.uncertainty_light / 100,
  };
}

const SOLVING = {
  num_cores,
  reference_property: general<string[]>(
    "words",
    ["sum_col_val"],
    "Quantities",
    "Columns of the intensity files; each is solved. Add _cc for colour correction.",
  ),
  num_ref_images: general<number>(
    "number",
    10,
    "Reference images",
    "The first so many images show clear air.",
    whole(1, 1e6),
  ),
  ref_img_indices: general<List>(
    "numbers",
    null,
    "Chosen reference images",
    "Image IDs, counted from 1; win over the other ways to choose.",
    whole(1, 1e6),
  ),
  camera_channels: general<number[]>("numbers", [0], "Channels", "0 is red, 1 green and 2 blue.", whole(0, 2)),
  own_channel_only: general<boolean>(
    "boolean",
    false,
    "Each strip in its colour",
    "Solve a coloured strip only in the channel in which it is brightest.",
  ),
  cc_channels: general<number[]>(
    "numbers",
    [0, 1, 2],
    "Corrected channels",
    "The channels that the colour correction unmixes.",
    whole(0, 2),
  ),
  average_images: general<boolean>(
    "boolean",
    false,
    "Average images",
    "Average consecutive images, except the reference images.",
  ),
  n_summarize: general<number>("number", 2, "Images in an average", "How many are averaged into one.", whole(1, 1e6)),
  solver: general<SolverName>(
    "choice",
    "linear",
    "Solver",
    "linear and nonlinear are LEDSA's; robust also gives intervals.",
    { choices: [...SOLVERS], synonyms: { numeric: "nonlinear", analytic: "linear" } },
  ),
  lambda_reg: general<number>("number", 1e-3, "Smoothing", "Linear solver: weight of the curvature over height.", {
    min: 0,
  }),
  weighting_preference: general<number>(
    "number",
    -6e-3,
    "Preference",
    "Nonlinear solver: weight of the mean coefficient.",
  ),
  weighting_curvature: general<number>(
    "number",
    1e-6,
    "Curvature",
    "Nonlinear solver: weight of the curvature over height.",
    { min: 0 },
  ),
  num_iterations: general<number>(
    "number",
    200,
    "Iterations",
    "Nonlinear solver: the most for one image.",
    whole(1, 1e7),
  ),
  num_layers: model<number>("number", 20, "Layers", "The number of horizontal layers.", whole(1, 500, "num_of_layers")),
  domain_bounds: model<List>(
    "numbers",
    null,
    "Bottom and top",
    "Heights between which the layers lie. They must enclose the camera and the LEDs.",
    { length: 2, rising: true, unit: "m" },
  ),
  reduction_file_channel_0: reduction("red"),
  reduction_file_channel_1: reduction("green"),
  reduction_file_channel_2: reduction("blue"),
  ...BUDGET_SETTINGS,
};

const VIEWPOINT = {
  closing_ref_img_indices: general<List>(
    "numbers",
    null,
    "Closing reference images",
    "IDs of images in which the air is clear again. What the LEDs have lost by then is taken out as a steady drift.",
    whole(1, 1e6),
  ),
  find_closing_refs: general<boolean>(
    "boolean",
    true,
    "Find closing references",
    "With extraction = corrected and none named, take the last images if the smoke has cleared in them.",
  ),
  excluded_leds: model<List>(
    "numbers",
    null,
    "Excluded LEDs",
    "IDs, as in the intensity files, that are left out of the solution. No photo is read again.",
    index(),
  ),
  camera_position: geometry<Vec3 | null>("numbers", null, "Camera position", "x y z, with z upwards.", {
    length: 3,
    unit: "m",
  }),
  pane_distance: geometry<Count>(
    "number",
    null,
    "Distance to the pane",
    "So much of each ray is free of smoke, where the camera looks through a window.",
    { min: 0, unit: "m" },
  ),
};

/** config_analysis.ini */
export const ANALYSIS_SETTINGS = {
  ...SOLVING,
  ...VIEWPOINT,
  led_array_indices: model<List>("numbers", null, "Arrays to solve", "All if not set.", index("led_arrays")),
};

/** config_stacked.ini, apart from its cameras and joint arrays. */
export const STACK_SETTINGS = {
  ...SOLVING,
  num_layers: { ...SOLVING.num_layers, section: "DEFAULT" },
  domain_bounds: { ...SOLVING.domain_bounds, section: "DEFAULT" },
  weighting_curvature: { ...SOLVING.weighting_curvature, default: 1e-2 },
  num_iterations: { ...SOLVING.num_iterations, default: 1000 },
  output_path: general<string>("path", ".", "Output folder", "Where the results go, from this folder."),
  time_sync_tolerance: general<number>("number", 0.5, "Time tolerance", "How far apart the cameras' images may be.", {
    min: 0,
    unit: "s",
  }),
};

/** Each [simulation_N] of config_stacked.ini. */
export const STACK_CAMERA_SETTINGS = {
  path: general<Text>("path", null, "Camera folder", "The folder with this camera's config.ini."),
  ...VIEWPOINT,
  num_ref_images: SOLVING.num_ref_images,
  ref_img_indices: SOLVING.ref_img_indices,
};

export type Schema = Record<string, Setting>;
export type ValuesOf<S extends Schema> = { [K in keyof S]: S[K]["default"] };
export type CameraSettings = ValuesOf<typeof CAMERA_SETTINGS>;
export type AnalysisSettings = ValuesOf<typeof ANALYSIS_SETTINGS>;
export type StackSettings = ValuesOf<typeof STACK_SETTINGS>;
/** What a single and a stacked analysis have in common. */
export type SolvingSettings = ValuesOf<typeof SOLVING>;

type AllSettings = CameraSettings & AnalysisSettings & StackSettings;

/** Values by key, or their text as a file would hold it. */
export type SettingChanges = { [K in keyof AllSettings]?: AllSettings[K] | string | null };
