import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { EXAMPLE, ROOT, scratchCopy } from "../../support/files.ts";

test("the built library works without Map.groupBy, as on Node 20, also in its helper threads", () => {
  const cwd = scratchCopy(EXAMPLE);
  const library = JSON.stringify(pathToFileURL(join(ROOT, "out", "main", "library.js")).href);
  writeFileSync(join(cwd, "older.cjs"), "delete Map.groupBy;");
  writeFileSync(
    join(cwd, "use.mjs"),
    `import { runBatch } from ${library};
    const { done, failed } = await runBatch(".", { threads: 2, recipe: { settings: { camera_channels: 0 } } });
    console.log(JSON.stringify([done.length, failed]));`,
  );
  const { stdout, stderr } = spawnSync(process.execPath, ["--require", "./older.cjs", "use.mjs"], {
    cwd,
    encoding: "utf8",
  });
  expect(stdout.trim(), stderr).toBe("[7,[]]");
});
