import Sqlite from "better-sqlite3";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { IndexDatabase } from "../../../main/index/database.ts";
import { migrate } from "../../../main/index/migrations.ts";
import { scratchFolder } from "../../support/files.ts";

const ADD_JOB = "INSERT INTO jobs (project, title, method, input, process) VALUES ('p', 'Solve', 'm', '{}', 1)";

/** The index as earlier releases kept it, with one job. */
function earlierIndex(home: string) {
  const database = new Sqlite(join(home, "index.sqlite"));
  database.pragma("journal_mode = WAL");
  migrate(database);
  return database.exec(ADD_JOB);
}

/** Adds a job, and counts them. Any notice fails the test. */
function addJob(home: string) {
  const index = new IndexDatabase(home, (notice) => expect.unreachable(notice));
  onTestFinished(() => index.close());
  return index.use((database) => database.exec(ADD_JOB).prepare("SELECT count(*) FROM jobs").pluck().get());
}

/** SQLite's header has 2 here for a write-ahead log, and 1 without. */
const hasLog = (home: string) => readFileSync(join(home, "index.sqlite"))[18] === 2;

test("an index in use needs no file of shared memory", () => {
  const home = scratchFolder();
  expect([addJob(home), addJob(home)]).toEqual([1, 2]);
  expect(readdirSync(home)).toEqual(["index.sqlite"]);
});

test("an earlier release's index is shared while that runs, and loses its log afterwards", () => {
  const home = scratchFolder();
  const earlier = earlierIndex(home);
  const index = new IndexDatabase(home, (notice) => expect.unreachable(notice));
  index.use((database) => database.exec(ADD_JOB));
  index.close();
  earlier.close();
  expect(hasLog(home)).toBe(true);
  expect(addJob(home)).toBe(3);
  expect(hasLog(home)).toBe(false);
});

test("it opens whole where the file of shared memory cannot be made", () => {
  const home = scratchFolder();
  earlierIndex(home).close();
  mkdirSync(join(home, "index.sqlite-shm"));
  expect([addJob(home), addJob(home)]).toEqual([2, 3]);
  expect(hasLog(home)).toBe(false);
});
