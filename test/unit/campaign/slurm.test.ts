import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, plumescope } from "../../support/cli.ts";
import { EXAMPLE, ROOT, scratchFolder } from "../../support/files.ts";

/** Notes its arguments, and answers as sbatch does. */
function standIn(answer: string) {
  const bin = scratchFolder();
  writeFileSync(join(bin, "sbatch"), `#!/bin/sh\nprintf '%s\\n' "$@" "" >> "$(dirname "$0")/calls"\n${answer}\n`, {
    mode: 0o755,
  });
  const calls = () =>
    readFileSync(join(bin, "calls"), "utf8")
      .trim()
      .split("\n\n")
      .map((call) => call.split("\n"));
  return { env: { PATH: `${bin}${delimiter}${process.env.PATH}` }, calls };
}

function makeCampaign(name: string) {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  for (const run of ["smoky_room", "two_mesh_room"]) cpSync(join(EXAMPLE, run), join(folder, run), { recursive: true });
  return folder;
}

const onPosix = test.skipIf(process.platform === "win32");

onPosix("an array and its collector are submitted, and a folder's name stays text in their scripts", () => {
  const folder = makeCampaign(`Bob's "fires" $(touch made) \`touch made\`; =cmd()`);
  const { env, calls } = standIn('echo "41;cluster"');
  const { stdout } = plumescope(["batch", folder, "--slurm", "--sbatch=--partition=short", "--json"], { env });
  expect(JSON.parse(stdout)).toMatchObject({ arrayJob: "41", shards: 2 });
  const [array, collector] = calls();
  expect(array).toEqual(expect.arrayContaining(["--array=1-2", "--partition=short"]));
  expect(collector).toEqual(expect.arrayContaining(["--dependency=afterany:41", "--partition=short"]));

  const cwd = scratchFolder();
  const run = (call: string[], task = "") =>
    spawnSync("sh", [call.at(-1)!], { cwd, env: { ...process.env, SLURM_ARRAY_TASK_ID: task } }).status;
  expect([run(array, "1"), run(collector), run(array, "2"), run(collector)]).toEqual([0, 1, 0, 0]);
  expect(readFileSync(join(folder, "plumescope-results", "campaign.csv"), "utf8").match(/,done,/g)).toHaveLength(2);
  expect(readdirSync(cwd)).toEqual([]);
});

onPosix("Slurm's refusal is passed on", () => {
  const { env } = standIn('echo "invalid partition" >&2; exit 1');
  expect(plumescope(["batch", makeCampaign("fires"), "--slurm"], { env })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/invalid partition\n$/),
  });
});

onPosix("the scripts of an AppImage unpack it, since its mount is gone when they run", () => {
  const [mount, lasting, temporary] = [join(scratchFolder(), ".mount_plume"), scratchFolder(), scratchFolder()];
  const app = join(mount, "resources", "app");
  mkdirSync(app, { recursive: true });
  for (const part of ["bin", "package.json", "out/cli", "out/kernels"]) {
    cpSync(join(ROOT, part), join(app, part), { recursive: true, filter: (path) => !path.endsWith(".map") });
  }
  symlinkSync(join(ROOT, "node_modules"), join(app, "node_modules"));
  const binary = join(mount, "plumescope-desktop");
  writeFileSync(binary, `#!/bin/sh\nexec '${process.execPath}' "$@"\n`, { mode: 0o755 });
  const image = join(lasting, "Bob's Plumescope.AppImage");
  const extract = `#!/bin/sh\n[ "$1" = --appimage-extract ] && cp -R '${lasting}/contents' squashfs-root\n`;
  writeFileSync(image, extract, { mode: 0o755 });

  const folder = makeCampaign("fires");
  const { env, calls } = standIn("echo 41");
  const asBinary = `--import=data:text/javascript,process.execPath=${JSON.stringify(binary)}`;
  const submit = (...program: string[]) =>
    spawnSync(process.execPath, [...program, "batch", folder, "--slurm", "--shards", "1"], {
      env: { ...process.env, ...env, APPIMAGE: image, APPDIR: mount },
    });
  submit(asBinary, join(app, "bin", "plumescope.js"));
  renameSync(mount, join(lasting, "contents"));
  const scripts = calls().map((call) => call.at(-1)!);
  const run = (script: string) =>
    spawnSync("sh", [script], { env: { ...process.env, SLURM_ARRAY_TASK_ID: "1", TMPDIR: temporary } }).status;
  expect([run(scripts[1]), run(scripts[0]), run(scripts[1])]).toEqual([1, 0, 0]);
  expect(readdirSync(temporary).filter((name) => name.startsWith("tmp"))).toEqual([]);

  // A terminal that is itself an AppImage passes its variables on.
  submit(CLI);
  expect(readFileSync(scripts[0], "utf8")).toContain(CLI);
});
