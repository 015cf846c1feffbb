import { toFailure } from "../../native-workers/io/errors.ts";
import type { HostEvent } from "../../preload/contract/host.ts";
import type { Reply } from "../../preload/contract/messages.ts";
import { hostHandlers } from "./handlers.ts";
import type { Host } from "./host.ts";
import type { OpenProject } from "./open-project.ts";
import { type Call, requestSchema, validateCall } from "./validate.ts";

/** One window's conversation with the host. */
export class Connection {
  readonly host: Host;
  project: OpenProject | null = null;
  readonly #send: (reply: Reply) => void;
  readonly #pending = new Map<number, { abort: AbortController; isJob: boolean }>();
  #closed = false;

  constructor(host: Host, send: (reply: Reply) => void) {
    this.host = host;
    this.#send = send;
  }

  /** Takes anything: what is not a request is dropped, since there is no ID to answer to. */
  receive(message: unknown): void {
    const { data: request } = requestSchema.safeParse(message);
    if (!request || this.#closed) return;
    if ("cancel" in request) this.#pending.get(request.cancel)?.abort.abort();
    else void this.#answer(request.id, request.method, request.input);
  }

  emit(event: HostEvent): void {
    this.#reply({ event });
  }

  /** Jobs go on, so that reloading the page costs no work. */
  close(): void {
    this.#closed = true;
    for (const { abort, isJob } of this.#pending.values()) if (!isJob) abort.abort();
    this.project?.close();
    this.host.connections.delete(this);
  }

  async #answer(id: number, method: string, input: unknown): Promise<void> {
    try {
      const call = validateCall(method, input);
      const abort = new AbortController();
      this.#pending.set(id, { abort, isJob: call.jobTitle !== undefined });
      this.#reply({ id, output: await this.#dispatch(call, abort.signal) });
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind !== "cancelled")
        this.host.log.write(method, failure.kind === "internal" ? error : failure.message);
      this.#reply({ id, failure });
    } finally {
      this.#pending.delete(id);
    }
  }

  #dispatch(call: Call, signal: AbortSignal): unknown {
    const { area, method, input, jobTitle } = call;
    if (area === "host") {
      return (hostHandlers as Record<string, (input: never, connection: Connection) => unknown>)[method](
        input as never,
        this,
      );
    }
    if (jobTitle === undefined) return this.host.runInPool(call, { signal });
    return this.host.jobs.submit(this.project?.path ?? "", { title: jobTitle, method, input }, signal);
  }

  #reply(reply: Reply): void {
    if (!this.#closed) this.#send(reply);
  }
}
