// The buildings of make_building.py, the formula behind their values, and the yardstick for work on them.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { once } from "../../native-workers/field/build.ts";
import {
  alternate,
  CLOCK,
  cost,
  fdsreader,
  generator,
  input,
  type Measurement,
  ROUNDS,
  type Row,
  WORK,
} from "./harness.ts";

export const END = 1200;
const STOREY = 3.2;

/** The generator's flags, and the size of the domain in metres. */
const BUILDINGS = {
  tower: { flags: [], size: [64, 51.2, 32] },
  floor: { flags: ["--storeys", "1"], size: [64, 51.2, 3.2] },
  tunnel: { flags: ["--storeys", "1", "--tiles", "200", "1", "--frames", "21"], size: [2560, 12.8, 3.2] },
};

export type Building = keyof typeof BUILDINGS;

export const sizeOf = (name: Building) => BUILDINGS[name].size;

/** The folder of a building. Its name is the CHID, so it lies within the input's. */
export function building(name: Building): string {
  const parent = input(`building-${name}`, (folder) => {
    mkdirSync(folder, { recursive: true });
    generator("make_building.py", join(folder, name), ...BUILDINGS[name].flags);
  });
  return join(parent, name);
}

/** The generator's s. The gas has 20 + 200 s °C, the walls have 20 + 100 s °C, and the extinction is s per metre. */
export function strength(name: Building, [x, y, z]: number[], time: number): number {
  const [width, depth, height] = sizeOf(name);
  return (time / END) * (1 - (0.5 * x) / width - (0.2 * y) / depth - (0.2 * z) / height);
}

/** What fdsreader needs merely to open the tower. It is measured once for all rows. */
export const peerOpening = once(
  () => alternate([() => fdsreader("open_all", building("tower"))], Math.min(ROUNDS, 3))[0],
);

export function againstOpening(work: string, mine: Measurement, target: number, mostMegabytes: number): Row {
  const ratio = peerOpening()[CLOCK] / mine[CLOCK];
  return {
    work,
    ours: cost(mine, CLOCK),
    peer: cost(peerOpening(), CLOCK),
    result: `${ratio.toFixed(1)}×`,
    target: `${target}×, ${mostMegabytes} MB`,
    met: ratio >= target && mine.megabytes <= mostMegabytes,
  };
}

/** Two zones on each storey, with the default criteria. */
export function studyFile(name: Building): string {
  const [width, depth, height] = sizeOf(name);
  const zones = Array.from({ length: Math.round(height / STOREY) }, (_, storey) =>
    [0, width / 2].map((left) => ({
      name: `${left === 0 ? "West" : "East"} ${storey}`,
      floor: Number((storey * STOREY).toFixed(1)),
      polygon: [
        [left, 0],
        [left + width / 2, 0],
        [left + width / 2, depth],
        [left, depth],
      ],
      rset: 400,
    })),
  );
  const path = join(WORK, `${name}-study.json`);
  writeFileSync(path, JSON.stringify({ version: 1, zones: zones.flat() }));
  return path;
}

/** The generator writes no velocity across a door. Here its 3D temperature is copied as V-VELOCITY. */
export function withVelocity(name: Building): string {
  const source = building(name);
  return input(`building-${name}-velocity`, (folder) => {
    mkdirSync(folder);
    const index = `${name}.smv`;
    for (const file of readdirSync(source)) if (file !== index) symlinkSync(join(source, file), join(folder, file));
    const text = readFileSync(join(source, index), "utf8");
    const entries = [...text.matchAll(/^(SLCF.*!) +2 +0\n (.*)\.sf$/gm)].map(([, line, stem]) => {
      const slice = readFileSync(join(source, `${stem}.sf`));
      // The file's first record names its quantity.
      slice.write("V-VELOCITY".padEnd(30), 4);
      writeFileSync(join(folder, `${stem}99.sf`), slice);
      return `${line} 999 0\n ${stem}99.sf\n V-VELOCITY\n V-VEL\n m/s\n`;
    });
    writeFileSync(join(folder, index), text + entries.join(""));
  });
}
