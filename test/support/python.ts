import { spawnSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { scratchFolder } from "./files.ts";

/** PLUMESCOPE_TEST_PYTHON names the Python to use, and then its absence is a failure and no reason to skip. */
const GIVEN = process.env.PLUMESCOPE_TEST_PYTHON;

/** The first Python that has these modules. Without one, it says that the tests are skipped. */
export function pythonWith(...modules: string[]): string | undefined {
  const check = `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(modules)}))`;
  const found =
    GIVEN || ["/usr/bin/python3", "python3", "python"].find((each) => spawnSync(each, ["-c", check]).status === 0);
  if (!found) process.stderr.write(`Tests of the Python package are skipped: no Python has ${modules.join(", ")}.\n`);
  return found;
}

/** What a program prints. This Node is the first on its PATH. Throws with all its output if it fails. */
export function output(command: string[], { cwd, env }: { cwd?: string; env?: NodeJS.ProcessEnv } = {}): string {
  const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);
  const { status, stdout, stderr, error } = spawnSync(command[0], command.slice(1), {
    cwd,
    encoding: "utf8",
    env: { ...process.env, PATH, PYTHONDONTWRITEBYTECODE: "1", PYTHONPATH: undefined, PLUMESCOPE: undefined, ...env },
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Installs the package from a folder into a new virtual environment, without a network, and gives that one's Python. */
export function installInVenv(python: string, folder: string): string {
  const venv = join(scratchFolder(), "venv");
  // The system's pip and NumPy serve, which saves installing them.
  output([python, "-m", "venv", "--system-site-packages", "--without-pip", venv]);
  const own = join(venv, process.platform === "win32" ? "Scripts" : "bin", "python");
  output([own, "-m", "pip", "install", "--no-index", "--no-cache-dir", folder]);
  return own;
}
