// Answers about a run as a whole: its datasets, its places, and looking them up.
import { datasetInfo } from "../../../native-workers/field/datasets/dataset-info.ts";
import {
  type DatasetFilter,
  filterDatasets,
  orientationOf,
} from "../../../native-workers/field/datasets/filter-datasets.ts";
import type { Named } from "../../../native-workers/field/datasets/find-dataset.ts";
import type { Vec3, WorkOptions } from "../../../native-workers/field/model.ts";
import type { Collection } from "../../../native-workers/library/run/collection.ts";
import { modelOf, toRead } from "../../../native-workers/library/run/dataset.ts";
import type { Field, FieldPart } from "../../../native-workers/library/run/field.ts";
import type { Dataset, Run } from "../../../native-workers/library/run/run.ts";
import type { OpenRun } from "./open-runs.ts";

/** A collection of the run, or those of its members that have these IDs. */
interface Members {
  collection: {
    [Key in keyof Run]: Run[Key] extends Pick<Collection<Named>, "nearest" | "get"> ? Key : never;
  }[keyof Run];
  among?: string[];
}

export function describe(dataset: Dataset): object {
  const { mesh, facing, obstruction } = dataset as Partial<FieldPart>;
  return {
    ...datasetInfo(modelOf<Dataset["shape"]>(dataset)),
    ...{ mesh, facing, obstruction },
    ...(dataset.shape === "field" && { axes: dataset.axes, orientation: orientationOf(dataset) }),
    ...(dataset.shape === "table" && { abscissa: dataset.abscissa }),
    ...(dataset.shape === "surface" && { colouredBy: dataset.colouredBy }),
  };
}

function membersOf({ library }: OpenRun, { collection, among }: Members): Collection<Named> {
  const wanted = among && new Set(among);
  return wanted ? library[collection].where(({ id }) => wanted.has(id)) : library[collection];
}

export const RUN_ANSWERS = {
  open(run: OpenRun) {
    const { kind, name, path, details, datasets } = run.library;
    run.warn(run.model.warnings().map(({ message }) => message));
    return { kind, name, path, details, datasets: [...datasets].map(describe) };
  },
  warnings: ({ library }: OpenRun) => library.warnings().map(({ message }) => message),
  progress: ({ library }: OpenRun) => library.progress(),
  list: ({ library }: OpenRun, { what }: { what: "vents" | "bodies" | "markers" | "events" }) => library[what],

  get: (run: OpenRun, { name, ...members }: Members & { name: string }) => membersOf(run, members).get(name).id,
  nearest: (run: OpenRun, { point, ...members }: Members & { point: Vec3 }) =>
    membersOf(run, members).nearest(point).id,
  filter: ({ library }: OpenRun, filter: DatasetFilter) =>
    filterDatasets([...library.datasets], filter).map(({ id }) => id),

  meshes: ({ library }: OpenRun) => [...library.meshes],
  meshIndex: ({ library }: OpenRun, { id, point, cellCentered }: { id: string; point: Vec3; cellCentered: boolean }) =>
    library.meshes.get(id).nearestIndex(point, { cellCentered }),
  solidCells: ({ library }: OpenRun, { id, time }: { id: string; time: number }) =>
    library.meshes.get(id).solidCells(time),

  // The pieces of a large building's obstructions would be most of the answer.
  obstructions: ({ library }: OpenRun) => [...library.obstructions].map(({ pieces, ...rest }) => rest),
  pieces: ({ library }: OpenRun, { id }: { id: string }) => library.obstructions.get(id).pieces,
  existsAt: ({ library }: OpenRun, { id, times }: { id: string; times: number[] }) =>
    times.map(library.obstructions.get(id).existsAt),
  boundariesOf: ({ library }: OpenRun, { id }: { id: string }) =>
    [...library.obstructions.get(id).boundaries()].map(describe),
  withBoundaryData({ library }: OpenRun) {
    const owners = (field: Field): (string | undefined)[] =>
      modelOf(field)
        .blocks()
        .map(({ obstruction }) => obstruction);
    return [...new Set([...library.boundaries].flatMap(owners))];
  },

  /** Whole tables, many in one answer. */
  tables(run: OpenRun, { names, raw }: { names: Parameters<OpenRun["find"]>[0][]; raw: boolean }, work: WorkOptions) {
    const tables = names.map((name) => run.find(name, work)).filter((dataset) => dataset.shape === "table");
    const contents = tables.map((table) => ({
      times: toRead(table).times(),
      columns: table
        .columns()
        .map((column, index) => ({ ...column, values: modelOf(table).read(index, { raw }).slice() })),
    }));
    run.warnAbout(tables);
    return contents;
  },
};
