import { call, chooseFile } from "../../../app/index.ts";
import type { Design } from "../design.svelte.ts";

/** Its path for the study, or null if the user cancels. */
export async function chooseTrajectories(design: Design): Promise<string | null> {
  const file = await chooseFile("Choose a file of trajectories");
  return file === null ? null : call("design.importFile", { folder: design.file.folder, file });
}

export async function addCrowd(design: Design): Promise<void> {
  const file = await chooseTrajectories(design);
  if (file !== null) design.change((study) => (study.trajectories ??= []).push({ file }));
}
