import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CLI } from "../support/cli.ts";
import { ROOT } from "../support/files.ts";

export const options = parseArgs({
  options: {
    peers: { type: "string" },
    reference: { type: "string", default: join(ROOT, "..", "shared") },
    work: { type: "string", default: join(tmpdir(), "plumescope-bench") },
    python: { type: "string", default: existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3" },
    rounds: { type: "string", default: "5" },
    clock: { type: "string", default: "wall" },
    only: { type: "string", default: "" },
  },
}).values;

export const WORK = resolve(options.work);
export const REFERENCE = resolve(options.reference);
export const ROUNDS = Number(options.rounds);
/** For the buildings. On a busy machine, only the CPU time means anything. */
export const CLOCK = options.clock === "cpu" ? "cpu" : "wall";
export const HOME = join(WORK, "home");

export interface Measurement {
  wall: number;
  cpu: number;
  megabytes: number;
  stdout: string;
}

/** A line of the report. `met` is null where there is no target. */
export interface Row {
  work: string;
  ours: string;
  peer?: string;
  result?: string;
  target?: string;
  met: boolean | null;
}

export type Benchmarks = Record<string, () => Row[] | Promise<Row[]>>;

const peerScript = (name: string) => fileURLToPath(new URL(`peers/${name}`, import.meta.url));

function measure(command: string[], cwd?: string, ownEnv: NodeJS.ProcessEnv = {}): Measurement {
  const peers = ["fdsreader", "LEDSmokeAnalysis"].map((name) => resolve(options.peers!, name));
  const PYTHONPATH = [...peers, join(REFERENCE, "tools", "peer-stand-ins")].join(delimiter);
  // The peers keep their bytecode, as we do.
  const env = { ...process.env, PYTHONPATH, PYTHONDONTWRITEBYTECODE: "", MPLBACKEND: "Agg", PLUMESCOPE_HOME: HOME };
  const usage = join(WORK, "usage.json");
  mkdirSync(WORK, { recursive: true });
  const args = ["-I", "-S", peerScript("measure.py"), usage, ...command];
  const { status, stdout, stderr } = spawnSync(options.python, args, {
    cwd,
    env: { ...env, ...ownEnv },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr.slice(-2000)}`);
  return { ...JSON.parse(readFileSync(usage, "utf8")), stdout };
}

export function remove(...paths: string[]): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}

/** Our command with whatever earlier ones left in the data folder. */
export const oursAgain = (...args: string[]) => measure([process.execPath, CLI, ...args]);

/** Our command with an empty data folder: no index and no cache. */
export function oursIn(cwd: string | undefined, ...args: string[]): Measurement {
  remove(HOME);
  return measure([process.execPath, CLI, ...args], cwd);
}

export const ours = (...args: string[]) => oursIn(undefined, ...args);

export const emptyNode = () => measure([process.execPath, "-e", ""]);
export const pythonScript = (name: string, args: string[], env?: NodeJS.ProcessEnv) =>
  measure([options.python, peerScript(name), ...args], undefined, env);
export const fdsreader = (...args: string[]) => pythonScript("fdsreader_work.py", args);
export const ledsa = (folder: string, ...flags: string[]) => measure([options.python, "-m", "ledsa", ...flags], folder);
export const generator = (script: string, ...args: string[]) =>
  measure([options.python, join(REFERENCE, "tools", script), ...args]);

export const answerOf = ({ stdout }: Measurement) => JSON.parse(stdout.trim().split("\n").at(-1)!);

/** An input in the work folder, made on first use and kept for later runs. */
export function input(name: string, make: (folder: string) => unknown): string {
  const folder = join(WORK, name);
  if (!existsSync(folder)) {
    console.error(`Making ${name}…`);
    remove(`${folder}.new`);
    make(`${folder}.new`);
    renameSync(`${folder}.new`, folder);
  }
  return folder;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs the commands in turn, round after round. Gives each one's median times, its highest memory and its last output. */
export function alternate(commands: (() => Measurement)[], rounds = ROUNDS): Measurement[] {
  const all = Array.from({ length: rounds }, () => commands.map((command) => command()));
  return commands.map((_, i) => ({
    wall: median(all.map((round) => round[i].wall)),
    cpu: median(all.map((round) => round[i].cpu)),
    megabytes: Math.max(...all.map((round) => round[i].megabytes)),
    stdout: all.at(-1)![i].stdout,
  }));
}

export const cost = (each: Measurement, clock: "wall" | "cpu") =>
  `${each[clock].toPrecision(3)} s, ${Math.round(each.megabytes)} MB`;

export function race(
  work: string,
  [mine, peer]: Measurement[],
  target: number | null,
  clock: "wall" | "cpu" = "wall",
): Row {
  const ratio = peer[clock] / mine[clock];
  const result = `${ratio.toFixed(ratio < 100 ? 1 : 0)}×`;
  const row = { work, ours: cost(mine, clock), peer: cost(peer, clock), result };
  return target === null ? { ...row, met: null } : { ...row, target: `${target}×`, met: ratio >= target };
}

/** The same work on an input ten times the size. */
export function growth(work: string, [small, large]: Measurement[], mostMegabytes = Infinity): Row {
  const ratio = large.wall / small.wall;
  return {
    work,
    ours: `${cost(small, "wall")} → ${cost(large, "wall")}`,
    result: `${ratio.toFixed(1)}× the time`,
    target: Number.isFinite(mostMegabytes) ? `≤ 10×, ${mostMegabytes} MB` : "≤ 10×",
    met: ratio <= 10 && Math.max(small.megabytes, large.megabytes) <= mostMegabytes,
  };
}

export function assertAgree(what: string, mine: number[], peers: number[], tolerance: number): void {
  if (mine.length !== peers.length || mine.length === 0)
    throw new Error(`${what}: ${mine.length} values against ${peers.length}`);
  const at = mine.findIndex((value, i) => !(Math.abs(value - peers[i]) <= tolerance * Math.max(1, Math.abs(peers[i]))));
  if (at >= 0) throw new Error(`${what}: the answers differ at value ${at}: ${mine[at]} against ${peers[at]}`);
}
