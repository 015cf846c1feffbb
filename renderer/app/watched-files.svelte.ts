// Notices changes to the files that questions name beside the runs, such as a measured table.
import { call } from "./connection.svelte.ts";

const PAUSE_MS = 1000;

export class WatchedFile {
  /** How often it has changed while it was watched. */
  changes = $state(0);
  revision: string | undefined;
  watchers = 0;
}

const files: Record<string, WatchedFile> = {};
let timer: ReturnType<typeof setTimeout> | undefined;

async function check(paths: string[]): Promise<void> {
  const checked = paths.map((path) => files[path]);
  // The questions themselves report a lost connection.
  const revisions = await call("files.revisions", { paths }).catch(() => []);
  revisions.forEach((revision, index) => {
    const file = checked[index];
    if (file.revision !== undefined && file.revision !== revision) file.changes++;
    file.revision = revision;
  });
}

async function poll(): Promise<void> {
  for (const [path, { watchers }] of Object.entries(files)) if (watchers === 0) Reflect.deleteProperty(files, path);
  const paths = Object.keys(files);
  if (paths.length > 0) await check(paths);
  timer = Object.keys(files).length > 0 ? setTimeout(poll, PAUSE_MS) : undefined;
}

/** Watches a file until `watchers` is counted down again. Its first state is asked for before anything reads it. */
export function watchFile(path: string): WatchedFile {
  if (!files[path]) {
    files[path] = new WatchedFile();
    void check([path]);
  }
  timer ??= setTimeout(poll, PAUSE_MS);
  files[path].watchers++;
  return files[path];
}
