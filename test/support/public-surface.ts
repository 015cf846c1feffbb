// What programs can rely on, as flat lists. `node test/support/public-surface.ts` adds today's to the released ones.
import type { Command } from "commander";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildProgram } from "../../main/cli/program.ts";
import * as library from "../../native-workers/index.ts";
import { plumescope } from "./cli.ts";
import { EXAMPLE, FIXTURES, removeScratch, scratchCopy, scratchFolder } from "./files.ts";

export const RELEASED = join(FIXTURES, "released.json");

const UNDOCUMENTED = ["constructor", "members", "noun", "owner", "part", "where"];

const COMMANDS = [
  "index .",
  "info smoky_room",
  "info synthetic_sdf/0001.sdf",
  "probe smoky_room slice.temperature.z2 --at=3,3,2",
  "stats smoky_room slice.temperature.z2",
  "stats synthetic_sdf px/electron --frame 0",
  "profile smoky_room slice.temperature.z2 --from=0,3,2 --to=4,3,2",
  "histogram synthetic_sdf px/electron",
  "sight smoky_room slice.soot-density.3d --from=0.1,2.5,2.1 --to=3.9,2.5,2.1",
  "export smoky_room slice.temperature.z2 --frame 1 --out frame.npy",
  "tenability smoky_room --height 2",
  "ledsa check synthetic_ledsa",
  "ledsa run synthetic_ledsa --solver linear",
  "ledsa status synthetic_ledsa",
  "compare two_mesh_room two_mesh_room --fields flat",
  "compare two_mesh_room synthetic_measurements.csv",
  "compare smoky_room synthetic_ledsa --solver linear --array 0 --channel 0",
  "storeys two_storeys/door_open",
  "aset two_storeys",
  "review smoky_room",
  "batch smoky_room",
  "report smoky_room --dataset HRR --out report.html",
];

function flagsOf(command: Command, path: string[] = []): string[] {
  const name = [...path, command.name()];
  return [
    name.join(" "),
    ...command.options.map(({ long }) => [...name, long].join(" ")),
    ...command.commands.flatMap((child) => flagsOf(child, name)),
  ];
}

/** Down to two levels of objects. */
function keysOf(value: unknown, path = "", depth = 2): string[] {
  if (Array.isArray(value)) return value.flatMap((each) => keysOf(each, `${path}[]`, depth));
  if (typeof value !== "object" || value === null || depth === 0) return [];
  return Object.entries(value).flatMap(([key, each]) => [
    `${path}.${key}`,
    ...keysOf(each, `${path}.${key}`, depth - 1),
  ]);
}

function membersOf(value: object): string[] {
  const names: string[] = [];
  for (let level = value; level !== Object.prototype; level = Object.getPrototypeOf(level))
    names.push(...Object.getOwnPropertyNames(level));
  return names.filter((name) => !UNDOCUMENTED.includes(name));
}

async function libraryLists(): Promise<Record<string, string[]>> {
  const runs = await Promise.all(
    [EXAMPLE + "/two_mesh_room", FIXTURES + "/fds/mixed_dev"].map((path) => library.openRun(path)),
  );
  const byShape = new Map(runs.flatMap((run) => [...run.datasets]).map((each) => [each.shape, each]));
  const members = [["Run", runs[0]] as const, ["Collection", runs[0].datasets] as const, ...byShape];
  return {
    library: Object.keys(library),
    ...Object.fromEntries(
      members.map(([name, value]) => [
        `library ${name}`,
        membersOf(value).filter((key) => !(key in Array.prototype) && !/^\d/.test(key)),
      ]),
    ),
  };
}

export async function publicSurface(): Promise<Record<string, string[]>> {
  const options = { cwd: scratchCopy(EXAMPLE), env: { PLUMESCOPE_HOME: scratchFolder() } };
  const printed = COMMANDS.map((line) => {
    const { stdout, stderr } = plumescope([...line.split(" "), "--json"], options);
    if (stdout === "") throw new Error(`${line}: ${stderr}`);
    return [line, [...new Set(keysOf(JSON.parse(stdout)))]];
  });
  return { ...(await libraryLists()), flags: flagsOf(await buildProgram()), ...Object.fromEntries(printed) };
}

if (import.meta.main) {
  const lists: Record<string, string[]> = existsSync(RELEASED) ? JSON.parse(readFileSync(RELEASED, "utf8")) : {};
  for (const [name, entries] of Object.entries(await publicSurface().finally(removeScratch))) {
    lists[name] = [...new Set([...(lists[name] ?? []), ...entries])].sort();
  }
  writeFileSync(RELEASED, `${JSON.stringify(lists, null, 1)}\n`);
}
