// Trajectories as rows of text: JuPedSim's text files, Pathfinder's occupant history, and plain CSV.
import { type DelimitedTable, readDelimited } from "../../../io/delimited.ts";
import { isComment, splitCells } from "../../../io/delimited-dialect.ts";
import { listed } from "../../presenting.ts";
import { agreed, faultIn, frameRateOf, METRES_IN, type ReadSettings, TrackCollector, type Tracks } from "../tracks.ts";

const NAMES = {
  id: /^((person|pers|agent|occupant|ped|pedestrian)(id)?|id)$/,
  time: /^(t|time)$/,
  frame: /^(fr|frame)$/,
  x: /^(pos|position)?x(pos)?$/,
  y: /^(pos|position)?y(pos)?$/,
  z: /^(pos|position)?z(pos)?$/,
  active: /^active$/,
  location: /^location$/,
};
/** What a spreadsheet calls a row that it adds below a table. */
const SUMMARY = /^(total|sum|summe|gesamt|mean|average|mittelwert)\W*$/i;
const SECONDS_IN: Record<string, number | undefined> = { s: 1, sec: 1, seconds: 1, ms: 0.001, min: 60 };
const LENGTH_WORDS: [RegExp, keyof typeof METRES_IN][] = [
  [/^(m|met(er|re)s?)$/, "m"],
  [/^(cm|centimet(er|re)s?)$/, "cm"],
  [/^(mm|millimet(er|re)s?)$/, "mm"],
  [/^(ft|feet)$/, "ft"],
];

type Columns = Partial<Record<keyof typeof NAMES, { index: number; unit: string }>>;

