// What was learnt from reading a file, kept until the file's size or times change. The cache lies in the user's data
// folder, so that the folders it describes hold no timestamps. Losing it costs only the time to read them again.
import { mkdirSync, readFileSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { crc32 } from "node:zlib";
import { assertAllowed } from "./access.ts";
import { withBytes } from "./binary-file.ts";
import { type Content, piecesOf } from "./content.ts";
import { dataFolder } from "./home.ts";
import { deleteFile, renamePath } from "./rename-delete.ts";

const VERSION = 1;
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** Eight hexadecimal digits that change with the content. It detects changes; it is no defence against forgery. */
export function digestOf(content: Content): string {
  let sum = 0;
  for (const piece of piecesOf(content)) sum = crc32(piece, sum);
  return sum.toString(16).padStart(8, "0");
}

export class FactCache<T> {
  readonly #folder: string;
  readonly #kind: string;
  readonly #path: string;
  readonly #entries: Map<string, [signature: string, facts: T]>;
  readonly #signatures = new Map<string, string | null>();
  #changed = false;

  constructor(folder: string, kind: string) {
    assertAllowed(folder);
    this.#folder = folder;
    this.#kind = kind;
    this.#path = join(dataFolder(), "facts", `${kind}-${digestOf(folder)}.json`);
    this.#entries = this.#load();
  }

  /** Whether the file was ever read at this place, changed since or not. */
  remembers(name: string): boolean {
    return this.#entries.has(name);
  }

  /** Ask before reading the file, so that a change during the read is noticed next time. */
  get(name: string): T | undefined {
    const signature = signatureOf(join(this.#folder, name));
    this.#signatures.set(name, signature);
    const entry = this.#entries.get(name);
    return entry?.[0] === signature ? entry[1] : undefined;
  }

  set(name: string, facts: T): T {
    this.#entries.set(name, [this.#signatures.get(name) ?? "", facts]);
    this.#changed = true;
    return facts;
  }

  /** `get` and `set` in one, for a small file that is read on the spot. */
  learn(name: string, mostBytes: number, factsOf: (bytes: Buffer) => T): T {
    const known = this.remembers(name) ? this.get(name) : undefined;
    return (
      known ??
      withBytes(this.#folder + sep + name, mostBytes, (bytes, stats) => {
        this.#signatures.set(name, signatureFrom(stats));
        return this.set(name, factsOf(bytes));
      })
    );
  }

  save(): void {
    if (!this.#changed) return;
    this.#changed = false;
    const partial = `${this.#path}.${Math.random().toString(36).slice(2)}`;
    const stored = { version: VERSION, kind: this.#kind, folder: this.#folder, files: [...this.#entries] };
    try {
      mkdirSync(dirname(partial), { recursive: true });
      writeFileSync(partial, JSON.stringify(stored));
      renamePath(partial, this.#path);
    } catch {
      // A data folder that cannot be written only makes the next run slower.
      if (signatureOf(partial) !== "absent") deleteFile(partial);
    }
  }

  #load(): Map<string, [string, T]> {
    try {
      const { version, folder, files } = JSON.parse(readFileSync(this.#path, "utf8"));
      return new Map(version === VERSION && folder === this.#folder ? files : []);
    } catch {
      return new Map();
    }
  }
}

/** Null for a file so young that another change could fall into the same tick of the drive's clock. */
function signatureFrom({ size, mtimeMs, ctimeMs }: Stats): string | null {
  const tick = mtimeMs % 1000 === 0 && ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  return Math.abs(Date.now() - ctimeMs) < tick ? null : `${size} ${mtimeMs} ${ctimeMs}`;
}

function signatureOf(path: string): string | null {
  try {
    return signatureFrom(statSync(path));
  } catch {
    return "absent";
  }
}
