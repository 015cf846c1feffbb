// A run's datasets are listed in sections, one for each kind of output. While FDS writes, only those sections whose
// files have changed are listed again, and the .smv is not read again at all.
import { lineages } from "../field/datasets/lineage.ts";
import type { Dataset } from "../field/model.ts";
import { GrowingFiles } from "../io/growing-files.ts";
import type { Names } from "./names.ts";
import type { Output } from "./output.ts";

export type Lister = (output: Output) => Dataset[];

export interface Section {
  /** Its own view of the files, with its own warnings and cached data. */
  output: Output;
  datasets: Dataset[];
  list: Lister;
  /** The names that the sections before it took. */
  namesBefore: Names;
}

const KINDS_THAT_ADD_FRAMES = new Set(["slice", "boundary", "smoke3d"]);

function listSection(root: Output, list: Lister, namesBefore: Names, growing: GrowingFiles | null): Section {
  const output = root.branch(namesBefore.copy(), growing);
  const datasets = list(output);
  for (const dataset of datasets.filter(({ kind }) => KINDS_THAT_ADD_FRAMES.has(kind))) {
    lineages.set(dataset, () => {
      // This opens, and so checks, all its files. A mesh that lags behind may yet fill in frames that are there already.
      dataset.times();
      return growing && !output.hasWarnings() ? growing.lineage : dataset;
    });
  }
  return { output, datasets, list, namesBefore };
}

export function listSections(root: Output, listers: readonly Lister[]): Section[] {
  const sections: Section[] = [];
  for (const list of listers)
    sections.push(listSection(root, list, sections.at(-1)?.output.names ?? root.names, new GrowingFiles()));
  return sections;
}

const idsOf = ({ datasets }: Section): string => datasets.map(({ id }) => id).join();

/** Null if other datasets have come to be listed, since their names and links reach across sections. */
export function renewSections(
  root: Output,
  sections: readonly Section[],
  isStale: (output: Output) => boolean,
): Section[] | null {
  const renewed = sections.map((section) => {
    if (!isStale(section.output)) return section;
    section.output.close();
    return listSection(root, section.list, section.namesBefore, section.output.growing);
  });
  return renewed.every((each, i) => each === sections[i] || idsOf(each) === idsOf(sections[i])) ? renewed : null;
}
