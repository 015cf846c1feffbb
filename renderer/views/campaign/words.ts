// The names in a campaign's files, as the rest of the app has them.
import {
  type NamedQuantity,
  type NamePart,
  runLabel,
  type RunState,
} from "../../../preload/contract/campaign-results.ts";
import { CHANNEL_NAMES } from "../../../preload/contract/study-results.ts";
import { project } from "../../app/index.ts";

/** "Not run" would be read as said of the simulation. */
export const stateText = (state: RunState): string => (state === "not run" ? "not analysed" : state);

/** "hall/hall.smv" says no more than "hall". */
export const runText = (path: string): string => runLabel(path).replace(/(?<=^|\/)([^/]+)\/\1\.smv$/, "$1");

/** The title of a dataset of any run, by its ID. */
export function datasetText(id: string): string {
  for (const { datasets } of project.runs) {
    const dataset = datasets.find((each) => each.id === id);
    if (dataset) return dataset.title;
  }
  return id;
}

function partText(part: NamePart): string {
  if (typeof part === "string") return part;
  return "dataset" in part ? datasetText(part.dataset) : (CHANNEL_NAMES[part.channel] ?? `channel ${part.channel}`);
}

/** A curve or a key figure, with titles for the IDs of datasets and colours for the numbers of channels. */
export const figureText = ({ name, parts }: NamedQuantity): string => parts?.map(partText).join("") ?? name;
