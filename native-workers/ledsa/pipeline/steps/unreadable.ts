// A photo that could not be decoded leaves no file to carry a stamp, so the ledger notes what it was.
import { fileStatus } from "../../../io/folders.ts";
import { SKIPPED_IMAGES_FILE } from "../../files/images.ts";
import type { StepStatus } from "../../model.ts";
import type { Workspace } from "./workspace.ts";

const RECORD = "unreadable photos";

export function recordUnreadable(space: Workspace, skipped: readonly { name: string }[]): void {
  const { steps } = space.ledger.state;
  const entries = skipped.flatMap(({ name }) => {
    const digest = space.photoDigest(name);
    return digest ? [[name, digest]] : [];
  });
  if (entries.length > 0) steps[RECORD] = Object.fromEntries(entries);
  else Reflect.deleteProperty(steps, RECORD);
}

/** Stale if a photo that has no intensities is no longer the one that failed. Otherwise null. */
export function restoredPhoto(space: Workspace, channels: readonly number[]): StepStatus | null {
  const { camera, photos, ledger } = space;
  const list = camera.find(SKIPPED_IMAGES_FILE);
  if (!list || !space.hasPhotos) return null;
  const isUnread = (id: number): boolean =>
    channels.some((channel) => !camera.channel(channel).hdf5 && !camera.channel(channel).files.has(id));
  const modified = (path: string | null): number => (path && fileStatus(path)?.modified) || 0;
  const restored = camera.images().find(({ id, name }) => {
    if (!isUnread(id)) return false;
    const failed = ledger.state.steps[RECORD]?.[name];
    // LEDSA and our first release noted only its name.
    if (failed === undefined) return modified(photos.find(name)) > modified(list);
    const facts = photos.facts(name);
    return typeof facts !== "string" && facts.digest !== failed;
  });
  return restored ? { step: "intensities", state: "stale", reason: `${restored.name} changed` } : null;
}
