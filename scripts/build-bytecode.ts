// Leaves the bytecode that bin/load.js starts from. Quick commands are run on the example, so that it holds the
// functions that they call and few others: bytecode that is loaded and never run costs time too.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Script } from "node:vm";
import { packagePath } from "../native-workers/io/bundle.ts";

interface Loader {
  BUNDLE: string;
  BYTECODE: string;
  scripts: Map<string, Script>;
  compile(name: string): Script;
  start(): void;
}

const REHEARSALS = [
  "index . --json",
  "info smoky_room",
  "probe smoky_room HRR",
  "probe two_mesh_room slice.temperature.3d --at=1,1,1 --json",
  "stats two_mesh_room slice.temperature.3d --json",
  "export two_mesh_room slice.temperature.3d --frame 1 --out frame.npy",
  "sight smoky_room slice.soot-density.3d --from=0.1,2.5,2.1 --to=3.9,2.5,2.1",
  "compare two_mesh_room synthetic_measurements.csv",
  "ledsa run synthetic_ledsa --solver linear --set num_layers=7",
  "pipe",
];

/** What the Python package first asks of `plumescope pipe`, in the format of main/cli/pipe/wire.ts. */
function pythonRequests(folder: string): Buffer {
  const dataset = { id: "slice.temperature.3d", steps: [] };
  const requests = [
    { method: "open", options: {} },
    { method: "filter", options: { quantity: "TEMPERATURE", orientation: "z" } },
    { method: "series", options: { point: [1, 1, 1] }, dataset },
    { method: "frame", options: { time: 3 }, dataset },
  ];
  const run = { key: "", path: "two_mesh_room" };
  return Buffer.concat(
    requests.map((request) => {
      const message = Buffer.from(`    []\n${JSON.stringify({ ...request, run, folder, closed: [] })}`);
      message.writeUInt32LE(message.length - 4);
      return message;
    }),
  );
}

const loader = createRequire(import.meta.url)("../bin/load.js") as Loader;

function compileAll(): void {
  const partial = join(loader.BUNDLE, "bytecode-part");
  mkdirSync(partial, { recursive: true });
  for (const name of readdirSync(loader.BUNDLE).filter((each) => each.endsWith(".cjs"))) {
    writeFileSync(join(partial, name), loader.compile(name).createCachedData());
  }
  rmSync(loader.BYTECODE, { recursive: true, force: true });
  mkdirSync(join(loader.BYTECODE, ".."), { recursive: true });
  renameSync(partial, loader.BYTECODE);
}

function rehearseAll(): void {
  const folder = mkdtempSync(join(tmpdir(), "plumescope-build-"));
  try {
    cpSync(packagePath("assets/example"), folder, { recursive: true });
    const env = { ...process.env, PLUMESCOPE_HOME: join(folder, ".home") };
    for (const command of REHEARSALS) {
      const args = [fileURLToPath(import.meta.url), ...command.split(" ")];
      const input = command === "pipe" ? pythonRequests(folder) : undefined;
      const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, env, input, encoding: "utf8" });
      if (status !== 0) console.warn(`"plumescope ${command}" failed on the example:\n${stderr}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs the command in the arguments, and adds what it compiled to the bytecode. */
function rehearse(): void {
  process.once("exit", () => {
    for (const [name, script] of loader.scripts) {
      writeFileSync(`${loader.BYTECODE}part`, script.createCachedData());
      renameSync(`${loader.BYTECODE}part`, loader.BYTECODE + name);
    }
  });
  loader.start();
}

if (process.argv.length > 2) rehearse();
else {
  compileAll();
  rehearseAll();
}
