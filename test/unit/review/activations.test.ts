import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { activationsOf } from "../../../native-workers/analysis/review/activations.ts";
import { readRun } from "../../../native-workers/read-run.ts";
import { FIXTURES, hasShared, scratchCopy, SHARED } from "../../support/files.ts";

const activations = async (path: string) => activationsOf(await readRun(path));

test.each([
  ["fds5_room", "spray", "sprinkler", 6, 6.01],
  ["mixed_612", "timer", "timer", 3, 3.01],
  ["mixed_dev", "timer", "timer", 3, 3.00848],
])("%s has its one activation at the time that FDS recorded", async (name, id, kind, setPoint, time) => {
  expect(await activations(join(FIXTURES, "fds", name))).toMatchObject([{ id, kind, setPoint, time }]);
});

test("without the input file, the time is still known and the set point is said to be missing", async () => {
  const folder = scratchCopy(join(FIXTURES, "fds", "mixed_dev"));
  rmSync(join(folder, "mixed.fds"));
  expect(await activations(folder)).toMatchObject([
    { setPoint: null, time: 3.00848, note: expect.stringContaining("input file") },
  ]);
});

test.skipIf(!hasShared).each(["s1_base", "s2_extract", "s3_finer"])("%s agrees with FDS's devices", async (name) => {
  const folder = join(SHARED, "office", name);
  const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")).activations;
  const found = await activations(folder);
  const brief = ({ id, setPoint, time }) => ({ id, setPoint, time });
  expect(found.map(brief)).toEqual(expected.map(brief));
  // The fire grows as 1500 kW (t / 180 s)².
  const sprinkler = found.find(({ id }) => id === "SPK_office");
  expect(sprinkler.heatRelease / (1500 * (sprinkler.time / 180) ** 2)).toBeCloseTo(1, 1);
});

test.skipIf(!hasShared)("devices that share an ID keep their own times", async () => {
  const folder = scratchCopy(join(SHARED, "office", "s1_base"));
  const before = await activations(folder);
  for (const end of [".fds", ".smv", "_devc.csv", "_devc_ctrl_log.csv"]) {
    const file = join(folder, `office_s1${end}`);
    writeFileSync(file, readFileSync(file, "utf8").replace(/SD_(office|atrium|east_office|meeting)/g, "SD"));
  }
  const brief = ({ time, line, note }) => ({ time, line, note });
  expect((await activations(folder)).map(brief)).toEqual(before.map(brief));
});

test.skipIf(!hasShared)("a device without an ID, and controls", async () => {
  expect(await activations(join(SHARED, "fds", "pub_bre_spray_691"))).toMatchObject([{ id: "Device 1", time: 4.05 }]);
  expect((await activations(join(SHARED, "fds", "two_mesh_room"))).slice(2)).toMatchObject([
    { id: "open door", kind: "control", changes: [{ time: 10.0329, state: false }] },
    { id: "add box", kind: "control", changes: [{ time: 20.0154, state: true }] },
  ]);
});
