// The sheets of an Excel or OpenDocument workbook as tab-separated text, so that one reader lays out all tables.
import { type CellObject, read, SSF, type WorkBook } from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { runInNewContext } from "node:vm";
import { InputError, messageOf } from "../../../io/errors.ts";
import { parseNumber } from "../../../io/number-text.ts";
import { DAY } from "./clock.ts";

const MOST_UNPACKED_BYTES = 400 * 2 ** 20;
const LEAST_SECONDS = 20;
const SECONDS_PER_MB = 5;
const MOST_CELLS = 2 ** 25;
/** Days from a workbook's day 0 to 1970, in the usual system and in that of old Macs. */
const EPOCHS = { 1900: 25569, 1904: 24107 };

function clockText(days: number, format: string, epoch: number): string {
  const milliseconds = Math.round(days * DAY * 1000);
  if (days >= 1000 && days < 1e6) {
    const text = new Date(milliseconds - epoch * DAY * 1000).toISOString();
    return Number.isInteger(days) && !/[hs]/i.test(format) ? text.slice(0, 10) : text.slice(0, -1);
  }
  const size = Math.abs(milliseconds);
  if (!(size < 1e12)) return "#NUM!";
  return `${days < 0 ? "-" : ""}${Math.floor(size / 3.6e6)}:${new Date(size % 3.6e6).toISOString().slice(14, -1)}`;
}

function cellText(cell: CellObject | undefined, epoch: number): string {
  if (cell?.t === "e") return cell.w ?? "#ERROR";
  if (typeof cell?.v === "number") {
    const format = String(cell.z ?? "");
    if (SSF.is_date(format)) return clockText(cell.v, format, epoch);
    // A quoted or escaped sign is only a label, and does not scale the number.
    const isPercentage = format.replace(/"[^"]*"|\\./g, "").includes("%");
    return isPercentage ? `${Number((100 * cell.v).toPrecision(15))}%` : String(cell.v);
  }
  const text = String(cell?.v ?? "")
    .replace(/\s+/g, " ")
    .trim();
  // Numbers pasted as text keep the decimal comma of where they came from.
  if (Number.isNaN(parseNumber(text, ".")) && !Number.isNaN(parseNumber(text, ",")))
    return String(parseNumber(text, ","));
  if (/^[-+]?\d{1,3},\d{3}$/.test(text)) return `${text} as text`;
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The same archive without compression. The workbook reader's own unpacking never ends on some damaged files. */
function unpacked(bytes: Uint8Array): Uint8Array {
  let size = 0;
  const files = unzipSync(bytes, {
    filter({ originalSize }) {
      if ((size += originalSize) > MOST_UNPACKED_BYTES) throw new Error("it unpacks to more than 400 MB");
      return true;
    },
  });
  return zipSync(files, { level: 0 });
}

function open(bytes: Uint8Array, path: string): WorkBook {
  try {
    const content = bytes[0] === 0x50 ? unpacked(bytes) : bytes;
    const parse = (): WorkBook => read(content, { dense: true, cellNF: true, cellFormula: false, cellHTML: false });
    // Only a script's time limit can stop a loop in a library.
    const timeout = 1000 * Math.ceil(LEAST_SECONDS + (SECONDS_PER_MB * content.length) / 2 ** 20);
    return runInNewContext("parse()", { parse }, { timeout }) as WorkBook;
  } catch (error) {
    throw new InputError(`${path} cannot be read as a workbook: ${messageOf(error)}. Save it again, or as CSV.`, {
      file: path,
    });
  }
}

export function workbookSheets(bytes: Uint8Array, path: string): { name: string; text: string }[] {
  const book = open(bytes, path);
  const epoch = EPOCHS[book.Workbook?.WBProps?.date1904 ? 1904 : 1900];
  return book.SheetNames.map((name) => {
    const rows: (CellObject[] | undefined)[] = book.Sheets[name]?.["!data"] ?? [];
    if (rows.length > MOST_CELLS || rows.reduce((sum, row) => sum + (row?.length ?? 0), 0) > MOST_CELLS) {
      throw new InputError(`${path}, sheet "${name}", has more than ${MOST_CELLS} cells.`, { file: path });
    }
    const lines = Array.from(rows, (row = []) => Array.from(row, (cell) => cellText(cell, epoch)).join("\t"));
    return { name, text: `${lines.join("\n")}\n` };
  });
}
