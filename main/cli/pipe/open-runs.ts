// The runs that the client has open. It names each by its path and each dataset by how it was made, so a new process
// can answer where an interrupted one left off.
import { warningsOn } from "../../../native-workers/field/datasets/caveats.ts";
import type * as model from "../../../native-workers/field/model.ts";
import type { TimeRange } from "../../../native-workers/field/time/frames.ts";
import { InputError } from "../../../native-workers/io/errors.ts";
import type { Selection } from "../../../native-workers/library/run/field.ts";
import { type Dataset, Run } from "../../../native-workers/library/run/run.ts";
import { readRun } from "../../../native-workers/read-run.ts";

/** An average holds its values, so only the latest are kept. */
const MOST_MADE_DATASETS = 32;

export interface RunName {
  /** Tells two snapshots of one path apart. */
  key: string;
  path: string;
}

export type Step =
  | ["select", Selection]
  | ["average", TimeRange | null]
  | ["part", number]
  | ["nearestPatch", model.Vec3, model.Facing | null]
  | ["component", number]
  | ["mark", "informed" | "atLeast"]
  | ["track", number];

/** A listed dataset or a measurement, and the calls that lead from it to the one that is meant. */
export interface DatasetName {
  id: string;
  steps: Step[];
}

function stepFrom(dataset: Dataset, step: Step, work: model.WorkOptions): Dataset | null {
  if (step[0] === "track") return dataset.shape === "points" ? dataset.track(step[1], work) : null;
  if (dataset.shape !== "field") return null;
  switch (step[0]) {
    case "select":
      return dataset.select(step[1]);
    case "average":
      return dataset.average(step[1] ?? undefined, work);
    case "part":
      return dataset.part(step[1]);
    case "nearestPatch":
      return dataset.nearestPatch(step[1], step[2] ?? undefined);
    case "component":
      return dataset.components()[step[1]];
    case "mark":
      return dataset.marks()[step[1]];
  }
}

export class OpenRun {
  readonly library: Run;
  readonly model: model.Run;
  readonly #listed: Map<string, Dataset>;
  readonly #made = new Map<string, { dataset: Dataset; caveats: string[] }>();
  #caveats: string[] = [];

  constructor(run: model.Run) {
    this.model = run;
    this.library = new Run(run, (messages) => this.warn(messages));
    this.#listed = new Map([...this.library.datasets].map((dataset) => [dataset.id, dataset]));
  }

  warn(messages: readonly string[]): void {
    this.#caveats.push(...messages);
  }

  /** What was doubtful in making a dataset is said again with each answer from it. */
  find({ id, steps }: DatasetName, work: model.WorkOptions): Dataset {
    const listed = steps.length === 0 && this.#listed.get(id);
    if (listed) return listed;
    const key = JSON.stringify([id, steps]);
    let made = this.#made.get(key);
    if (made) this.warn(made.caveats);
    else {
      const first = this.#caveats.length;
      const last = steps.at(-1);
      const dataset = last
        ? stepFrom(this.find({ id, steps: steps.slice(0, -1) }, work), last, work)
        : this.library.measure(id);
      if (!dataset) throw new InputError(`"${id}" of ${this.library.name} has no such ${last?.[0]}.`);
      made = { dataset, caveats: this.#caveats.slice(first) };
    }
    this.#made.delete(key);
    this.#made.set(key, made);
    if (this.#made.size > MOST_MADE_DATASETS) this.#made.delete(this.#made.keys().next().value ?? "");
    return made.dataset;
  }

  /** What a reader of these datasets must know. Ask after reading. */
  warnAbout(datasets: readonly model.DatasetInfo[]): void {
    for (const { title, gap } of datasets) if (gap) this.warn([`"${title}": ${gap}`]);
    if (this.model.warnings().length === 0) return;
    const files = datasets.flatMap((dataset) => dataset.files);
    this.warn(warningsOn(this.model, files).map(({ message }) => message));
  }

  takeCaveats(): string[] {
    return [...new Set(this.#caveats.splice(0))];
  }
}

const runs = new Map<string, OpenRun>();

export async function runNamed({ key, path }: RunName): Promise<OpenRun> {
  const run = runs.get(key) ?? new OpenRun(await readRun(path));
  runs.set(key, run);
  return run;
}

export function closeRun(key: string): void {
  runs.get(key)?.library.release();
  runs.delete(key);
}
