// The command that repeats a study, with its tables and figures.
import type { InputOf } from "../../../preload/contract/index.ts";
import { call } from "../../app/index.ts";

export type StudyRequest = InputOf<"studies.report">["study"];

/** The arguments after `plumescope`, without the one that says where to write. */
export const studyArguments = (study: StudyRequest): Promise<string[]> => call("studies.arguments", { study });
