// The index keeps SQLite's rollback journal. A write-ahead log is quicker, but it needs memory that all its users share,
// and a home folder on a network drive is used from several machines.
import type { Database } from "better-sqlite3";
import { errorCode } from "../../native-workers/io/errors.ts";

/** Earlier releases left the file with a write-ahead log, and SQLite remembers that in the file. */
export function useRollbackJournal(database: Database): void {
  try {
    database.pragma("journal_mode = DELETE");
  } catch (error) {
    // An earlier release has the file open. We share its log until it has gone.
    if (!errorCode(error)?.startsWith("SQLITE_BUSY")) throw error;
  }
  database.pragma("synchronous = NORMAL");
}

/** On some network drives, a file with a write-ahead log can be read only by a connection that has it to itself. */
export function lacksSharedMemory(error: unknown): boolean {
  return /^SQLITE_(IOERR_SHM|CANTOPEN|READONLY|PROTOCOL)/.test(errorCode(error) ?? "");
}
