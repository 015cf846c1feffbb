// What the checks look at. Each part is read when the first check asks for it.
import { basename, join } from "node:path";
import { type LogMessages, logMessages } from "../../fds/log-messages.ts";
import { readSolverLog, type SolverLog } from "../../fds/log-reports.ts";
import { once } from "../../field/build.ts";
import type { Geometry } from "../../field/geometry.ts";
import type { Run, RunProgress } from "../../field/model.ts";
import { BinaryFile } from "../../io/binary-file.ts";
import { isBadInput } from "../../io/errors.ts";
import { listFolder } from "../../io/folders.ts";
import { type Deck, deckOf } from "../deck/of-run.ts";
import { type DeckRecord, lastValue } from "../deck/parse.ts";
import { activationsOf } from "./activations.ts";
import { burnersOf } from "./burners.ts";
import { devicesOf } from "./devices.ts";
import { Grid, meshesOfDeck } from "./grid.ts";
import { heatCurves } from "./heat-curves.ts";
import { firesOf } from "./fires.ts";
import { placeObstructions, placeVents } from "./placed.ts";
import { setsAny } from "./records.ts";
import { solidsOfDeck } from "./solids.ts";

export class Subject {
  readonly run: Run;
  readonly deck: Deck;
  readonly records: DeckRecord[];
  /** Missing where FDS did not get as far as building the model. */
  readonly geometry: Geometry | undefined;
  readonly progress: RunProgress | null;
  /** By how much the heat release may differ from the intended one, as a share. */
  readonly tolerance: number;
  /** As planned, in the seconds of the results. */
  readonly startTime: number;
  readonly endTime: number;
  readonly timeShrink: number;

  readonly #folder = once(() => listFolder(this.run.folder));
  readonly deckMeshes = once(() => meshesOfDeck(this.records));
  readonly grid = once(() => {
    const { geometry, records } = this;
    if (geometry)
      return new Grid(
        geometry.meshes,
        geometry.obstructions.flatMap(({ pieces }) => pieces),
      );
    const bare = new Grid(this.deckMeshes());
    return this.knowsSnapping ? new Grid(bare.meshes, solidsOfDeck(records, bare)) : bare;
  });
  /** Whether the grid's boxes are all the solids that there are. */
  readonly knowsSolids = once(
    () =>
      this.knowsSnapping &&
      !this.records.some(
        (record) =>
          !record.skipped && (record.group === "GEOM" || setsAny(record, "SHAPE", "TERRAIN_CASE", "LEVEL_SET_MODE")),
      ),
  );
  readonly vents = once(() =>
    this.grid().meshes.length > 0 ? placeVents(this.records, this.grid(), this.geometry) : [],
  );
  readonly obstructions = once(() => placeObstructions(this.records, this.grid(), this.geometry !== undefined));
  readonly devices = once(() => devicesOf(this.run, this.records));
  readonly activations = once(() => activationsOf(this.run));
  readonly burners = once(() => burnersOf(this));
  readonly heat = once(() => heatCurves(this));
  readonly fires = once(() => firesOf(this));

  readonly messages = once((): LogMessages => {
    const names = [this.run.name, this.deck.file ?? basename(this.run.path)].map((name) =>
      name.replace(/\.(fds|smv)$/i, ""),
    );
    return logMessages(this.#folder(), [...names, this.run.name.replace(/_cat$/, "")]);
  });

  /** Null without a readable .out file. Times are those of the results. */
  readonly log = once((): SolverLog | null => {
    const name = this.#folder().files.find((each) => each.toLowerCase() === `${this.run.name.toLowerCase()}.out`);
    let file: BinaryFile | undefined;
    try {
      file = name === undefined ? undefined : new BinaryFile(join(this.run.folder, name));
      const log = file ? readSolverLog(file) : null;
      for (const report of log?.reports ?? [])
        if (!report.isScaled) report.time = this.startTime + (report.time - this.startTime) * this.timeShrink;
      return log;
    } catch (error) {
      if (isBadInput(error)) return null;
      throw error;
    } finally {
      file?.close();
    }
  });

  constructor(run: Run, tolerance: number) {
    this.run = run;
    this.tolerance = tolerance;
    this.deck = deckOf(run);
    this.records = this.deck.records;
    const geometry = run.geometry?.();
    this.geometry = geometry && geometry.meshes.length > 0 ? geometry : undefined;
    this.progress = run.progress?.() ?? null;
    this.startTime = this.#number("startTime", "TIME", "T_BEGIN") ?? 0;
    this.endTime = this.#number("endTime", "TIME", "T_END") ?? this.progress?.time ?? this.startTime + 1;
    this.timeShrink = this.#number("timeShrinkFactor", "TIME", "TIME_SHRINK_FACTOR") ?? 1;
  }

  /** The run's own value, else the input's. */
  #number(detail: string, group: string, name: string): number | undefined {
    return [this.run.details[detail], lastValue(this.records, group, name)].find((value) => typeof value === "number");
  }

  /** Whether FDS got past the set-up. Tables show that, too. */
  get hasStarted(): boolean {
    return this.geometry !== undefined || this.run.details.tablesOnly === true;
  }

  /** The nodes of a stretched mesh are known only from the run. */
  get knowsSnapping(): boolean {
    return (
      this.geometry !== undefined || !this.records.some(({ group, skipped }) => !skipped && /^TRN[XYZ]$/.test(group))
    );
  }

  get isFds5(): boolean {
    return /^(FDS)?\s*5\./.test(String(this.run.details.version));
  }
}
