import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { IndexDatabase } from "../../../main/index/database.ts";
import { JobLog } from "../../../main/index/job-log.ts";
import { Pool } from "../../../main/jobs/pool.ts";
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

test("a worker that dies gives a message, and the next task gets a new one", async () => {
  const { pool, scan } = makePool();
  expect(pool.workers).toHaveLength(0);
  await scan();
  const [worker] = pool.workers;
  const doomed = scan().catch((error) => error);
  await worker.terminate();
  expect((await doomed).message).toMatch(/worker stopped unexpectedly/);
  expect(await scan()).toMatchObject({ runs: [{ kind: "fds" }] });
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
