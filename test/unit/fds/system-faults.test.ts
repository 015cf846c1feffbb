// What the system does not deliver must never pass for missing data.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { scanFolder } from "../../../main/index/scanner.ts";
import { runBatch } from "../../../native-workers/analysis/campaign/batch.ts";
import type { Dataset } from "../../../native-workers/field/model.ts";
import { closeAllFiles } from "../../../native-workers/io/binary-file.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import type { RunSummary } from "../../../preload/contract/host.ts";
import { CLI } from "../../support/cli.ts";
import { EXAMPLE, scratchCopy, scratchFolder } from "../../support/files.ts";
import { fixture, messages, ROOM } from "./support.ts";

function fail(code: string, paths: RegExp, call: "openSync" | "statSync" | "readdirSync" = "openSync") {
  closeAllFiles();
  const original = fs[call] as (...all: unknown[]) => never;
  vi.spyOn(fs, call).mockImplementation((path: unknown, ...rest: unknown[]) => {
    if (paths.test(String(path))) throw Object.assign(new Error(code), { code });
    return original(path, ...rest);
  });
  syncBuiltinESMExports();
}

function mend() {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}

afterEach(mend);

function valuesOf(dataset: Dataset) {
  const frame = dataset.times().length - 1;
  if (dataset.shape === "table") return dataset.read(0);
  if (dataset.shape === "points") return dataset.count(frame);
  return dataset.shape === "surface" ? dataset.read(frame) : dataset.blocks().map((_, i) => dataset.read(i, frame));
}

test.for(["EIO", "ESTALE", "EACCES", "ENOENT"])("%s on one mesh's file is an error, and is not kept", async (code) => {
  const [run, sound] = [await readRun(fixture("mixed_dev")), await readRun(fixture("mixed_dev"))];
  for (const kind of ["device", "slice", "boundary", "smoke3d", "plot3d", "particles", "isosurface"]) {
    const at = run.datasets.findIndex((each) => each.kind === kind);
    const file = run.datasets[at].files.at(-1)!;
    fail(code, new RegExp(`${file}$`));
    expect(() => valuesOf(run.datasets[at]), kind).toThrow(file);
    mend();
    expect(valuesOf(run.datasets[at]), kind).toEqual(valuesOf(sound.datasets[at]));
  }
});

test.for([
  ["two_mesh_room", /_devc\.csv$/, "openSync"],
  ["two_mesh_room", /_2_1\.sf$/, "statSync"],
  ["synthetic_sdf", /0001\.sdf$/, "openSync"],
  ["synthetic_ledsa", /\.csv$/, "openSync"],
] as const)("%s is not shown in part while the drive fails on %s", async ([name, paths, call]) => {
  fail("EIO", paths, call);
  const readAll = async () => (await readRun(join(EXAMPLE, name))).datasets.map(valuesOf);
  await expect(readAll()).rejects.toThrow("the drive reported a fault");
});

test("a table that may not be read hides nothing else", async () => {
  fail("EACCES", /(_devc\.csv|\.out)$/);
  const run = await readRun(ROOM);
  expect(run.datasets.map(({ kind }) => kind)).toContain("slice");
  expect(run.progress!().state).toBe("finished");
  expect(run.geometry!().meshes).toHaveLength(2);
  expect(messages(run)).toContain("two_mesh_room_devc.csv: permission was denied");
});

test("a scan tries again after a fault, and keeps the runs of a folder that does not answer", async () => {
  const project = join(scratchCopy(ROOM), "..");
  const known = new Map<string, string>();
  let latest: RunSummary | undefined;
  const scan = () => scanFolder(project, known, ([run]) => known.set(run.path, (latest = run).revision));
  fail("ETIMEDOUT", /_hrr\.csv$/);
  await scan();
  expect(latest?.error).toContain("does not answer");
  mend();
  await scan();
  expect(latest?.error).toBeNull();
  fail("ESTALE", /two_mesh_room$/, "readdirSync");
  expect(await scan()).toMatchObject({ removed: [], warnings: [{ message: expect.stringContaining("network") }] });
});

test("a batch fails the run, and analyses it the next time", async () => {
  const project = join(scratchCopy(ROOM), "..");
  fail("EIO", /_devc\.csv$/);
  expect((await runBatch(project, { threads: 1 })).failed).toHaveLength(1);
  mend();
  expect((await runBatch(project, { threads: 1 })).done).toHaveLength(1);
});

test.skipIf(process.platform === "win32")("with 28 descriptors, a run of 50 data files is listed as with any", () => {
  const info = (limit: number) => {
    const command = [process.execPath, CLI, "info", ROOM, "--json"];
    const { stdout, stderr } = spawnSync("sh", ["-c", `ulimit -n ${limit}; exec "$@"`, "sh", ...command]);
    return { listing: JSON.parse(String(stdout)), stderr: String(stderr) };
  };
  expect(info(28)).toEqual(info(256));
});

test.skipIf(process.platform !== "linux")("a batch starts no more threads than it has descriptors for", () => {
  const command = [process.execPath, CLI, "batch", join(EXAMPLE, "two_storeys"), "--results", scratchFolder()];
  const { status, stdout } = spawnSync("sh", ["-c", 'ulimit -n 28; exec "$@" --threads 8', "sh", ...command]);
  expect([status, String(stdout)]).toEqual([0, expect.stringContaining("3 done")]);
});
