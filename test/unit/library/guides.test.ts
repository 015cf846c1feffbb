import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { EXAMPLE, ROOT, scratchCopy } from "../../support/files.ts";

const LIBRARY = JSON.stringify(pathToFileURL(join(ROOT, "native-workers", "index.ts")).href);

test.each(["library.md", "from-fdsreader.md", "tenability.md", "comparing.md", "sdf.md", "ledsa.md"])(
  "the code of %s prints what its comments say",
  (page) => {
    const blocks = readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/^```js\n(.*?)^```/gms);
    const code = [...blocks].map(([, block]) => block).join("\n");
    const folder = scratchCopy(EXAMPLE);
    cpSync(join(folder, "synthetic_ledsa", "images"), join(folder, "test_1"), { recursive: true });
    writeFileSync(join(folder, "analysis.mjs"), code.replaceAll('"plumescope"', LIBRARY));
    const env = { ...process.env, FORCE_COLOR: "0" };
    const { stdout, stderr, status } = spawnSync(process.execPath, ["analysis.mjs"], {
      cwd: folder,
      encoding: "utf8",
      env,
    });
    expect(status, stderr).toBe(0);
    const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map(([, text]) => text);
    expect(promised.length).toBeGreaterThan(0);
    expect(stdout.trim().split(/\r?\n/)).toEqual(promised);
  },
);
