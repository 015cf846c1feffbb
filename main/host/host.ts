import type { HostEvent } from "../../preload/contract/host.ts";
import type { Reply } from "../../preload/contract/messages.ts";
import { IndexDatabase } from "../index/database.ts";
import { VERSION } from "../../native-workers/io/bundle.ts";
import { dataFolder } from "../../native-workers/io/home.ts";
import { JobLog } from "../index/job-log.ts";
import { RunIndex } from "../index/run-index.ts";
import { Store } from "../index/store.ts";
import type { RunOptions } from "../jobs/pool.ts";
import { JobQueue, type Perform } from "../jobs/queue.ts";
import { Connection } from "./connection.ts";
import { Grants } from "./grants.ts";
import { Log } from "./log.ts";
import type { Platform } from "./platform.ts";
import { Transfers } from "./transfers.ts";
import { type Call, validateCall } from "./validate.ts";
import { Workers } from "./workers.ts";

/** Everything behind the contract. Electron and the server each make one, and only carry its messages. */
export class Host {
  readonly platform: Platform;
  readonly home: string;
  readonly log: Log;
  readonly grants: Grants;
  readonly transfers: Transfers;
  readonly workers: Workers;
  readonly index: RunIndex;
  readonly store: Store;
  readonly jobs: JobQueue;
  readonly notices = new Set<string>();
  readonly connections = new Set<Connection>();
  readonly #database: IndexDatabase;

  constructor(platform: Platform, home = dataFolder()) {
    const notify = (message: string): void => {
      if (this.notices.has(message)) return;
      this.log.write("notice", message);
      this.broadcast({ type: "notice", message });
      this.notices.add(message);
    };
    this.platform = platform;
    this.home = home;
    this.log = new Log(home);
    this.log.write("start", `Plumescope ${VERSION}, Node ${process.version}, ${process.platform} ${process.arch}`);
    process.on("uncaughtExceptionMonitor", this.#logCrash);
    this.grants = new Grants(platform.onlyFolders);
    this.transfers = new Transfers(platform, this.grants);
    this.workers = new Workers(this.grants, platform.workers, {
      log: (text) => this.log.write("worker", text),
      onNoProcesses: (cause) =>
        notify(
          `Plumescope cannot start processes for its work here (${cause}), so it uses its own. ` +
            "Everything works, but a run that is too large for the memory can close the window.",
        ),
    });
    this.#database = new IndexDatabase(home, notify);
    this.index = new RunIndex(this.#database);
    this.store = new Store(home, notify);
    this.jobs = new JobQueue(this.#performJob, new JobLog(this.#database), (job) =>
      this.broadcast({ type: "job", job }),
    );
  }

  /** One window or browser tab. */
  connect(send: (reply: Reply) => void): Connection {
    const connection = new Connection(this, send);
    this.connections.add(connection);
    return connection;
  }

  broadcast(event: HostEvent): void {
    for (const connection of this.connections) connection.emit(event);
  }

  runInPool({ area, method, input, out, jobTitle }: Call, options: RunOptions): Promise<unknown> {
    if (area === "host") throw new Error(`${method} is not answered in the pool.`);
    const work = { area, method, input };
    const all = { ...options, extraRoots: out === undefined ? [] : this.transfers.rootsFor(out) };
    return jobTitle === undefined ? this.workers.ask(work, all) : this.workers.performJob(work, all);
  }

  async close(): Promise<void> {
    this.jobs.close();
    for (const connection of this.connections) connection.close();
    await this.workers.close();
    this.transfers.close();
    this.#database.close();
    process.off("uncaughtExceptionMonitor", this.#logCrash);
  }

  readonly #logCrash = (error: Error): void => this.log.write("crash", error);

  readonly #performJob: Perform = async ({ method, input }, signal, onProgress) => {
    const call = validateCall(method, input);
    try {
      return await this.runInPool(call, {
        signal,
        onReport: (report) => "progress" in report && onProgress(report.progress),
      });
    } finally {
      // A job without an `out` writes into the project, and its caller should find the tree up to date.
      if (call.out === undefined) await Promise.all([...this.connections].map(({ project }) => project?.rescan()));
    }
  };
}
