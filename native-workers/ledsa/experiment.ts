// An experiment as its configuration describes it: one camera, or several that are solved together.
import { basename, isAbsolute, resolve } from "node:path";
import { once } from "../field/build.ts";
import type { Warning } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { alignImages } from "./analysis/alignment.ts";
import { Camera } from "./analysis/camera.ts";
import { measure, transmissionsOf, type Viewpoint } from "./analysis/measure.ts";
import { unlessBadInput } from "./bad-input.ts";
import { robustPositions } from "./analysis/perspective.ts";
import {
  ANALYSIS_CONFIG,
  type AnalysisConfig,
  assertKnownKeys,
  type Changes,
  Config,
  readCameraConfig,
  readIni,
  STACK_CONFIG,
} from "./config/config.ts";
import { ANALYSIS_SETTINGS, type SettingChanges, type SolvingSettings, STACK_SETTINGS } from "./config/settings.ts";
import { type ArrayMember, jointArrays, stackCameras } from "./config/stack.ts";
import { propertyName, SUM } from "./files/intensities.ts";
import { experimentFolder, findNamed } from "./locate.ts";
import type { Measurement, Observations, Selection } from "./model.ts";
import { secondsOfDay } from "./photos/clock.ts";
import { RAW_FILES } from "./photos/photo.ts";
import { layerBorders } from "./solvers/paths.ts";
import { median } from "./solvers/statistics.ts";

/** A white strip differs less than this between its channels, and a coloured one leaks less into the others. */
const CLEARLY_BRIGHTER = 1.4;

export interface ExperimentOptions {
  /** Settings that hold instead of those in the files, which stay as they are. */
  overrides?: SettingChanges;
  /** Whether to follow config_stacked.ini or config_analysis.ini; by default the first, where it exists. */
  stacked?: boolean;
}

export class ExperimentCamera extends Camera {
  /** The N of its [simulation_N]; 0 if it is alone. */
  readonly number: number;
  readonly viewpoint: Viewpoint;
  readonly #experiment: Experiment;
  readonly #colours = new Map<string, number | null>();

  constructor(experiment: Experiment, number: number, folder: string, viewpoint: Viewpoint) {
    super(folder, readCameraConfig(folder, experiment.overrides), experiment.warn);
    this.number = number;
    this.viewpoint = viewpoint;
    this.#experiment = experiment;
  }

  /** False only where that is certain: published folders often lack the files that list their arrays. */
  mayHaveArray(array: number): boolean {
    const { merge_led_array_indices: merged, led_array_edge_indices: ends } = this.config.values;
    const configured = (merged ?? ends)?.length;
    if (configured !== undefined) return array < configured;
    return this.indexFiles().length === 0 || this.arrays().has(array);
  }

  /** The channel in which an array is clearly brightest, among these. Null for a white one, or before it is extracted. */
  stripColour(array: number, channels: readonly number[]): number | null {
    const key = `${array} ${channels}`;
    if (!this.#colours.has(key))
      this.#colours.set(key, unlessBadInput(() => this.#brightestChannel(array, channels)) ?? null);
    return this.#colours.get(key) ?? null;
  }

  #brightestChannel(array: number, channels: readonly number[]): number | null {
    const isMosaic = RAW_FILES.test(this.config.values.img_name_string ?? "");
    const levels = [...new Set(channels)].map((channel) => {
      const readings = this.channel(channel).isEmpty ? null : this.readings(channel, array, SUM);
      const first = readings?.values.subarray(0, readings.leds.length) ?? [];
      // A mosaic has two green sites for each red or blue one.
      return { channel, level: median(first) / (isMosaic && channel === 1 ? 2 : 1) };
    });
    if (levels.some(({ level }) => Number.isNaN(level))) return null;
    const [brightest, next] = levels.sort((a, b) => b.level - a.level);
    return next && brightest.level >= CLEARLY_BRIGHTER * next.level ? brightest.channel : null;
  }

  /** `array` is the camera's own. */
  measure({ array, channel, property }: Selection): Measurement {
    const { settings } = this.#experiment;
    const reductionFile = this.#experiment.reductionFile(channel);
    return measure(this, {
      array,
      channel,
      property: property ?? settings.reference_property[0],
      viewpoint: this.viewpoint,
      settings,
      reductionFile,
      configFile: this.#experiment.config.ini.path,
    });
  }
}

