import { isBadInput } from "../../../io/errors.ts";
import { withHeading } from "../../files/intensities.ts";
import { CORRECTED_METHOD } from "../../files/stamp.ts";
import type { Image } from "../../model.ts";
import type { Calibration } from "../../photos/corrected/calibration.ts";
import { type ExtractedChannel, type Extraction, extractIntensities } from "../../photos/extract.ts";
import { replaceFile } from "./backup.ts";
import { defineTask } from "../../../parallel/task.ts";

export interface PhotoTask {
  image: Image;
  path: string;
  digest: string;
  files: { channel: number; path: string }[];
}

interface Common {
  /** The camera's folder, and the name of the photos' folder. */
  folder: string;
  root: string;
  extraction: Extraction;
  calibration: Calibration | null;
  /** The digest of `extraction`. */
  settings: string;
  fit: boolean;
}

/** Writes one photo's files at once, so that memory stays flat and a kill loses only this photo. */
async function extractPhoto(
  { image, path, digest, files }: PhotoTask,
  { folder, root, extraction, calibration, settings, fit }: Common,
): Promise<{ failure?: string; backedUp: string[] }> {
  let extracted: ExtractedChannel[] = [];
  let failure: string | undefined;
  try {
    extracted = await extractIntensities(
      path,
      files.map(({ channel }) => channel),
      extraction,
      calibration,
      fit,
    );
  } catch (error) {
    if (!isBadInput(error)) throw error;
    failure = error.message;
  }
  const basis = { settings, data: digest, method: extraction.correction && CORRECTED_METHOD };
  // After a failure the old files go: they are of another photo or other settings.
  const replaced = files.filter(({ channel, path: file }, i) =>
    replaceFile(
      folder,
      file,
      failure
        ? null
        : withHeading(
            { root, image, channel, basis, backgroundError: extracted[i].backgroundError },
            extracted[i].body,
          ),
    ),
  );
  return { failure, backedUp: replaced.map((file) => file.path) };
}

export const extractPhotoTask = defineTask("extract-photo", extractPhoto);
