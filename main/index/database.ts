import type { Database } from "better-sqlite3";
import { existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { errorCode, messageOf } from "../../native-workers/io/errors.ts";
import { renamePath } from "../../native-workers/io/rename-delete.ts";
import { lacksSharedMemory, useRollbackJournal } from "./journal.ts";
import { migrate, SCHEMA_VERSION, schemaVersion } from "./migrations.ts";

// Required, not imported: an import would first scan the package's source for its exports.
const Sqlite = createRequire(import.meta.url)("better-sqlite3") as typeof import("better-sqlite3");

const LOCK_WAIT_MS = 10_000;

// A SyntaxError is a stored summary that is no JSON any more; SQLITE_ERROR is a table that has gone.
const isDamage = (error: unknown): boolean =>
  error instanceof SyntaxError || /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(errorCode(error) ?? "");

/** The index file. All of it can be found again in the user's folders, so no fault of it may stop the work. */
export class IndexDatabase {
  readonly #path: string;
  readonly #notify: (message: string) => void;
  #database: Database | null = null;

  constructor(home: string, notify: (message: string) => void) {
    this.#path = join(home, "index.sqlite");
    this.#notify = notify;
  }

  use<T>(work: (database: Database) => T): T {
    try {
      return work((this.#database ??= this.#open()));
    } catch (error) {
      if (!isDamage(error) && errorCode(error) === undefined) throw error;
      this.close();
      return work((this.#database = this.#recover(error)));
    }
  }

  close(): void {
    this.#database?.close();
    this.#database = null;
  }

  #open(): Database {
    mkdirSync(dirname(this.#path), { recursive: true });
    try {
      return this.#connect("NORMAL");
    } catch (error) {
      if (!lacksSharedMemory(error)) throw error;
      const alone = this.#connect("EXCLUSIVE");
      if (alone.memory) return alone;
      alone.close();
      return this.#connect("NORMAL");
    }
  }

  #connect(locking: "NORMAL" | "EXCLUSIVE"): Database {
    const database = new Sqlite(this.#path, { timeout: LOCK_WAIT_MS });
    try {
      database.pragma(`locking_mode = ${locking}`);
      if (schemaVersion(database) > SCHEMA_VERSION) {
        database.close();
        return this.#inMemory("it was written by a newer Plumescope");
      }
      useRollbackJournal(database);
      migrate(database);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  #recover(error: unknown): Database {
    if (!isDamage(error)) return this.#inMemory(messageOf(error));
    try {
      const aside = `${this.#path}.damaged-${Date.now()}`;
      for (const suffix of ["", "-journal", "-wal", "-shm"]) {
        if (existsSync(this.#path + suffix)) renamePath(this.#path + suffix, aside + suffix);
      }
      const rebuilt = this.#open();
      this.#notify(`The index was damaged. It was set aside as ${aside} and is being rebuilt; nothing is lost.`);
      return rebuilt;
    } catch (again) {
      return this.#inMemory(messageOf(again));
    }
  }

  #inMemory(cause: string): Database {
    this.#notify(`The index ${this.#path} cannot be used (${cause}). Folders are read in full until it can.`);
    const database = new Sqlite(":memory:");
    migrate(database);
    return database;
  }
}
