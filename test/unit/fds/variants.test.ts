// Runs as people copy and save them, and forms of output that we have no sample of.
import { appendFileSync, cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { findFdsRuns } from "../../../native-workers/fds/find.ts";
import { open } from "../../../native-workers/fds/reader.ts";
import { datasetInfo } from "../../../native-workers/field/datasets/dataset-info.ts";
import type { Run } from "../../../native-workers/field/model.ts";
import { confineTo } from "../../../native-workers/io/access.ts";
import { listFolder } from "../../../native-workers/io/folders.ts";
import { scratchCopy, scratchFolder } from "../../support/files.ts";
import { edit, fieldOf, messages, openRoom, record, ROOM, roomCopy, SMOKY, tableOf } from "./support.ts";

const clean = openRoom();

function contents({ datasets }: Run) {
  return datasets.map((each) => ({
    ...datasetInfo(each),
    files: each.files.length,
    times: each.times(),
    values:
      each.shape === "table" ? each.read(0) : each.shape === "field" ? each.read(0, each.times().length - 1) : null,
  }));
}

function expectClean(run: Run) {
  expect(contents(run)).toEqual(contents(clean));
  expect(run.warnings()).toEqual([]);
}

const GERMAN_NAMES = 'Time;TC ceiling;TC door, top;"U ""door"" 1.5m";Bob\'s gauge;CO2 50% height;layer;Tmax';

describe("a table saved again", () => {
  const rows = (text: string, change: (line: string, i: number) => string) =>
    text.trimEnd().split("\n").map(change).join("\r\n");
  const german = (line: string, i: number) =>
    i === 1
      ? GERMAN_NAMES
      : line
          .split(",")
          .map((cell) => (i === 0 ? cell : String(Number(cell)).replace(".", ",")))
          .join(";");

  test.each<[string, (text: string) => string | Buffer]>([
    ["by a German Excel", (text) => rows(text, german)],
    [
      "by a German Excel that kept each line in one cell",
      (text) => rows(text, (line, i) => (i === 1 ? `"${line.replaceAll('"', '""')}"` : line)),
    ],
    ["as Unicode text", (text) => Buffer.from(`\ufeff${rows(text, german).replaceAll(";", "\t")}\r\n`, "utf16le")],
    [
      "with the time moved to the end",
      (text) => text.replace(/^([^,\n]*),(.*)$/gm, "$2,$1").replace('"U "door" 1.5m"', '"U door"" 1.5m"""'),
    ],
    [
      "with a title, a byte-order mark and empty rows",
      (text) => `\ufeffTest 4, final\n\n${text.replaceAll("\n", "\n,,,,,,,\n")}`,
    ],
  ])("%s", (_, save) => {
    const { folder, file } = roomCopy();
    writeFileSync(file("_devc.csv"), save(readFileSync(file("_devc.csv"), "utf8")));
    expectClean(openRoom(folder));
  });

  test("without its time is refused", () => {
    const { folder, file } = roomCopy();
    edit(file("_hrr.csv"), (text) => text.replace(/^[^,\n]*,/gm, ""));
    expect(messages(openRoom(folder))).toContain("two_mesh_room_hrr.csv cannot be read: it has no column of time");
  });

  test("with more names than columns is refused, not shifted", () => {
    const { folder, file } = roomCopy();
    edit(file("_devc.csv"), (text) => text.replaceAll('"', ""));
    const run = openRoom(folder);
    expect(run.datasets.filter(({ kind }) => kind === "device")).toEqual([]);
    expect(messages(run)).toContain("two_mesh_room_devc.csv cannot be read: line 2 has 9 names for 8 columns");
  });
});

describe("device IDs", () => {
  test("in Latin-1 match between the .smv and the table", () => {
    const { folder, file } = roomCopy();
    for (const end of [".smv", "_devc.csv"]) edit(file(end), (text) => text.replaceAll("TC ceiling", "Tür außen"));
    expect(tableOf(openRoom(folder), "device.tur-aussen")).toMatchObject({
      name: "Tür außen",
      position: [0.9, 0.1, 2.3],
    });
  });

  test.each([
    ["Windows-1251", "cff0eee5ec", true],
    ["GBK", "cec2b6c8", true],
    ["Shift JIS", "89b79378", true],
    ["Windows-1252", "4772f6df6520572f286db2b7b04329", false],
  ])("in %s are warned of only if they come out garbled", (_codePage, bytes, isGarbled) => {
    const { folder, file } = roomCopy();
    const name = Buffer.from(bytes, "hex").toString("latin1");
    for (const end of [".smv", "_devc.csv"]) edit(file(end), (text) => text.replaceAll("TC ceiling", name));
    const run = openRoom(folder);
    expect(/\.smv has a name.*save it as UTF-8/.test(messages(run))).toBe(isGarbled);
    expect(contents(run)[0].values).toEqual(contents(clean)[0].values);
  });

  test("that repeat stay apart, and markup stays text", () => {
    const { folder, file } = roomCopy();
    for (const end of [".smv", "_devc.csv"])
      edit(file(end), (text) => text.replace(/TC ceiling|layer/g, "<img onerror=x>"));
    const twins = openRoom(folder).datasets.filter(({ name }) => name === "<img onerror=x>");
    expect(twins.map(({ id, quantity }) => [id, quantity])).toEqual([
      ["device.img-onerror-x", "TEMPERATURE"],
      ["device.img-onerror-x_2", "LAYER HEIGHT"],
    ]);
  });

  test("are gathered from a table in parts", () => {
    const { folder, file } = roomCopy();
    const lines = readFileSync(file("_devc.csv"), "utf8").trimEnd().split("\n");
    writeFileSync(file("_1_devc.csv"), lines.map((line) => `${line.replace(/,[^,]*$/, "")}\n`).join(""));
    writeFileSync(file("_2_devc.csv"), lines.map((line) => `${line.replace(/,.*,/, ",")}\n`).join(""));
    rmSync(file("_devc.csv"));
    edit(file(".smv"), (text) =>
      text.replace(" two_mesh_room_devc.csv", " two_mesh_room_1_devc.csv\nCSVF\n devc\n two_mesh_room_2_devc.csv"),
    );
    expectClean(openRoom(folder));
  });
});

describe("a copied run", () => {
  test("with Windows line ends, in a folder with umlauts, its names in capitals", () => {
    const folder = scratchCopy(ROOM, "Büro 1 (alt)");
    edit(join(folder, "two_mesh_room.smv"), (text) => text.replaceAll("\n", "\r\n"));
    for (const name of listFolder(folder).files) renameSync(join(folder, name), join(folder, name.toUpperCase()));
    expectClean(open(findFdsRuns(listFolder(folder))[0].path));
  });

  test("whose meshes share a name", () => {
    const { folder, file } = roomCopy();
    edit(file(".smv"), (text) => text.replace(/^GRID .*/gm, "GRID   mesh 1"));
    expectClean(openRoom(folder));
  });

  test("with its bulk data in RESULTS_DIR", () => {
    const { folder, file } = roomCopy();
    mkdirSync(join(folder, "Results"));
    for (const name of listFolder(folder).files)
      if (/\.(sf|bf|s3d)/.test(name)) renameSync(join(folder, name), join(folder, "Results", name));
    edit(file(".smv"), (text) => text.replace(/two_mesh_room_\d+_\d+\./g, "results\\$&"));
    expectClean(openRoom(folder));
    expect(findFdsRuns(listFolder(folder))[0].watched).toContain(join(folder, "Results"));
  });

  test("whose .smv is in parts", () => {
    const { folder, file } = roomCopy();
    const text = readFileSync(file(".smv"), "utf8");
    const cut = text.indexOf("GRID   East");
    writeFileSync(file(".smv"), text.slice(0, cut));
    writeFileSync(file("_0002.smv"), text.slice(cut));
    expect(findFdsRuns(listFolder(folder)).map(({ path }) => basename(path))).toEqual(["two_mesh_room.smv"]);
    expectClean(openRoom(folder));
  });

  test("beside runs whose names begin like its own", () => {
    const { folder, file } = roomCopy();
    cpSync(SMOKY, folder, { recursive: true });
    writeFileSync(file("_2.smv"), readFileSync(file(".smv"), "utf8").replaceAll("two_mesh_room", "two_mesh_room_2"));
    for (const end of [".out", "_hrr.csv", "_line.csv", "_1_1.sf"]) cpSync(file(end), file(`_2${end}`));
    const runs = findFdsRuns(listFolder(folder));
    expect(runs.map(({ path }) => basename(path))).toEqual([
      "smoky_room.smv",
      "two_mesh_room.smv",
      "two_mesh_room_2.smv",
    ]);
    expect(runs[0].watched.every((path) => basename(path).startsWith("smoky_room"))).toBe(true);
    expectClean(openRoom(folder));
  });

  test("reads nothing outside the opened folders, whatever it names", () => {
    const { folder, file } = roomCopy();
    const outside = join(scratchFolder(), "secret.csv");
    renameSync(file("_devc.csv"), outside);
    edit(file(".smv"), (text) => text.replace("two_mesh_room_devc.csv", outside));
    confineTo([folder]);
    try {
      const run = openRoom(folder);
      expect(run.datasets.filter(({ kind }) => kind === "device")).toEqual([]);
      expect(messages(run)).toContain("outside the opened folders");
    } finally {
      confineTo(null);
    }
  });
});

/** A run of one mesh with cells of 0.5 m, and one slice whose values count up from 0. */
function madeRun(cells: number[], keywordLine: string, box: number[], more = "") {
  const path = join(scratchFolder(), "made.smv");
  const nodes = cells.map(
    (count, axis) =>
      `TRN${"XYZ"[axis]}\n 0\n${Array.from({ length: count + 1 }, (_, i) => ` ${i} ${i / 2}\n`).join("")}`,
  );
  writeFileSync(
    path,
    `CHID\n made\nSURFACE\n INERT\n 1 1\n 0 1 1 1 1 1 1\n null\nGRID m\n ${cells.join(" ")} 0\n${nodes.join("")}${more}`,
  );
  appendFileSync(path, `${keywordLine}\n made_1_1.sf\n TEMPERATURE\n temp\n C\n`);
  const values = Float32Array.from(
    { length: (box[1] - box[0] + 1) * (box[3] - box[2] + 1) * (box[5] - box[4] + 1) },
    (_, i) => i,
  );
  const labels = ["TEMPERATURE", "temp", "C"].map((label) => Buffer.from(label.padEnd(30)));
  writeFileSync(
    path.replace(".smv", "_1_1.sf"),
    Buffer.concat([...labels, Int32Array.from(box), Float32Array.of(0), values].map(record)),
  );
  return open(path);
}

test("hundreds of slices are listed without reading one", () => {
  const { folder, file } = roomCopy();
  const bytes = readFileSync(file("_1_1.sf"));
  bytes.write("MANY".padEnd(30), 4);
  for (let number = 100; number < 400; number++) {
    writeFileSync(file(`_1_${number}.sf`), number === 100 ? Buffer.alloc(bytes.length) : bytes);
    appendFileSync(
      file(".smv"),
      `SLCF 1 & 0 9 7 7 0 12 ! ${number} 0\n two_mesh_room_1_${number}.sf\n MANY\n many\n C\n`,
    );
  }
  const run = openRoom(folder);
  const many = run.datasets.filter(({ name }) => name === "MANY");
  expect([new Set(many.map(({ id }) => id)).size, run.warnings()]).toEqual([300, []]);
  expect(many.map((each) => each.times().length)).toEqual([0, ...Array(299).fill(25)]);
  expect(messages(run)).toContain("two_mesh_room_1_100.sf cannot be read");
});

describe("output as the FDS source describes it", () => {
  test("a cell-centred volume in a mesh one cell thick is a plane", () => {
    const field = fieldOf(
      madeRun([2, 1, 2], "SLCC 1 # STRUCTURED %a & b ! c & 0 2 0 1 0 2 ! 1 1", [0, 2, 0, 1, 0, 2]),
      "TEMPERATURE",
    );
    expect(field).toMatchObject({ label: "a & b ! c", spans: [0, 2], plane: { axis: 1, position: 0.25 } });
    expect([...field.read(0, 0)]).toEqual([10, 11, 16, 17]);
  });

  test("a terrain slice lies at its height above the ground", () => {
    const field = fieldOf(
      madeRun([2, 2, 4], "SLCT 1 1.5000 & 0 2 0 2 3 3 ! 1", [0, 2, 0, 2, 3, 3]),
      "slice.temperature.agl1.5",
    );
    expect([field.title, field.axes[2].name, field.read(0, 0)[8]]).toEqual([
      "Temperature, 1.5 m above ground",
      "height above ground",
      8,
    ]);
  });

  test("obstructions that share a name are all kept, and round vents have their circle", () => {
    const obstructions =
      "OBST\n 2\n 0 0 0 0 0 0 1 0 0 0 0 0 0 ! post\n 0 0 0 0 0 0 2 0 0 0 0 0 0 ! post\n 0 1 0 1 0 2 -1 -1\n 1 2 1 2 0 2 -2 -1\n";
    const vents = "CVENT\n 1\n 0 1 0 1 0 0 1 0 -999 -999 -999 % 0.5 0.5 0 0.4\n 0 2 0 2 0 0 99 0\n";
    const geometry = madeRun([2, 2, 2], "SLCF 1", [0, 2, 1, 1, 0, 2], obstructions + vents).geometry!();
    expect(geometry.obstructions.map(({ id, name, pieces }) => [id, name, pieces[0].colours[0][3]])).toEqual([
      ["obst-1", "post", 1],
      ["obst-2", "post", 0],
    ]);
    expect(geometry.vents).toMatchObject([{ facing: 3, circle: { centre: [0.5, 0.5, 0], radius: 0.4 } }]);
  });
});

test("a face that the fire has not reached has no arrival time", () => {
  const { folder, file } = roomCopy();
  edit(file(".smv"), (text) => text.replaceAll(" WALL TEMPERATURE", " FIRE ARRIVAL TIME"));
  for (const end of ["_1_1.bf", "_2_1.bf"])
    edit(file(end), (bytes) => bytes.replace("WALL TEMPERATURE ", "FIRE ARRIVAL TIME"));
  const [ambient, never] = [20, 1e6].map((value) => Buffer.from(Float32Array.of(value).buffer).toString("latin1"));
  edit(file("_1_1.bf"), (bytes) => bytes.replaceAll(ambient, never));
  const arrival = fieldOf(openRoom(folder), "FIRE ARRIVAL TIME");
  expect([arrival.read(0, 0)[0], arrival.read(0, 0, { raw: true })[0]]).toEqual([NaN, 1e6]);
});

test("a table whose decimal points were taken for thousands separators is refused", () => {
  const { folder, file } = roomCopy();
  const misread = (cell: string) => Number(cell.replace(".", "")).toExponential(2).replace(".", ",");
  edit(file("_hrr.csv"), (text) => text.replaceAll(",", ";").replace(/-?\d\.\d+E[-+]\d+/g, misread));
  const run = openRoom(folder);
  expect(tableOf(run, "hrr.hrr").read(0)).toHaveLength(0);
  expect(messages(run)).toContain("dropped its decimal points");
});
