// Checks that need only the input file. Each fault stands beside the clean input that is most like it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { review } from "../../../native-workers/index.ts";
import { scratchFolder } from "../../support/files.ts";

const PARTS = {
  mesh: "&MESH IJK=40,40,30, XB=0,4,0,4,0,3 /",
  reaction: "&REAC FUEL='PROPANE', SOOT_YIELD=0.02, CO_YIELD=0.01 /",
  fire: "&SURF ID='F', HRRPUA=500 /\n&VENT XB=1,2,1,2,0,0, SURF_ID='F' /",
  more: "",
};
const WALL = "&OBST XB=3,3.2,0,4,0,3 /\n";
const OPEN = "&VENT MB='ZMAX', SURF_ID='OPEN' /\n";
const fan = (flow: string, place: string) => `&SURF ID='X', ${flow} /\n&VENT XB=${place}, SURF_ID='X' /`;
const wallsTo = (end: number, start: number) => `&OBST XB=3,3.2,0,${end},0,3 /\n&OBST XB=3,3.2,${start},4,0,3 /\n`;
const material = (values: string) =>
  `&MATL ${values} /\n&SURF ID='W', MATL_ID='M', THICKNESS=0.1 /`.replace("'M'", /ID=('.*?')/.exec(values)[1]);

async function warnings(parts: Partial<typeof PARTS>, encode = (text: string): string | Buffer => text) {
  const path = join(scratchFolder(), "case.fds");
  writeFileSync(
    path,
    encode(["&HEAD CHID='case' /", "&TIME T_END=60 /", ...Object.values({ ...PARTS, ...parts }), "&TAIL /"].join("\n")),
  );
  return (await review(path)).findings.filter(({ severity }) => severity !== "note").map(({ check }) => check);
}

test.each<[string, Partial<typeof PARTS>]>([
  ["a plain room", {}],
  [
    "remarks and lines that are commented out",
    {
      more: "! &VENT XB=0,1,0,1,0,0 /\n# OBST XB=0,1,0,1,0,1 /\n/&HOLE XB=0,1,0,1,0,1 /\nVENT sizes follow, as XB=... says\n&OBST XB=3,4,3,4,0,1 / THICKNESS=0.2 was too thin",
    },
  ],
  ["an alternative that is switched off", { more: " SURF ID='F', HRRPUA=900 /" }],
  ["a group with a digit", { more: "&SM3D QUANTITY='TEMPERATURE' /" }],
  ["a burner off the grid", { fire: "&SURF ID='F', HRRPUA=500 /\n&VENT XB=1.03,2.08,0.96,2.01,0,0, SURF_ID='F' /" }],
  [
    "a fire made of single cells",
    {
      fire: "&SURF ID='F', HRRPUA=500 /\n&MULT ID='m', DX=0.1, DY=0.1, I_UPPER=9, J_UPPER=9 /\n&VENT XB=1,1.1,1,1.1,0,0, SURF_ID='F', MULT_ID='m' /",
    },
  ],
  ["a fire that is still growing at the end", { fire: PARTS.fire.replace("500", "500, TAU_Q=-300") }],
  ["a burner set into a floor", { more: "&VENT MB='ZMIN', SURF_ID='INERT' /" }],
  [
    "a thin plate, and a thickened post",
    { more: "&OBST XB=3,3.01,0,2,0,2 /\n&OBST XB=0.51,0.53,0.51,0.53,0,2, THICKEN=T /" },
  ],
  ["a door in two holes", { more: `${WALL}&HOLE XB=2.9,3.3,1,1.2,0,2 /\n&HOLE XB=2.9,3.3,1.2,2,0,2 /` }],
  [
    "a door across two meshes",
    {
      mesh: "&MESH IJK=40,20,30, XB=0,4,0,2,0,3 /\n&MESH IJK=40,20,30, XB=0,4,2,4,0,3 /",
      more: `${WALL}&HOLE XB=2.9,3.3,1.8,2.2,0,2 /`,
    },
  ],
  ["a door between two walls", { more: wallsTo(1, 1.9) }],
  ["a gap that snaps shut", { more: wallsTo(1, 1.03) }],
  ["a groove in a wall", { more: `${wallsTo(1, 1.1)}&OBST XB=3.2,3.4,0,4,0,3 /` }],
  ["a low table", { more: "&OBST XB=3,3.6,1,2,0.2,0.3 /\n&OBST XB=3,3.6,1,1.1,0,0.2 /\n&OBST XB=3,3.6,1.9,2,0,0.2 /" }],
  ["the air above a roof", { more: `${OPEN}&OBST XB=3,3.2,0,4,0,2.8 /` }],
  ["a fan on a wall", { more: `${OPEN}${WALL}${fan("VEL=2", "3,3,1,2,1,2")}` }],
  ["a fan on a plate", { more: `&OBST XB=3,3,1,2,1,2 /\n${fan("VOLUME_FLOW=1", "3,3,1,2,1,2, IOR=1")}` }],
  ["a volume flow off the grid", { more: `${OPEN}${fan("VOLUME_FLOW=1", "0,0,1.04,1.26,1.04,1.26")}` }],
  [
    "a window behind a hole",
    { more: "&OBST XB=3.8,4,0,4,0,3 /\n&HOLE XB=3.7,4.1,1,2,1,2 /\n&VENT XB=4,4,1,2,1,2, SURF_ID='OPEN' /" },
  ],
  [
    "a ramp in kW",
    { fire: `${PARTS.fire.replace("500", "1, RAMP_Q='r'")}\n&RAMP ID='r', T=0, F=0 /\n&RAMP ID='r', T=9, F=500 /` },
  ],
  ["a setting that is repeated alike", { more: "&TIME T_END=60.0 /" }],
  ["a falling set point", { more: "&DEVC XYZ=1,1,2, QUANTITY='VISIBILITY', SETPOINT=10, TRIP_DIRECTION=-1 /" }],
  ["meshes of 2 to 1", { more: "&MESH IJK=10,20,15, XB=4,6,0,4,0,3 /" }],
  ["no soot, and nothing that needs it", { reaction: "&REAC FUEL='METHANE' /" }],
  [
    "insulation and an air gap",
    {
      more: `${material("ID='Steel wool', DENSITY=30, CONDUCTIVITY=0.04, SPECIFIC_HEAT=0.8")}\n&MATL ID='Gap', DENSITY=1.2, CONDUCTIVITY=0.03, SPECIFIC_HEAT=1 /\n&SURF ID='G', MATL_ID='Gap' /`,
    },
  ],
])("%s gets no warning", async (_, parts) => {
  expect(await warnings(parts)).toEqual([]);
});

