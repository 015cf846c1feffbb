import { randomUUID } from "node:crypto";
import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse } from "node:path";
import { realPath } from "../../native-workers/io/access.ts";
import { InputError, onFile } from "../../native-workers/io/errors.ts";
import { listFolder } from "../../native-workers/io/folders.ts";
import { deleteTree } from "../../native-workers/io/rename-delete.ts";
import { writeAtomically } from "../../native-workers/io/write.ts";
import type { Grants } from "./grants.ts";
import type { Platform } from "./platform.ts";

export interface Download {
  name: string;
  folder: string;
  /** An export of several files is sent as one archive of its folder. */
  zipped: boolean;
}

/** A name that every system accepts, and that cannot lead out of its folder. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[<>:"/\\|?*\p{Cc}]+/gu, "_").replace(/^[. ]+|[. ]+$/g, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(safe) ? `_${safe}` : safe;
}

/** An export of several files keeps the others in a folder beside the chosen one, named as it is without its extension. */
const companionFolder = (path: string): string => join(dirname(path), parse(path).name);

/** Files on their way to or from the user: chosen targets, downloads and uploads. */
export class Transfers {
  readonly #platform: Platform;
  readonly #grants: Grants;
  readonly #targets = new Set<string>();
  readonly #downloads = new Map<string, Download>();
  #scratch: string | null = null;

  constructor(platform: Platform, grants: Grants) {
    this.#platform = platform;
    this.#grants = grants;
  }

  async choose(wanted: string, folder?: string): Promise<string | null> {
    const name = safeFileName(wanted);
    const path = this.#platform.dialogs
      ? await this.#platform.dialogs.save(name, folder)
      : join(this.#newFolder(), name);
    if (path !== null) this.#targets.add(path);
    return path;
  }

  /** The paths that a request with this `out` may write. Refuses one that the user did not choose. */
  rootsFor(out: string): string[] {
    if (!this.#targets.has(out)) throw new InputError(`${out} was not chosen as a place to save to.`);
    return [out, companionFolder(out)].map(realPath);
  }

  write(out: string, content: string | Uint8Array): void {
    this.rootsFor(out);
    writeAtomically(out, content);
  }

  deliver(out: string): { url: string; name: string } | null {
    this.rootsFor(out);
    this.#targets.delete(out);
    if (!this.#platform.downloadUrl) return null;
    const { path: folder, files, folders } = listFolder(dirname(out));
    const zipped = files.length + folders.length > 1;
    const name = zipped ? `${parse(out).name}.zip` : basename(out);
    const key = randomUUID();
    this.#downloads.set(key, { name, folder, zipped });
    return { url: this.#platform.downloadUrl(key), name };
  }

  /** Hands a download to `send` once, and then deletes it. False if there is none with this key. */
  async download(key: string, send: (download: Download) => Promise<void>): Promise<boolean> {
    const download = this.#downloads.get(key);
    if (!download) return false;
    this.#downloads.delete(key);
    try {
      await send(download);
    } finally {
      deleteTree(download.folder);
    }
    return true;
  }

  upload(name: string, bytes: Uint8Array): string {
    const path = join(this.#newFolder(), safeFileName(name));
    writeAtomically(path, bytes);
    this.#grants.grant(path);
    return path;
  }

  close(): void {
    if (this.#scratch) deleteTree(this.#scratch);
  }

  #newFolder(): string {
    return onFile("write", tmpdir(), () => {
      this.#scratch ??= realPath(mkdtempSync(join(tmpdir(), "plumescope-")));
      const folder = join(this.#scratch, randomUUID());
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      return folder;
    });
  }
}
