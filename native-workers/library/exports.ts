import type { Exported, ExportOptions } from "../export/options.ts";
import type { Source } from "../export/subject.ts";
import type { Shape, WorkOptions } from "../field/model.ts";
import { toRead } from "./run/dataset.ts";
import type { Dataset, Run } from "./run/run.ts";
import { withRun } from "./with-run.ts";

export type { Exported, ExportOptions };

/**
 * Saves datasets as `plumescope export` does. The extension of `out` picks the format: csv, npy, npz, pvd, stl, glb,
 * gltf, png, svg, mp4 or gif. The file appears whole or not at all.
 *
 * @param run A run, or its path.
 * @param datasets Datasets of that run, also cuts and averages of them; or their IDs or names; or "geometry".
 */
export async function exportDataset(
  run: Run | string,
  datasets: Dataset | string | readonly (Dataset | string)[],
  out: string,
  options: ExportOptions & WorkOptions = {},
): Promise<Exported> {
  const { exportDatasets, sourceIn } = await import("../export/export.ts");
  return withRun(run, (opened) => {
    const sourceOf = (each: Dataset | string): Source =>
      typeof each === "string" ? sourceIn(opened, each) : { run: opened, dataset: toRead<Shape>(each) };
    return exportDatasets([datasets].flat().map(sourceOf), out, options);
  });
}
