// A LEDSA folder as a run: whatever it holds of configuration, LED intensities and coefficients.
import { basename } from "node:path";
import { unionBounds } from "../../field/grid/axis.ts";
import type { Geometry, Marker } from "../../field/geometry.ts";
import type { Dataset, JsonValue, Run, Vec3, Warning } from "../../field/model.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { Camera } from "../analysis/camera.ts";
import { Config } from "../config/config.ts";
import { Ini } from "../config/ini.ts";
import { CAMERA_SETTINGS } from "../config/settings.ts";
import { Experiment } from "../experiment.ts";
import { findingsBeside } from "../files/findings.ts";
import { IMAGES_FILE } from "../files/images.ts";
import { COORDINATES_FILE } from "../files/leds.ts";
import { listResults, type ResultFile } from "../files/result-list.ts";
import { experimentFolder } from "../locate.ts";
import { CHANNEL_NAMES } from "../model.ts";
import { crossedLayers } from "./crossed-layers.ts";
import { intensityTables } from "./intensity-tables.ts";
import { resultDatasets, type RunContext, selectionId } from "./result-datasets.ts";
import { type Judged, warningsOf } from "./result-notes.ts";
import { readResultHeading } from "../files/result-table.ts";
import { Status } from "../pipeline/status.ts";

export async function open(path: string): Promise<Run> {
  const folder = new LedsaFolder(experimentFolder(path));
  await folder.prepare();
  return folder.run();
}

class LedsaFolder implements RunContext {
  readonly folder: string;
  readonly #warnings = new Map<string, Warning>();
  /** Each result, with its files. */
  readonly #judged = new Map<Judged, string[]>();
  readonly #forgetters: (() => void)[] = [];
  readonly #experiment: Experiment | undefined;
  readonly #status: Status | undefined;
  /** The folder's own files, also where its configuration cannot be read. */
  readonly #own: Camera;

