import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI } from "../support/cli.ts";
import { EXAMPLE, ROOT, scratchFolder } from "../support/files.ts";

const PROBE = ["probe", join(EXAMPLE, "two_mesh_room"), "slice.temperature.y0", "--at=1,0,2", "--json"];

const node = (...args: string[]) => spawnSync(process.execPath, args, { encoding: "utf8" });

test("the build's bytecode is taken", () => {
  const script = `const { scripts, start } = require(${JSON.stringify(join(ROOT, "bin", "load.js"))});
    process.on("exit", () => console.error(JSON.stringify([...scripts.values()].map((each) => each.cachedDataRejected))));
    start();`;
  const rejected = JSON.parse(node("-e", script, CLI, ...PROBE).stderr);
  expect(new Set(rejected)).toEqual(new Set([false]));
});

test("a command gives the same without bytecode, with cut bytecode and with other flags", () => {
  const expected = node(CLI, ...PROBE).stdout;
  expect(JSON.parse(expected).times).toHaveLength(25);
  expect(node("--max-old-space-size=500", CLI, ...PROBE).stdout).toBe(expected);

  const copy = scratchFolder();
  for (const part of ["bin", "out/cli"]) cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  const bytecode = join(copy, "out/cli/bytecode");
  for (const entry of readdirSync(bytecode, { recursive: true, withFileTypes: true }))
    if (entry.isFile()) truncateSync(join(entry.parentPath, entry.name), 100);
  expect(node(join(copy, "bin/plumescope.js"), ...PROBE).stdout).toBe(expected);
  rmSync(bytecode, { recursive: true });
  expect(node(join(copy, "bin/plumescope.js"), ...PROBE).stdout).toBe(expected);
});
