import { once } from "../../field/build.ts";
import { findDataset } from "../../field/datasets/find-dataset.ts";
import {
  type Body,
  DRAWN_AS_SURFACE,
  existsAt,
  type Geometry,
  type Marker,
  type RunEvent,
  type Vent,
} from "../../field/geometry.ts";
import type * as model from "../../field/model.ts";
import { Collection, Datasets } from "./collection.ts";
import { modelOf, type Owner, type Warn } from "./dataset.ts";
import { Field } from "./field.ts";
import { type Mesh, meshOf, type Obstruction } from "./places.ts";
import { watchForRewrites } from "./rewrites.ts";
import { Points, Surface, Table } from "./shapes.ts";

/** Its `shape` tells which. */
export type Dataset = Table | Field | Points | Surface;

/** A loop over many points must not fill the memory with warnings. */
const MOST_CAVEATS = 1000;

function wrap(run: model.Run, dataset: model.Dataset, owner: Owner): Dataset {
  if (dataset.shape === "field") return new Field(run, dataset, owner);
  if (dataset.shape === "table") return new Table(dataset, owner);
  return dataset.shape === "points" ? new Points(dataset, owner) : new Surface(dataset, owner);
}

/** One FDS simulation, LEDSA experiment or series of SDF dumps. Once it has been run again, reading it throws. */
export class Run {
  readonly kind: model.RunKind;
  /** For FDS, the CHID. */
  readonly name: string;
  readonly path: string;
  /** Facts of the format. FDS: `chid`, `title`, `version`, `startTime`, `endTime`, `ambientTemperature`, `inputFile`, … */
  readonly details: Record<string, model.JsonValue>;

  /** Everything that the run holds. */
  readonly datasets: Datasets<Dataset>;
  readonly tables: Datasets<Table>;
  readonly fields: Datasets<Field>;
  readonly points: Datasets<Points>;
  readonly surfaces: Datasets<Surface>;

  /** FDS: a table for each device. */
  readonly devices: Datasets<Table>;
  /** FDS: a table for each column of the heat release file. */
  readonly hrr: Datasets<Table>;
  /** FDS: 2D and 3D slices, each over all its meshes. */
  readonly slices: Datasets<Field>;
  /** FDS: boundary data, one field for each quantity. */
  readonly boundaries: Datasets<Field>;

  readonly #run: model.Run;
  readonly #caveats = new Set<string>();
  #unlistedCaveats = 0;
  readonly #owner: Owner;
  readonly #places = once(() => this.#findPlaces());

  /** @internal `onCaveats` hears of every doubtful answer, also of one that `warnings` lists already. */
  constructor(run: model.Run, onCaveats?: Warn) {
    this.#run = run;
    const warn: Warn = (messages) => {
      for (const message of messages) {
        if (this.#caveats.size < MOST_CAVEATS) this.#caveats.add(message);
        else if (!this.#caveats.has(message)) this.#unlistedCaveats++;
      }
      onCaveats?.(messages);
    };
    this.#owner = { warn, assertCurrent: watchForRewrites(run) };
    ({ kind: this.kind, name: this.name, path: this.path, details: this.details } = run);
    const all = run.datasets.map((dataset) => wrap(run, dataset, this.#owner));
    const of = <T extends Dataset>(
      Type: abstract new (...args: never[]) => T,
      noun: string,
      kind?: string,
    ): Datasets<T> =>
      new Datasets(
        all.filter((each): each is T => each instanceof Type && each.kind === (kind ?? each.kind)),
        noun,
      );
    this.datasets = new Datasets(all, "dataset");
    this.tables = of(Table, "table");
    this.fields = of(Field, "field");
    this.points = of(Points, "set of points");
    this.surfaces = of(Surface, "surface");
    this.devices = of(Table, "device", "device");
    this.hrr = of(Table, "heat release column", "hrr");
    this.slices = of(Field, "slice", "slice");
    this.boundaries = of(Field, "boundary quantity", "boundary");
  }

  get meshes(): Collection<Mesh> {
    return this.#places().meshes;
  }

  /** One for each &OBST line, with the pieces that meshes and holes cut it into. */
  get obstructions(): Collection<Obstruction> {
    return this.#places().obstructions;
  }

  get vents(): readonly Vent[] {
    return this.#geometry()?.vents ?? [];
  }

  /** The triangles of FDS's GEOM. */
  get bodies(): readonly Body[] {
    return this.#geometry()?.bodies ?? [];
  }

  /** Where devices, cameras and LEDs are, also those that have no data. */
  get markers(): readonly Marker[] {
    return this.#geometry()?.markers ?? [];
  }

  /** When devices, controls, obstructions and vents changed their state, by time. */
  get events(): readonly RunEvent[] {
    return this.#geometry()?.events ?? [];
  }

  /** A measurement as a dataset, by an ID such as `"layer.height@at=1,2,0.5"`. Its caveats are in its `notes`. */
  measure(id: string): Dataset {
    return wrap(this.#run, findDataset(this.#run, id), this.#owner);
  }

  /** Whether an FDS run is running, finished or stopped, and how far it came. */
  progress(): model.RunProgress | null {
    return this.#run.progress?.() ?? null;
  }

  /** What was left out or is doubtful, also answers from another time or place than was asked for. Ask last. */
  warnings(): model.Warning[] {
    const unlisted = `Only the first ${MOST_CAVEATS} caveats on answers are listed. The others number ${this.#unlistedCaveats}.`;
    const caveats = [...this.#caveats, ...(this.#unlistedCaveats > 0 ? [unlisted] : [])];
    return [...this.#run.warnings(), ...caveats.map((message) => ({ message }))];
  }

  /** Closes files and drops cached data. The run stays usable. */
  release(): void {
    this.#run.release();
  }

  #geometry(): Geometry | undefined {
    return this.#run.geometry?.();
  }

  #findPlaces(): { meshes: Collection<Mesh>; obstructions: Collection<Obstruction> } {
    const { meshes = [], obstructions = [], textureOrigin = [0, 0, 0] } = this.#geometry() ?? {};
    const owners = once(() =>
      [...this.boundaries].map((field) => ({
        field,
        ids: new Set(
          modelOf(field)
            .blocks()
            .map(({ obstruction }) => obstruction),
        ),
      })),
    );
    const members = obstructions.map(({ id, exists, ...rest }): Obstruction => ({
      ...structuredClone({ id, exists, textureOrigin, blockType: DRAWN_AS_SURFACE, ...rest }),
      existsAt: (time) => existsAt(exists, time),
      boundaries: () =>
        new Datasets(
          owners().flatMap(({ field, ids }) => (ids.has(id) ? [field.select({ obstruction: id })] : [])),
          "boundary quantity",
        ),
    }));
    return {
      meshes: new Collection(
        meshes.map((mesh) => meshOf(mesh, obstructions)),
        "mesh",
      ),
      obstructions: new Collection(members, "obstruction"),
    };
  }
}
