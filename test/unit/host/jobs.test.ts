import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { IndexDatabase } from "../../../main/index/database.ts";
import { JobLog } from "../../../main/index/job-log.ts";
import { Pool, type RunOptions } from "../../../main/jobs/pool.ts";
import { ProcessPool } from "../../../main/jobs/process-pool.ts";
import { JobQueue } from "../../../main/jobs/queue.ts";
import { Cancelled, InputError } from "../../../native-workers/io/errors.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";

/** A queue whose jobs end when the test says so. */
function makeQueue() {
  const database = new IndexDatabase(scratchFolder(), () => {});
  onTestFinished(() => database.close());
  const started: { title: string; resolve(value: unknown): void; reject(error: Error): void }[] = [];
  const queue = new JobQueue(
    ({ title }, signal) =>
      new Promise((resolve, reject) => {
        started.push({ title, resolve, reject });
        signal.addEventListener("abort", () => reject(new Cancelled()));
      }),
    new JobLog(database),
    () => {},
  );
  const submit = (title: string, run: string) =>
    queue
      .submit("project", { title, method: "m", input: { run } }, new AbortController().signal)
      .catch((error) => error);
  const states = () => queue.list().map(({ state }) => state);
  const logged = () => database.use((each) => each.prepare("SELECT title FROM jobs").pluck().all());
  return { queue, started, submit, states, logged };
}

test("two jobs run at once, but never two on one run", async () => {
  const { started, submit, states } = makeQueue();
  const [first] = [submit("1", "a"), submit("2", "a"), submit("3", "b"), submit("4", "c")];
  await vi.waitFor(() => expect(started.map(({ title }) => title)).toEqual(["1", "3"]));
  started[0].resolve(42);
  expect(await first).toBe(42);
  expect(states()).toEqual(["done", "running", "running", "queued"]);
});

test("a batch and a job on one of its runs take turns, but an export into its folder does not wait", () => {
  const { queue, states } = makeQueue();
  for (const input of [{ folder: "p" }, { run: join("p", "a") }, { out: join("p", "a.csv") }])
    queue.submit("p", { title: "", method: "m", input }, new AbortController().signal).catch(() => {});
  expect(states()).toEqual(["running", "queued", "running"]);
});

test("a waiting job is cancelled without having started, and can be resumed", async () => {
  const { queue, started, submit, states } = makeQueue();
  const [first, second] = [submit("1", "a"), submit("2", "a")];
  queue.cancel(2);
  expect(await second).toBeInstanceOf(Cancelled);
  expect(started).toHaveLength(1);
  started[0].reject(new InputError("config.ini is empty."));
  await first;
  expect(queue.list()[0]).toMatchObject({ state: "failed", failure: { message: "config.ini is empty." } });
  queue.resume(2);
  expect(states()).toEqual(["failed", "running"]);
});

test("only the jobs that closing the app cut short stay in the log", async () => {
  const { queue, started, submit, logged } = makeQueue();
  const [first, second] = [submit("1", "a"), submit("2", "b")];
  await vi.waitFor(() => expect(started).toHaveLength(2));
  started[0].resolve(0);
  await first;
  queue.close();
  await second;
  expect(logged()).toEqual(["2"]);
});

function makePool() {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  const scan = (signal?: AbortSignal) =>
    pool.run({ scan: join(EXAMPLE, "smoky_room"), known: new Map() }, { roots: [EXAMPLE], generation: 0 }, { signal });
  return { pool, scan };
}

test("a worker that dies gives a message, and the task behind it gets a new one", async () => {
  const { pool, scan } = makePool();
  expect(pool.workers).toHaveLength(0);
  await scan();
  const [worker] = pool.workers;
  const [doomed, behind] = [scan().catch((error) => error), scan()];
  await worker.terminate();
  expect((await doomed).message).toMatch(/worker stopped unexpectedly/);
  expect(await behind).toMatchObject({ runs: [{ kind: "fds" }] });
});

test("cancelled work stops and keeps its worker", async () => {
  const { pool, scan } = makePool();
  await scan();
  const [worker] = pool.workers;
  const abort = new AbortController();
  const [ahead, cancelled] = [scan(), scan(abort.signal)];
  abort.abort();
  await expect(cancelled).rejects.toBeInstanceOf(Cancelled);
  await ahead;
  expect(pool.workers[0]).toBe(worker);
});

function makeProcessPool(size: number) {
  const listeners = { log: vi.fn(), onNoProcesses: vi.fn() };
  const pool = new ProcessPool(size, listeners);
  onTestFinished(() => pool.close());
  const scan = (options: RunOptions = {}) =>
    pool.run({ scan: EXAMPLE, known: new Map() }, { roots: [EXAMPLE], generation: 0 }, options);
  return { pool, scan, listeners };
}

const scanned = { runs: expect.arrayContaining([expect.objectContaining({ kind: "sdf" })]) };

test("a process that the system kills costs its own task, and neither the one beside it nor the one behind", async () => {
  const { pool, scan, listeners } = makeProcessPool(2);
  expect(pool.pids).toEqual([]);
  const doomed = scan({ onReport: vi.fn().mockImplementationOnce(() => process.kill(victim, "SIGKILL")) });
  const [victim] = pool.pids;
  const others = [scan(), scan()];
  expect(pool.pids).toHaveLength(2);
  await expect(doomed).rejects.toThrow(/most likely for lack of memory/);
  expect(await Promise.all(others)).toMatchObject([scanned, scanned]);
  expect(listeners.log).toHaveBeenCalledOnce();
  const left = pool.pids;
  if (process.platform === "linux") expect(readFileSync(`/proc/${left[0]}/oom_score_adj`, "utf8")).toBe("1000\n");
  await pool.close();
  for (const pid of left) expect(() => process.kill(pid, 0)).toThrow();
});

test("work in a process can be cancelled, keeps its process, and is confined to its folders", async () => {
  const { pool, scan } = makeProcessPool(1);
  const abort = new AbortController();
  const cancelled = scan({ signal: abort.signal });
  const pids = pool.pids;
  abort.abort();
  await expect(cancelled).rejects.toBeInstanceOf(Cancelled);
  const input = { run: join(EXAMPLE, "smoky_room", "smoky_room.smv") };
  const outside = pool.run({ area: "tables", method: "tables.check", input }, { roots: [], generation: 0 });
  await expect(outside).rejects.toMatchObject({ name: "InputError", file: input.run });
  expect(pool.pids).toEqual(pids);
});

test("where no process can be started, threads do the work and the user is told", async () => {
  const { scan, listeners } = makeProcessPool(1);
  const { execPath } = process;
  process.execPath = join(scratchFolder(), "missing");
  onTestFinished(() => void (process.execPath = execPath));
  expect(await Promise.all([scan(), scan()])).toMatchObject([scanned, scanned]);
  expect(listeners.onNoProcesses).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("ENOENT"));
});