test.each<[string, string[], Partial<typeof PARTS>]>([
  ["a blank after the ampersand", ["ignored-line"], { more: "& OBST XB=3,4,3,4,0,1 /" }],
  ["a no-break space before it", ["ignored-line"], { more: "\u00a0&OBST XB=3,4,3,4,0,1 /" }],
  [
    "a burner half outside",
    ["burner-area"],
    { fire: "&SURF ID='F', HRRPUA=500 /\n&VENT XB=3,5,1,2,0,0, SURF_ID='F' /" },
  ],
  [
    "a floor before the burner",
    ["burner-area", "vent-overlap"],
    { fire: `&VENT MB='ZMIN', SURF_ID='INERT' /\n${PARTS.fire}` },
  ],
  [
    "a burning rod",
    ["burner-area", "lost-obstruction"],
    { fire: "&SURF ID='F', HRRPUA=500 /\n&OBST XB=1.01,1.03,1.01,1.03,0,2, SURF_ID='F' /" },
  ],
  ["a small fire", ["coarse-mesh"], { fire: PARTS.fire.replace("500", "50") }],
  ["flat cells", ["cell-aspect"], { mesh: "&MESH IJK=40,40,150, XB=0,4,0,4,0,3 /" }],
  ["overlapping meshes", ["mesh-overlap"], { more: "&MESH IJK=20,40,30, XB=3.5,5.5,0,4,0,3 /" }],
  ["meshes of 3 to 2", ["mesh-alignment"], { more: "&MESH IJK=20,25,20, XB=4,7,0,4,0,3 /" }],
  ["a gap between meshes", ["mesh-alignment"], { more: "&MESH IJK=20,40,30, XB=4.05,6.05,0,4,0,3 /" }],
  ["a mesh far from the rest", ["mesh-alignment"], { more: "&MESH IJK=20,40,30, XB=4.5,6.5,0,4,0,3 /" }],
  ["meshes that share only an edge", ["mesh-alignment"], { more: "&MESH IJK=20,20,30, XB=4,6,4,6,0,3 /" }],
  ["a slit", ["narrow-opening"], { more: `${WALL}&HOLE XB=2.9,3.3,1,1.2,0,2 /` }],
  ["a gap between two walls", ["narrow-opening"], { more: wallsTo(1, 1.2) }],
  ["a gap between two plates", ["narrow-opening"], { more: wallsTo(1, 1.1).replaceAll("3,3.2", "3,3") }],
  ["a wall short of the ceiling", ["narrow-opening"], { more: "&OBST XB=3,3.2,0,4,0,2.9 /" }],
  ["a gap in a floor", ["narrow-opening"], { more: "&OBST XB=0,2,0,4,2,2.2 /\n&OBST XB=2.1,4,0,4,2,2.2 /" }],
  ["a hole beside its wall", ["idle-hole"], { more: `${WALL}&HOLE XB=2.8,3,1,2,0,2 /` }],
  ["a hole in the mesh's wall", ["idle-hole"], { more: "&HOLE XB=3.9,4.1,1,2,0,2 /" }],
  ["a burner in the air", ["burner-area"], { fire: PARTS.fire.replace("0,0,", "0.5,0.5, IOR=3,") }],
  ["a burner under a slab", ["burner-area"], { more: "&OBST XB=0,4,0,4,0,0.2 /" }],
  ["a fan in the air", ["lost-vent"], { more: `${OPEN}${fan("VOLUME_FLOW=1", "3,3,1,2,1,2, IOR=1")}` }],
  [
    "a window behind a wall",
    ["lost-vent"],
    { more: "&OBST XB=3.8,4,0,4,0,3 /\n&VENT XB=4,4,1,2,1,2, SURF_ID='OPEN' /" },
  ],
  ["a speed off the grid", ["fan-flow"], { more: `${OPEN}${fan("VEL=-2", "0,0,1.04,1.26,1.04,1.26")}` }],
  ["a fan in a sealed room", ["fan-flow"], { more: fan("VOLUME_FLOW=1", "0,0,1,2,1,2") }],
  ["a second end time", ["input-values"], { more: "&TIME T_END=6 /" }],
  ["kelvin", ["input-values"], { more: "&MISC TMPA=293 /" }],
  ["gravity upwards", ["input-values"], { more: "&MISC GVEC=0,0,9.81 /" }],
  ["HRRPUA in W/m²", ["input-values"], { fire: PARTS.fire.replace("500", "500000") }],
  ["a rising visibility", ["set-point"], { more: "&DEVC XYZ=1,1,2, QUANTITY='VISIBILITY', SETPOINT=10 /" }],
  ["a hole that snaps shut", ["narrow-opening"], { more: `${WALL}&HOLE XB=2.9,3.3,1,2,0,0.02 /` }],
  ["a vent beside the mesh", ["lost-vent"], { more: "&VENT XB=4.1,4.1,1,2,0,2, SURF_ID='OPEN' /" }],
  [
    "a detector without soot",
    ["no-soot"],
    {
      reaction: "&REAC FUEL='PROPANE' /",
      more: "&PROP ID='P', QUANTITY='CHAMBER OBSCURATION' /\n&DEVC XYZ=1,1,2, PROP_ID='P' /",
    },
  ],
  ["FED without CO", ["no-co"], { reaction: "&REAC FUEL='PROPANE' /", more: "&DEVC XYZ=1,1,2, QUANTITY='FED' /" }],
  [
    "specific heat in J/(kg K)",
    ["material-values"],
    { more: material("ID='M', DENSITY=800, CONDUCTIVITY=0.2, SPECIFIC_HEAT=1090") },
  ],
  [
    "steel of 785 kg/m³",
    ["material-values"],
    { more: material("ID='STEEL', DENSITY=785, CONDUCTIVITY=45, SPECIFIC_HEAT=0.46") },
  ],
])("%s gets %s", async (_, checks, parts) => {
  expect(await warnings(parts)).toEqual(checks);
});

test("line ends and encodings change nothing, but a byte-order mark costs the first line", async () => {
  const parts = { more: "Brandüberschlag\nVENT XB=4,4,1,2,0,2, SURF_ID='OPEN' /" };
  expect(await warnings(parts, (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"))).toEqual([
    "ignored-line",
  ]);
  expect(await warnings({}, (text) => `\uFEFF${text}`)).toEqual(["ignored-line"]);
});