  constructor(folder: string) {
    this.folder = folder;
    const experiment = (this.#experiment = this.#attempt(() => new Experiment(folder)));
    this.#status = experiment && new Status(experiment, true);
    const camera = experiment?.stacked ? undefined : this.#attempt(() => experiment?.cameras[0]);
    this.#own = camera ?? new Camera(folder, new Config(new Ini("", folder), CAMERA_SETTINGS), this.warn);
    for (const { message, file } of [...(experiment?.config.problems ?? []), ...this.#own.config.problems])
      this.warn({ message, file });
  }

  readonly warn = (warning: Warning): void => void this.#warnings.set(warning.message, warning);

  cached<T>(make: () => T): () => T {
    let value: T | undefined;
    this.#forgetters.push(() => (value = undefined));
    return () => (value ??= make());
  }

  async prepare(): Promise<void> {
    for (const camera of new Set([this.#own, ...this.#cameras()]))
      await this.#attempt(() => camera.prepare())?.catch((error) => this.#report(error));
    await this.#status?.prepare();
  }

  run(): Run {
    const datasets = [
      ...this.#results(),
      ...CHANNEL_NAMES.flatMap((_, channel) => this.#attempt(() => this.#intensities(channel)) ?? []),
    ];
    const filesOf = (judged: Judged): string[] => this.#judged.get(judged) ?? [];
    warningsOf([...this.#judged.keys()], filesOf).forEach(this.warn);
    return {
      kind: "ledsa",
      path: this.folder,
      folder: this.folder,
      name: basename(this.folder),
      datasets,
      details: this.#details(),
      warnings: () => [
        ...new Map([
          ...this.#warnings,
          ...(this.#experiment?.warnings ?? []).map((each) => [each.message, each] as const),
        ]).values(),
      ],
      geometry: () => this.#geometry(),
      release: () => {
        for (const forget of this.#forgetters) forget();
        this.#own.release();
      },
    };
  }

  #cameras(): Experiment["cameras"] {
    return this.#attempt(() => this.#experiment?.cameras) ?? [];
  }

  #results(): Dataset[] {
    const folders = new Set([this.folder, this.#experiment?.outputFolder ?? this.folder]);
    const files = [...folders].flatMap((folder) => this.#attempt(() => listResults(folder)) ?? []);
    // Of two files for one result, the one in the newer layout is the one that we keep up to date.
    files.sort(
      (a, b) =>
        a.solver.localeCompare(b.solver) ||
        a.array - b.array ||
        a.channel - b.channel ||
        Number(b.nested) - Number(a.nested),
    );
    const counts = new Map<string, number>();
    return files.flatMap((file) => {
      const key = `${file.solver} ${selectionId(file)}`;
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      return this.#attempt(() => this.#result(file, count > 1 ? `.${count}` : "")) ?? [];
    });
  }

  #result(file: ResultFile, suffix: string): Dataset[] {
    const heading = readResultHeading(file);
    const borders = heading.borders ?? (this.#experiment?.settings.domain_bounds && this.#experiment.borders());
    if (!borders) throw new InputError(`${file.path} does not give the heights of its layers.`, { file: file.path });
    const experiment = this.#experiment;
    const judged: Judged = {
      file,
      standing: this.#status?.standing(file, heading) ?? {
        state: "unconfirmed",
        reason: "its settings cannot be read",
      },
      findings: findingsBeside(file, heading.basis),
      isDistorted: heading.distorted,
      hasSettings: experiment?.config.exists ?? true,
    };
    const datasets = resultDatasets(
      {
        ...judged,
        heading,
        borders,
        suffix,
        imageTimes: () => this.#own.images().map(({ time }) => time),
        crossedLayers: () => (experiment ? crossedLayers(experiment, file.array, borders) : null),
      },
      this,
    );
    this.#judged.set(judged, [...new Set(datasets.flatMap(({ files }) => files))]);
    return datasets;
  }

  #intensities(channel: number): Dataset[] {
    if (this.#own.channel(channel).isEmpty) return [];
    const [camera] = this.#cameras().filter((each) => each === this.#own);
    const steps =
      camera?.config.problems.length === 0 ? this.#attempt(() => this.#status?.steps(camera, [channel])) : [];
    const stale = steps?.find(({ step, state }) => state === "stale" && step !== "coordinates");
    return intensityTables(this.#own, channel, stale?.reason ?? null, this);
  }

  #details(): Record<string, JsonValue> {
    const experiment = this.#experiment;
    return {
      stacked: experiment?.stacked ?? false,
      solver: experiment?.config.exists ? experiment.settings.solver : null,
      cameras: this.#cameras().map(({ folder, viewpoint }) => ({
        name: basename(folder),
        position: viewpoint.values.camera_position,
      })),
      arrays: this.#attempt(() => (experiment?.stacked ? experiment.arrays : [...this.#own.arrays().keys()])) ?? [],
      images: this.#attempt(() => (this.#own.find(IMAGES_FILE) ? this.#own.images().length : null)) ?? null,
    };
  }

  #geometry(): Geometry {
    const cameras = this.#cameras();
    const viewpoints = cameras.flatMap(({ folder, viewpoint: { values } }): Marker[] =>
      values.camera_position
        ? [{ kind: "camera", name: cameras.length > 1 ? basename(folder) : "Camera", position: values.camera_position }]
        : [],
    );
    const leds = (cameras.length > 0 ? cameras : [this.#own]).flatMap((camera): Marker[] => {
      const prefix = cameras.length > 1 ? `${basename(camera.folder)}, ` : "";
      const placed = this.#attempt(() => (camera.find(COORDINATES_FILE) ? camera.coordinates() : []));
      return placed?.map(({ id, position }) => ({ kind: "led", name: `${prefix}LED ${id}`, position })) ?? [];
    });
    const markers = [...viewpoints, ...leds];
    const [x, y] = markers[0]?.position ?? [0, 0];
    const ends = (this.#experiment?.settings.domain_bounds ?? (markers.length > 0 ? [] : [0])).map((z): Vec3 => [
      x,
      y,
      z,
    ]);
    const bounds = unionBounds(
      [...markers.map(({ position }) => position), ...ends].map((point) => ({ min: point, max: point })),
    );
    return { bounds, meshes: [], obstructions: [], vents: [], markers, bodies: [], events: [] };
  }

  /** A bad file costs only what is read from it. */
  #attempt<T>(operation: () => T): T | undefined {
    try {
      return operation();
    } catch (error) {
      return this.#report(error);
    }
  }

  #report(error: unknown): undefined {
    if (!isBadInput(error)) throw error;
    this.warn({ message: error.message, file: error.file });
  }
}
