import { type Command, Option } from "commander";
import { activationsOf } from "../../../native-workers/analysis/review/activations.ts";
import { datasetInfo } from "../../../native-workers/field/datasets/dataset-info.ts";
import {
  type DatasetFilter,
  filterDatasets,
  nearestDataset,
} from "../../../native-workers/field/datasets/filter-datasets.ts";
import type { Dataset, Run, Vec3 } from "../../../native-workers/field/model.ts";
import { isBadInput } from "../../../native-workers/io/errors.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { defineCommand, parsePoint } from "../arguments.ts";
import { type DatasetListing, infoText, type RunListing } from "../info-text.ts";
import { printResult, printWarnings } from "../output.ts";
import { stopYoungGeneration } from "../young-generation.ts";

interface Options extends DatasetFilter {
  near?: Vec3;
  all?: boolean;
  json?: boolean;
}

/** A dataset whose times cannot be read is listed without frames, and costs the others nothing. */
function listDataset(dataset: Dataset, warn: (message: string) => void): DatasetListing {
  let times: Float64Array = new Float64Array(0);
  try {
    times = dataset.times();
  } catch (error) {
    if (!isBadInput(error)) throw error;
    warn(error.message);
  }
  const { details, ...info } = datasetInfo(dataset);
  const isTimed = times.length > 0 && !(dataset.shape === "table" && dataset.abscissa);
  return {
    ...info,
    cellCentered: info.cellCentered ?? false,
    frames: times.length,
    timeRange: isTimed ? [times[0], times[times.length - 1]] : null,
    ...details,
  };
}

function listRun(run: Run, { near, ...filter }: Options): RunListing {
  const failures: string[] = [];
  const matching = filterDatasets(run.datasets, filter);
  const chosen = near ? [nearestDataset(matching, near) ?? []].flat() : matching;
  const datasets = chosen.map((dataset) => listDataset(dataset, (message) => failures.push(message)));
  const geometry = run.kind === "fds" ? run.geometry?.() : undefined;
  return {
    kind: run.kind,
    name: run.name,
    path: run.path,
    meshes: geometry?.meshes.map(({ nodes, ...mesh }) => mesh),
    ...run.details,
    progress: run.progress?.(),
    datasets,
    obstructions: geometry?.obstructions.map(({ pieces, ...obstruction }) => ({
      ...obstruction,
      meshes: [...new Set(pieces.map(({ mesh }) => mesh))],
    })),
    activations: geometry && activationsOf(run),
    warnings: [...new Set([...run.warnings().map(({ message }) => message), ...failures])],
  };
}

export function register(program: Command): void {
  defineCommand(
    program,
    "info",
    "List what a run holds",
    "info smoky_room",
    "info smoky_room --kind slice --quantity temperature --near=2,2,1.8",
  )
    .argument("<path>", "a .smv, _devc.csv, _hrr.csv or .sdf file, or a folder or zip that holds one run")
    .option("--kind <kind>", "only datasets of this kind, such as slice or device")
    .option("--quantity <name>", "only datasets of this quantity")
    .addOption(
      new Option("--orientation <normal>", "only fields normal to this axis, or 3D ones").choices([
        "x",
        "y",
        "z",
        "3d",
      ]),
    )
    .option("--near <x,y,z>", "of those, only the one nearest to this point", parsePoint)
    .option("--all", "list every mesh and obstruction, also of a large model; --json always does")
    .action(async (path: string, options: Options) => {
      stopYoungGeneration();
      const run = await readRun(path);
      const listing = listRun(run, options);
      printWarnings(listing.warnings);
      printResult(options, listing, () => infoText(listing, run.details, options.all));
    });
}
