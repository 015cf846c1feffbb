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

/** Fills in the exports of a chunk. From then on they are a plain object, which is as fast to read as any. */
function run(name, exports) {
  const body = compile(name, readFileSync(BYTECODE + name)).runInThisContext();
  Object.setPrototypeOf(exports, Object.prototype);
  body(exports, load, { exports }, BUNDLE + name, (name) => import(name));
  return exports;
}

/**
 * A chunk is run when one of its exports is first read, since a quick command imports far more than it calls.
 * So no module may count on being run merely because it is imported.
 */
function load(specifier) {
  if (!specifier.startsWith("./")) return require(specifier);
  const name = specifier.slice(2);
  if (!modules.has(name)) {
    const exports = Object.create(new Proxy({}, { get: (_, key) => run(name, exports)[key] }));
    modules.set(name, exports);
  }
  return modules.get(name);
}

function start() {
  if (existsSync(BYTECODE)) return void run(ENTRY, load(`./${ENTRY}`));
  require("node:module").enableCompileCache();
  require(BUNDLE + ENTRY);
}

module.exports = { BUNDLE, BYTECODE, compile, scripts, start };
