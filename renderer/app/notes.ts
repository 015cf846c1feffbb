import { INCOMPLETE } from "../../preload/contract/model.ts";

/** True for a dataset's note that says that part of its data is missing. */
export const isGap = (note: string): boolean => note.startsWith(INCOMPLETE);
