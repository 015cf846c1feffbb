import {
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { strToU8, type Zippable, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { revisionOf } from "../../../main/index/revision.ts";
import { chooseComparison } from "../../../native-workers/analysis/compare/compare.ts";
import { runStudy } from "../../../native-workers/analysis/run-study.ts";
import { discoverRuns } from "../../../native-workers/discover.ts";
import { confineTo } from "../../../native-workers/io/access.ts";
import { closeAllFiles, readBytes } from "../../../native-workers/io/binary-file.ts";
import { unpackedFolder } from "../../../native-workers/io/home.ts";
import { writeAtomically } from "../../../native-workers/io/write.ts";
import { locateRun, readRun } from "../../../native-workers/read-run.ts";
import { scratchFolder } from "../../support/files.ts";
import { entriesOf } from "../../support/zip.ts";
import { edit, fieldOf, messages, openRoom, ROOM, roomCopy, tableOf } from "./support.ts";

const TABLES = ["_devc.csv", "_hrr.csv"];
const DEVC = "two_mesh_room_devc.csv";

function folderWith(ends: string[], folder = scratchFolder(), chid = "two_mesh_room") {
  for (const end of ends) copyFileSync(join(ROOM, `two_mesh_room${end}`), join(folder, chid + end));
  return folder;
}

const found = (folder: string) => [...discoverRuns(folder)].map(({ path }) => path.slice(folder.length + 1));

describe("tables without a .smv file", () => {
  test.each([[".out"], [".fds"]])("have the whole run's devices with its %s file", async (end) => {
    const folder = folderWith([...TABLES, end]);
    const whole = openRoom();
    expect(found(folder)).toEqual([DEVC]);
    for (const name of ["", DEVC, "two_mesh_room_hrr.csv", "two_mesh_room"])
      expect(locateRun(join(folder, name)).path).toBe(join(folder, DEVC));
    const run = await readRun(folder);
    for (const { id, quantity, position } of whole.datasets.filter(({ kind }) => ["device", "hrr"].includes(kind))) {
      // FDS moves a device on a wall 2 mm off it, which the input does not show.
      expect(tableOf(run, id)).toMatchObject({ quantity, position: position?.map((at) => expect.closeTo(at, 2)) });
      expect(tableOf(run, id).read(0)).toEqual(tableOf(whole, id).read(0));
    }
    expect(run.progress?.()).toEqual({ state: "finished", time: 24, endTime: 24 });
  });

  test("say what they cannot give", async () => {
    const folder = folderWith(TABLES);
    const run = await readRun(folder);
    expect(run.progress).toBeUndefined();
    expect(messages(run)).toMatch(/no two_mesh_room.smv.*not known whether the run reached/);
    await expect(runStudy({ id: "tenability", inputs: { run: folder }, settings: {} })).rejects.toThrow(/no .smv file/);
  });

  test("are reviewed by their log", async () => {
    const folder = folderWith([...TABLES, ".out"]);
    edit(join(folder, "two_mesh_room.out"), (text) =>
      text
        .replace(/(Simulation End Time \(s\) +)24/, "$199")
        .replace("STOP: FDS completed successfully", "ERROR: Numerical Instability - FDS stopped"),
    );
    const { findings } = await runStudy({ id: "review", inputs: { run: folder }, settings: {} });
    expect(findings.map(({ check }) => check)).toEqual(["instability"]);
  });

  test("are told from measurements, parts and the tables of a renamed run", () => {
    const { folder, file } = roomCopy();
    writeFileSync(join(folder, "lab_devc.csv"), "Time,TC\n0,20\n");
    renameSync(file(".smv"), join(folder, "copy.smv"));
    folderWith(["_devc.csv"], folder, "test_1");
    folderWith(["_devc.csv"], folder, "test_2");
    for (const chid of ["wide_1", "wide_2"]) folderWith(["_devc.csv"], folder, chid);
    folderWith(["_hrr.csv"], folder, "wide");
    expect(found(folder)).toEqual(["copy.smv", "test_1_devc.csv", "test_2_devc.csv", "wide_1_devc.csv"]);
    for (const path of [folder, file("_devc.csv")]) expect(basename(locateRun(path).path)).toBe("copy.smv");
  });

  test("stay a measurement when they are named beside a run", () => {
    const folder = folderWith(TABLES);
    const [table, lab] = [join(folder, DEVC), join(folder, "lab.csv")];
    writeFileSync(lab, "Time,TC\n0,20\n");
    expect(chooseComparison(table, ROOM)).toEqual({ id: "compare.measurement", inputs: { run: ROOM, table } });
    expect(chooseComparison(lab, table)).toEqual({ id: "compare.measurement", inputs: { run: table, table: lab } });
    expect(chooseComparison(ROOM, folder).id).toBe("compare.runs");
    expect(chooseComparison(join(ROOM, DEVC), table).id).toBe("compare.runs");
  });
});

test("a line device has the unit and the conversion of its input line", () => {
  const lineWith = (settings: string) => {
    const { folder, file } = roomCopy();
    edit(file(".fds"), (text) => text.replace("POINTS=12,", `POINTS=12, ${settings},`));
    return fieldOf(openRoom(folder), "line.t-tree");
  };
  expect(lineWith("CONVERSION_ADDEND=273.15")).toMatchObject({ unit: "K", details: { conversionAddend: 273.15 } });
  const { folder, file } = roomCopy();
  edit(file(".fds"), (text) => text.replace("ID='TC ceiling',", "ID='TC ceiling', RELATIVE=T,"));
  const { unit } = tableOf(openRoom(folder), "device.tc-ceiling");
  expect(unit).not.toBe("C");
  expect(lineWith("RELATIVE=T")).toMatchObject({ unit, details: { relative: true } });
});

describe("a zip", () => {
  function zipOf(entries: Zippable, change?: (bytes: Buffer) => void) {
    const path = join(scratchFolder(), "Runs.ZIP");
    const bytes = Buffer.from(zipSync(entries, { level: 1 }));
    change?.(bytes);
    writeFileSync(path, bytes);
    return path;
  }
  const tables = (prefix = "") => entriesOf(ROOM, prefix, /_(devc|hrr)\.csv$/);
  const firstEntry = (bytes: Buffer) => bytes.indexOf("PK\x01\x02", 0, "latin1");

  test.each(["", "top/", "C:\\Büro\\run\\"])("gives the run's values from below '%s'", async (prefix) => {
    const zip = zipOf({ ...entriesOf(ROOM, prefix), "__MACOSX/top/._two_mesh_room.smv": strToU8("x") });
    const [run, whole] = [await readRun(zip), openRoom()];
    expect(run.datasets.map(({ id }) => id)).toEqual(expect.arrayContaining(whole.datasets.map(({ id }) => id)));
    for (const { id } of whole.datasets.filter(({ kind }) => kind === "slice"))
      expect(fieldOf(run, id).read(0, 3)).toEqual(fieldOf(whole, id).read(0, 3));
    expect(messages(run)).toBe("");
    expect(readdirSync(join(zip, ".."))).toEqual(["Runs.ZIP"]);
  });

  test("of several runs names them, also in Windows' code page", async () => {
    const zip = zipOf({ ...tables("a/"), ...tables("B#ro/") }, (bytes) => {
      for (let at; (at = bytes.indexOf("B#ro/")) >= 0;) bytes[at + 1] = 0x81;
    });
    expect(() => locateRun(zip)).toThrow(/holds 2 runs.*Büro/);
    expect(found(join(zip, ".."))).toHaveLength(2);
    expect((await readRun(join(zip, "Büro"))).name).toBe("two_mesh_room");
  });

  test("is read afresh when it changes, and old copies are cleared", () => {
    rmSync(unpackedFolder(), { recursive: true, force: true });
    const zip = zipOf({ ...tables(), note: strToU8("one") });
    const text = (path: string) => Buffer.from(readBytes(join(path, "note"))).toString();
    const revision = () => revisionOf([...discoverRuns(zip)][0]);
    const [before, { atime, mtime }] = [revision(), statSync(zip)];
    expect(text(zip)).toBe("one");
    writeFileSync(zip, readFileSync(zipOf({ ...tables(), note: strToU8("two") })));
    utimesSync(zip, atime, mtime);
    expect(text(zip)).toBe("two");
    expect(revision()).not.toBe(before);
    const copies = readdirSync(unpackedFolder());
    expect(copies).toHaveLength(1);
    utimesSync(join(unpackedFolder(), copies[0]), 0, 0);
    expect(text(zipOf({ note: strToU8("other") }))).toBe("other");
    expect(readdirSync(unpackedFolder())).not.toContain(copies[0]);
    closeAllFiles();
    rmSync(unpackedFolder(), { recursive: true });
    expect(text(zip)).toBe("two");
  });

  test("leaves out names that lead out of it, and is never written", async () => {
    const zip = zipOf({ ...tables(), "../outside.txt": strToU8("x") });
    expect(messages(await readRun(zip))).toContain("names that lead out of the zip are left out (../outside.txt)");
    expect(readdirSync(join(zip, ".."))).toEqual(["Runs.ZIP"]);
    expect(() => writeAtomically(join(zip, "new.csv"), "x")).toThrow(/never changes a zip/);
    confineTo([scratchFolder()]);
    try {
      expect(() => readBytes(join(zip, DEVC))).toThrow(/outside the opened folders/);
    } finally {
      confineTo(null);
    }
  });

  test.each([
    ["a false size", 24, 10, /damaged in the zip/],
    ["a false checksum", 16, 10, /damaged in the zip/],
    ["a password", 8, 1, /has a password/],
    ["another method", 10, 9, /another method/],
  ])("refuses a file with %s", (_, field, value, message) => {
    const zip = zipOf({ a: new Uint8Array(1e5) }, (bytes) => bytes.writeUInt16LE(value, firstEntry(bytes) + field));
    expect(() => readBytes(join(zip, "a"))).toThrow(message);
  });

  test("that is too large or cut off costs only itself", () => {
    const large = zipOf(Object.fromEntries([..."abcdef"].map((name) => [name, strToU8("x")])), (bytes) => {
      for (let i = 0; i < 6; i++) bytes.writeUInt32LE(4e9, firstEntry(bytes) + 47 * i + 24);
    });
    expect(() => locateRun(large)).toThrow(/unpacks to 23 GB, and the limit is 20 GB/);
    const folder = folderWith(TABLES);
    writeFileSync(join(folder, "cut.zip"), zipSync(tables()).subarray(0, 2000));
    const warnings: string[] = [];
    expect([...discoverRuns(folder, ({ message }) => warnings.push(message))]).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining("cut.zip is cut off or damaged")]);
  });
});
