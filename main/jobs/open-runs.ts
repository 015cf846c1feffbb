import { dirname } from "node:path";
import { runsIn } from "../../native-workers/discover.ts";
import type { FoundRun, Run } from "../../native-workers/field/model.ts";
import { assertAllowed, isAllowed } from "../../native-workers/io/access.ts";
import { fileStatus, listFolder } from "../../native-workers/io/folders.ts";
import { readFoundRun, readRun } from "../../native-workers/read-run.ts";
import { changesBetween, type FileStates, type SeenStates, statesOf, withPaths } from "../index/revision.ts";

const MOST_OPEN_RUNS = 12;
const FOLLOW = { follow: true };

interface Entry {
  run: Run;
  /** Taken before the run was read. Null if its folder may not be listed. */
  states: FileStates | null;
  generation: number | null;
}

function currentStates(path: string): FileStates | null {
  const folder = fileStatus(path)?.isFolder ? path : dirname(path);
  if (!isAllowed(folder) || !fileStatus(folder)) return null;
  const found = runsIn(listFolder(folder)).find((run) => run.path === path);
  return found ? statesOf(found) : null;
}

/** The runs that one worker keeps open, the least recently used first. */
export class OpenRuns {
  readonly #entries = new Map<string, Entry>();

  async get(path: string, generation: number, seen?: SeenStates): Promise<Run> {
    assertAllowed(path);
    let states = this.#entries.get(path)?.states ?? null;
    if (this.#entries.get(path)?.generation !== generation) {
      states = (seen && states && withPaths(seen, states)) ?? currentStates(path);
      this.#catchUp(path, states);
    }
    const run = this.#entries.get(path)?.run ?? (await readRun(path, FOLLOW));
    this.#entries.delete(path);
    this.#entries.set(path, { run, states, generation });
    for (const oldest of [...this.#entries.keys()].slice(0, -MOST_OPEN_RUNS)) this.#drop(oldest);
    return run;
  }

  /**
   * Lends a run to a scan, which has just taken the states of its files. One that `isGrowing` stays open if there is
   * room: a scan never pushes out what a view has opened.
   */
  async lend<T>(found: FoundRun, states: FileStates, isGrowing: boolean, use: (run: Run) => T): Promise<T> {
    this.#catchUp(found.path, states);
    const open = this.#entries.get(found.path);
    if (open) return use(open.run);
    const stays = isGrowing && found.kind === "fds" && this.#entries.size < MOST_OPEN_RUNS / 2;
    const run = await readFoundRun(found, { follow: stays });
    if (stays) this.#entries.set(found.path, { run, states, generation: null });
    try {
      return use(run);
    } finally {
      if (!stays) run.release();
    }
  }

  /** Brings an open run up to date. True if its files have changed. */
  refresh(path: string): boolean {
    return this.#entries.has(path) && this.#catchUp(path, currentStates(path));
  }

  clear(): void {
    for (const path of [...this.#entries.keys()]) this.#drop(path);
  }

  /** Renews the run where its reader can, and drops it where not. */
  #catchUp(path: string, states: FileStates | null): boolean {
    const entry = this.#entries.get(path);
    if (!entry) return false;
    const changes = entry.states && states && changesBetween(entry.states, states);
    if (changes && ![...changes.values()].includes(true)) return false;
    let run: Run | null | undefined;
    try {
      run = changes && entry.run.renewed?.(changes);
    } finally {
      if (run) Object.assign(entry, { run, states });
      else this.#drop(path);
    }
    return true;
  }

  #drop(path: string): void {
    this.#entries.get(path)?.run.release();
    this.#entries.delete(path);
  }
}
