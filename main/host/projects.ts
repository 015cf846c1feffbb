// Opening a project in a window, and what is remembered of it.
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { isAllowed, realPath } from "../../native-workers/io/access.ts";
import { InputError, messageOf } from "../../native-workers/io/errors.ts";
import { fileStatus } from "../../native-workers/io/folders.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import { locateRun } from "../../native-workers/read-run.ts";
import type { Project, RecentProject } from "../../preload/contract/host.ts";
import type { Connection } from "./connection.ts";
import { copyExample, exampleFolder } from "./example.ts";
import type { Host } from "./host.ts";
import { OpenProject } from "./open-project.ts";
import { safeFileName } from "./transfers.ts";

const PROJECTS = "projects";
const MOST_RECENT = 10;

/** `folders` are those beside the project that the user let it read. */
const rememberedSchema = z.object({ opened: z.number(), folders: z.array(z.string()) });
type Remembered = z.infer<typeof rememberedSchema>;

const uploadsFolder = (host: Host): string => realPath(join(host.home, "uploads"));

function recall(host: Host, project: string): Remembered {
  return rememberedSchema.safeParse(host.store.get(PROJECTS, project)).data ?? { opened: 0, folders: [] };
}

function remember(connection: Connection, project: string, changes: Partial<Remembered>): void {
  try {
    connection.host.store.set(PROJECTS, project, { ...recall(connection.host, project), ...changes });
  } catch (error) {
    connection.emit({ type: "notice", message: `${messageOf(error)} The project will not be among the recent ones.` });
  }
}

/** Opens a folder, or the folder of a run's file. */
export function openProject(connection: Connection, given: string): Project {
  const { host } = connection;
  const target = realPath(given);
  const isExample = target === exampleFolder(host.home);
  if (!isExample) host.grants.assertMayOpen(target);
  const selectedRun = fileStatus(target)?.isFolder ? null : locateRun(target).path;
  const path = selectedRun === null ? target : dirname(target);
  if (!isExample) host.grants.assertMayOpen(path);
  for (const folder of recall(host, path).folders) {
    if (host.grants.mayOpen(folder) || isAllowed(folder, [uploadsFolder(host)])) host.grants.grant(folder);
  }
  host.grants.grant(path);
  remember(connection, path, { opened: Date.now() });

  closeProject(connection);
  connection.project = new OpenProject(path, host.index, host.workers, (event) => connection.emit(event));
  host.jobs.recover(path);
  return { path, name: basename(path) || path, isExample, runs: connection.project.initialRuns, selectedRun };
}

export function openExample(connection: Connection): Project {
  return openProject(connection, copyExample(connection.host.home));
}

export function closeProject(connection: Connection): void {
  connection.project?.close();
  connection.project = null;
}

export function recentProjects(host: Host): RecentProject[] {
  return host.store
    .list(PROJECTS)
    .filter(({ key }) => key === exampleFolder(host.home) || host.grants.mayOpen(key))
    .map(({ key, value }) => ({
      path: key,
      name: basename(key) || key,
      opened: rememberedSchema.safeParse(value).data?.opened ?? 0,
    }))
    .sort((a, b) => b.opened - a.opened)
    .slice(0, MOST_RECENT);
}

export function forgetProject(host: Host, path: string): void {
  host.store.remove(PROJECTS, path);
}

function grantForGood(connection: Connection, path: string): void {
  const { host, project } = connection;
  host.grants.grant(path);
  if (!project) return;
  remember(connection, project.path, { folders: [...new Set([...recall(host, project.path).folders, path])] });
}

/** Keeps a file that a browser sent in the data folder, where the project's settings find it after a restart. */
export function keepUpload(connection: Connection, name: string, bytes: Uint8Array): string {
  const digest = createHash("sha256").update(bytes).digest("hex").slice(0, 16);
  const path = join(uploadsFolder(connection.host), digest, safeFileName(name));
  writeAtomically(path, bytes);
  grantForGood(connection, path);
  return path;
}

/** Lets the open project read a folder or file beside it, now and whenever it is opened again. */
export async function allowBeside(connection: Connection, given: string): Promise<void> {
  const { host, project } = connection;
  const path = realPath(given);
  host.grants.assertMayOpen(path);
  if (!fileStatus(path)) throw new InputError(`${given} does not exist.`, { file: given });
  grantForGood(connection, path);
  if (!project) return;
  project.forgetRevisions();
  await project.rescan();
}
