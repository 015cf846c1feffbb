import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dataFolder } from "../../native-workers/io/home.ts";
import { deleteFile } from "../../native-workers/io/rename-delete.ts";

/**
 * The folder for Chromium's caches and for the lock that tells a second start of the first. The lock is a link, or on
 * Windows a file. Where it cannot be made, as on a full disk or some network drives, Electron answers as if the app were
 * running already, and no window would ever appear. Nothing of the user's is kept here, so any other folder will do.
 */
export function profileFolder(): string {
  const path = join(dataFolder(), "browser");
  const trial = join(path, `trial-${process.pid}`);
  try {
    mkdirSync(path, { recursive: true });
    deleteFile(trial);
    if (process.platform === "win32") writeFileSync(trial, "");
    else symlinkSync("nowhere", trial);
    deleteFile(trial);
    return path;
  } catch {
    return mkdtempSync(join(tmpdir(), "plumescope-browser-"));
  }
}
