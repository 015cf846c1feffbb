// Output that is easy to misread. FDS's own devices and the decks give the right values.
import { appendFileSync, rmSync, statSync, truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { linearTicks } from "../../../native-workers/display/ticks.ts";
import { axisConversion } from "../../../native-workers/display/units.ts";
import { open } from "../../../native-workers/fds/reader.ts";
import { columnNumbers, leadingNumbers } from "../../../native-workers/fds/smv/cursor.ts";
import { boundsText } from "../../../native-workers/field/datasets/describe.ts";
import { findShaped } from "../../../native-workers/field/datasets/find-dataset.ts";
import { mergeFrame } from "../../../native-workers/field/sampling/merge.ts";
import { pictureOf } from "../../../native-workers/field/sampling/picture.ts";
import { probe } from "../../../native-workers/field/sampling/probe.ts";
import { statistics } from "../../../native-workers/field/statistics/statistics.ts";
import { listFolder } from "../../../native-workers/io/folders.ts";
import { chosenOf, pointsState } from "../../../renderer/views/points/state.ts";
import { FIXTURES, scratchCopy } from "../../support/files.ts";
import { edit, fieldOf, fixture, messages, openRoom, roomCopy, tableOf } from "./support.ts";

/** A copy of a case, whose files are named by what follows the CHID. */
function copyOf(name: string) {
  const folder = scratchCopy(join(FIXTURES, "fds-traps", name));
  const smv = listFolder(folder).files.find((each) => each.endsWith(".smv"))!;
  const file = (end: string) => join(folder, smv.slice(0, -4) + end);
  return { file, open: () => open(file(".smv")) };
}

const setClock = (date: string) => vi.spyOn(Date, "now").mockReturnValue(Date.parse(date));
afterEach(() => vi.restoreAllMocks());

test("a terrain slice takes each place from the mesh that holds the ground", () => {
  const run = copyOf("terrain_stacked").open();
  const field = fieldOf(run, "slice.temperature.agl2");
  const [valley, hill] = ["valley", "hill"].map((id) => tableOf(run, id).read(0)[0]);
  expect(probe(field, [[12, 4, 2]]).series[0].values[0]).toBe(hill);
  const row = mergeFrame(field, 0).values.slice(2 * 9 + 1, 3 * 9 - 1);
  expect([...row]).toEqual([valley, valley, valley, NaN, hill, hill, hill]);
  expect(pictureOf(field, 0).range.max).toBe(hill);
});

test("a mean over a cylindrical mesh is that of its volume, by the log or by the input", () => {
  for (const lost of [".fds", ".out"]) {
    const { file, open } = copyOf("cylinder_mean");
    rmSync(file(lost));
    const run = open();
    const { weightedMean } = statistics(fieldOf(run, "slice.temperature.y0.cell"), { frame: 0 });
    expect(weightedMean).toBeCloseTo(tableOf(run, "device.mean").read(0)[0], 4);
    expect(messages(run)).toContain("cylindrical");
  }
});

describe("zeros before a statistic starts", () => {
  test("are no values of a line, with or without the input", () => {
    const { file, open } = copyOf("line_not_yet_averaged");
    expect([...fieldOf(open(), "line.l").read(0, 0)]).toEqual([NaN, NaN, NaN, NaN]);
    expect(messages(open())).toContain("starts to average it at 1500 s");
    rmSync(file(".fds"));
    expect(fieldOf(open(), "line.l").read(0, 0)[3]).toBeNaN();
    expect(fieldOf(open(), "line.l").read(0, 0, { raw: true })[3]).toBe(0);
  });

  test("are no values of a device either, but true zeros stay", () => {
    const run = copyOf("devices").open();
    expect([...tableOf(run, "late mean").read(0)]).toEqual([NaN, NaN, NaN, 117.62519, 117.17458]);
    expect(fieldOf(run, "line.never").read(0, 0)[0]).toBeNaN();
    expect([...fieldOf(run, "line.no-fire").read(0, 0)]).toEqual([0, 0, 0, 0]);
  });
});

test("devices of one ID are told apart by the input, and have no place without it", () => {
  const { file, open } = copyOf("devices");
  expect(tableOf(open(), "device.t").position).toEqual([0.75, 0.75, 1.75]);
  expect(fieldOf(open(), "line.t").bounds).toEqual({ min: [1.25, 1.25, 0.25], max: [1.25, 1.25, 1.75] });
  rmSync(file(".fds"));
  expect(tableOf(open(), "device.t").position).toBeUndefined();
  expect(messages(open())).toMatch(/more devices than columns have the ID "T"[^]*4 values for 6 devices/);
});

describe("the end time", () => {
  test("of a restart is that of the input, or not known", () => {
    const { file, open } = copyOf("restart_longer");
    setClock("2100-01-01");
    expect(open().progress!()).toMatchObject({ state: "stopped", endTime: 3000 });
    rmSync(file(".fds"));
    expect(open().progress!()).toMatchObject({ state: "stopped", endTime: null });
    expect(messages(open())).toContain("restarted beyond the end at 10 s");
  });

  test("of a restart that finished is the time that it reached", () => {
    const { file, open } = copyOf("restart_longer");
    appendFileSync(file(".out"), "STOP: FDS completed successfully (CHID: longer)\n");
    const last = tableOf(open(), "device.t").times().at(-1);
    expect(open().progress!()).toEqual({ state: "finished", time: last, endTime: last });
  });

  test("ignores an input that was edited but not run", () => {
    const { file, open } = copyOf("line_not_yet_averaged");
    edit(file(".fds"), (text) => text.replace("T_END=3000", "T_END=50"));
    expect(open().details.endTime).toBe(3000);
  });
});

test("a fresh copy is running only while the dates in its files are fresh too", () => {
  const { file, open } = copyOf("restart_longer");
  const stateAt = (date: string) => {
    setClock(date);
    for (const end of [".out", "_hrr.csv"]) utimesSync(file(end), new Date(date), new Date(date));
    return open().progress!().state;
  };
  expect(["2026-12-24T21:00Z", "2026-12-24T22:00Z"].map(stateAt)).toEqual(["running", "stopped"]);
  // Only the table of steps tells the time zone.
  rmSync(file("_steps.csv"));
  expect(["2026-12-25T20:00Z", "2026-12-27T00:00Z"].map(stateAt)).toEqual(["running", "stopped"]);
});

test("unfinished frames are no fault of a running case, and one warning of a stopped one", () => {
  const { folder, file } = roomCopy();
  edit(file(".out"), (text) => text.slice(0, text.indexOf("Run Time Diagnostics")));
  for (const end of ["_hrr.csv", "_devc.csv"]) edit(file(end), (text) => text.slice(0, text.indexOf("\n 1.20") + 9));
  for (const name of listFolder(folder).files.filter((each) => /\.(sf|bf)$/.test(each)))
    truncateSync(join(folder, name), statSync(join(folder, name)).size - 5);
  const warnings = () => {
    const run = openRoom(folder);
    for (const dataset of run.datasets) dataset.times();
    return run.warnings().map(({ message }) => message);
  };
  expect(warnings()).toEqual([]);
  setClock("2100-01-01");
  expect(warnings()).toEqual([expect.stringMatching(/more end in the middle of a frame or row/)]);
});

describe("far from the origin", () => {
  const run = open(join(FIXTURES, "fds-traps", "round_vents", "round.smv"));

  test("round vents keep their circles, and open and close", () => {
    expect(run.geometry!().vents.filter(({ circle }) => circle)).toMatchObject([
      { circle: { centre: [512341, 5412341, 0], radius: 0.8 }, exists: [{ start: 0.7, end: null }] },
      { circle: { centre: [512343, 5412343, 0], radius: 0.8 }, exists: [{ start: null, end: 1.4 }] },
    ]);
  });

  test("a probe beside a cell's face takes the cell that FDS's device takes", () => {
    const device = tableOf(run, "edge");
    const [{ values }] = probe(fieldOf(run, "slice.temperature.z1.25.cell"), [device.position!]).series;
    expect(values[0]).toBe(device.read(0)[0]);
  });

  test("places are printed in metres, with all their digits", () => {
    expect(boundsText(run.geometry!().bounds)).toBe("x 512340 to 512344, y 5412340 to 5412344, z 0 to 2");
    expect(axisConversion("m", 5412344).unit).toBe("m");
    expect(linearTicks(5412340, 5412341, 2).labels).toEqual(["5412340.0", "5412340.5", "5412341.0"]);
  });
});

describe("the .smv", () => {
  test("has columns that touch", () => {
    expect(leadingNumbers("  0.50000-12345.00000512341.25000 7 % x")).toEqual([0.5, -12345, 512341.25, 7]);
    expect(columnNumbers(" 999810000    0    4    0    2   -1   -1", 8, 5).slice(0, 3)).toEqual([9998, 10000, 0]);
    expect(columnNumbers(" 0.50000  12345   11000   2   2   2   2 ! a", 7, 4)).toEqual([
      0.5, 12345, 1, 1000, 2, 2, 2, 2,
    ]);
    const folder = scratchCopy(fixture("fds5_room"));
    const path = join(folder, "fds5_room.smv");
    edit(
      path,
      (text) =>
        `${text.replace(/(TRNZ[^]*?\n {3}10) {5}2\.00000/, "$1100000.00000")}HIDE_OBST    1\n     11000000.00\n`,
    );
    const { meshes, obstructions } = open(path).geometry!();
    expect([meshes[0].bounds.max[2], obstructions[0].exists]).toEqual([100000, [{ start: null, end: 1e6 }]]);
  });

  test("with zero bytes before an entry keeps it, and says so", () => {
    const { folder, file } = roomCopy();
    edit(file(".smv"), (text) => text.replace("HIDE_OBST", `${"\0".repeat(200)}HIDE_OBST`));
    const run = openRoom(folder);
    expect(run.geometry!().obstructions).toEqual(openRoom().geometry!().obstructions);
    expect(messages(run)).toContain("damaged by zero bytes");
  });

  test.each([
    ["HIDE_OBST", "HIDE_O#ST", "has no readable keyword"],
    ["HIDE_OBST", "\xff\x01HIDE_OBST", "the line is garbled"],
    [/HIDE_OBST +\d/, "HIDE_OBST***", "too wide for its column"],
    [/HIDE_OBST +\d/, "HIDE_OBST 9", "which it does not list"],
    ["\nOBST", "\nOB T", "no OBST entry for mesh 1"],
    [/[^]*/, "ZONE\n a_zone.csv\n", "CFAST"],
  ])("with %s as %j names the loss", (sound, damaged, cause) => {
    const { folder, file } = roomCopy();
    edit(file(".smv"), (text) => text.replace(sound, damaged));
    if (cause === "CFAST") expect(() => openRoom(folder)).toThrow(cause);
    else expect(messages(openRoom(folder))).toContain(cause);
  });
});

test("people open as a plan", () => {
  const people = findShaped(open(join(fixture("evac_hall"), "evac_hall.smv")), "people.human", "points");
  const { x, y } = chosenOf(pointsState.parse({}), {
    ...people,
    times: people.times(),
    attributes: people.attributes(),
  });
  expect([x.id, y.id]).toEqual(["x", "y"]);
});

test("a floor has its temperature though its slab lies wholly in the mesh below, and the opening beside it has none", () => {
  const run = copyOf("slab_below").open();
  const walls = fieldOf(run, "boundary.wall-temperature.cell");
  const { series } = probe(walls, [
    [0.9, 1.1, 2],
    [2.5, 1.1, 2],
  ]);
  ["exact", "short"].forEach((id, i) =>
    expect(series[i].values.at(-1)).toBeCloseTo(tableOf(run, id).read(0).at(-1)!, 3),
  );
  // The slabs cover 3.2 m by 2.4 m, in faces of 0.2 m, and each face counts once.
  const onBorder = walls.blocks().flatMap(({ axes }, block) => {
    if (axes[2].coordinates.length > 1 || axes[2].coordinates[0] !== 2) return [];
    return Array.from(walls.read(block, 0), (_, at) => walls.solid(block, 0)?.[at] ?? 0);
  });
  expect(onBorder.filter((isMasked) => !isMasked)).toHaveLength(16 * 12);
});
