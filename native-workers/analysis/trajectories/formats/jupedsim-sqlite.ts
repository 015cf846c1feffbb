// The SQLite trajectories of JuPedSim 1. They have no z.
import type { WorkOptions } from "../../../field/model.ts";
import { faultIn, frameRateOf, METRES_IN, type ReadSettings, TrackCollector, type Tracks } from "../tracks.ts";
import { SqliteFile, type SqlValue } from "./sqlite-file.ts";

const ROWS_PER_REPORT = 2 ** 16;
const numberOf = (value: SqlValue | undefined): number => (typeof value === "number" ? value : NaN);

export function readJupedsimSqlite(file: string, settings: ReadSettings, { onProgress }: WorkOptions): Tracks {
  const database = new SqliteFile(file);
  try {
    const table = database.table("trajectory_data");
    const columns = ["frame", "id", "pos_x", "pos_y"].map((name) => table?.columns.indexOf(name) ?? -1);
    if (!table || columns.includes(-1)) throw faultIn(file, "is an SQLite file, but holds no JuPedSim trajectories.");
    const [frame, id, x, y] = columns;
    const fps = [...(database.table("metadata")?.rows ?? [])].find(([key]) => key === "fps")?.[1];
    const rate = frameRateOf(file, Number(fps), settings);
    const scale = METRES_IN[settings.unit ?? "m"];
    const collector = new TrackCollector(file);
    let count = 0;
    for (const row of table.rows) {
      if (++count % ROWS_PER_REPORT === 0) onProgress?.({ done: 0, total: 1 });
      if (row[id] === null) throw faultIn(file, "has a position without an id.");
      collector.add(row[id], numberOf(row[frame]) / rate, scale * numberOf(row[x]), scale * numberOf(row[y]), NaN);
    }
    // It lists the empty frames too, which show that everyone has left.
    for (const [number] of database.table("frame_data")?.rows ?? []) collector.addFrame(numberOf(number) / rate);
    return collector.finish("jupedsim-sqlite");
  } finally {
    database.close();
  }
}
