// Answers one request after another until the input ends. To interrupt the work, the client ends this process.
import { parse } from "node:path";
import type { Progress, WorkOptions } from "../../../native-workers/field/model.ts";
import { closeAllFiles } from "../../../native-workers/io/binary-file.ts";
import { VERSION } from "../../../native-workers/io/bundle.ts";
import { Cancelled, InputError, onFile, toFailure } from "../../../native-workers/io/errors.ts";
import { STDOUT, writeTo } from "../streams.ts";
import { DATASET_ANSWERS } from "./dataset-answers.ts";
import { closeRun, type DatasetName, runNamed, type RunName } from "./open-runs.ts";
import { RUN_ANSWERS } from "./run-answers.ts";
import { PROTOCOL, receive, send } from "./wire.ts";

const PROGRESS_INTERVAL_MS = 200;

interface Request {
  method: string;
  options: object;
  run?: RunName;
  dataset?: DatasetName;
  /** The client's working folder, in which relative paths start. */
  folder: string | null;
  /** The keys of the runs that the client no longer needs. */
  closed: string[];
}

function call(answers: object, method: string, ...args: unknown[]): unknown {
  if (!Object.hasOwn(answers, method)) throw new InputError(`Plumescope ${VERSION} cannot answer "${method}".`);
  return (answers as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}

function progressReports(): WorkOptions {
  let sentAt = -Infinity;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - sentAt < PROGRESS_INTERVAL_MS) return;
    sentAt = performance.now();
    // This is how work stops whose client has died.
    if (!send({ progress })) throw new Cancelled();
  };
  return { onProgress };
}

async function answer({ method, options, run: runName, dataset: name, folder, closed }: Request): Promise<object> {
  closed.forEach(closeRun);
  if (method === "close") return { caveats: [] };
  if (folder !== null) onFile("read", folder, () => process.chdir(folder));
  const work = progressReports();
  if (!runName) {
    const { WORK_ANSWERS } = await import("./work-answers.ts");
    return { value: await call(WORK_ANSWERS, method, options, work), caveats: [] };
  }
  const run = await runNamed(runName);
  // A request that failed may have left some.
  run.takeCaveats();
  const dataset = name && run.find(name, work);
  const value = await (dataset
    ? call(DATASET_ANSWERS, method, dataset, { ...options, ...work }, run)
    : call(RUN_ANSWERS, method, run, options, work));
  if (dataset) run.warnAbout([dataset]);
  return { value, caveats: run.takeCaveats() };
}

function failureOf(error: unknown): object {
  const failure = toFailure(error);
  return { failure, stack: failure.kind === "internal" && error instanceof Error ? error.stack : undefined };
}

/** On Windows, an open file or a working folder would keep the user from moving or deleting a run. */
function letGoOfFiles(): void {
  closeAllFiles();
  process.chdir(parse(process.execPath).root);
}

export async function servePipe(): Promise<void> {
  // A launcher may have printed something, so the client reads lines until it meets this one.
  writeTo(STDOUT, `\nplumescope-pipe ${PROTOCOL} ${VERSION}\n`);
  console.log = console.error;
  for (let request = receive(); request !== null; request = receive()) {
    const reply = await answer(request as Request).catch(failureOf);
    letGoOfFiles();
    try {
      send(reply);
    } catch (error) {
      // A result too large for one text fails before any of it is written.
      send(failureOf(error));
    }
  }
}
