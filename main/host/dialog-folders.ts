import { dirname } from "node:path";
import { fileStatus } from "../../native-workers/io/folders.ts";
import type { Connection } from "./connection.ts";
import { exampleFolder } from "./example.ts";
import { recentProjects } from "./projects.ts";

/** Where the user's own work lies. The example does not count, since it is in the hidden data folder. */
function ownProject({ host, project }: Connection): string | undefined {
  const path = project?.path ?? recentProjects(host).find((each) => each.path !== exampleFolder(host.home))?.path;
  return path === exampleFolder(host.home) ? undefined : path;
}

/**
 * The folder in which a system dialog opens. Folders are looked for beside the project, and files where the last one
 * was opened or saved, or else in the project. Undefined if there is no such place.
 */
export function dialogFolder(connection: Connection, kind: "folder" | "file"): string | undefined {
  if (!connection.host.platform.dialogs) return undefined;
  const project = ownProject(connection);
  const wanted = kind === "folder" ? [project && dirname(project)] : [connection.project?.lastFileFolder, project];
  return wanted.find((folder) => folder && fileStatus(folder)?.isFolder);
}

export function noteChosenFile({ host, project }: Connection, path: string | null): void {
  if (host.platform.dialogs && project && path !== null) project.lastFileFolder = dirname(path);
}
