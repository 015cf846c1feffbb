// The meshes whose files a dataset lacks: as numbers for code, and as words for its note.
import type { DatasetInfo } from "../model.ts";

const MOST_NAMED = 8;

export function missingMeshesOf({ details }: DatasetInfo): number[] {
  return Array.isArray(details?.missingMeshes) ? details.missingMeshes.map(Number) : [];
}

/** "data of meshes 2 and 3 is missing". */
export function missingMeshesText(meshes: readonly number[]): string {
  const named =
    meshes.length > MOST_NAMED
      ? [...meshes.slice(0, MOST_NAMED - 1), `${meshes.length - MOST_NAMED + 1} more`]
      : meshes;
  const list = named.length > 1 ? `meshes ${named.slice(0, -1).join(", ")} and ${named.at(-1)}` : `mesh ${named[0]}`;
  return `data of ${list} is missing`;
}

/** Says first of all that part of the data is missing. */
export function noteGap(dataset: DatasetInfo, clause: string): void {
  const others = (dataset.notes ?? []).filter((note) => note !== dataset.gap);
  dataset.gap = `Incomplete: ${clause}.`;
  dataset.notes = [...new Set([dataset.gap, ...others])];
}

export function noteMissingMeshes(dataset: DatasetInfo, meshes: number[], text = missingMeshesText(meshes)): void {
  dataset.details = { ...dataset.details, missingMeshes: meshes };
  noteGap(dataset, text);
}
