import Database from "better-sqlite3";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTracks } from "../../../native-workers/analysis/trajectories/read-crowds.ts";
import { scratchFolder } from "../../support/files.ts";

function read(content: string | Uint8Array, settings = {}) {
  const file = join(scratchFolder(), "people");
  writeFileSync(file, content);
  return readTracks(file, settings);
}
const samplesOf = ({ tracks }) => tracks.map(({ samples }) => [...samples]);
const XML = `<?xml version="1.0"?>\n<trajectories><header><frameRate>4.00</frameRate></header>
<frame ID="0"><agent ID="7"\tx="1.5"\ty="2"\tz="0"\trA="0.2"/></frame>
<frame ID="2"><agent ID="7"\tx="2.5"\ty="2"\tz="0"\trA="0.2"/></frame>\n`;

test.each([
  ["plain CSV", "id,time,x,y,z\n7,0.5,2.5,2,0\n7,0,1.5,2,0"],
  [
    "a German spreadsheet",
    "Lauf 3\r\nPerson;Time [ms];X (cm);Y (cm);Z (cm)\r\n7;0;150,0;200;0\r\n;;;;\r\n7;500;250;200;0\r\n",
  ],
  [
    "JuPedSim's text",
    "#count: 0\n#framerate: 4.00\n#X,Y,Z: the agents coordinates (in metres)\n\n#ID\tFR\tX\t\tY\tZ\tA\n7\t0\t1.50\t2.00\t0.00\t0.2\n7\t2\t2.50\t2.00\t0.00\t0.2\n",
  ],
  ["an experiment's text", "# framerate: 4 fps\n# id frame x/cm y/cm z/cm\n7 0 150 200 0\n7 2 250 200 0\n"],
  ["JuPedSim's XML", `${XML}</trajectories>`],
])("%s", (_, text) => {
  const tracks = read(text);
  expect([samplesOf(tracks), tracks.tracks[0].id, tracks.isCutOff]).toEqual([
    [[0, 1.5, 2, 0, 0.5, 2.5, 2, 0]],
    "7",
    false,
  ]);
});

test("Pathfinder's people are present while they are in a room", () => {
  const rows = [
    '"t","id","name","active","x","y","z","location"',
    '"s","","","","ft","ft","ft",""',
    '0.0,0,"00001",0,10,0,0,"Room"',
    '0.0,1,"00002",0,0,0,0,""',
    '1.0,0,"00001",0,20,0,0,""',
    '1.0,1,"00002",1,10,0,0,"Room"',
    '2.0,0,"00001",0,20,0,0,""',
    '2.0,1,"00002",0,10,0,0,"Refuge"',
  ];
  const found = read(`${rows.join("\n")}\n`);
  expect(samplesOf(found)).toEqual([
    [0, 3.048, 0, 0, 1, 6.096, 0, 0],
    [1, 3.048, 0, 0, 2, 3.048, 0, 0],
  ]);
  expect([found.format, found.tracks.map(({ hasLeft }) => hasLeft)]).toEqual(["pathfinder", [true, false]]);
});

test("a file that breaks off says so", () => {
  expect([read(XML).isCutOff, read("id,t,x,y\n1,0,1,1\n1,1,2").isCutOff]).toEqual([true, true]);
});

test.each([
  ["a,b,c\n1,2,3\n", {}, /no header that names/],
  ["id,frame,x,y\n1,0,1,1\n", {}, /no frame rate/],
  ["id,t,x,y\n1,0,1,1\n1,1,,1\n1,2,3,1\n", {}, /no number for x in line 3/],
  ["id,t,x,y\n1,0,1,1\n1,0,9,1\n", {}, /person 1 in two places/],
  ["id,t,x (px),y (px)\n1,0,1,1\n", {}, /positions in "px"/],
  ["id,t,x (m),y (m)\n1,0,1,1\n", { unit: "cm" }, /states m, but the study gives cm/],
  ["#count: 1\n#framerate: 8\n#ID FR X Y\n1 0 1 1\n", {}, /later part/],
  ["id,t,x,y\n1,0,1,1\n1,2,1,1\nTotal,2,2,2\n", {}, /"Total" as an id in line 4/],
  ["<geometry/>", {}, /no JuPedSim trajectories/],
  ["", {}, /no header/],
])("%j is refused", (text, settings, message) => {
  expect(() => read(text, settings)).toThrow(message);
});

test.each([512, 65536])("JuPedSim's SQLite file, with pages of %i bytes", (pageSize) => {
  const file = join(scratchFolder(), "people.sqlite");
  const database = new Database(file);
  database.exec(`PRAGMA page_size = ${pageSize};
    CREATE TABLE trajectory_data (frame INTEGER NOT NULL, id INTEGER NOT NULL, pos_x REAL NOT NULL, pos_y REAL NOT NULL);
    CREATE TABLE metadata(key TEXT NOT NULL UNIQUE PRIMARY KEY, value TEXT NOT NULL);
    INSERT INTO metadata VALUES ('note', '${"long ".repeat(20_000)}'), ('fps', '25.0');
    CREATE TABLE frame_data(frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
    INSERT INTO frame_data VALUES (5000, -8123456789012345678);
    WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 3999)
    INSERT INTO trajectory_data SELECT i, 70000, i / 8.0 - 200, 1 FROM n;`);
  database.close();
  const found = readTracks(file);
  expect(samplesOf(found)).toEqual([Array.from({ length: 4000 }, (_, i) => [i / 25, i / 8 - 200, 1, NaN]).flat()]);
  expect([found.tracks[0].id, found.end]).toEqual(["70000", 200]);
  const bytes = readFileSync(file);
  expect(() => read(bytes.subarray(0, -1000))).toThrow(/damaged or cut off/);
  // The first page, and with it the list of tables, is of no known kind.
  expect(() => read(bytes.with(100, 99))).toThrow(/damaged or cut off/);
});
