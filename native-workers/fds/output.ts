import { basename, dirname, sep } from "node:path";
import { once } from "../field/build.ts";
import type { FolderListing, Warning } from "../field/model.ts";
import { BinaryFile } from "../io/binary-file.ts";
import { InputError, isBadInput, isUnreachable } from "../io/errors.ts";
import { FileFinder, fileStatus } from "../io/folders.ts";
import type { GrowingFiles } from "../io/growing-files.ts";
import { runStems } from "./find.ts";
import { mayLeaveOutLockedFiles } from "./locked-files.ts";
import { type LoggedParameters, loggedParameters } from "./log.ts";
import { Names } from "./names.ts";
import type { Smv, SmvMesh } from "./smv/model.ts";

const MOST_SINGLE_WARNINGS = 5;

export interface OutputFile {
  /** As the run names it. */
  name: string;
  path: string;
  size: number;
  modified: number;
}

/** Entries of one output over all meshes: those with the same key, and no two of one mesh. */
export function groupOverMeshes<T extends { mesh: number }>(entries: readonly T[], key: (entry: T) => string): T[][] {
  const counts = new Map<string, number>();
  const groups = Map.groupBy(entries, (entry) => {
    const own = `${entry.mesh} ${key(entry)}`;
    counts.set(own, (counts.get(own) ?? 0) + 1);
    return `${counts.get(own)} ${key(entry)}`;
  });
  return [...groups.values()];
}

