import { untrack } from "svelte";
import type { InputOf, MethodName, OutputOf } from "../../preload/contract/index.ts";
import { Cancelled, messageOf } from "../../preload/contract/model.ts";
import { revisionFor } from "../../preload/contract/revisions.ts";
import { call } from "./connection.svelte.ts";
import { enclosingPanel } from "./panel.svelte.ts";
import { isAbsolutePath } from "./paths.ts";
import { plain, same } from "./plain.ts";
import { project } from "./project.svelte.ts";
import { timeline } from "./timeline.svelte.ts";
import { type WatchedFile, watchFile } from "./watched-files.svelte.ts";
import { noteArrival } from "./work/gestures.ts";

type Load<Input, Output> = (input: Input, signal: AbortSignal) => Promise<Output>;

interface Question<Input> {
  input: Input;
  /** Of every run and file that the input names. */
  revisions: (string | number)[];
}

/** The answer to a question that changes. */
export class Resource<Input, Output> {
  /** The last answer. It stays while the next one loads, and goes if that fails. */
  value = $state.raw<Output>();
  /** The input that `value` answers. Label what you draw with this, not with what you asked last. */
  input = $state.raw<Input>();
  error = $state<string | null>(null);
  loading = $state(false);
  /** True while loading because the timeline moved. Playback waits for it. */
  behind = $state(false);
  readonly #load: Load<Input, Output>;
  #wanted: Question<Input> | null = null;
  #flight: AbortController | null = null;

  constructor(load: Load<Input, Output>) {
    this.#load = load;
  }

  reload(): void {
    if (this.#wanted) void this.#start(this.#wanted);
  }

  ask(question: Question<Input> | null): void {
    if (same(question, this.#wanted)) return;
    const onlyGrew = same(question?.input, this.#wanted?.input);
    this.#wanted = question;
    if (!question) {
      this.#flight?.abort();
      this.#settle(undefined, undefined, null);
      return;
    }
    this.behind ||= timeline.justMoved && !onlyGrew;
    // Scrubbing and a growing run ask again and again. Cancelling each time, nothing would ever be shown.
    if (!this.#flight || !(onlyGrew || timeline.justMoved)) void this.#start(question);
  }

  stop(): void {
    this.#wanted = null;
    this.#flight?.abort();
  }

  async #start(question: Question<Input>): Promise<void> {
    this.#flight?.abort();
    const { signal } = (this.#flight = new AbortController());
    this.loading = true;
    let value: Output | undefined;
    let error: string | null = null;
    try {
      value = await this.#load(question.input, signal);
    } catch (cause) {
      error = cause instanceof Cancelled ? "This was cancelled." : messageOf(cause);
    }
    if (signal.aborted) return;
    noteArrival();
    const { behind } = this;
    this.#settle(value, question.input, error);
    if (this.#wanted && this.#wanted !== question) {
      this.behind = behind;
      void this.#start(this.#wanted);
    }
  }

  #settle(value: Output | undefined, input: Input | undefined, error: string | null): void {
    this.#flight = null;
    this.value = value;
    this.input = error === null ? input : undefined;
    this.error = error;
    this.loading = this.behind = false;
  }
}

function datasetIn(input: unknown): string | undefined {
  const { dataset, source } = input as { dataset?: unknown; source?: { dataset?: unknown } };
  const id = dataset ?? source?.dataset;
  return typeof id === "string" ? id : undefined;
}

/**
 * Loads whenever `input` gives something different, or a run or file whose path it holds changes on disk. Null asks
 * nothing. Call it while a component is set up. In a panel, it shows as the panel's progress line. If `load` asks just
 * one `method`, changes that cannot alter its answer are passed over.
 */
export function resource<Input, Output>(
  input: () => Input | null | undefined,
  load: Load<Input, Output>,
  method?: MethodName,
): Resource<Input, Output> {
  const answer = new Resource(load);
  const panel = enclosingPanel();
  $effect.pre(() => {
    const revisions: Question<Input>["revisions"] = [];
    const files: WatchedFile[] = [];
    const asked = input();
    const given = plain(asked, (text) => {
      if (!isAbsolutePath(text)) return text;
      const run = project.run(text);
      if (run) revisions.push(revisionFor(run, method, datasetIn(asked)));
      else files.push(untrack(() => watchFile(text)));
      return text;
    });
    revisions.push(...files.map(({ changes }) => changes));
    untrack(() => answer.ask(given === null || given === undefined ? null : { input: given, revisions }));
    return () => files.forEach((file) => file.watchers--);
  });
  $effect(() => untrack(() => panel?.watch(answer)));
  $effect(() => () => answer.stop());
  return answer;
}

/** A `resource` that one method answers: `request("tables.columns", () => panel.ref)`. */
export function request<Name extends MethodName>(
  method: Name,
  input: () => InputOf<Name> | null | undefined,
): Resource<InputOf<Name>, OutputOf<Name>> {
  return resource(input, (given, signal) => call(method, given, signal), method);
}
