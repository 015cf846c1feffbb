// What each step was made from, and which files are ours, for the files that have no room for a stamp. It holds no
// times and no absolute paths, so a copied folder stays up to date.
import { join } from "node:path";
import type { JsonValue, Progress, Warning, WorkOptions } from "../../../field/model.ts";
import { type Content, holdsContent, type Pieces } from "../../../io/content.ts";
import { InputError } from "../../../io/errors.ts";
import { digestOf } from "../../../io/fact-cache.ts";
import { FileFinder } from "../../../io/folders.ts";
import { writeAtomically } from "../../../io/write.ts";
import { basisIn } from "../../files/stamp.ts";
import type { StepName } from "../../model.ts";
import { bytesIfThere, replaceFile } from "./backup.ts";

const LEDGER_FILE = "analysis/plumescope.json";
const VERSION = 1;
/** A stamp lies within so many bytes of the start. */
const STAMP_BYTES = 4096;

const underWay = (step: StepName): string => `${step} under way`;

/** The settings and digests that a step's files were made from. */
export type StepRecord = Record<string, JsonValue>;

/** By name in the folder; null removes the file. */
export type Outputs = Record<string, Content | null>;

interface State {
  steps: Record<string, StepRecord>;
  /** Digests of what we wrote: two while a file is being replaced. */
  files: Record<string, string[]>;
  /** For intensities that LEDSA extracted: the settings when we first saw them, and each image's photo and its digest. */
  adopted: { settings?: string; photos?: Record<string, string[]> };
  /** Digests of others' results whose inputs we have changed since. */
  superseded: string[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isRecordOf = (value: unknown, test: (each: unknown) => boolean): boolean =>
  isRecord(value) && Object.values(value).every(test);

export class Ledger {
  readonly folder: string;
  readonly state: State = { steps: {}, files: {}, adopted: {}, superseded: [] };
  /** The files that were copied to the backup folder. */
  readonly backedUp: string[] = [];
  #saved: string;
  #isDamaged = false;

  constructor(folder: string, warn: (warning: Warning) => void) {
    this.folder = folder;
    const file = this.pathOf(LEDGER_FILE);
    const bytes = bytesIfThere(file);
    const stored = bytes && parsed(bytes);
    if (isRecord(stored) && typeof stored.version === "number" && stored.version > VERSION) {
      throw new InputError(`${file} was written by a newer Plumescope. Update this one.`, { file });
    }
    if (isState(stored))
      this.state = { steps: stored.steps, files: stored.files, adopted: stored.adopted, superseded: stored.superseded };
    else if (bytes) {
      this.#isDamaged = true;
      warn({ file, message: `${file} is damaged, so the LED positions and times are taken as they are.` });
    }
    this.#saved = this.#text();
  }

  /** An existing file is found in any letter case. */
  pathOf(name: string): string {
    const finder = new FileFinder(this.folder);
    const cut = name.lastIndexOf("/");
    return (
      finder.find(name) ??
      (cut < 0 ? join(this.folder, name) : join(this.pathOf(name.slice(0, cut)), name.slice(cut + 1)))
    );
  }

  /** Whether a file that we wrote, and whose name passes the test, has been deleted since. */
  hasLost(test: (name: string) => boolean): boolean {
    const finder = new FileFinder(this.folder);
    return Object.entries(this.state.files).some(
      ([name, digests]) => digests.length > 0 && test(name) && finder.find(name) === null,
    );
  }

  /** Whether writing these would change a file that exists. */
  wouldChange(outputs: Outputs): boolean {
    return Object.entries(outputs).some(([name, content]) => {
      const old = bytesIfThere(this.pathOf(name));
      return old !== null && !holdsContent(old, content ?? "");
    });
  }

  /** The intention is saved first, so that after a kill the files written so far are known as ours. */
  write(outputs: Outputs): void {
    const { files } = this.state;
    const entries = Object.entries(outputs).map(([name, content]) => ({
      name,
      content,
      digests: content === null ? [] : [digestOf(content)],
    }));
    for (const { name, digests } of entries) files[name] = [...new Set([...(files[name] ?? []), ...digests])];
    this.save();
    for (const { name, content, digests } of entries) {
      this.replace(this.pathOf(name), content, (old) => files[name].includes(digestOf(old)));
      files[name] = digests;
    }
    this.save();
  }

  /** As `write`, for a large file that is not there yet: it is made once, and digested on its way to the disk. */
  create(name: string, pieces: Pieces): void {
    writeAtomically(this.pathOf(name), (file) => {
      const digest = digestOf(function* () {
        for (const piece of pieces()) {
          file.write(piece);
          yield piece;
        }
      });
      this.state.files[name] = [digest];
      this.save();
    });
  }

  replace(path: string, content: Content | null, isOurs?: (old: Buffer) => boolean): void {
    if (replaceFile(this.folder, path, content, isOurs)) this.backedUp.push(path);
  }

  /** Results without our stamp cannot tell that their inputs change, so the ledger does. */
  supersede(results: readonly { path: string }[]): void {
    const foreign = results
      .flatMap(({ path }) => bytesIfThere(path) ?? [])
      .filter((bytes) => !basisIn(bytes.toString("latin1", 0, STAMP_BYTES)));
    this.state.superseded = [...new Set([...this.state.superseded, ...foreign.map(digestOf)])].sort();
    this.save();
  }

  /** Notes from its first report of progress to its end that work is under way, so that a stop shows after a restart. */
  async whileWorking<T>(step: StepName, options: WorkOptions, work: (options: WorkOptions) => Promise<T>): Promise<T> {
    const { steps } = this.state;
    const onProgress = (progress: Progress): void => {
      if (!this.wasStopped(step)) {
        steps[underWay(step)] = {};
        this.save();
      }
      options.onProgress?.(progress);
    };
    const end = (): void => {
      Reflect.deleteProperty(steps, underWay(step));
      this.save();
    };
    try {
      const outcome = await work({ onProgress });
      end();
      return outcome;
    } catch (error) {
      if (error instanceof InputError) end();
      throw error;
    }
  }

  wasStopped(step: StepName): boolean {
    return underWay(step) in this.state.steps;
  }

  save(): void {
    const text = this.#text();
    if (text === this.#saved) return;
    this.replace(this.pathOf(LEDGER_FILE), text, () => !this.#isDamaged);
    [this.#saved, this.#isDamaged] = [text, false];
  }

  /** In an order that does not depend on how often the work was interrupted. */
  #text(): string {
    const sorted = (_key: string, value: unknown): unknown =>
      isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
    const files = Object.fromEntries(Object.entries(this.state.files).filter(([, digests]) => digests.length > 0));
    return `${JSON.stringify({ version: VERSION, ...this.state, files }, sorted, 1)}\n`;
  }
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return null;
  }
}

function isState(value: unknown): value is State {
  if (!isRecord(value) || value.version !== VERSION || !isRecord(value.adopted)) return false;
  return (
    isRecordOf(value.steps, isRecord) &&
    isRecordOf(value.files, Array.isArray) &&
    Array.isArray(value.superseded) &&
    isRecordOf(value.adopted.photos ?? {}, Array.isArray)
  );
}