export class Experiment {
  readonly folder: string;
  readonly overrides: Changes;
  readonly config: Pick<
    Config<Omit<typeof ANALYSIS_SETTINGS, keyof Viewpoint["values"] | "led_array_indices">>,
    "need" | "fail" | "check" | "problems" | "ini" | "exists" | "misplaced"
  >;
  readonly settings: SolvingSettings;
  readonly warnings: Warning[] = [];
  readonly #single: AnalysisConfig | null = null;
  readonly #stack: Config<typeof STACK_SETTINGS> | null = null;
  #cameras: ExperimentCamera[] | undefined;

  /** Reads the configuration and nothing else. Settings that cannot be read are in `config.problems`. */
  constructor(given: string, { overrides = {}, stacked }: ExperimentOptions = {}) {
    assertKnownKeys(overrides);
    this.folder = experimentFolder(given);
    this.overrides = overrides;
    const stackIni = stacked === false ? null : readIni(this.folder, STACK_CONFIG);
    const config =
      stackIni && (stacked ?? stackIni.entries.length > 0)
        ? (this.#stack = new Config(stackIni, STACK_SETTINGS, overrides))
        : (this.#single = new Config(readIni(this.folder, ANALYSIS_CONFIG), ANALYSIS_SETTINGS, overrides));
    this.config = config;
    this.settings = { ...config.values, reference_property: config.values.reference_property.map(propertyName) };
  }

  readonly warn = (warning: Warning): void => {
    if (!this.warnings.some(({ message }) => message === warning.message)) this.warnings.push(warning);
  };

  /** For work whose outcome is remembered: its warnings would show at the first opening only. */
  withoutWarnings<T>(work: () => T): T {
    const earlier = this.warnings.length;
    const outcome = work();
    this.warnings.splice(earlier);
    return outcome;
  }

  get stacked(): boolean {
    return this.#stack !== null;
  }

  /** The folder that holds `analysis/extinction_coefficients`. */
  get outputFolder(): string {
    const written = (this.#stack?.values.output_path ?? ".").replaceAll("\\", "/");
    // A drive of another computer must not become a folder of that name.
    const isForeign = /^([a-z]:|<)/i.test(written) && !isAbsolute(written);
    return resolve(this.folder, isForeign ? "." : written);
  }

  get tolerance(): number {
    return this.#stack?.values.time_sync_tolerance ?? 0;
  }

  get cameras(): ExperimentCamera[] {
    return (this.#cameras ??= this.#single
      ? [new ExperimentCamera(this, 0, this.folder, this.#single)]
      : this.#stackedCameras());
  }

  /** The arrays to solve. */
  get arrays(): number[] {
    return this.#single
      ? (this.#single.values.led_array_indices ?? [...this.cameras[0].arrays().keys()])
      : [...this.#jointArrays().keys()];
  }

  /** Every result that the configuration asks for. */
  get selections(): Required<Selection>[] {
    const { arrays, settings } = this;
    return settings.reference_property.flatMap((property) =>
      [...new Set(settings.camera_channels)].flatMap((channel) =>
        [...new Set(arrays)]
          .filter((array) => (this.#ownChannel(array) ?? channel) === channel)
          .map((array) => ({ property, channel, array })),
      ),
    );
  }

  /** Refuses settings that ask for an array which a camera does not have, as after one was removed. */
  assertArraysExist(): void {
    for (const joint of this.#single ? (this.#single.values.led_array_indices ?? []) : this.arrays) {
      const absent = this.members(joint).find(({ camera, array }) => !camera.mayHaveArray(array));
      if (!absent) continue;
      this.#single?.fail(
        "led_array_indices",
        `names array ${joint}, which is not set up. Take it out, or solve all arrays`,
      );
      const file = this.config.ini.path;
      throw new InputError(
        `${file}: joint array ${joint} needs array ${absent.array} of ${basename(absent.camera.folder)}, which is not set up. Change or remove that joint array.`,
        { file },
      );
    }
  }

  /** Must come before any intensities are read. */
  async prepare(): Promise<void> {
    for (const camera of this.cameras) await camera.prepare();
  }

  /** Forgets what was read of the cameras' files. */
  forget(): void {
    this.#cameras = undefined;
  }

  /** Whether a stack has this joint array. For one camera, ask that. */
  hasArray(array: number): boolean {
    const { ini } = this.config;
    return !this.stacked || jointArrays(ini, stackCameras(ini, this.overrides)).has(array);
  }

  /** The cameras that see an array, each with its own number for it. */
  members(array: number): { camera: ExperimentCamera; array: number }[] {
    const members = this.#single ? [{ camera: 0, array }] : this.#jointArrays().get(array);
    if (!members)
      throw new InputError(`${this.config.ini.path}: [led_arrays] has no joint array ${array}.`, {
        file: this.config.ini.path,
      });
    return members.flatMap((member) =>
      this.cameras.filter(({ number }) => number === member.camera).map((camera) => ({ ...member, camera })),
    );
  }

  reductionFile(channel: number): string | null {
    const key = (["reduction_file_channel_0", "reduction_file_channel_1", "reduction_file_channel_2"] as const)[
      channel
    ];
    const written = this.settings[key];
    return written
      ? (findNamed(this.folder, written) ?? this.config.fail(key, `names ${written}, which does not exist`))
      : null;
  }

  borders(): Float64Array {
    const [bottom, top] = this.config.need("domain_bounds");
    return layerBorders({ count: this.settings.num_layers, bottom, top });
  }

  /** For the configured solver, unless the selection names another. */
  observations(selection: Selection & { solver?: string }): Observations {
    const borders = this.borders();
    const measurements = this.members(selection.array).map(({ camera, array }) => {
      const measurement = camera.measure({ ...selection, array });
      const positions = robustPositions(camera, selection.solver ?? this.settings.solver);
      const leds = measurement.leds.map((led) => ({ ...led, position: positions.get(led.id) ?? led.position }));
      return { ...measurement, leds };
    });
    this.#warnOfOtherStarts(selection.array);
    const rows = alignImages(measurements, this.tolerance, this.config.ini.path);
    const times = Float64Array.from(rows[0], (row) => measurements[0].images[row].time);
    // The solvers form their own.
    const transmissions = once(() => transmissionsOf(measurements, rows));
    return {
      measurements,
      borders,
      times,
      rows,
      get transmissions() {
        return transmissions();
      },
    };
  }

  /** Images are paired by the time since each camera's own start, which by default is its first photo. */
  #warnOfOtherStarts(array: number): void {
    const cameras = [...new Set(this.members(array).map(({ camera }) => camera))];
    const starts = cameras.map(({ config }) => config.values.start_time);
    const isShared = starts.every((start) => start !== null && secondsOfDay(start) === secondsOfDay(starts[0] ?? ""));
    if (cameras.length < 2 || isShared) return;
    const each = cameras.map(({ folder }, i) => `${basename(folder)}: ${starts[i] ?? "not set"}`).join(", ");
    this.warn({
      file: this.config.ini.path,
      message: `The cameras of ${this.config.ini.path} share no start_time (${each}), so paired images may be of different moments. Set the same one in each config.ini.`,
    });
  }

  /** The one channel in which an array is solved. Null where it is solved in all that are chosen. */
  #ownChannel(jointArray: number): number | null {
    if (!this.settings.own_channel_only) return null;
    const [{ camera, array }] = this.members(jointArray);
    return camera.stripColour(array, this.settings.camera_channels);
  }

  #jointArrays(): Map<number, ArrayMember[]> {
    const { ini } = this.config;
    const arrays = jointArrays(ini, stackCameras(ini, this.overrides));
    if (arrays.size > 0) return arrays;
    throw new InputError(`${ini.path} needs a section [led_arrays] with lines such as "0 = 0:2 1:3".`, {
      file: ini.path,
    });
  }

  #stackedCameras(): ExperimentCamera[] {
    return Array.from(stackCameras(this.config.ini, this.overrides), ([number, config]) => {
      config.check();
      const written = config.need("path");
      const folder =
        findNamed(this.folder, written, [".", ".."]) ?? config.fail("path", `names ${written}, which does not exist`);
      return new ExperimentCamera(this, number, folder, config);
    });
  }
}

/** An experiment that is ready to give its measurements. Throws if a setting cannot be read. */
export async function openExperiment(folder: string, options?: ExperimentOptions): Promise<Experiment> {
  const experiment = new Experiment(folder, options);
  experiment.config.check();
  await experiment.prepare();
  for (const camera of experiment.cameras) camera.config.check();
  return experiment;
}
