// What a running case costs: one row is appended to the tower's table of devices, and an open view follows.
import { appendFileSync, copyFileSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Host } from "../../main/host/host.ts";
import type { DatasetInfo } from "../../native-workers/field/model.ts";
import { Client } from "../../preload/contract/client.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import type { InputOf, MethodName, OutputOf } from "../../preload/contract/index.ts";
import { revisionFor } from "../../preload/contract/revisions.ts";
import { building, END, strength } from "./building-cases.ts";
import { assertAgree, type Benchmarks, HOME, median, remove, ROUNDS, type Row, WORK } from "./harness.ts";

const TARGET = 20;
const ROWS_A_ROUND = 15;

/** The tower as if it were halfway through its run, with its own copies of the files that are written to. */
function runningTower(): string {
  const [source, folder] = [building("tower"), join(WORK, "live")];
  remove(folder, HOME);
  mkdirSync(folder);
  for (const name of readdirSync(source))
    (/\.(csv|smv|out)$/.test(name) ? copyFileSync : linkSync)(join(source, name), join(folder, name));
  const smv = join(folder, "tower.smv");
  writeFileSync(smv, readFileSync(smv, "latin1").replace(/^TIMES\n.*/m, `TIMES\n 0.0 ${2 * END}.0`), "latin1");
  writeFileSync(join(folder, "tower.out"), "\n");
  return folder;
}

/** As the page does, it asks only if the answer may have changed. Undefined if it has not asked. */
type Ask = <Name extends MethodName>(
  method: Name,
  input: InputOf<Name>,
  dataset?: string,
) => Promise<OutputOf<Name> | undefined>;

/** Asks what the page asks for a view, and checks the answers. `time` is that of the table's last row. */
type View = (ask: Ask, run: RunSummary, time: number) => Promise<void>;

const devicesOf = (run: RunSummary): DatasetInfo[] => run.datasets.filter(({ kind }) => kind === "device");
const temperatureAt = (position: number[], time: number) => 20 + 200 * strength("tower", position, time);

const devicePlot: View = async (ask, run, time) => {
  const [device] = devicesOf(run);
  const tables = [{ run: run.path, dataset: device.id }];
  await ask("tables.times", { tables });
  await ask("tables.outline", { run: run.path });
  const [{ x, y }] = (await ask("tables.curves", { tables, smooth: null, window: null, stretches: 1000 }))!.curves;
  await ask("tables.readings", { tables, smooth: null, time });
  assertAgree("the last row", [x.at(-1)!, y.at(-1)!], [time, temperatureAt(device.position!, time)], 1e-6);
};

const sliceMap: View = async (ask, run) => {
  const { id } = run.datasets.find(({ name, plane }) => name === "TEMPERATURE" && plane?.axis === 2)!;
  const ref = { run: run.path, dataset: id };
  await ask("fields.outline", ref, id);
  await ask("fields.frames", { ...ref, frames: [0] }, id);
  await ask("fields.section", ref, id);
  await ask("design.storeys", { run: run.path, edits: [] });
  const range = await ask("fields.range", ref, id);
  if (range) assertAgree("the slice's range", [range.max], [temperatureAt([0, 0, 2], END)], 1e-6);
};

/** Of all threads, in seconds. */
function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

async function follow(name: string, view: View): Promise<Row> {
  const folder = runningTower();
  const host = new Host({}, HOME);
  const connection = host.connect((reply) => client.receive(reply));
  const client: Client = new Client((request) => connection.receive(request));
  let run: RunSummary;
  client.onEvent((event) => event.type === "runs-changed" && (run = event.changed[0]));
  const answered = new Map<string, string>();
  const ask: Ask = async (method, input, dataset) => {
    const revision = revisionFor(run, method, dataset);
    if (answered.get(method) === revision) return undefined;
    answered.set(method, revision);
    return client.call(method, input);
  };
  let time = END;
  const timed = async (write?: () => void): Promise<number> => {
    write?.();
    const start = cpuTime();
    await client.call("project.rescan", {});
    if (write) await view(ask, run, time);
    return cpuTime() - start;
  };
  const addRow = () => {
    const row = [++time, ...devicesOf(run).map(({ position }) => temperatureAt(position!, time))];
    appendFileSync(join(folder, "tower_devc.csv"), `${row.map((value) => value.toExponential(7)).join(",")}\n`);
  };
  try {
    await client.call("project.open", { path: folder });
    await timed(() => undefined);
    const [openings, rows, polls]: number[][] = [[], [], []];
    for (let round = 0; round < ROUNDS; round++) {
      // A changed .smv has the run opened anew, by workers whose code is compiled already.
      openings.push(await timed(() => appendFileSync(join(folder, "tower.smv"), "\n")));
      for (let row = 0; row < ROWS_A_ROUND; row++) {
        rows.push(await timed(addRow));
        polls.push(await timed());
      }
    }
    if (run!.progress?.state !== "running") throw new Error("The tower does not count as running");
    // The project is polled whether or not anything was written.
    const poll = median(polls);
    const [opening, row] = [median(openings) - poll, median(rows) - poll];
    const ms = (seconds: number) => `${Math.round(1000 * seconds)} ms`;
    return {
      work: `One row appended to the running tower's CSV, with ${name} open: CPU time beyond a poll of ${ms(poll)}`,
      ours: `${ms(row)}; opening it again takes ${ms(opening)}`,
      result: `1/${(opening / row).toFixed(0)}`,
      target: `1/${TARGET}`,
      met: opening / row >= TARGET,
    };
  } finally {
    await host.close();
    remove(folder);
  }
}

export const liveBenchmarks: Benchmarks = {
  live: async () => [await follow("a device's plot", devicePlot), await follow("a slice's map", sliceMap)],
};
