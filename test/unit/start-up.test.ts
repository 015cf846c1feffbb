import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "vite";
import { expect, test } from "vitest";
import { CLI } from "../support/cli.ts";
import { EXAMPLE, ROOT, scratchFolder } from "../support/files.ts";

const BUNDLE = join(ROOT, "out", "cli");
const PROBE = ["probe", join(EXAMPLE, "two_mesh_room"), "slice.temperature.y0", "--at=1,0,2", "--json"];

const node = (...args: string[]) => spawnSync(process.execPath, args, { encoding: "utf8" });

test("the build's bytecode is taken", () => {
  const script = `const { scripts, start } = require(${JSON.stringify(join(ROOT, "bin", "load.js"))});
    process.on("exit", () => console.error(JSON.stringify([...scripts.values()].map((each) => each.cachedDataRejected))));
    start();`;
  const rejected = JSON.parse(node("-e", script, CLI, ...PROBE).stderr);
  expect(new Set(rejected)).toEqual(new Set([false]));
});

test("a probe runs no code for pictures, measurements or tenability", () => {
  const script = `const { scripts, start } = require(${JSON.stringify(join(ROOT, "bin", "load.js"))});
    process.on("exit", () => console.error(JSON.stringify([...scripts.keys()])));
    start();`;
  const chunks = JSON.parse(node("-e", script, CLI, ...PROBE).stderr);
  const code = chunks.map((name: string) => readFileSync(join(BUNDLE, name), "utf8")).join();
  const declares = (name: string) => code.includes(`function ${name}(`);
  expect(["nearestSample", "cubehelix", "flowThrough", "assess"].filter(declares)).toEqual(["nearestSample"]);
});

test("no module counts on being run merely because it is imported", () => {
  const acting = readdirSync(BUNDLE)
    .filter((name) => name.endsWith(".cjs"))
    .flatMap((name) => {
      const code = readFileSync(join(BUNDLE, name), "utf8");
      const headings = [...code.matchAll(/^\/\/ (\S+\.[cm]?[jt]s)$/gm)];
      return parseAst(code)
        .body.filter(({ type }) => !type.endsWith("Declaration"))
        .filter(({ start }) => !/^(Object\.defineProperty\()?exports\b/.test(code.slice(start, start + 40)))
        .flatMap(({ start }) => headings.findLast(({ index }) => index < start)?.[1] ?? []);
    });
  // The first is the entry, and the second does nothing on the command line's Node.
  expect(new Set(acting.filter((path) => !/node_modules|rolldown/.test(path)))).toEqual(
    new Set(["main/cli/main.ts", "native-workers/library/older-node.ts"]),
  );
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
