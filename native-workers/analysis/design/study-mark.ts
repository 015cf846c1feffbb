import { InputError } from "../../io/errors.ts";
import { findPreset } from "../tenability/preset-files.ts";
import { studyOf } from "./study-file.ts";

/** Changes when a project's study would give other verdicts. Empty if it has none. */
export function studyMarkOf(folder: string): string {
  try {
    const { study, exists } = studyOf(folder);
    const { title, underlays, trajectories, chapter, ...deciding } = study;
    return exists ? JSON.stringify([deciding, study.preset && findPreset(study.preset).criteria]) : "";
  } catch (error) {
    if (error instanceof InputError) return error.message.replaceAll(folder, "");
    throw error;
  }
}
