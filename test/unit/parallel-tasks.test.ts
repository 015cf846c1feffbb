import { globSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { TASKS } from "../../native-workers/helper-thread.ts";
import { packagePath } from "../../native-workers/io/bundle.ts";

it("lets helper threads find every task under its own ID", async () => {
  const defined = globSync(packagePath("native-workers/**/*.ts")).flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/defineTask\(\s*"([^"]+)"/g)].map(([, id]) => id),
  );
  expect(defined.sort()).toEqual(Object.keys(TASKS).sort());
  for (const [id, load] of Object.entries(TASKS)) expect((await load()).id).toBe(id);
});
