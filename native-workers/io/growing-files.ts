// What was learnt from files that are still being written, kept for as long as they are only added to.
import type { BinaryFile } from "./binary-file.ts";

const TAIL_BYTES = 512;
const TEXT_SAMPLE_BYTES = 2 ** 12;
const TEXT_SAMPLES = 8;

interface Mark {
  size: number;
  inode: number;
  changed: number;
  digest: number;
}

/** Of the first `size` bytes. A file that is written again differs at its former end; a table may be edited anywhere. */
function digestOf(file: BinaryFile, size: number): number {
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const [samples, most] = /\.csv$/i.test(file.path) ? [TEXT_SAMPLES, TEXT_SAMPLE_BYTES] : [1, TAIL_BYTES];
  if (size <= samples * most) return crc32(file.read(0, size));
  let digest = 0;
  for (let i = 0; i < samples; i++)
    digest = crc32(file.read(Math.floor((size - most) * (1 - i / Math.max(1, samples - 1))), most), digest);
  return digest;
}

function hasOnlyGrown(file: BinaryFile, mark: Mark): boolean {
  return file.stats.ino === mark.inode && file.size > mark.size && digestOf(file, mark.size) === mark.digest;
}

/** Names a kind of fact, and gives it its type. */
export class FactKind<T> {
  declare readonly fact: T;
}

export class GrowingFiles {
  /** Another object once any file has changed in what had been read of it. */
  lineage: object = {};
  readonly #marks = new Map<string, Mark>();
  readonly #facts = new Map<FactKind<unknown>, Map<string, unknown>>();

  /** Call this whenever a file is opened anew. If it was cut or written again, all facts are forgotten. */
  check(file: BinaryFile): void {
    const { size, ino: inode, ctimeMs: changed } = file.stats;
    const mark = this.#marks.get(file.path);
    if (mark && mark.size === size && mark.inode === inode && mark.changed === changed) return;
    if (mark && !hasOnlyGrown(file, mark)) {
      this.#facts.clear();
      this.lineage = {};
    }
    this.#marks.set(file.path, { size, inode, changed, digest: digestOf(file, size) });
  }

  /** What was learnt from the start of the file, or from all of it. */
  recall<T>(kind: FactKind<T>, file: BinaryFile): T | undefined {
    return this.#facts.get(kind)?.get(file.path) as T | undefined;
  }

  remember<T>(kind: FactKind<T>, file: BinaryFile, fact: T): T {
    this.#facts.set(kind, (this.#facts.get(kind) ?? new Map<string, unknown>()).set(file.path, fact));
    return fact;
  }

  forgetFacts(): void {
    this.#facts.clear();
  }
}
