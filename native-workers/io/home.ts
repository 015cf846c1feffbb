import { join, resolve } from "node:path";

// Every command imports this file, and few need that module.
const homedir = (): string => process.getBuiltinModule("node:os").homedir();

/** Where the index, settings and saved views live. The app and the command line share it. */
export function dataFolder(): string {
  const { PLUMESCOPE_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (PLUMESCOPE_HOME) return resolve(PLUMESCOPE_HOME);
  if (process.platform === "win32") return join(APPDATA || join(homedir(), "AppData", "Roaming"), "Plumescope");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Plumescope");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "plumescope");
}

/** Presets of criteria, and the studies of read-only projects. The app's workers may use this part of the data folder. */
export const designFolder = (): string => join(dataFolder(), "design");

/** Copies of files that were read from zips. They can be deleted at any time. */
export const unpackedFolder = (): string => join(dataFolder(), "unpacked");
