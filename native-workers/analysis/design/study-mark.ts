import { InputError } from "../../io/errors.ts";
import { fileStatus } from "../../io/folders.ts";
import { findPreset } from "../tenability/preset-files.ts";
import { pathOfFile } from "../trajectories/read-crowds.ts";
import { filesOf } from "./parts/trajectories.ts";
import { studyOf } from "./study-file.ts";

/** Changes when a project's study would give other verdicts. Empty if it has none. */
export function studyMarkOf(folder: string): string {
  try {
    const { study, exists } = studyOf(folder);
    const { title, underlays, chapter, ...deciding } = study;
    const files = (study.trajectories ?? []).flatMap(filesOf).map((file) => {
      const status = fileStatus(pathOfFile(folder, file));
      return [status?.size, status?.modified];
    });
    return exists ? JSON.stringify([deciding, study.preset && findPreset(study.preset).criteria, ...files]) : "";
  } catch (error) {
    if (error instanceof InputError) return error.message.replaceAll(folder, "");
    throw error;
  }
}
