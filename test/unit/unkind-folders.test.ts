// The built command line on folders and files as they come from the wild.
import {
  accessSync,
  chmodSync,
  constants,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { digestsBelow } from "../support/campaign.ts";
import { ask, plumescope } from "../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../support/files.ts";

const MB = 2 ** 20;

function mayWrite(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

test("a project with blanks and umlauts in its path, a loop of links and changed letter case is analysed whole", () => {
  const project = scratchCopy(EXAMPLE, "Brand Prüfung ß");
  symlinkSync(project, join(project, "smoky_room", "up"), "junction");
  for (const [folder, name] of [
    ["synthetic_ledsa", "config.ini"],
    ["synthetic_ledsa", "analysis"],
    ["synthetic_sdf", "0003.sdf"],
  ])
    renameSync(join(project, folder, name), join(project, folder, name.toUpperCase()));
  const recipe = join(scratchFolder(), "recipe.json");
  writeFileSync(recipe, JSON.stringify({ settings: { solver: "linear", camera_channels: 0 } }));
  const table = (folder: string) => {
    const results = scratchFolder();
    expect(ask("batch", folder, "--recipe", recipe, "--results", results, "--threads", "1").done).toHaveLength(7);
    return readFileSync(join(results, "campaign.csv"), "utf8");
  };
  expect(table(project)).toBe(table(scratchCopy(EXAMPLE)));
});

test("a read-only project is read, and what would write to it says why it cannot", ({ skip }) => {
  const project = scratchCopy(EXAMPLE);
  const inside = readdirSync(project, { recursive: true, withFileTypes: true }).filter((entry) => entry.isDirectory());
  const folders = [project, ...inside.map(({ parentPath, name }) => join(parentPath, name))];
  for (const folder of folders) chmodSync(folder, 0o555);
  onTestFinished(() => folders.forEach((folder) => chmodSync(folder, 0o755)));
  if (mayWrite(project)) skip("This user may write to any folder.");
  const before = digestsBelow(project);
  expect(ask("index", project).read).toBe(7);
  for (const args of [
    ["ledsa", "run", "synthetic_ledsa"],
    ["export", "smoky_room", "HRR", "--out", "hrr.csv"],
  ]) {
    expect(plumescope(args, { cwd: project })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: Cannot write .*: permission was denied\.$/m),
    });
  }
  expect(digestsBelow(project)).toEqual(before);
});

const sized = (bytes: number) => (path: string) => {
  writeFileSync(path, "");
  truncateSync(path, bytes);
};
const edited = (from: RegExp, to: string) => (path: string) =>
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
const withBlocks = (count: number) => (path: string) => {
  const bytes = readFileSync(path);
  bytes.writeInt32LE(count, 68);
  writeFileSync(path, bytes);
};

test.each<[string, (path: string) => void, string, RegExp]>([
  ["huge.smv", sized(257 * MB), "info huge.smv", /huge\.smv has 257 MB; the limit .* is 256 MB/],
  ["huge.csv", sized(257 * MB), "compare two_mesh_room huge.csv", /huge\.csv has 257 MB; the limit .* is 256 MB/],
  ["recipe.json", sized(17 * MB), "batch . --recipe recipe.json", /recipe\.json has 17 MB; the limit .* is 16 MB/],
  [
    "smoky_room/smoky_room.smv",
    edited(/(GRID .*\n).*/, "$1 2000000 2000000 2000000 0"),
    "info smoky_room",
    /smoky_room\.smv .*grid/,
  ],
  [
    "synthetic_ledsa/config_analysis.ini",
    edited(/num_layers = .*/, "num_layers = 2000000000"),
    "ledsa run synthetic_ledsa",
    /num_layers .* is more than 500/,
  ],
  [
    "synthetic_sdf/0000.sdf",
    withBlocks(2e9),
    "info synthetic_sdf/0000.sdf",
    /claims 2000000000 blocks; the limit is 100000/,
  ],
])("%s past its limit is refused in one sentence, on a small heap", (name, spoil, command, sentence) => {
  const cwd = scratchCopy(EXAMPLE);
  spoil(join(cwd, name));
  const { status, stderr } = plumescope(command.split(" "), { cwd, env: { NODE_OPTIONS: "--max-old-space-size=64" } });
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(sentence)]]);
});
