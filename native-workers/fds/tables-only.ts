// A run without a .smv file. Its log and its input file, where they came along, say what the tables do not.
import { basename, dirname } from "node:path";
import { once } from "../field/build.ts";
import type { Dataset, Run, Vec3 } from "../field/model.ts";
import { InputError } from "../io/errors.ts";
import { listFolder } from "../io/folders.ts";
import { decodeText } from "../io/text.ts";
import { deckLines, inputFileOf } from "./deck.ts";
import { chidOfTable } from "./find-tables.ts";
import { healthTables } from "./health.ts";
import { Output } from "./output.ts";
import { numberIn } from "./settings.ts";
import { leadingNumbers } from "./smv/cursor.ts";
import type { SmvDevice } from "./smv/model.ts";
import { emptySmv } from "./smv/parse.ts";
import { correctEndTime, runProgress } from "./status.ts";
import { deviceSettings } from "./tables/devices.ts";
import { lineFields } from "./tables/lines.ts";
import { diagnosticTables, seriesTables } from "./tables/series.ts";
import { undoTimeShrink } from "./time-shrink.ts";

const MOST_LOG_BYTES = 2 ** 24;

interface Device extends SmvDevice {
  /** What it makes of a region, if it is no point. */
  statistic?: string;
}

/** What the log says before the first time step. */
function logHead(output: Output): string {
  const name = output.beside.get(".out");
  const text = name && output.attempt(name, (file) => decodeText(file.read(0, Math.min(file.size, MOST_LOG_BYTES))));
  return (text ?? "").split(/Run Time Diagnostics/, 1)[0];
}

/** The .smv file names a fraction after its species alone, and the quantity must not depend on where it was read. */
const quantityOf = (quantity?: string, species?: string): string | undefined =>
  species && /^(VOLUME|MASS) FRACTION$/.test(quantity ?? "") ? species : quantity;

function loggedDevices(log: string): Device[] {
  const [, list = ""] = /Device Information\s*\n([^]*?)(?:\n\s*\n|$)/.exec(log) ?? [];
  return list
    .split(/^[ \d*]{3}[\d*] ID: /m)
    .slice(1)
    .flatMap((entry) => {
      const after = (label: string): string | undefined => new RegExp(`${label}: *(.*\\S)`).exec(entry)?.[1];
      const position = leadingNumbers(after(String.raw`Coordinates \(X,Y,Z\)`) ?? "") as Vec3;
      const quantity = quantityOf(after("QUANTITY"), after("Species ID"));
      const id = entry.split("\n", 1)[0].trim();
      return position.length === 3 ? [{ id, quantity, position, statistic: after("SPATIAL STATISTIC") }] : [];
    });
}

/** Only those that the input places by plain coordinates. */
function devicesOfDeck(output: Output): Device[] {
  return (deckLines(output, "DEVC") ?? []).flatMap((line): Device[] => {
    const [point, box] = ["XYZ", "XB"].map((name) => leadingNumbers(line.get(name)?.replaceAll(",", " ") ?? ""));
    const middle = box.length === 6 ? [0, 2, 4].map((i) => (box[i] + box[i + 1]) / 2) : [];
    const position = (point.length === 3 ? point : middle) as Vec3;
    const id = line.get("ID")?.trim();
    if (!id || position.length < 3 || ["POINTS", "INIT_ID", "MOVE_ID"].some((name) => line.has(name))) return [];
    const quantity = quantityOf(line.get("QUANTITY"), line.get("SPEC_ID"));
    return [{ id, quantity, position, statistic: line.get("SPATIAL_STATISTIC") ?? line.get("STATISTICS") }];
  });
}

function noteRegions(datasets: Dataset[], devices: Device[]): void {
  const statistics = new Map(devices.map(({ id, statistic }) => [id, statistic]));
  for (const dataset of datasets) {
    const statistic = dataset.kind === "device" && dataset.position && statistics.get(dataset.name);
    if (!statistic) continue;
    dataset.details = { statistics: [statistic], ...dataset.details };
    dataset.notes = [...(dataset.notes ?? []), `The ${statistic} over a region, not the value at its position.`];
  }
}

export function openTables(path: string): Run {
  const listing = listFolder(dirname(path));
  const name = basename(path);
  const chid = chidOfTable(name, listing.files);
  const output = new Output(path, { ...emptySmv(), chid }, listing);
  const { smv } = output;
  const log = logHead(output);
  const logged = loggedDevices(log);
  const devices = logged.length > 0 ? logged : devicesOfDeck(output);
  smv.devices = devices;
  smv.meshCount = log.match(/Grid Dimensions, Mesh/g)?.length ?? null;
  const shrink = undoTimeShrink(output);
  const { startTime, endTime, ambientTemperature } = output.logged();
  smv.startTime = startTime;
  smv.endTime = endTime ?? numberIn(deckLines(output, "TIME")?.[0], "T_END") ?? null;
  correctEndTime(output);

  const settingsOf = deviceSettings(output);
  const series = seriesTables(output, settingsOf);
  if (series.length === 0) {
    const cause = output.warnings(() => false)[0]?.message ?? "It has no column but the time.";
    throw new InputError(`${path} is not a table of an FDS run. ${cause}`, { file: path });
  }
  noteRegions(series, devices);
  const datasets = [
    ...series,
    ...lineFields(output, settingsOf),
    ...healthTables(output, shrink),
    ...diagnosticTables(output, shrink),
  ];

  const knowsEnd = smv.endTime !== null || log !== "";
  const lacks = [
    `There is no ${chid}.smv, so this run has only its tables. It has no geometry, slices or activations, and tenability cannot be assessed.`,
    ...(devices.length === 0 && series.some(({ kind }) => kind === "device")
      ? ["The positions and quantities of its devices are not known."]
      : []),
    ...(knowsEnd ? [] : ["It is not known whether the run reached its planned end."]),
  ];
  output.warn(name, lacks.join(" "), []);
  const progress = once(() => runProgress(output));
  return {
    kind: "fds",
    path,
    folder: output.folder,
    name: chid,
    datasets,
    details: {
      ...{ chid, tablesOnly: true, startTime, endTime: smv.endTime, ambientTemperature },
      title: /^ *Job TITLE *: *(.*\S)/m.exec(log)?.[1] ?? "",
      version: /^ *(?:Revision|Version) *: *(.*\S)/m.exec(log)?.[1] ?? null,
      inputFile: inputFileOf(output)?.path ?? null,
      ...(shrink && { timeShrinkFactor: shrink.factor }),
    },
    warnings: () => output.warnings(() => knowsEnd && progress().state === "running"),
    ...(knowsEnd && { progress }),
    release: () => output.release(),
  };
}
