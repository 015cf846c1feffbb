#!/usr/bin/env node
// Plain JavaScript that an older Node can run, to hand over to the newer one that the package brings.
// It is CommonJS, like the command line's bundle, because that starts sooner than a module.
const NEEDED_NODE_API = 10;
const NEEDED_NODE = 24;

if (!require("node:fs").existsSync(`${__dirname}/../out/cli/cli.cjs`)) {
  console.error(
    'error: Plumescope is not built. Run "npm run build" in its checkout, or "npm run build:package" before "npm pack".',
  );
  process.exitCode = 1;
} else if (Number(process.versions.napi) >= NEEDED_NODE_API && parseInt(process.versions.node) >= NEEDED_NODE) {
  require("./load.js").start();
} else {
  require("./relaunch.js").relaunch(NEEDED_NODE);
}
