import type { MenuCommand } from "../../preload/contract/host.ts";

/** What differs between the desktop app and the server. */
export interface Platform {
  /** The system's dialogs, which open in `folder`. Without them, saved files are downloaded. */
  dialogs?: {
    pick(kind: "folder" | "file", title: string, folder?: string): Promise<string | null>;
    save(name: string, folder?: string): Promise<string | null>;
  };
  /** When set, only these folders, what lies below them and the example may be opened. */
  onlyFolders?: string[];
  startPath?: string;
  /** A menu command that was given while there was no page. The next page takes it. */
  startCommand?: MenuCommand;
  /** Where workers run, unless `PLUMESCOPE_WORKERS` says otherwise. Threads, which take less memory, by default. */
  workers?: "threads" | "processes";
  /** The address from which a browser gets the download with this key. */
  downloadUrl?(key: string): string;
}
