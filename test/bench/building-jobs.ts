// Every command and study on a building, with what the generator's formula says of its answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Building, building, END, sizeOf, strength, studyFile, withVelocity } from "./building-cases.ts";
import { answerOf, assertAgree, HOME, type Measurement, WORK } from "./harness.ts";

export interface Job {
  title: string;
  args(name: Building): string[];
  /** Throws if the answer is wrong. Pictures, models and reports have none. */
  check?(name: Building, run: Measurement): void;
}

const [PLANE, VOLUME] = ["slice.temperature.z2", "slice.temperature.3d"];
const [WALLS, SMOKE] = ["boundary.wall-temperature", "smoke3d.soot-density"];
const AT_END = ["--time", `${END}`];
const OPENING = [5.6, 6.8, 0.8, 0.8, 0, 2.4];

const gas = (name: Building, at: number[], time = END) => 20 + 200 * strength(name, at, time);
const wall = (name: Building, at: number[], time = END) => 20 + 100 * strength(name, at, time);
type Formula = typeof gas;

/** When the gas at a place reaches a temperature. */
const timeOf = (name: Building, at: number[], limit: number) => (END * (limit - 20)) / 200 / strength(name, at, END);

const out = (extension: string) => join(WORK, `building.${extension}`);

/** From end to end of the building. The corridor at y = 0.8 m is free, and furniture stands further in. */
const line = (name: Building, y: number, z: number) => [
  `--from=0.2,${y},${z}`,
  `--to=${sizeOf(name)[0] - 0.2},${y},${z}`,
];

function job(
  title: string,
  command: string,
  rest: string[] | ((name: Building) => string[]),
  check?: Job["check"],
): Job {
  const args = (name: Building) => [command, building(name), ...(Array.isArray(rest) ? rest : rest(name))];
  return { title, args: (name) => [...args(name), ...(check ? ["--json"] : [])], check };
}

const probe = (title: string, id: string, formula: Formula, ...flags: string[]) =>
  job(title, "probe", [id, ...flags], (name, run) => {
    const { times, series } = answerOf(run);
    assertAgree(
      title,
      series[0].values,
      times.map((time: number) => formula(name, series[0].at, time)),
      1e-6,
    );
  });

const profile = (title: string, id: string, formula: Formula, z: number, ...flags: string[]) =>
  job(
    title,
    "profile",
    (name) => [id, ...line(name, 0.8, z), ...flags],
    (name, run) => {
      const { values, points } = answerOf(run);
      assertAgree(
        title,
        values,
        points.map((point: number[]) => formula(name, point)),
        1e-5,
      );
    },
  );

/** A placeholder from a solid would make the least value 20 °C. */
const stats = (title: string, id: string, formula: Formula, z: number) =>
  job(title, "stats", [id, ...AT_END], (name, run) => {
    const { min, max, minAt } = answerOf(run);
    const [width, depth] = sizeOf(name);
    assertAgree(title, [min, max], [formula(name, minAt.position), formula(name, [0, 0, z])], 1e-6);
    assertAgree(title, minAt.position.slice(0, 2), [width, depth], 0.02);
  });

const exported = (title: string, id: string, extension: string, flags: string[], check?: Job["check"]) =>
  job(title, "export", [id, ...flags, "--out", out(extension)], check);

function checkCsv(formula: Formula): Job["check"] {
  return (name) => {
    const [header, ...rows] = readFileSync(out("csv"), "utf8").trim().split("\n");
    const x = header.split(",").findIndex((cell) => /^"?x\b/.test(cell));
    const some = rows.filter((_, row) => row % 997 === 0).map((row) => row.split(",").map(Number));
    const expected = some.map((cells) => formula(name, cells.slice(x, x + 3)));
    assertAgree(
      "CSV",
      some.map((cells) => cells.at(-1)!),
      expected,
      1e-5,
    );
  };
}

/** The values at both ends of the corridor are the first and the last of the array's first row along x. */
function checkNpy(name: Building): void {
  const bytes = readFileSync(out("npy"));
  const start = 10 + bytes.readUInt16LE(8);
  const header = bytes.toString("latin1", 10, start);
  const [nx, ...others] = /'shape': \(([^)]*)\)/.exec(header)![1].split(",").filter(Boolean).map(Number);
  const step = header.includes("'fortran_order': True") ? 1 : others.reduce((a, b) => a * b, 1);
  const ends = [0, nx - 1].map((i) => bytes.readFloatLE(start + 4 * step * i));
  assertAgree(
    ".npy",
    ends,
    [0, sizeOf(name)[0]].map((x) => gas(name, [x, 0, 0])),
    1e-6,
  );
}

