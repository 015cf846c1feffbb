// The Python package. Its own tests are in test/python.
import { chmodSync, cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { VERSION } from "../../native-workers/io/bundle.ts";
import { ask } from "../support/cli.ts";
import { EXAMPLE, ROOT, scratchFolder } from "../support/files.ts";
import { installInVenv, output, pythonWith } from "../support/python.ts";

const PACKAGE = join(ROOT, "assets", "python");
const python = pythonWith("numpy", "pandas", "xarray", "pytest", "pip", "venv");

test("python-path prints the package's folder, whose version is ours", () => {
  expect(ask("python-path")).toEqual({ path: PACKAGE });
  expect(readFileSync(join(PACKAGE, "plumescope", "_version.py"), "utf8")).toContain(`"${VERSION}"`);
});

test.skipIf(!python)("the package passes its tests", { timeout: 300_000 }, () => {
  const env = { PYTHONPATH: [PACKAGE, process.env.PYTHONPATH].filter(Boolean).join(delimiter) };
  const temporary = `--basetemp=${join(scratchFolder(), "pytest")}`;
  expect(output([python!, "-m", "pytest", "-q", temporary, "test/python"], { cwd: ROOT, env })).toMatch(/\d+ passed/);
});

test.skipIf(!python)("pip installs it from a read-only folder, and it finds the Plumescope that it came from", () => {
  const root = join(scratchFolder(), "Programme für Büros");
  const folder = join(root, "assets", "python");
  cpSync(PACKAGE, folder, { recursive: true });
  symlinkSync(join(ROOT, "bin"), join(root, "bin"), "junction");
  const setModes = (mode: number) => [folder, join(folder, "plumescope")].forEach((each) => chmodSync(each, mode));
  setModes(0o555);
  onTestFinished(() => setModes(0o755));
  // Root may write anywhere, so the listing is what shows that nothing is written.
  const before = readdirSync(folder, { recursive: true });
  const installed = installInVenv(python!, folder);
  expect(readdirSync(folder, { recursive: true })).toEqual(before);

  const script = `import importlib.resources, sys, plumescope
print(importlib.resources.files(plumescope).joinpath("py.typed").is_file(), plumescope.__file__.startswith(sys.prefix))
print(len(plumescope.open_run("smoky_room").hrr["HRR"].values), "pandas" in sys.modules)`;
  expect(output([installed, "-c", script], { cwd: EXAMPLE }).trim().split(/\s+/)).toEqual([
    "True",
    "True",
    "91",
    "False",
  ]);
});
