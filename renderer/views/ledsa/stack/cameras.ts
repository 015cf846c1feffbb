import type { RunSummary } from "../../../../preload/contract/host.ts";
import { project } from "../../../app/project.svelte.ts";
import type { Option } from "../../../ui/types.ts";

/** A folder of results alone, such as a batch writes, is none. */
export const isCamera = ({ kind, details }: RunSummary): boolean =>
  kind === "ledsa" && !details.stacked && Boolean(details.solver ?? details.images);

/** The project's experiments of one camera, apart from those in these folders. */
export function cameraOptions(taken: readonly (string | null)[]): Option<string>[] {
  return project.runs
    .filter((run) => isCamera(run) && !taken.includes(run.path))
    .map((run) => ({ value: run.path, label: project.relative(run.path) || run.name }));
}