/** A unit stands in brackets, after a slash or an underscore, or in the row below. */
function columnsIn(file: string, names: string[], units: string[]): Columns {
  const columns: Columns = {};
  const twice: string[] = [];
  names.forEach((cell, index) => {
    const text = cell.toLowerCase().replace(/^#\s*/, "");
    const [, name = text, unit = units[index] ?? ""] =
      /^(.+?)\s*[([/]\s*(.*?)\s*[)\]]?$/.exec(text) ?? /^(.+?)(?:_| in | )(m|cm|mm|ft|s|ms|min)$/.exec(text) ?? [];
    for (const key of Object.keys(NAMES) as (keyof Columns)[]) {
      if (!NAMES[key].test(name.replace(/[\s_-]/g, ""))) continue;
      if (columns[key]) twice.push(key);
      columns[key] = { index, unit: unit.toLowerCase().replace(/^[([]|[)\]]$|-/g, "") };
    }
  });
  if (twice.length > 0 && columns.x && columns.y) throw faultIn(file, `has two columns for ${listed(twice)}.`);
  return columns;
}

function findColumns(file: string, { header, separator }: DelimitedTable): Columns {
  for (const [row, { text, cells }] of [...header.entries()].reverse()) {
    // JuPedSim names its columns in a comment, with any blanks between them.
    const isSpaced = isComment(text) && (separator === " " || separator === "\t");
    const names = isSpaced ? splitCells(text.replace(/^\s*#/, ""), " ") : cells;
    const below = header.at(row + 1);
    const columns = columnsIn(file, names, below && !isComment(below.text) ? below.cells : []);
    if (columns.id && columns.x && columns.y && (columns.time ?? columns.frame)) return columns;
  }
  throw faultIn(file, 'has no header that names the columns "id", "time" or "frame", "x" and "y".');
}

function metresPerUnit(file: string, own: string, settings: ReadSettings): number | undefined {
  const known = LENGTH_WORDS.find(([pattern]) => pattern.test(own))?.[1];
  if (own !== "" && !known) throw faultIn(file, `has positions in "${own}". Use m, cm, mm or ft.`);
  const unit = agreed(file, "unit", known, settings.unit);
  return unit && METRES_IN[unit];
}

export function readTable(file: string, settings: ReadSettings): Tracks {
  const table = readDelimited(file);
  const { id, time, frame, x, y, z, active, location: room } = findColumns(file, table);
  const location =
    room && (table.firstText[room.index] ?? table.columns[room.index]?.some(Number.isFinite)) ? room : undefined;
  const clock = time ?? frame;
  if (!id || !clock || !x || !y || table.rowCount === 0) throw faultIn(file, "holds no people.");
  const stated = (pattern: RegExp): string | undefined =>
    table.header.map(({ text }) => pattern.exec(text)?.[1]).find(Boolean);
  if (Number(stated(/^#\s*count:\s*(\d+)/i)) > 0)
    throw faultIn(file, "is a later part of a split JuPedSim file. Join the parts into one file.");

  const rate = stated(/frame ?rate\W*(\d+([.,]\d+)?)/i)?.replace(",", ".");
  const perTick = time ? SECONDS_IN[time.unit || "s"] : 1;
  if (perTick === undefined) throw faultIn(file, `has times in "${clock.unit}". Use s, ms or min.`);
  const ticks = time ? 1 : frameRateOf(file, rate === undefined ? undefined : Number(rate), settings);
  const commonUnit = x.unit || y.unit || (stated(/^#\s*X,\s*Y.*\bin (\w+)/i)?.toLowerCase() ?? "");
  const scales = [x, y, z].map((column) => metresPerUnit(file, column?.unit || commonUnit, settings) ?? 1);
  const needed = Object.entries({ [time ? "time" : "frame"]: clock, x, y, ...(z && { z }) });
  const valueOf = ({ index }: { index: number }, row: number): number => table.columns[index]?.[row] ?? NaN;
  const idOf = (row: number): string | number =>
    table.firstText[id.index] || Number.isNaN(valueOf(id, row))
      ? (table.row(row).cells[id.index] ?? "")
      : valueOf(id, row);

  const collector = new TrackCollector(file);
  // Pathfinder goes on listing people who are in no room: before they enter, and once they have left.
  const absent: { person: string | number; row: number }[] = [];
  const lastPresent = new Map<string | number, number>();
  const timeOf = (row: number): number => (valueOf(clock, row) * perTick) / ticks;
  const add = (person: string | number, row: number): void =>
    collector.add(
      person,
      timeOf(row),
      scales[0] * valueOf(x, row),
      scales[1] * valueOf(y, row),
      z ? scales[2] * valueOf(z, row) : NaN,
    );
  let isCutOff = false;
  for (let row = 0; row < table.rowCount; row++) {
    const person = idOf(row);
    if (typeof person === "string" && SUMMARY.test(person) && row >= table.rowCount - 3)
      throw faultIn(
        file,
        `has "${person}" as an id in line ${table.row(row).line}. Remove rows that are no positions.`,
      );
    const isLast = row === table.rowCount - 1 && !table.endsWithLineEnd;
    const lacking = person === "" ? "id" : needed.find(([, column]) => !Number.isFinite(valueOf(column, row)))?.[0];
    // A line that breaks off before the room's name must not be read as a person who has left.
    isCutOff =
      isLast &&
      (lacking !== undefined ||
        (location !== undefined &&
          table.row(row).cells.length <= location.index &&
          !/,\s*("")?\s*$/.test(table.row(row).text)));
    if (isCutOff) break;
    if (lacking)
      throw faultIn(
        file,
        `has no ${lacking === "id" ? "id" : `number for ${lacking}`} in line ${table.row(row).line}.`,
      );
    if (active && location && valueOf(active, row) === 0 && !table.row(row).cells[location.index]) {
      absent.push({ person, row });
      collector.addFrame(timeOf(row));
    } else {
      add(person, row);
      if (active) lastPresent.set(person, Math.max(timeOf(row), lastPresent.get(person) ?? -Infinity));
    }
  }
  let unseen = 0;
  for (const [person, rows] of Map.groupBy(absent, (each) => each.person)) {
    const last = lastPresent.get(person);
    if (last === undefined) unseen++;
    const [exit] = rows
      .filter(({ row }) => timeOf(row) > (last ?? Infinity))
      .sort((a, b) => timeOf(a.row) - timeOf(b.row));
    if (!exit) continue;
    add(person, exit.row);
    collector.markLeft(person);
  }
  const strays = table.skipped.filter(
    ({ text }) => !isComment(text) && !table.header.some((each) => each.text === text),
  );
  return collector.finish(active && location ? "pathfinder" : "table", {
    isCutOff,
    caveats: [
      ...(unseen > 0 ? [`${unseen} of its people are never in a room, and are not judged.`] : []),
      ...(strays.length > 0 ? [`Lines without numbers are passed over, first line ${strays[0].line}.`] : []),
    ],
  });
}
