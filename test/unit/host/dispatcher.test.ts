import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Grants } from "../../../main/host/grants.ts";
import { largeRunFinder } from "../../../main/host/large-runs.ts";
import { Dispatcher } from "../../../main/jobs/dispatcher.ts";
import type { Work } from "../../../main/jobs/task.ts";
import { Cancelled } from "../../../native-workers/io/errors.ts";
import { scratchFolder } from "../../support/files.ts";

const question = (input: unknown): Work => ({ area: "tables", method: "m", input });
const nameOf = (work: Work) => ("input" in work ? String(work.input) : "");

/** Three workers whose work ends when the test says so. Work whose name begins with "tower" is on a large run. */
function makeDispatcher() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const running = new Map<string, { worker: number; end(value?: unknown): void }>();
  const workers = [0, 1, 2].map((worker) => ({
    run: (work: Work) => new Promise((end) => running.set(nameOf(work), { worker, end })),
    close: async () => {},
  }));
  const dispatcher = new Dispatcher(workers, (work) => (nameOf(work).startsWith("tower") ? "tower" : undefined));
  return {
    ask: (name: string, signal?: AbortSignal) =>
      dispatcher.run(question(name), { roots: [], generation: 0 }, { signal }),
    end(name: string) {
      running.get(name)!.end();
      running.delete(name);
    },
    async workersAfter(ms: number) {
      await vi.advanceTimersByTimeAsync(ms);
      return Object.fromEntries([...running].map(([name, { worker }]) => [name, worker]));
    },
  };
}

test("questions about a large run wait for its worker, and others pass them", async () => {
  const { ask, end, workersAfter } = makeDispatcher();
  const abort = new AbortController();
  void ask("tower 1");
  const cancelled = ask("tower 2", abort.signal).catch((error) => error);
  for (const name of ["tower 3", "room 1", "room 2"]) void ask(name);
  expect(await workersAfter(1000)).toEqual({ "tower 1": 0, "room 1": 1, "room 2": 2 });
  abort.abort();
  expect(await cancelled).toBeInstanceOf(Cancelled);
  for (const name of ["tower 1", "room 1", "room 2"]) end(name);
  expect(await workersAfter(0)).toEqual({ "tower 3": 0 });
  end("tower 3");
  await workersAfter(0);
  void ask("room 3");
  expect(await workersAfter(0)).toEqual({ "room 3": 1 });
});

test("behind a long study, a large run is opened in a second worker, which then needs no waiting", async () => {
  const { ask, end, workersAfter } = makeDispatcher();
  for (const name of ["tower study", "tower 1", "tower 2"]) void ask(name);
  expect(await workersAfter(4000)).toEqual({ "tower study": 0 });
  expect(await workersAfter(2000)).toEqual({ "tower study": 0, "tower 1": 1 });
  end("tower 1");
  expect(await workersAfter(0)).toEqual({ "tower study": 0, "tower 2": 1 });
});

test("a run is large by its index file, wherever a request names it", () => {
  const folder = scratchFolder();
  const [large, small] = ["large.smv", "small.smv"].map((name) => join(folder, name));
  writeFileSync(large, Buffer.alloc(3e6));
  writeFileSync(small, "TITLE");
  const find = largeRunFinder(new Grants([folder]));
  expect(find(question({ tables: [{ run: small }, { run: large }] }))).toBe(large);
  expect(find(question({ run: small }))).toBeUndefined();
  expect(largeRunFinder(new Grants([scratchFolder()]))(question({ run: large }))).toBeUndefined();
});
