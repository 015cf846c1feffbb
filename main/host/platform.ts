/** What differs between the desktop app and the server. */
export interface Platform {
  /** The system's dialogs. Without them, saved files are downloaded. */
  dialogs?: {
    pick(kind: "folder" | "file", title: string): Promise<string | null>;
    save(name: string): Promise<string | null>;
  };
  /** When set, only these folders, what lies below them and the example may be opened. */
  onlyFolders?: string[];
  startPath?: string;
  /** Where workers run, unless `PLUMESCOPE_WORKERS` says otherwise. Threads, which take less memory, by default. */
  workers?: "threads" | "processes";
  /** The address from which a browser gets the download with this key. */
  downloadUrl?(key: string): string;
}