export const JOBS: Record<string, Job> = {
  info: job("`info --json`", "info", [], (name, run) => {
    const { meshes, obstructions } = JSON.parse(readFileSync(join(building(name), "truth.json"), "utf8"));
    assertAgree("info", [answerOf(run).meshes.length, answerOf(run).obstructions.length], [meshes, obstructions], 0);
  }),
  index: job("`index`", "index", []),
  probe: probe("`probe` of a slice", PLANE, gas, "--at=5,0.8,2"),
  "probe-walls": probe("`probe` of the walls", WALLS, wall, "--at=5,0.8,0", "--facing=3"),
  profile: profile("`profile` of a 3D slice", VOLUME, gas, 2),
  "profile-walls": profile("`profile` of the floor", WALLS, wall, 0, "--facing=3", "--plane", "z=0"),
  stats: stats("`stats` of a 3D slice", VOLUME, gas, 0),
  "stats-walls": stats("`stats` of the walls", WALLS, wall, 0),
  npy: exported("`export` of a 3D slice to `.npy`", VOLUME, "npy", AT_END, checkNpy),
  npz: exported("`export` of a 3D slice to `.npz`", VOLUME, "npz", AT_END),
  pvd: exported("`export` of a 3D slice to `.pvd`", VOLUME, "pvd", AT_END),
  csv: exported("`export` of a slice to `.csv`", PLANE, "csv", AT_END, checkCsv(gas)),
  "csv-walls": exported("`export` of the walls to `.csv`", WALLS, "csv", AT_END, checkCsv(wall)),
  png: exported("`export` of a map to `.png`", PLANE, "png", AT_END),
  svg: exported("`export` of the floor to `.svg`", WALLS, "svg", [...AT_END, "--facing=3", "--plane", "z=0"]),
  gif: exported("`export` of three maps to `.gif`", PLANE, "gif", ["--time", "0,600,1200"]),
  mp4: exported("`export` of three maps to `.mp4`", PLANE, "mp4", ["--time", "0,600,1200"]),
  glb: exported("`export` of the geometry to `.glb`", "geometry", "glb", []),
  stl: exported("`export` of the geometry to `.stl`", "geometry", "stl", []),
  sight: job(
    "`sight` along the corridor",
    "sight",
    (name) => [SMOKE, ...line(name, 0.8, 2)],
    (name, run) => {
      const [width] = sizeOf(name);
      // 3D smoke is stored in bytes.
      assertAgree(
        "sight",
        [answerOf(run).opticalDepth.at(-1)],
        [(width - 0.4) * strength(name, [width / 2, 0.8, 2], END)],
        0.01,
      );
    },
  ),
  "sight-blocked": job("`sight` through the furniture", "sight", (name) => [SMOKE, ...line(name, 6.1, 0.3)]),
  tenability: job("`tenability`", "tenability", ["--height", "2"], (name, run) => {
    const { limit, first } = answerOf(run).criteria.find((each: { name: string }) => each.name === "Temperature");
    assertAgree("first exceedance", [first.time], [timeOf(name, [0, 0, 2], limit)], 1e-5);
  }),
  route: job("`tenability` with a route and a sign", "tenability", (name) => [
    ...["--height", "2", `--route=0.4,0.8:${sizeOf(name)[0] - 0.4},0.8`, "--sign=6.2,0.8"],
  ]),
  storeys: job("`storeys`", "storeys", [], (name, run) => {
    const levels = Array.from({ length: Math.round(sizeOf(name)[2] / 3.2) }, (_, storey) => 3.2 * storey);
    assertAgree(
      "storeys",
      answerOf(run).storeys.map(({ z }: { z: number }) => z),
      levels,
      1e-6,
    );
  }),
  aset: job(
    "`aset`",
    "aset",
    (name) => ["--study", studyFile(name)],
    (name, run) => {
      // The first zone fails by its temperature, after its hottest corner and before its middle.
      const [[width, depth], { aset }] = [sizeOf(name), answerOf(run).rows[0]];
      const [earliest, latest] = [
        [0, 0, 2],
        [width / 4, depth / 2, 2],
      ].map((at) => timeOf(name, at, 60));
      if (!(aset > earliest && aset < latest))
        throw new Error(`The ASET of ${aset} s is not within ${earliest} to ${latest} s.`);
    },
  ),
  review: job("`review`", "review", []),
  layer: job("`layer` at a point", "layer", ["--at=5.05,0.85,1"], (name, run) =>
    assertAgree("lower layer", [answerOf(run).lower.at(-1)], [gas(name, [5.05, 0.85, 0.05])], 1e-5),
  ),
  "layer-map": job("`layer` of a storey", "layer", ["--floor=0"]),
  flow: {
    title: "`flow`",
    args: (name) => ["flow", withVelocity(name), `--opening=${OPENING}`, "--json"],
    check: (name, run) =>
      assertAgree("flow", [answerOf(run).volume.positive.at(-1)], [1.2 * 2.4 * gas(name, [6.2, 0.8, 1.2])], 1e-5),
  },
  // The slabs take the first IDs, and the first wall the next.
  member: job("`member`", "member", (name) => [`--obstruction=obst-${name === "tower" ? 11 : 2}`, "--dataset", WALLS]),
  formula: job("`formula`", "formula", ["--formula=max('TC_*')"]),
  compare: job("`compare` of all slices", "compare", (name) => [building(name)]),
  "compare-walls": job("`compare` of the walls", "compare", (name) => [building(name), "--field", WALLS]),
  "compare-table": job("`compare` with a table", "compare", (name) => [join(building(name), `${name}_devc.csv`)]),
  batch: {
    title: "`batch`",
    // New results each time, so that nothing is up to date.
    args: (name) => ["batch", building(name), "--results", join(HOME, "results")],
  },
  report: job("`report`", "report", ["--out", out("html")]),
  chapter: job("`report --study`", "report", (name) => ["--study", studyFile(name), "--out", out("docx")]),
};
