// Reads and writes a project's study file. A project that cannot be written to keeps it in the user's data folder.
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { realPath } from "../../io/access.ts";
import { InputError } from "../../io/errors.ts";
import { FileFinder, fileStatus } from "../../io/folders.ts";
import { designFolder } from "../../io/home.ts";
import { readVersionedJson, writeVersionedJson } from "../../io/json.ts";
import { isReadOnly, isRefusal } from "../../io/read-only.ts";
import { slug } from "../presenting.ts";
import { checkStudy } from "./check-study.ts";
import { mergedStudy } from "./merge.ts";
import type { StoredStudy } from "./model.ts";
import { type DesignStudy, STUDY_FILE, STUDY_FILE_VERSION } from "./schema.ts";

export function readStudyFile(path: string): DesignStudy {
  return checkStudy(readVersionedJson(path, STUDY_FILE_VERSION), path);
}

export function writeStudyFile(path: string, study: unknown): void {
  writeVersionedJson(path, STUDY_FILE_VERSION, checkStudy(study));
}

function placesOf(folder: string): Record<StoredStudy["keptIn"], string> {
  const real = realPath(folder);
  const mark = createHash("sha256").update(real).digest("hex").slice(0, 16);
  return {
    project: new FileFinder(folder).find(STUDY_FILE) ?? join(folder, STUDY_FILE),
    "data-folder": join(designFolder(), "studies", `${slug(basename(real))}-${mark}.json`),
  };
}

const changedAt = (path: string): number => fileStatus(path)?.modified ?? -Infinity;

const placeToWrite = (file: string): StoredStudy["keptIn"] =>
  isReadOnly(dirname(file)) || isReadOnly(file) ? "data-folder" : "project";

/** Where a project's study is, or would be saved. If both places hold one, the newer counts. */
export function locateStudy(folder: string): Omit<StoredStudy, "study"> {
  const places = placesOf(folder);
  const [own, copy] = [changedAt(places.project), changedAt(places["data-folder"])];
  const exists = Math.max(own, copy) > -Infinity;
  const keptIn = !exists ? placeToWrite(places.project) : copy > own ? "data-folder" : "project";
  const other = places[keptIn === "project" ? "data-folder" : "project"];
  return { file: places[keptIn], exists, keptIn, older: Math.min(own, copy) > -Infinity ? other : null };
}

export function studyOf(folder: string): StoredStudy {
  const place = locateStudy(folder);
  return { ...place, study: place.exists ? readStudyFile(place.file) : {} };
}

/** Replaces the project's study. */
export function saveStudyOf(folder: string, study: unknown): StoredStudy {
  const places = placesOf(folder);
  const keptIn = placeToWrite(places.project);
  try {
    writeStudyFile(places[keptIn], study);
  } catch (error) {
    // Windows and network drives refuse only when the file is written.
    if (!(error instanceof InputError && isRefusal(error.cause)) || keptIn === "data-folder") throw error;
    writeStudyFile(places["data-folder"], study);
  }
  return studyOf(folder);
}

/** Saves the change from `base` to `changed`, and keeps what else the file has come to hold. */
export function changeStudyOf(folder: string, base: DesignStudy, changed: DesignStudy): StoredStudy {
  const { study, file, exists } = studyOf(folder);
  const joined = mergedStudy(base, changed, exists ? study : base, (keys) => {
    throw new InputError(
      `"${keys.join(", ")}" was changed in ${basename(file)} meanwhile. The file's value is kept; make your change again to replace it.`,
      { file },
    );
  });
  return saveStudyOf(folder, joined);
}
