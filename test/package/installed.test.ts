// npm run test:package: the product as users get it, outside the checkout. The npm installs need the registry.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { EXAMPLE, ROOT, scratchCopy, scratchFolder } from "../support/files.ts";
import { writeLedsaCase } from "../support/ledsa-case.ts";
import { installInVenv, output as printed, pythonWith } from "../support/python.ts";
import { connectTo, serve } from "../support/serve.ts";

const INSTALL_TIMEOUT_MS = 600_000;
const python = pythonWith("numpy", "pandas", "xarray", "pip", "venv");
/** The last row of smoky_room_hrr.csv. */
const lastHeatRelease = Number(
  readFileSync(join(EXAMPLE, "smoky_room", "smoky_room_hrr.csv"), "utf8")
    .trim()
    .split("\n")
    .at(-1)!
    .split(",")[1],
);

// Without this project's npm settings, which a user does not have.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_(ignore_scripts|local_prefix)|package_|lifecycle_)/i.test(name),
  ),
);
const shell = (command: string, cwd: string) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function npmInstall(source: string): string {
  const project = scratchFolder();
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  shell(`npm install "${source}"`, project);
  return join(project, "node_modules", "plumescope");
}

const LAYOUTS = {
  "the unpacked desktop app": () => {
    // A script that runs Node stands in for Electron's binary, so there are no fuses to set.
    const [electron, output] = [scratchFolder(), scratchFolder()];
    mkdirSync(join(electron, "resources"));
    const asNode = `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" = 1 ] && exec "${process.execPath}" "$@"\n`;
    writeFileSync(join(electron, "electron"), asNode, { mode: 0o755 });
    const config = join(output, "config.json");
    writeFileSync(
      config,
      JSON.stringify({
        extends: "electron-builder.yml",
        electronDist: electron,
        electronFuses: null,
        directories: { output },
      }),
    );
    shell(`npx electron-builder --linux --dir --config "${config}"`, ROOT);
    const resources = join(
      output,
      readdirSync(output).find((name) => name.endsWith("-unpacked"))!,
      "resources",
    );
    expect(readdirSync(join(resources, "bin"))).toEqual(["plumescope", "plumescope.cmd"]);
    expect(
      readdirSync(join(resources, "app", "node_modules")).filter((name) => /^node-(linux|win|darwin)/.test(name)),
    ).toEqual([]);
    // pip and the example need these as ordinary files, and electron-builder leaves out some kinds of file by itself.
    const assets = shell("git ls-files assets/example assets/python", ROOT).trim().split("\n");
    expect(assets.filter((name) => !existsSync(join(resources, "app", name)))).toEqual([]);
    return join(resources, "app");
  },
  "a tarball from npm pack": () => {
    const folder = scratchFolder();
    shell(`npm pack --pack-destination "${folder}"`, ROOT);
    return npmInstall(join(folder, readdirSync(folder)[0]));
  },
  "a git URL": () => npmInstall(`git+${pathToFileURL(ROOT).href}`),
};

describe.each(Object.entries(LAYOUTS))("%s", (name, install) => {
  let root: string;
  let project: string;
  const cli = () => join(root, "bin", "plumescope.js");
  const run = (...args: string[]) =>
    execFileSync(process.execPath, [cli(), ...args], { cwd: project, encoding: "utf8" });

  beforeAll(() => {
    root = install();
    project = scratchCopy(join(root, "assets", "example"));
  }, INSTALL_TIMEOUT_MS);

  test("carries its licence and the notices", () => {
    expect(existsSync(join(root, "LICENSE"))).toBe(true);
    expect(readFileSync(join(root, "out", "THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(
      /^echarts [\d.]+ \(Apache-2.0\)/m,
    );
  });

  test("keeps its index in SQLite", () => {
    expect([1, 2].map(() => JSON.parse(run("index", ".", "--json")).read)).toEqual([7, 0]);
  });

  test("runs its WebAssembly: kernels, photos, pictures and movies", async () => {
    expect(readdirSync(join(root, "out", "kernels"))).toEqual(readdirSync(join(ROOT, "out", "kernels")));
    for (const format of ["jpeg", "dng"] as const) {
      await writeLedsaCase(join(project, "photos", format), { format });
      expect(JSON.parse(run("ledsa", "run", join("photos", format), "--json")).results).toHaveLength(2);
    }
    run("export", "two_mesh_room", "slice.temperature.y0", "--out", "slice.png");
    run("export", "two_mesh_room", "slice.temperature.y0", "--times", "0:2", "--out", "slice.mp4");
    expect(readFileSync(join(project, "slice.png"), "latin1").slice(1, 4)).toBe("PNG");
    expect(readFileSync(join(project, "slice.mp4"), "latin1").slice(4, 8)).toBe("ftyp");
  });

  test.each(["threads", "processes"])("serves the page, and answers from workers in %s", async (kind) => {
    const server = await serve([project], { cli: cli(), env: { PLUMESCOPE_WORKERS: kind } });
    try {
      expect(await (await fetch(server.url)).text()).toContain("<title>Plumescope</title>");
      const client = await connectTo(server.url);
      const tables = [{ run: join(project, "smoky_room", "smoky_room.smv"), dataset: "hrr.hrr" }];
      expect(await client.call("tables.readings", { tables, smooth: null, time: 90 })).toMatchObject([
        { value: lastHeatRelease },
      ]);
      expect((await client.call("app.info", {})).notices).toEqual([]);
    } finally {
      await server.stop();
    }
  });

  test.runIf(name.includes("desktop"))("has a launcher that works through a link", () => {
    const link = join(scratchFolder(), "plumescope");
    symlinkSync(join(root, "..", "bin", "plumescope"), link);
    const printed = execFileSync(link, ["probe", "smoky_room", "K 2.1m"], { cwd: project, encoding: "utf8" });
    expect(printed).toBe(run("probe", "smoky_room", "K 2.1m"));
  });

  test.skipIf(!python)("has a Python package that pip installs, and that finds this installation", () => {
    const installed = installInVenv(python!, run("python-path").trim());
    const script = `import plumescope
with plumescope.open_run("smoky_room") as run:
    print(run.hrr.to_pandas()["HRR"].iloc[-1], run["slice.temperature.z2"].to_xarray().isel(time=0).max().item())
    print(len(plumescope.studies.storeys(run).storeys))`;
    expect(printed([installed, "-c", script], { cwd: project }).trim().split(/\s+/).map(Number)).toEqual([
      lastHeatRelease,
      20,
      1,
    ]);
  });

  test.skipIf(name.includes("desktop"))("is a typed library", () => {
    const consumer = join(root, "..", "..");
    const script = `import { openRun } from "plumescope";
      const run = await openRun(${JSON.stringify(join(project, "smoky_room"))});
      const name: string = run.name;
      // @ts-expect-error: the types are real, not \`any\`
      void run.noSuchThing;
      console.log(name);`;
    writeFileSync(join(consumer, "use.ts"), script);
    const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: consumer, encoding: "utf8" });
    node(tsc, "--strict", "--noEmit", "--module", "nodenext", "use.ts");
    expect(node("use.ts")).toBe("smoky_room\n");
  });
});
