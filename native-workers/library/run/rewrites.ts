// An open run remembers where its frames lie and what their times are. If FDS is started again in the same folder, those
// places hold other numbers, which would be given under the old times.
import { basename, join } from "node:path";
import type { DatasetInfo, Run } from "../../field/model.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { InputError, isBadInput } from "../../io/errors.ts";
import { type FileStatus, fileStatus } from "../../io/folders.ts";
import { placeInZip } from "../../io/zip.ts";

const SAMPLE_BYTES = 4096;

interface Sighting extends FileStatus {
  ends: Buffer;
}

/** Of the first `size` bytes. Null if the file cannot be read, which is for its reader to report. */
function endsOf(path: string, size: number): Buffer | null {
  let file: BinaryFile | undefined;
  try {
    file = new BinaryFile(path);
    const length = Math.min(size, SAMPLE_BYTES);
    return Buffer.concat([file.read(0, length), file.read(size - length, length)]);
  } catch (error) {
    if (isBadInput(error)) return null;
    throw error;
  } finally {
    file?.close();
  }
}

function sight(path: string): Sighting | null {
  const status = fileStatus(path);
  const ends = status && !status.isFolder ? endsOf(path, status.size) : null;
  return status && ends && { ...status, ends };
}

/** A file that has only grown, or was touched or copied, still holds what it held. */
function isRewritten(path: string, before: Sighting): boolean {
  const now = fileStatus(path);
  if (!now || (now.size === before.size && now.modified === before.modified)) return false;
  return now.size < before.size || endsOf(path, before.size)?.equals(before.ends) === false;
}

/** The files that tell whether a dataset has been written anew. */
function witnessesIn({ kind, path, folder, name, datasets }: Run): (dataset: DatasetInfo) => string[] {
  if (kind !== "fds")
    return ({ files }) => [...files.slice(0, 1), ...files.slice(1).slice(-1)].map((file) => join(folder, file));
  // FDS only adds to these, whereas it replaces some data files as it goes. The log begins with the date of the start.
  const heatRelease = datasets.find((dataset) => dataset.kind === "hrr")?.files.slice(0, 1) ?? [];
  const ofRun = [path, ...[`${name}.out`, ...heatRelease].map((file) => join(folder, file))];
  return () => ofRun;
}

/** Gives a function that throws if a dataset has been written anew since this call. */
export function watchForRewrites(run: Run): (dataset: DatasetInfo) => void {
  // The reader of a zip keeps to the state that it opened.
  if (placeInZip(run.path)) return () => {};
  const witnessesOf = witnessesIn(run);
  const sightings = new Map([...new Set(run.datasets.flatMap(witnessesOf))].map((path) => [path, sight(path)]));
  return (dataset) => {
    for (const file of witnessesOf(dataset)) {
      const before = sightings.get(file);
      if (!before || !isRewritten(file, before)) continue;
      throw new InputError(
        `${basename(file)} has been written anew since ${run.name} was opened, so old and new results would be mixed. ` +
          `Open the run again.`,
        { file },
      );
    }
  };
}
