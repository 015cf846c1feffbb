// Profiles into a wall: values over depth and time.
import { flatAxis, nodeAxis, SPACE_AXES } from "../../field/grid/axis.ts";
import { lazyField, once } from "../../field/build.ts";
import type { Block, Field, Vec3 } from "../../field/model.ts";
import type { BinaryFile } from "../../io/binary-file.ts";
import { parseDelimited } from "../../io/delimited.ts";
import { parseNumber } from "../../io/number-text.ts";
import { damaged } from "../binary/records.ts";
import { deckLines, type Settings } from "../deck.ts";
import { slug } from "../names.ts";
import type { Output } from "../output.ts";
import { runProgress } from "../status.ts";
import { latestPass } from "../timeline.ts";
import { isLastRowCutOff, readHead, readTable } from "./csv.ts";

const UNITS = new Map([
  ["TEMPERATURE", "C"],
  ["DENSITY", "kg/m3"],
]);

interface Profile {
  time: number;
  block: Block;
  values: Float64Array;
}

interface ProfileHeader {
  name: string;
  unit?: string;
  position?: Vec3;
  /** FORMAT_INDEX=2: the last profile alone, as a table of depth and value. */
  isFinal: boolean;
}

function readHeader(file: BinaryFile): ProfileHeader {
  const { header, decimalMark } = parseDelimited(readHead(file, 6), file.path);
  const [first, second] = header.map(({ cells }) => cells);
  if (!second) throw damaged(file, "it has no header of a profile");
  if (second[0] === "Depth") return { name: second.slice(1).join(","), unit: first[1], isFinal: true };
  if (first[0] !== "ID" || second.length < 5)
    return { name: header[0].text.replace(/[,;\s]*$/, "").trim(), isFinal: false };
  const position = second.slice(-3).map((cell) => parseNumber(cell, decimalMark)) as Vec3;
  return {
    name: second.slice(0, -4).join(","),
    position: position.every(Number.isFinite) ? position : undefined,
    isFinal: false,
  };
}

function profileAt(time: number, depths: Float64Array, values: Float64Array): Profile[] {
  const isRising = depths.length > 0 && depths.every((depth, i) => depth >= (depths[i - 1] ?? -Infinity));
  return isRising && Number.isFinite(time)
    ? [{ time, block: { axes: [nodeAxis(depths), flatAxis(), flatAxis()] }, values }]
    : [];
}

/** A row is the time, a count, so many depths and so many values. The count changes as a wall burns away. */
function readProfiles(output: Output, name: string, file: BinaryFile, isFinal: boolean): Profile[] {
  const table = readTable(file);
  const { columns } = table;
  const rows = table.rowCount - Number(isLastRowCutOff(table, 2));
  if (rows <= 0 || columns.length < 2) {
    output.warn(name, `${name} has no whole profile.`);
    return [];
  }
  if (isFinal) return profileAt(runProgress(output).time ?? 0, columns[0].slice(0, rows), columns[1].slice(0, rows));
  const profiles = Array.from({ length: rows }, (_, row) => {
    const count = columns[1][row];
    const cells = Float64Array.from(columns.slice(2, 2 + 2 * count), (column) => column[row]);
    const isWhole = cells.length === 2 * count && !Number.isNaN(cells[2 * count - 1]);
    return isWhole ? profileAt(columns[0][row], cells.slice(0, count), cells.slice(count)) : [];
  }).flat();
  const loss = `${name} has rows that are cut off or damaged; they are left out.`;
  if (profiles.length < rows) output.warn(name, loss);
  else if (rows < table.rowCount) output.warnUnfinished(name, loss);
  return latestPass(
    output,
    name,
    profiles.map(({ time }) => time),
  ).map((i) => profiles[i]);
}

function profileField(output: Output, file: string, header: ProfileHeader, settings: Settings | undefined): Field {
  const { name, position, isFinal } = header;
  // Only the input says what a profile holds.
  const quantity = settings && (settings.get("ID") ?? name) === name ? settings.get("QUANTITY") : undefined;
  const profiles = output.cached(
    () => output.attempt(file, (opened) => readProfiles(output, file, opened, isFinal)) ?? [],
  );
  const field = lazyField({
    ...output.names.take(`profile.${slug(name)}`, name),
    ...{
      kind: "profile",
      name,
      quantity,
      position,
      spans: [0],
      cellCentered: false,
      group: ["Wall profiles"],
      files: [file],
    },
    unit: header.unit ?? UNITS.get(quantity ?? "") ?? "",
    axes: [{ name: "depth", unit: "m" }, SPACE_AXES[1], SPACE_AXES[2]],
    times: () => Float64Array.from(profiles(), ({ time }) => time),
    blocks: (frame = 0) =>
      profiles()
        .slice(frame, frame + 1)
        .map(({ block }) => block),
    read: (_block, frame, { span = [] } = {}) => profiles()[frame].values.slice(...span),
    readSeries: (_block, offsets) =>
      offsets.map((offset) => Float64Array.from(profiles(), ({ values }) => values[offset] ?? NaN)),
  });
  const depths = ({ block }: Profile): string => String(block.axes[0].coordinates);
  const moves = once(() => new Set(profiles().map(depths)).size > 1);
  return Object.defineProperty(field, "movingGrid", { get: moves, enumerable: true });
}

export function profileFields(output: Output): Field[] {
  const found = [...output.beside].flatMap(([end, file]) => {
    const number = Number(/^_prof_(\d+)\.csv$/.exec(end)?.[1]);
    return number > 0 ? [{ file, number }] : [];
  });
  const entries = output.present(
    found.sort((one, other) => one.number - other.number),
    "the data of the wall profiles",
  );
  const lines = entries.length > 0 ? deckLines(output, "PROF") : null;
  return entries.flatMap(({ file, number }) => {
    const header = output.attempt(file, readHeader);
    return header ? [profileField(output, file, header, lines?.[number - 1])] : [];
  });
}
