// What a running case costs: one row is appended to the tower's table of devices, and an open view follows.
import { appendFileSync, copyFileSync, linkSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Host } from "../../main/host/host.ts";
import type { DatasetInfo } from "../../native-workers/field/model.ts";
import { Client } from "../../preload/contract/client.ts";
import type { RunSummary } from "../../preload/contract/host.ts";
import { revisionFor } from "../../preload/contract/revisions.ts";
import { building, END, strength } from "./building-cases.ts";
import { assertAgree, type Benchmarks, HOME, median, remove, ROUNDS, type Row, WORK } from "./harness.ts";

const TARGET = 20;
const ROWS_A_ROUND = 5;

/** The tower with its own copies of the files that are written to. */
function writableTower(): string {
  const [source, folder] = [building("tower"), join(WORK, "live")];
  remove(folder, HOME);
  mkdirSync(folder);
  for (const name of readdirSync(source))
    (/\.(csv|smv)$/.test(name) ? copyFileSync : linkSync)(join(source, name), join(folder, name));
  return folder;
}

/** Asks what the page asks for a view, and checks the answer. `time` is that of the table's last row. */
type View = (client: Client, run: RunSummary, time: number) => Promise<void>;

const devicesOf = (run: RunSummary): DatasetInfo[] => run.datasets.filter(({ kind }) => kind === "device");
const temperatureAt = (position: number[], time: number) => 20 + 200 * strength("tower", position, time);

const devicePlot: View = async (client, run, time) => {
  const [device] = devicesOf(run);
  const tables = [{ run: run.path, dataset: device.id }];
  await client.call("tables.times", { tables });
  const { curves } = await client.call("tables.curves", { tables, smooth: null, window: null, stretches: 1000 });
  const [{ x, y }] = curves;
  assertAgree("the last row", [x.at(-1)!, y.at(-1)!], [time, temperatureAt(device.position!, time)], 1e-6);
};

function sliceMap(): View {
  let shown: string | undefined;
  return async (client, run) => {
    const slice = run.datasets.find(({ name, plane }) => name === "TEMPERATURE" && plane?.axis === 2)!;
    const ref = { run: run.path, dataset: slice.id };
    if (shown === (shown = revisionFor(run, "fields.frames", slice.id))) return;
    const { times } = await client.call("fields.outline", ref);
    await client.call("fields.frames", { ...ref, frames: [times.length - 1] });
    await client.call("fields.section", ref);
    const { max } = await client.call("fields.range", ref);
    assertAgree("the slice's range", [max], [temperatureAt([0, 0, 2], END)], 1e-6);
  };
}

async function follow(name: string, view: View): Promise<Row> {
  const folder = writableTower();
  const host = new Host({}, HOME);
  const connection = host.connect((reply) => client.receive(structuredClone(reply)));
  const client: Client = new Client((request) => connection.receive(structuredClone(request)));
  let run: RunSummary;
  client.onEvent((event) => event.type === "runs-changed" && (run = event.changed[0]));
  let time = END;
  const timed = async (write: () => void): Promise<number> => {
    write();
    const start = performance.now();
    await client.call("project.rescan", {});
    await view(client, run, time);
    return (performance.now() - start) / 1000;
  };
  const addRow = () => {
    const row = [++time, ...devicesOf(run).map(({ position }) => temperatureAt(position!, time))];
    appendFileSync(join(folder, "tower_devc.csv"), `${row.map((value) => value.toExponential(7)).join(",")}\n`);
  };
  try {
    await client.call("project.open", { path: folder });
    await timed(() => undefined);
    const [openings, rows]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      // A changed .smv has the run opened anew, by workers whose code is compiled already.
      openings.push(await timed(() => appendFileSync(join(folder, "tower.smv"), "\n")));
      for (let row = 0; row < ROWS_A_ROUND; row++) rows.push(await timed(addRow));
    }
    const [opening, row] = [median(openings), median(rows)];
    return {
      work: `One row appended to the tower's CSV, with ${name} open`,
      ours: `${row.toPrecision(2)} s; opening it again takes ${opening.toPrecision(2)} s`,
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
  live: async () => [await follow("a device's plot", devicePlot), await follow("a slice's map", sliceMap())],
};
