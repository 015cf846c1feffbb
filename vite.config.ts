import { svelte } from "@sveltejs/vite-plugin-svelte";
import { fileURLToPath } from "node:url";
import { defineConfig, type EnvironmentOptions, type Plugin } from "vite";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Bundles for Node, in `out/<name>`. `packagePath` counts on every chunk lying directly in that folder. */
function forNode(name: string, format: "es" | "cjs", entries: Record<string, string>): EnvironmentOptions {
  const extension = format === "es" ? "js" : "cjs";
  return {
    consumer: "server",
    resolve: { noExternal: ["commander", "zod", "fflate", /^d3-/], external: ["electron"] },
    build: {
      outDir: here(`out/${name}`),
      emptyOutDir: true,
      ssr: true,
      target: "node20",
      rolldownOptions: {
        input: Object.fromEntries(Object.entries(entries).map(([entry, path]) => [entry, here(path)])),
        output: {
          format,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `[name]-[hash].${extension}`,
        },
      },
    },
  };
}

/** Commander needs child_process only for subcommands that are other programs. We have none, and it loads slowly. */
const lazyChildProcess: Plugin = {
  name: "lazy-child-process",
  transform: {
    filter: { id: /commander[\\/]lib[\\/]command\.js$/ },
    handler: (code) => ({
      // One line takes the place of another, so the source map still holds.
      map: null,
      code: code.replace(
        /^import childProcess from .*$/m,
        'const childProcess = { spawn: (...args) => process.getBuiltinModule("node:child_process").spawn(...args) };',
      ),
    }),
  },
};

export default defineConfig({
  root: here("renderer"),
  base: "./",
  logLevel: "warn",
  plugins: [svelte({ configFile: false, compilerOptions: { runes: true } }), lazyChildProcess],
  build: { license: { fileName: "licences.json" }, sourcemap: true },
  builder: {
    async buildApp(builder) {
      for (const name of ["main", "cli", "preload", "client"]) await builder.build(builder.environments[name]);
    },
  },
  environments: {
    client: {
      build: {
        outDir: here("out/renderer"),
        emptyOutDir: true,
        // The content security policy allows no inlined files.
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 1500,
        reportCompressedSize: false,
      },
    },
    main: forNode("main", "es", {
      electron: "main/electron/main.ts",
      worker: "main/jobs/worker.ts",
      "worker-process": "main/jobs/worker-process.ts",
      "helper-thread": "native-workers/helper-thread.ts",
      library: "native-workers/index.ts",
    }),
    // bin/load.js can start only CommonJS from bytecode.
    cli: forNode("cli", "cjs", { cli: "main/cli/main.ts" }),
    // A sandboxed preload script must be CommonJS.
    preload: forNode("preload", "cjs", { bridge: "preload/bridge.ts" }),
  },
});
