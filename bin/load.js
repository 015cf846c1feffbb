// Starts the command line's bundle from the bytecode that the build left for this very Node. Node's own compile cache
// holds only the top level of each file, so every function would still be compiled when it is first called.
const { existsSync, readFileSync } = require("node:fs");
const { resolve, sep } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = resolve(__dirname, "../out/cli") + sep;
const BYTECODE = `${BUNDLE}bytecode${sep}${process.version}-${process.platform}-${process.arch}${sep}`;
const ENTRY = "cli.cjs";

/** The chunks compiled so far, by name. */
const scripts = new Map();
const modules = new Map();

/** V8 ignores bytecode that was made with other flags. */
function compile(name, cachedData) {
  // A script that Node did not load cannot import, so this file does that for it.
  const source = readFileSync(BUNDLE + name, "utf8").replaceAll("import(", "importPackage(");
  const wrapped = `(function (exports, require, module, __filename, importPackage) {${source}\n})`;
  scripts.set(name, new Script(wrapped, { filename: BUNDLE + name, cachedData }));
  return scripts.get(name);
}

function load(specifier) {
  if (!specifier.startsWith("./")) return require(specifier);
  const name = specifier.slice(2);
  if (!modules.has(name)) {
    const chunk = { exports: {} };
    modules.set(name, chunk);
    const run = compile(name, readFileSync(BYTECODE + name)).runInThisContext();
    run(chunk.exports, load, chunk, BUNDLE + name, (name) => import(name));
  }
  return modules.get(name).exports;
}

function start() {
  if (existsSync(BYTECODE)) return void load(`./${ENTRY}`);
  require("node:module").enableCompileCache();
  require(BUNDLE + ENTRY);
}

module.exports = { BUNDLE, BYTECODE, compile, scripts, start };
