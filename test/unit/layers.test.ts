import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.ts";

const eslint = new ESLint({ cwd: ROOT });

async function brokenRules(filePath: string, text: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ["native-workers/fds/a.ts", "node:fs"],
  ["native-workers/analysis/a.ts", "better-sqlite3"],
  ["main/server/a.ts", "electron"],
])("%s may not use %s", async (file, source) => {
  const rules = await brokenRules(file, `import "${source}";\nawait import("${source}");\n`);
  expect(rules).toEqual(["no-restricted-imports", "no-restricted-syntax"]);
});

test.each([
  ["order", "native-workers/field/a.ts", "../../main/host/host.ts"],
  ["order", "native-workers/field/a.ts", "../analysis/derived/index.ts"],
  ["order", "native-workers/field/a.ts", "../figure/model.ts"],
  ["order", "native-workers/io/a.ts", "../field/model.ts"],
  ["order", "native-workers/fds/a.ts", "../sdf/reader.ts"],
  ["order", "native-workers/export/a.ts", "../fds/reader.ts"],
  ["order", "native-workers/unplaced/a.ts", "../io/errors.ts"],
  ["order", "main/services/a.ts", "../host/host.ts"],
  ["order", "renderer/views/a.ts", "../../native-workers/field/model.ts"],
  ["order", "renderer/app/a.ts", "../shell/focus.ts"],
  ["page-without-node", "renderer/app/a.ts", "path"],
  ["page-without-node", "preload/contract/a.ts", "../../native-workers/read-run.ts"],
  ["page-without-node", "native-workers/figure/a.ts", "../io/text.ts"],
  // The contract passes this file on to the page.
  ["page-without-node", "native-workers/io/errors.ts", "node:util"],
  ["no-cycles", "main/host/grants.ts", "./host.ts"],
  ["no-cycles", "native-workers/io/access.ts", "./text.ts"],
])("%s: %s may not import %s", async (rule, file, source) => {
  const rules = await brokenRules(file, `export * from "${source}";\nawait import("${source}");\n`);
  expect(rules).toEqual([`imports/${rule}`, `imports/${rule}`]);
});

test("imports along the order, and the types of the data model, pass", async () => {
  expect(await brokenRules("native-workers/analysis/a.ts", 'import "../export/export.ts";\n')).toEqual([]);
  expect(await brokenRules("native-workers/io/a.ts", 'export type * from "../field/model.ts";\n')).toEqual([]);
});
