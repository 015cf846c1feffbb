// A batch as a Slurm job array of shards, and a last job that collects them.
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { quoted } from "../../export/command-line.ts";
import { errorCode, InputError } from "../../io/errors.ts";
import { writeAtomically } from "../../io/write.ts";
import { planWithRuns } from "./batch.ts";
import { jobScript } from "./job-script.ts";
import type { SlurmSubmission } from "./model.ts";

const MOST_DEFAULT_SHARDS = 50;
const SUBMIT_TIMEOUT_MS = 120_000;

export interface SlurmOptions {
  /** The path of a recipe file. */
  recipe?: string;
  results?: string;
  /** The number of array tasks; by default one for each run, up to 50. */
  shards?: number;
  /** Further arguments of `sbatch`, such as "--partition=short". */
  sbatch?: string[];
}

export function hasSlurm(): boolean {
  return spawnSync("sbatch", ["--version"], { timeout: SUBMIT_TIMEOUT_MS }).status === 0;
}

/** Answers with the job's ID. Users' text goes in arguments and quoted words, never in #SBATCH lines. */
function submit(logs: string, name: string, programArguments: string, args: string[]): string {
  const script = join(logs, `${name}.sh`);
  writeAtomically(script, jobScript(programArguments));
  const all = ["--parsable", `--job-name=plumescope-${name}`, `--chdir=${logs}`, ...args, script];
  const { status, stdout, stderr, error } = spawnSync("sbatch", all, { encoding: "utf8", timeout: SUBMIT_TIMEOUT_MS });
  if (errorCode(error) === "ENOENT")
    throw new InputError("There is no sbatch here. Submit from a login node of the cluster.");
  const id = status === 0 ? /^(\d+)(;.*)?$/m.exec(stdout)?.[1] : undefined;
  if (id === undefined)
    throw new InputError(`Slurm did not take ${script}: ${error?.message ?? (stderr.trim() || stdout.trim())}`);
  return id;
}

export function submitBatch(folder: string, options: SlurmOptions = {}): SlurmSubmission {
  const { recipe, sbatch = [] } = options;
  const plan = planWithRuns(folder, options);
  const shards = Math.min(options.shards ?? MOST_DEFAULT_SHARDS, plan.groups.length);
  if (!Number.isInteger(shards) || shards < 1) throw new InputError("A job array needs one shard or more.");
  const logs = join(plan.results, "slurm");
  const words = ["batch", plan.folder, "--results", plan.results];
  const batch = [...words, ...(recipe === undefined ? [] : ["--recipe", resolve(recipe)])]
    .map((word) => quoted(word, "posix"))
    .join(" ");
  const shard = `${batch} --shard "$SLURM_ARRAY_TASK_ID/${shards}" --threads "\${SLURM_CPUS_PER_TASK:-1}"`;
  const arrayJob = submit(logs, "shard", shard, ["--output=shard-%A-%a.log", ...sbatch, `--array=1-${shards}`]);
  try {
    const after = `--dependency=afterany:${arrayJob}`;
    return {
      arrayJob,
      collectJob: submit(logs, "collect", `${batch} --collect`, ["--output=collect-%j.log", ...sbatch, after]),
      shards,
      logs,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message}\nThe shards were submitted as job ${arrayJob}. Run batch --collect after them.`,
    );
  }
}
