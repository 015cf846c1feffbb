import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { isAllowed, realPath } from "../../native-workers/io/access.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { listFolder } from "../../native-workers/io/folders.ts";
import type { FolderChoices } from "../../preload/contract/host.ts";

/** Which paths the user has opened, and which they may open. Workers touch nothing else. */
export class Grants {
  readonly #roots = new Set<string>();
  readonly #limit: string[] | null;

  constructor(onlyFolders?: string[]) {
    this.#limit = onlyFolders?.map(realPath) ?? null;
    for (const folder of this.#limit ?? []) this.#roots.add(folder);
  }

  get roots(): string[] {
    return [...this.#roots];
  }

  get mayOpenAnyFolder(): boolean {
    return this.#limit === null;
  }

  mayRead(path: string): boolean {
    return isAllowed(path, this.roots);
  }

  mayOpen(path: string): boolean {
    return isAllowed(path, this.#limit) || this.mayRead(path);
  }

  assertMayOpen(path: string): void {
    if (this.mayOpen(path)) return;
    throw new InputError(
      `${path} lies outside the folders that this server was started for. Start it again with --allow and that folder.`,
    );
  }

  /** For a path that the host itself made, or that the user chose in a system dialog. */
  grant(path: string): void {
    if (!this.mayRead(path)) this.#roots.add(realPath(path));
  }

  folderChoices(given = this.#limit?.[0] ?? homedir()): FolderChoices {
    this.assertMayOpen(given);
    const path = realPath(given);
    const parent = dirname(path);
    const folders = listFolder(path)
      .folders.filter((name) => !name.startsWith("."))
      .map((name) => ({ name, path: join(path, name) }));
    return { path, parent: parent !== path && this.mayOpen(parent) ? parent : null, folders };
  }
}
