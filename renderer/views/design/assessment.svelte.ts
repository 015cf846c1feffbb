// The results of the study as it stands. Results of an earlier study or of earlier runs are never handed out.
import { SvelteSet } from "svelte/reactivity";
import type { DesignResult, DesignStudy } from "../../../preload/contract/design-view.ts";
import type { Job } from "../../../preload/contract/host.ts";
import { Cancelled } from "../../../preload/contract/model.ts";
import { attempt, call, project, resource } from "../../app/index.ts";
import { isUnderWay, jobs } from "../../app/jobs.svelte.ts";
import { same } from "../../app/plain.ts";

/** Edits that follow each other this closely are judged together. */
const PAUSE_MS = 200;

export interface Assessment {
  readonly result: DesignResult | undefined;
  readonly error: string | null;
  /** The user has cancelled. Nothing is judged until `start`. */
  readonly isStopped: boolean;
  readonly job: Job | undefined;
  start(): void;
  stop(): void;
}

/** Spares the work when a panel is opened again. */
let last: { question: object; result: DesignResult } | undefined;

/** The projects whose judging the user has cancelled. It stays so while another view takes the panel. */
const stopped = new SvelteSet<string>();

/** What does not bear on the verdicts is left out, so that changing it starts no work. */
export function judgedPart({ underlays, chapter, title, ...rest }: DesignStudy): DesignStudy {
  return rest;
}

/** Call it while a component is set up. `also` is whatever else the results depend on. */
export function assess(path: string, ask: () => { study: DesignStudy; also?: unknown } | null): Assessment {
  const isStopped = $derived(stopped.has(path));
  const question = $derived.by(() => {
    const asked = ask();
    if (!asked || !project.scanned) return null;
    const runs = project.runs.filter(({ kind }) => kind === "fds").map((run) => `${run.revision} ${run.path}`);
    return { ...asked, study: judgedPart(asked.study), runs };
  });
  const answer = resource(
    () => (isStopped ? null : question),
    async (given, signal) => {
      if (last && same(last.question, { path, given })) return last.result;
      await new Promise((resume) => setTimeout(resume, PAUSE_MS));
      try {
        if (signal.aborted) throw new Cancelled();
        last = { question: { path, given }, result: await call("design.judge", { path, study: given.study }, signal) };
        return last.result;
      } catch (error) {
        // It was cancelled in the list of jobs.
        if (error instanceof Cancelled && !signal.aborted) stopped.add(path);
        throw error;
      }
    },
  );
  const result = $derived(same(answer.input, question) ? answer.value : undefined);
  const own = $derived(jobs.all.filter(({ method }) => method === "design.judge"));
  // The view tells how each went, and one for every edit would flood the list.
  $effect(() => {
    for (const job of own.filter((each) => !isUnderWay(each))) void attempt(() => jobs.dismiss(job));
  });
  return {
    get result() {
      return result;
    },
    get error() {
      return answer.loading ? null : answer.error;
    },
    get isStopped() {
      return isStopped;
    },
    get job() {
      return own.find(isUnderWay);
    },
    start() {
      if (!stopped.delete(path)) answer.reload();
    },
    stop: () => stopped.add(path),
  };
}
