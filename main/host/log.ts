import { appendFileSync, mkdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { renamePath } from "../../native-workers/io/rename-delete.ts";

const LARGEST_BYTES = 2 ** 20;

/** What went wrong, and when, for whoever must find out why. A full file becomes the one older file that is kept. */
export class Log {
  readonly path: string;

  constructor(home: string) {
    this.path = join(home, "logs", "plumescope.log");
  }

  write(source: string, what: unknown): void {
    const text = what instanceof Error ? (what.stack ?? what.message) : String(what);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > LARGEST_BYTES) renamePath(this.path, this.path.replace(/log$/, "old.log"));
      appendFileSync(this.path, `${new Date().toISOString()} ${source}: ${text.replaceAll("\n", "\n  ")}\n`);
    } catch {
      // A full or read-only disk must not turn one fault into two.
    }
  }
}
