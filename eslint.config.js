import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importRules } from "./scripts/lint/import-rules.ts";

const ban = (regex, message) => ({ regex, message });
const hosts = ban(
  "^(electron|better-sqlite3|svelte)($|/)",
  "Readers and science run without Electron, SQLite or a DOM.",
);
const rawFiles = ban(
  "^(node:)?fs($|/)",
  "Go through native-workers/io, which confines access and names files in errors.",
);
const unsafeOnWindows = {
  regex: "^(node:)?fs$",
  importNames: ["cpSync", "rmSync", "renameSync"],
  message: "These fail on Windows. Use native-workers/io/rename-delete.ts.",
};
const noElectron = ban("^electron$", "Only main/electron and the bridge may load Electron.");

/** The packages that a layer may not use. That holds for `import()` too. A later layer replaces an earlier one. */
const layer = (files, ...patterns) => ({
  files,
  rules: {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-syntax": [
      "error",
      ...patterns
        .filter(({ importNames }) => !importNames)
        .map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\u002F")}/]`,
          message,
        })),
    ],
  },
});

export default defineConfig(
  { ignores: ["out", "release", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["renderer/**"], extends: [svelte.configs.recommended] },
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-invalid-void-type": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{main,preload,native-workers,renderer,scripts}/**/*.{ts,svelte}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["renderer/**", "test/{browser,bench}/**"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ["bin/**"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  { files: ["native-workers/**"], rules: { "no-restricted-globals": ["error", "window", "document"] } },

  {
    files: ["{main,preload,native-workers,renderer}/**/*.{ts,svelte}"],
    plugins: { imports: importRules },
    rules: { "imports/order": "error", "imports/no-cycles": "error", "imports/page-without-node": "error" },
  },
  layer(["native-workers/**"], hosts, rawFiles),
  layer(["native-workers/io/**"], hosts, unsafeOnWindows),
  layer(["native-workers/io/rename-delete.ts"], hosts),
  { ...layer(["main/**"], noElectron, unsafeOnWindows), ignores: ["main/electron/**"] },
  layer(["main/services/*"], noElectron, rawFiles),
  layer(["preload/bridge.ts"], ban("^node:", "A sandboxed preload script has no Node.")),
);
