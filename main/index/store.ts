import { createHash } from "node:crypto";
import { join } from "node:path";
import { z } from "zod";
import type { JsonValue } from "../../native-workers/field/model.ts";
import { InputError } from "../../native-workers/io/errors.ts";
import { fileStatus, listFolder } from "../../native-workers/io/folders.ts";
import { readText } from "../../native-workers/io/text.ts";
import { moveFile, removeFile, writeAtomically } from "../../native-workers/io/write.ts";

const FORMAT_VERSION = 1;
const entrySchema = z.object({ version: z.literal(FORMAT_VERSION), key: z.string(), value: z.json() });

export interface StoreEntry {
  key: string;
  value: JsonValue;
}

/** Settings and saved views: a JSON file for each, so that two instances or one damaged file cost no other entry. */
export class Store {
  readonly #folder: string;
  readonly #notify: (message: string) => void;

  constructor(home: string, notify: (message: string) => void) {
    this.#folder = join(home, "store");
    this.#notify = notify;
  }

  get(collection: string, key: string): JsonValue | null {
    const file = this.#fileOf(collection, key);
    return fileStatus(file) ? (this.#read(file)?.value ?? null) : null;
  }

  list(collection: string): StoreEntry[] {
    const folder = join(this.#folder, collection);
    const names = fileStatus(folder) ? listFolder(folder).files.filter((name) => name.endsWith(".json")) : [];
    return names.flatMap((name) => this.#read(join(folder, name)) ?? []).sort((a, b) => a.key.localeCompare(b.key));
  }

  set(collection: string, key: string, value: JsonValue): void {
    const file = this.#fileOf(collection, key);
    // What we cannot read may be a newer release's, or mendable by hand.
    if (fileStatus(file) && !this.#read(file)) moveFile(file, `${file}.unreadable-${Date.now()}`);
    writeAtomically(file, `${JSON.stringify({ version: FORMAT_VERSION, key, value }, null, 1)}\n`);
  }

  merge(collection: string, key: string, fields: Record<string, JsonValue>): void {
    const old = z.record(z.string(), z.json()).safeParse(this.get(collection, key)).data;
    const merged = Object.entries({ ...old, ...fields }).filter(([, value]) => value !== null);
    this.set(collection, key, Object.fromEntries(merged));
  }

  remove(collection: string, key: string): void {
    removeFile(this.#fileOf(collection, key));
  }

  #fileOf(collection: string, key: string): string {
    return join(this.#folder, collection, `${createHash("sha256").update(key).digest("hex").slice(0, 32)}.json`);
  }

  #read(file: string): StoreEntry | null {
    try {
      const { key, value } = entrySchema.parse(JSON.parse(readText(file)));
      return { key, value };
    } catch (error) {
      const cause = `${file} is damaged or comes from a newer Plumescope.`;
      this.#notify(`${error instanceof InputError ? error.message : cause} This saved item was left out.`);
      return null;
    }
  }
}
