import fs, { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { copyExample } from "../../../main/host/example.ts";
import { deleteTree } from "../../../native-workers/io/rename-delete.ts";
import { writeAtomically } from "../../../native-workers/io/write.ts";
import { EXAMPLE, scratchFolder } from "../../support/files.ts";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** A file with old content, which cannot be replaced the first so many times. */
function heldFile(platform: NodeJS.Platform, code: string, times: number) {
  const path = join(scratchFolder(), "result.csv");
  writeFileSync(path, "old");
  const rename = vi.spyOn(fs, "renameSync");
  for (let time = 0; time < times; time++) {
    rename.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  syncBuiltinESMExports();
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  const pause = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  return { path, waited: () => pause.mock.calls.reduce((sum, [, , , time]) => sum + time!, 0) };
}

test.each([
  ["win32", "EPERM"],
  ["win32", "EACCES"],
  ["linux", "EBUSY"],
] as const)("on %s a file that is held for a moment (%s) is still saved", (platform, code) => {
  const { path } = heldFile(platform, code, 4);
  writeAtomically(path, "new");
  expect(readFileSync(path, "utf8")).toBe("new");
});

test.each([
  ["win32", 1980],
  ["linux", 0],
] as const)("on %s a lasting refusal is reported after %i ms, and the old file stays", (platform, time) => {
  const { path, waited } = heldFile(platform, "EPERM", 100);
  expect(() => writeAtomically(path, "new")).toThrow(/result\.csv.*another program has it open/);
  expect(waited()).toBe(time);
  expect(readFileSync(path, "utf8")).toBe("old");
  expect(readdirSync(join(path, ".."))).toEqual(["result.csv"]);
});

test("deleting a folder does not follow its links", () => {
  const [kept, folder] = [scratchFolder(), join(scratchFolder(), "Müller 火災")];
  writeFileSync(join(kept, "input.fds"), "");
  mkdirSync(join(folder, "a", "b"), { recursive: true });
  writeFileSync(join(folder, "a", "b", "é.csv"), "");
  symlinkSync(kept, join(folder, "a", "link"), "junction");
  deleteTree(folder);
  deleteTree(folder);
  expect([existsSync(folder), readdirSync(kept)]).toEqual([false, ["input.fds"]]);
});

test("the example is copied whole under any user's name, and what they changed is kept", () => {
  const copy = copyExample(join(scratchFolder(), "Müller 火災"));
  const names = (folder: string) => readdirSync(folder, { recursive: true }).sort();
  const [changed, deleted] = ["smoky_room.fds", "smoky_room_1_1.sf"].map((name) => join("smoky_room", name));
  writeFileSync(join(copy, changed), "mine");
  fs.unlinkSync(join(copy, deleted));
  copyExample(join(copy, ".."));
  expect(names(copy)).toEqual(names(EXAMPLE));
  expect(readFileSync(join(copy, changed), "utf8")).toBe("mine");
  expect(readFileSync(join(copy, deleted)).equals(readFileSync(join(EXAMPLE, deleted)))).toBe(true);
});
