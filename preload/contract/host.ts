// What the host answers itself: projects, jobs, stored settings and the way to and from the user's files.
import { z } from "zod";
import type {
  DatasetInfo,
  JsonValue,
  Progress,
  RunKind,
  RunProgress,
  Warning,
} from "../../native-workers/field/model.ts";
import type { Failure } from "../../native-workers/io/errors.ts";
import { outputFile, path, query } from "./method.ts";

export interface AppInfo {
  version: string;
  host: "desktop" | "browser";
  /** False when the server was started for one folder and may open no other. */
  mayOpenAnyFolder: boolean;
  /** What to open at once: a folder or a run's file. */
  startPath: string | null;
  /** What the user chose in the menu before this page was there. */
  startCommand?: MenuCommand;
  /** Things that the user should be told once, such as a rebuilt index. */
  notices: string[];
}

export interface RunSummary {
  kind: RunKind;
  path: string;
  folder: string;
  name: string;
  /** Changes whenever the run's files do. Views load again when it changes. */
  revision: string;
  /** Of an FDS run: as `revision`, but for its tables and its log. */
  spatialRevision?: string;
  /** Of an FDS run: changes with its geometry, its events and its list of datasets. */
  modelRevision?: string;
  datasets: DatasetInfo[];
  details: Record<string, JsonValue>;
  warnings: Warning[];
  progress: RunProgress | null;
  /** Why the run could not be opened; it then has no datasets. */
  error: string | null;
}

export interface Project {
  path: string;
  name: string;
  isExample: boolean;
  /** What the index knew; `runs-changed` events bring the rest as the scan goes. */
  runs: RunSummary[];
  /** The run that was meant, if a run's file was opened and not a folder. */
  selectedRun: string | null;
}

export interface RecentProject {
  path: string;
  name: string;
  /** Milliseconds since 1970. */
  opened: number;
}

export interface FolderChoices {
  path: string;
  parent: string | null;
  folders: { name: string; path: string }[];
}

export interface Job {
  id: number;
  title: string;
  /** The method that it answers, and the run or folder that it works on. Views find their jobs by these. */
  method?: string;
  target?: string;
  state: "queued" | "running" | "done" | "failed" | "cancelled" | "interrupted";
  progress: Progress | null;
  secondsLeft: number | null;
  failure: Failure | null;
  /** True if `jobs.resume` can take it up again. */
  resumable: boolean;
}

export type MenuCommand =
  "open-folder" | "open-example" | "close-project" | "undo" | "redo" | "toggle-theme" | "show-shortcuts";

export type HostEvent =
  | { type: "runs-changed"; project: string; changed: RunSummary[]; removed: string[] }
  | { type: "scan"; project: string; scanning: boolean; warnings: Warning[] }
  | { type: "job"; job: Job }
  | { type: "notice"; message: string }
  /** The system asks for this path to be opened: a double click on a file, or a second start. */
  | { type: "open"; path: string }
  | { type: "menu"; command: MenuCommand };

const nothing = z.object({});
const collection = z.string().regex(/^[a-z][a-z-]{0,39}$/);
const stored = z.object({ collection, key: z.string().min(1).max(8192) });
const fileName = z.string().min(1).max(255);
const upload = z.object({ name: fileName, bytes: z.instanceof(Uint8Array) });

export const hostMethods = {
  "app.info": query<AppInfo>()(nothing),
  /** Writes a fault of the page into the log file. */
  "app.log": query<void>()(z.object({ text: z.string().max(8000) })),

  "project.open": query<Project>()(z.object({ path })),
  /** Opens a copy of the example in the user's data folder, where results can be written. */
  "project.openExample": query<Project>()(nothing),
  "project.close": query<void>()(nothing),
  "project.recent": query<RecentProject[]>()(nothing),
  "project.forget": query<void>()(z.object({ path })),
  /** Looks for changed runs now, and answers after their events. */
  "project.rescan": query<void>()(nothing),

  /** The system's dialog, on the desktop. What the user picks may be read from then on. Null if they cancel. */
  "files.pick": query<string | null>()(z.object({ kind: z.enum(["folder", "file"]), title: z.string().max(200) })),
  /** Subfolders, for the browser's own folder dialog. */
  "files.folders": query<FolderChoices>()(z.object({ path: path.optional() })),
  /** Lets the app read a folder beside the project, such as one with photos. */
  "files.allow": query<void>()(z.object({ path })),
  /** Keeps a file that the user gave to the page, and answers with a path that other methods can read. */
  "files.upload": query<string>()(upload),
  /** As `files.upload`, but the file outlasts a restart, and the open project may read it from then on. */
  "files.keep": query<string>()(upload),
  /** For each path, a text that changes when the file does, or when a folder gains or loses an entry. */
  "files.revisions": query<string[]>()(z.object({ paths: z.array(path).max(10_000) })),
  /** Where to save: the first step of three. Null if the user cancels. */
  "files.choose": query<string | null>()(z.object({ name: fileName })),
  /** The second step, for content made in the page. Any other method with an `out` can take its place. */
  "files.write": query<void>()(outputFile.extend({ content: z.union([z.string(), z.instanceof(Uint8Array)]) })),
  /** The last step. In a browser it answers with the address to download; on the desktop the file is in place. */
  "files.deliver": query<{ url: string; name: string } | null>()(outputFile),

  "jobs.list": query<Job[]>()(nothing),
  "jobs.cancel": query<void>()(z.object({ id: z.int() })),
  "jobs.resume": query<void>()(z.object({ id: z.int() })),
  "jobs.dismiss": query<void>()(z.object({ id: z.int() })),

  /** Settings and saved views, kept apart from the index so that they outlive it. */
  "store.get": query<JsonValue | null>()(stored),
  "store.list": query<{ key: string; value: JsonValue }[]>()(z.object({ collection })),
  "store.set": query<void>()(stored.extend({ value: z.json() })),
  /** Sets some fields of a stored object and removes those that are null, so that two windows keep each other's. */
  "store.merge": query<void>()(stored.extend({ fields: z.record(z.string(), z.json()) })),
  "store.remove": query<void>()(stored),
};