export function listOf(names: readonly string[], most = 8): string {
  if (names.length > most) return `${names.slice(0, most - 1).join(", ")} and ${names.length - most + 1} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

/** The files of one opened run, with its warnings and its cached data. */
export class Output {
  readonly smv: Smv;
  readonly path: string;
  readonly folder: string;
  readonly names: Names;
  /** The files beside the .smv that are named after this run and not after another, by what follows the CHID. */
  readonly beside: Map<string, string>;
  readonly logged: () => LoggedParameters;
  /** What earlier states of the files have taught, if the run is followed while it grows. */
  readonly growing: GrowingFiles | null;
  /** Set where just the dataset with this ID will be asked for. */
  only: string | null = null;
  readonly #spellings: Map<string, string | null>;
  readonly #finder: FileFinder;
  readonly #located = new Map<string, OutputFile | null>();
  readonly #opened = new Map<string, BinaryFile>();
  readonly #warnings = new Map<string, Warning>();
  readonly #unfinished = new Map<string, string>();
  readonly #refused = new Set<string>();
  readonly #lostMeshes = new Map<string, number[]>();
  #drops: (() => void)[] = [];

  constructor(
    path: string,
    smv: Smv,
    listing: FolderListing | Output,
    names = new Names(),
    growing: GrowingFiles | null = null,
  ) {
    this.smv = smv;
    this.path = path;
    this.folder = dirname(path);
    this.#finder = new FileFinder(this.folder);
    this.names = names;
    this.growing = growing;
    const root = listing instanceof Output ? listing : null;
    this.beside = root?.beside ?? new Map();
    this.#spellings = root ? root.#spellings : new Map();
    this.logged = root?.logged ?? once(() => loggedParameters(this));
    if (!(listing instanceof Output)) this.#learnNames(listing);
  }

  /** Another view of the same run, which sees the files as they are now and has its own warnings and cached data. */
  branch(names = new Names(), growing: GrowingFiles | null = null): Output {
    return new Output(this.path, this.smv, this, names, growing);
  }

  #learnNames(listing: FolderListing): void {
    const { smv, path } = this;
    const chid = smv.chid.toLowerCase();
    const others = runStems(listing.files).filter((stem) => stem.startsWith(chid) && stem !== chid);
    const otherStems = others.filter((stem) => `${stem}.smv` !== basename(path).toLowerCase());
    for (const name of listing.files) {
      const lower = name.toLowerCase();
      this.#spellings.set(lower, this.#spellings.has(lower) ? null : name);
      const isOtherRuns = otherStems.some((stem) => lower.startsWith(stem) && "._".includes(lower[stem.length]));
      if (lower.startsWith(chid) && !isOtherRuns) this.beside.set(lower.slice(chid.length), name);
    }
  }

  wants(id: string): boolean {
    return this.only === null || this.only === id;
  }

  mesh(number: number): SmvMesh {
    return this.smv.meshes[number - 1];
  }

  /** Null if the file is missing or may not be read. */
  locate(name: string): OutputFile | null {
    let file = this.#located.get(name);
    if (file === undefined) {
      const path = this.#pathOf(name);
      const status = path === null ? null : fileStatus(path);
      file =
        path !== null && status && !status.isFolder
          ? { name, path, size: status.size, modified: status.modified }
          : null;
      this.#located.set(name, file);
    }
    return file;
  }

  /** The files that anything here was drawn from, as they were then. */
  filesUsed(): OutputFile[] {
    return [...this.#located.values()].filter((file) => file !== null);
  }

  /**
   * The entries whose files hold something. A warning names the others, and what is lost with them. `dataFile` is the
   * dataset's file that an entry goes with, if it is not its own.
   */
  present<T extends { file: string; mesh?: number; dataFile?: string }>(entries: readonly T[], what: string): T[] {
    const kept = entries.filter(({ file }) => this.locate(file)?.size);
    if (kept.length === entries.length) return kept;
    const loss = kept.length > 0 ? `a part of ${what} is left out` : `${what} is left out`;
    const lost = entries.filter(({ file }) => !this.locate(file)?.size);
    const concerns = kept[0]?.mesh ? [kept[0].dataFile ?? kept[0].file] : [];
    const unexplained = lost.map(({ file }) => file).filter((file) => !this.#refused.has(file));
    for (const [state, files] of Map.groupBy(unexplained, (file) => (this.locate(file) ? "empty" : "missing"))) {
      this.warn(files[0], `${listOf(files)} ${files.length > 1 ? "are" : "is"} ${state}, so ${loss}.`, concerns);
    }
    for (const file of concerns)
      this.#lostMeshes.set(file, [...this.lostMeshes([file]), ...lost.flatMap(({ mesh }) => mesh ?? [])]);
    return kept;
  }

  /** The meshes whose files are missing from the output that these files belong to. */
  lostMeshes(files: readonly string[]): number[] {
    return [...new Set(files.flatMap((file) => this.#lostMeshes.get(file) ?? []))];
  }

  /** The same object each time, so that a growing file is seen at one size. */
  open(name: string): BinaryFile {
    let file = this.#opened.get(name);
    if (!file) {
      const located = this.locate(name);
      if (!located) throw new InputError(`${name} is missing.`, { file: name });
      file = new BinaryFile(located.path);
      this.growing?.check(file);
      this.#opened.set(name, file);
    }
    return file;
  }

  /**
   * Reads from a file. If its content is at fault, the answer is null and a warning says why. If the system does not
   * deliver it, that is an error: its values exist, and an answer without them would be wrong.
   */
  attempt<T>(name: string, read: (file: BinaryFile) => T): T | null {
    try {
      return read(this.open(name));
    } catch (error) {
      if (!isBadInput(error)) throw error;
      const message = error.message.replaceAll(this.folder + sep, "");
      this.warn(name, message);
      if (mayLeaveOutLockedFiles() || !isUnreachable(error)) return null;
      throw new InputError(message, { file: error.file, cause: error.cause });
    }
  }

  /** As `once`, for bulky values that `release` drops. */
  cached<T>(compute: () => T): () => T {
    let kept: { value: T } | undefined;
    return () => {
      if (!kept) {
        kept = { value: compute() };
        this.#drops.push(() => (kept = undefined));
      }
      return kept.value;
    };
  }

  warn(file: string, message: string, concerns?: string[]): void {
    this.#warnings.set(message, { message, file, ...(concerns && { concerns }) });
  }

  /** For a matter of the whole run, which the first file that shows it reports. */
  warnOnce(matter: string, file: string, message: string): void {
    const known = this.#warnings.get(matter);
    if (!known) this.#warnings.set(matter, { message, file, concerns: [file] });
    else if (!known.concerns?.includes(file)) known.concerns?.push(file);
  }

  /** For a file whose end is not whole, which is no fault while FDS is still writing. */
  warnUnfinished(file: string, message: string): void {
    this.#unfinished.set(file, message);
  }

  hasWarnings(): boolean {
    return this.#warnings.size > 0;
  }

  /** With those of its branches. */
  warnings(isRunning: () => boolean, branches: readonly Output[] = []): Warning[] {
    const all = [this, ...branches];
    const byMatter = new Map<string, Warning>();
    for (const [matter, warning] of all.flatMap((output) => [...output.#warnings])) {
      const first = byMatter.get(matter);
      const concerns = first?.concerns && [...new Set([...first.concerns, ...(warning.concerns ?? [])])];
      byMatter.set(matter, { ...(first ?? warning), ...(concerns && { concerns }) });
    }
    const cutOff = new Map(all.flatMap((output) => [...output.#unfinished]));
    const files = cutOff.size === 0 || isRunning() ? [] : [...cutOff.keys()].sort();
    const message = `${listOf(files, 4)} end in the middle of a frame or row, which is left out.`;
    const unfinished =
      files.length > MOST_SINGLE_WARNINGS
        ? [{ message, file: files[0], concerns: files }]
        : files.map((file) => ({ message: cutOff.get(file) ?? "", file }));
    return [...byMatter.values(), ...unfinished];
  }

  close(): void {
    for (const file of this.#opened.values()) file.close();
  }

  release(): void {
    this.close();
    this.growing?.forgetFacts();
    for (const drop of this.#drops) drop();
    this.#drops = [];
  }

  #pathOf(name: string): string | null {
    const spelling = this.#spellings.get(name.toLowerCase());
    if (spelling) return this.folder + (this.folder.endsWith(sep) ? "" : sep) + spelling;
    if (spelling === undefined && /^[\w .+-]*$/.test(name)) return null;
    // A run that was copied from elsewhere may still name its old folder.
    const moved = /^([a-z]:)?[\\/]/i.test(name) ? this.#pathOf(name.replace(/.*[\\/]/, "")) : null;
    try {
      return moved ?? this.#finder.find(name);
    } catch (error) {
      if (!isBadInput(error)) throw error;
      this.#refused.add(name);
      this.warn(name, error.message);
      return null;
    }
  }
}
