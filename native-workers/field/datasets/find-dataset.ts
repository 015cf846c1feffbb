import { InputError } from "../../io/errors.ts";
import type { Dataset, DatasetInfo, Run, Shape } from "../model.ts";

const MOST_CANDIDATES = 30;

export type Named = Pick<DatasetInfo, "id" | "name" | "label"> & { title?: string };

/** The one with this ID, or else those with this name, label or title, if need be in another letter case. */
export function matchByName<T extends Named>(candidates: readonly T[], idOrName: string): T[] {
  const byId = candidates.find(({ id }) => id === idOrName);
  if (byId) return [byId];
  const matching = (fold: (text: string) => string): T[] =>
    candidates.filter(({ id, name, label, title }) =>
      [id, name, label, title].some((text) => text !== undefined && fold(text) === fold(idOrName)),
    );
  const exact = matching((text) => text);
  return exact.length > 0 ? exact : matching((text) => text.toLowerCase());
}

/** For each run: makes a dataset that is not listed, from an ID that describes it. Undefined for any other text. */
export const datasetMakers = new WeakMap<Run, (id: string) => Dataset | undefined>();

/** The only dataset with this ID or name. */
export function findDataset(run: Run, idOrName: string): Dataset {
  const made = datasetMakers.get(run)?.(idOrName);
  const matches = made ? [made] : matchByName(run.datasets, idOrName);
  if (matches.length === 1) return matches[0];
  if (matches.length === 0) {
    throw new InputError(`${run.name} has no dataset "${idOrName}". "plumescope info" lists what it has.`);
  }
  const lines = matches.slice(0, MOST_CANDIDATES).map(({ id, title }) => `  ${id}  (${title})`);
  if (matches.length > MOST_CANDIDATES) lines.push(`  and ${matches.length - MOST_CANDIDATES} more`);
  throw new InputError(`"${idOrName}" fits ${matches.length} datasets of ${run.name}. Use an ID:\n${lines.join("\n")}`);
}

const SHAPE_WORDS: Record<Shape, string> = {
  table: "a table",
  field: "a field",
  points: "a set of points",
  surface: "a surface",
};

/** As `findDataset`, for work that needs one shape. */
export function findShaped<S extends Shape>(run: Run, idOrName: string, shape: S): Extract<Dataset, { shape: S }> {
  const dataset = findDataset(run, idOrName);
  if (dataset.shape !== shape) {
    throw new InputError(`"${dataset.title}" is ${SHAPE_WORDS[dataset.shape]}, and this needs ${SHAPE_WORDS[shape]}.`);
  }
  return dataset as Extract<Dataset, { shape: S }>;
}
