import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { open } from "../../../native-workers/fds/reader.ts";
import { hasShared, SHARED } from "../../support/files.ts";
import { edit, fieldOf, openRoom, roomCopy, tableOf } from "./support.ts";

/** The room of 24 s, as if FDS had computed it in 24 s / factor. A vent opens after 3.2 s of that. */
function shrunkRoom(factor: number, lacking: string[]) {
  const { folder, file } = roomCopy();
  edit(
    file(".smv"),
    (text) => `${text}\nTIMES\n 0.000 ${(24 / factor).toFixed(3)}\nCLOSE_VENT 1\n 1 0.00\nOPEN_VENT 1\n 1 3.20\n`,
  );
  edit(file(".out"), (text) =>
    text.replace("   Simulation Start", `   Time Shrink Factor (s/s)   ${factor.toFixed(1)}\n$&`),
  );
  edit(file(".fds"), (text) => text.replace("&TIME ", `&TIME TIME_SHRINK_FACTOR=${factor}, `));
  for (const end of lacking) rmSync(file(end));
  return openRoom(folder);
}

test.each([
  [5, [], 16],
  [1.25, [], 4],
  [1.25, [".fds"], 4],
  [1.25, [".out"], 4],
  [7, [], 22.4],
])("time shrunk by %d, without %j, is stretched everywhere", (factor, lacking, opening) => {
  const run = shrunkRoom(factor, lacking);
  expect(run.details).toMatchObject({ endTime: 24, timeShrinkFactor: factor });
  expect(run.progress!()).toMatchObject({ state: "finished", endTime: 24 });
  const vents = run.geometry!().events.filter(({ kind }) => kind === "vent");
  expect(vents.map(({ time }) => time)).toContain(opening);
});

test("a factor added to the input after the run changes nothing", () => {
  const { folder, file } = roomCopy();
  edit(file(".fds"), (text) => text.replace("&TIME ", "&TIME TIME_SHRINK_FACTOR=10, "));
  expect(openRoom(folder).details.endTime).toBe(24);
});

test.skipIf(!hasShared)("Steckler's compartment ends at 100 s in all its output", () => {
  const run = open(join(SHARED, "fds/pub_steckler_675/Steckler_010.smv"));
  expect(run.progress!()).toEqual({ state: "finished", time: 100, endTime: 100 });
  for (const dataset of [fieldOf(run, "line.tc-room"), tableOf(run, "steps"), tableOf(run, "hrr.hrr")])
    expect(dataset.times().at(-1)).toBe(100);
});
